/*
 * list.c
 *	  Chooses the route of each pattern of a list.
 */
#include "core/list/list.h"

#include "core/search/route.h"

/* Under mismatches, groups take at most this many units; see limits.md. */
#define MOST_NEAR_UNITS ((size_t) 1 << 22)

/*
 * How many searches for single patterns cost as much as the groups do.  That
 * is few if each must read the text as units, and most if only the groups
 * must. bench/lists.py measures lists on both sides of these numbers.
 */
static size_t
cost_of_groups(const AnaRules *rules, const AnaCodingNeeds *needs)
{
	bool reads_units = ana_has(rules, ANA_FOLDING) ||
					   (needs->has_slack && !needs->alphabet->is_ascii);

	if (needs->id_count > 0x80)
		return reads_units ? 12 : 128;
	if (reads_units)
		return 4;
	return needs->alphabet->is_ascii ? 8 : 12;
}

/* Put all items that can have hashes in groups, unless they are too few. */
static void
choose_routes(AnaList *list)
{
	AnaItems *items = &list->items;
	AnaCodingNeeds needs = {&items->alphabet, items->alphabet.id_count, false,
							false, false};
	size_t near_units = 0;

	list->grouped = 0;
	for (size_t i = 0; i < items->count; ana_poll_at(i++))
	{
		AnaItem *item = &items->all.at[i];
		size_t slack = ana_item_slack(items, item);

		item->in_group =
			!item->has_class &&
			(slack == 0 || (slack == 1 && item->length <= ANA_LONGEST_NEAR));
		if (item->in_group && slack > item->wildcards)
		{
			near_units += item->length;
			item->in_group = near_units <= MOST_NEAR_UNITS;
		}
		list->grouped += item->in_group;
		needs.has_slack |= item->in_group && slack > 0;
	}

	list->route = ana_choose_coding(items->work->rules, &needs);
	if (list->grouped > cost_of_groups(items->work->rules, &needs))
		return;
	list->grouped = 0;
	for (size_t i = 0; i < items->count; ana_poll_at(i++))
		items->all.at[i].in_group = false;
}

void
ana_list_finish(AnaList *list)
{
	choose_routes(list);
	ana_singles_prepare(&list->singles, &list->items);
	if (list->grouped > 0)
		ana_group_matcher_prepare(&list->groups, &list->items,
								  list->route.coding);
}
