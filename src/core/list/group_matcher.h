/*
 * group_matcher.h
 *	  The matcher for the groups of a list.
 */
#ifndef ANA_GROUP_MATCHER_H
#define ANA_GROUP_MATCHER_H

#include "core/list/groups.h"
#include "core/list/heap.h"
#include "core/scan/scanner.h"

typedef struct AnaGroupMatcher
{
	AnaMatcher matcher;
	AnaGroups groups;

	/* Symbols are numbered through all blocks, so little needs a reset. */
	AnaSource *source;
	uint64_t number; /* of the block's first */
	uint64_t next_number;
	ANA_ARRAY(uint64_t) last_tried; /* by item with slack: a window's end */

	AnaScreenSums screen_sums;
	ANA_ARRAY(uint8_t) lanes;

	/* The sum of the weights before each symbol, once that pays */
	bool has_sums;
	size_t symbols_hashed; /* without them */
	ANA_ARRAY(uint64_t) sums;

	AnaHeap candidates; /* the next window of each group */
	AnaHeap found;		/* the matches of one start, with their items */

	/* The count array: all zeroes, unless an error cut its last use short */
	ANA_ARRAY(int32_t) wanted;
	size_t wanted_clean; /* how much of it is known to be zeroes */
} AnaGroupMatcher;

/*
 * Prepare for the items whose route is a group; there must be some.  "matcher"
 * is all zeroes, or has been prepared before in the same memory.
 */
extern void ana_group_matcher_prepare(AnaGroupMatcher *matcher,
									  AnaItems *items, AnaCoding coding);

#endif
