/*
 * list.h
 *	  A list of patterns, prepared for searching together.
 *
 * Each pattern takes one of two routes.  In a group (groups.h), a window is
 * looked up among all patterns at once.  A single pattern (singles.h) is
 * searched for as it would be outside a list.
 */
#ifndef ANA_LIST_H
#define ANA_LIST_H

#include "core/list/group_matcher.h"
#include "core/list/singles.h"

typedef struct AnaList
{
	AnaItems items;
	AnaSingles singles;

	size_t grouped; /* how many items are; if none, the rest is not set */
	AnaRoute route; /* without a kind */
	AnaGroupMatcher groups;
} AnaList;

/* "list" is all zeroes, or has been started before in the same memory. */
ANA_INLINE void
ana_list_start(AnaList *list, AnaWorkspace *work)
{
	ana_items_clear(&list->items, work);
}

/* Labels ascend. */
ANA_INLINE void
ana_list_add(AnaList *list, AnaText pattern, uint32_t label)
{
	ana_items_add(&list->items, pattern, label);
}

extern void ana_list_finish(AnaList *list);

#endif
