/*
 * list_scanner.c
 *	  Merges the scans of a list's groups and single patterns.
 */
#include "core/list/list_scanner.h"

void
ana_list_scan_start(AnaListScanner *scanner, AnaList *list, AnaText text)
{
	scanner->list = list;
	scanner->has_begun = false;
	ana_singles_start(&list->singles, text);
	if (list->grouped > 0)
		ana_scanner_start(&scanner->of_groups, &list->groups.matcher, text);
}

bool
ana_list_scan_any(AnaListScanner *scanner)
{
	return (scanner->list->grouped > 0 && ana_scan_any(&scanner->of_groups)) ||
		   ana_singles_any(&scanner->list->singles);
}

/* Where the end of an item's waiting match is kept */
static size_t *
end_of(AnaListScanner *scanner, uint32_t number)
{
	const AnaItem *item = &scanner->list->items.all.at[number];

	return item->in_group ? &scanner->groups_end
						  : &scanner->list->singles.all.at[item->number].end;
}

static void
add_waiting(AnaListScanner *scanner, uint32_t number, AnaSpan match)
{
	*end_of(scanner, number) = match.end;
	ana_heap_push(&scanner->waiting, scanner->list->items.work->memory,
				  ana_heap_key(match.start, number));
}

static void
find_first_matches(AnaListScanner *scanner)
{
	AnaList *list = scanner->list;
	AnaSpan match;

	scanner->waiting.size = 0;
	if (list->grouped > 0 && ana_scan_next(&scanner->of_groups, &match))
		add_waiting(scanner, scanner->of_groups.matches.pattern, match);
	for (size_t i = 0; i < list->singles.count; i++)
	{
		if (ana_single_first(&list->singles, i, &match))
			add_waiting(scanner,
						list->singles.all.at[i].item - list->items.all.at,
						match);
	}
	scanner->has_begun = true;
}

/* Replace the match that was returned last by the next of the same scan. */
static void
replace_top(AnaListScanner *scanner)
{
	uint32_t number = ana_heap_number(&scanner->waiting);
	const AnaItem *item = &scanner->list->items.all.at[number];
	AnaSpan match;

	if (!(item->in_group ? ana_scan_next(&scanner->of_groups, &match)
						 : ana_single_next(&scanner->list->singles,
										   item->number, &match)))
	{
		ana_heap_pop(&scanner->waiting);
		return;
	}
	if (item->in_group)
		number = scanner->of_groups.matches.pattern;
	*end_of(scanner, number) = match.end;
	ana_heap_replace_top(&scanner->waiting, ana_heap_key(match.start, number));
}

bool
ana_list_scan_next(AnaListScanner *scanner, AnaSpan *match, uint32_t *label)
{
	AnaHeap *waiting = &scanner->waiting;

	if (!scanner->has_begun)
		find_first_matches(scanner);
	else if (waiting->size > 0)
		replace_top(scanner);
	if (waiting->size == 0)
		return false;

	*match = (AnaSpan){ana_heap_start(waiting),
					   *end_of(scanner, ana_heap_number(waiting))};
	*label = scanner->list->items.all.at[ana_heap_number(waiting)].label;
	return true;
}
