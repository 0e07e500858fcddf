/*
 * stretch.h
 *	  A stretch of a text, as the groups and loners of a list see it.
 *
 * Only its symbols and the screens' sums are always worked out.  Hashes, and
 * the places of units, wait until a window needs them.
 */
#ifndef ANA_STRETCH_H
#define ANA_STRETCH_H

#include "core/list/list.h"

/* Where a unit lies in the text */
typedef struct AnaPlace
{
	uint32_t start;
	uint32_t end;
	bool may_start; /* a match */
	bool may_end;
} AnaPlace;

typedef struct AnaStretch
{
	AnaList *list;
	AnaReader feed;
	bool is_last;
	size_t first;	 /* the number of its first unit in the text */
	uint64_t number; /* the same among all that the list has seen */
	size_t starts;	 /* windows that start here or later are the next one's */
	bool restricts;	 /* some of its units may not start or end a match */

	AnaText symbols; /* a part of the text, or the buffer */
	ANA_ARRAY(uint8_t) buffer;
	ANA_ARRAY(uint32_t) ids; /* for ANA_SOURCE_WIDE */

	AnaScreenSums screen_sums;
	ANA_ARRAY(uint8_t) lanes;

	bool has_sums;
	size_t units_hashed;	  /* without them */
	ANA_ARRAY(uint64_t) sums; /* of the weights before each unit */

	AnaLocator locator; /* has passed the units that have places */
	AnaCursor before;	/* for whole_words */
	ANA_ARRAY(AnaPlace) places;
} AnaStretch;

/* Start before the first stretch. */
extern void ana_stretch_start(AnaStretch *stretch, AnaList *list,
							  AnaText text);
extern bool ana_stretch_next(AnaStretch *stretch);
extern void ana_stretch_sum(AnaStretch *stretch);

/* Fill in the places of the units start..end-1.  "start" never goes back. */
extern void ana_stretch_place(AnaStretch *stretch, size_t start, size_t end);

ANA_INLINE uint32_t
ana_stretch_id(const AnaStretch *stretch, size_t unit)
{
	if (stretch->list->source == ANA_SOURCE_WIDE)
		return stretch->ids.at[unit];
	return stretch->list->id_of[stretch->symbols.bytes[unit]];
}

/* One past the last start of a window of this length */
ANA_INLINE size_t
ana_stretch_starts(const AnaStretch *stretch, size_t length)
{
	if (length > stretch->symbols.size)
		return 0;
	return ANA_MIN(stretch->starts, stretch->symbols.size - length + 1);
}

/* May a match cover this window, whose units have been placed? */
ANA_INLINE bool
ana_stretch_allows(const AnaStretch *stretch, size_t start, size_t length)
{
	return stretch->places.at[start].may_start &&
		   stretch->places.at[start + length - 1].may_end;
}

#endif
