/*
 * track.h
 *	  Follows one window length, or one unhashed pattern, along a text.
 */
#ifndef ANA_TRACK_H
#define ANA_TRACK_H

#include "core/list/list.h"

/* Where a unit lies in the text */
typedef struct AnaPlace
{
	uint32_t start;
	uint32_t end;
	bool may_start; /* a match, as far as whole_words goes */
	bool may_end;
} AnaPlace;

/* A stretch of the text's units */
typedef struct AnaStretch
{
	AnaList *list;
	uint64_t number; /* of its first unit, among all that the list has seen */
	size_t count;
	size_t starts; /* windows that start here or later are the next one's */
	ANA_ARRAY(uint32_t) ids;
	ANA_ARRAY(AnaPlace) places;
	ANA_ARRAY(uint64_t) sums; /* of the weights before each unit */

	/* The count array: all zeroes, unless an error cut its last use short */
	ANA_ARRAY(int32_t) wanted;
	size_t wanted_clean; /* how much of it is known to be zeroes */
} AnaStretch;

/* A track rests on a match: an item, and the window that it matches. */
typedef struct AnaTrack
{
	uint32_t start;
	uint32_t item;
} AnaTrack;

/* Each of these returns false if the stretch has no more for the track. */
extern bool ana_track_length(AnaStretch *stretch, AnaTrack *track,
							 size_t length);
extern bool ana_track_unhashed(AnaStretch *stretch, AnaTrack *track,
							   uint32_t item);
extern bool ana_track_advance(AnaStretch *stretch, AnaTrack *track);

#endif
