/*
 * track.h
 *	  Follows one group, or one loner, along a stretch.
 */
#ifndef ANA_TRACK_H
#define ANA_TRACK_H

#include "core/list/stretch.h"

#define ANA_NO_WINDOW SIZE_MAX

typedef struct AnaTracker
{
	AnaStretch stretch;
	AnaHeap found; /* matches: the start of a window, and an item */

	/* The count array: all zeroes, unless an error cut its last use short */
	ANA_ARRAY(int32_t) wanted;
	size_t wanted_clean; /* how much of it is known to be zeroes */

	ANA_ARRAY(uint8_t) loner_symbols;
} AnaTracker;

/*
 * The first window from "start" on that may match in the group.  "start" is
 * 0, or follows the last such window.
 */
extern size_t ana_seek_group(AnaTracker *tracker, AnaGroup *group,
							 size_t start);

/*
 * Add the items that such a window matches to those found, until there are
 * "most".  Windows come in order.
 */
extern void ana_gather_group(AnaTracker *tracker, const AnaGroup *group,
							 size_t start, size_t most);

/*
 * The first window from "start" on that matches the item.  Each loner has
 * sought in a stretch before anything is gathered in it.
 */
extern size_t ana_seek_loner(AnaTracker *tracker, uint32_t number,
							 size_t start);

#endif
