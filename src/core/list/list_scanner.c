/*
 * list_scanner.c
 *	  Finds the matches of a list in a text.
 *
 * The text is read a stretch at a time.  Over each runs a track for each group
 * and each loner.  Their matches are merged, with each other and with those of
 * the solos, as they are asked for; only those of one start are ever stored.
 */
#include "core/list/list_scanner.h"

static size_t
seek(AnaListScanner *scanner, size_t track, size_t start)
{
	const AnaList *list = scanner->list;

	if (track < list->group_count)
		return ana_seek_group(&scanner->tracker, &list->groups.at[track],
							  start);
	return ana_seek_loner(&scanner->tracker,
						  list->loners.at[track - list->group_count], start);
}

/* Add the matches of a track's window to those found, up to "most". */
static void
gather(AnaListScanner *scanner, size_t track, size_t start, size_t most)
{
	const AnaList *list = scanner->list;

	if (track < list->group_count)
		ana_gather_group(&scanner->tracker, &list->groups.at[track], start,
						 most);
	else
		ana_heap_push(
			&scanner->tracker.found, list->rules->memory,
			ana_heap_key(start, list->loners.at[track - list->group_count]));
}

/*
 * Run the tracks to their first windows in a stretch.  If any match will do,
 * stop at the first that can be had out of order.
 */
static void
start_tracks(AnaListScanner *scanner, bool any)
{
	const AnaList *list = scanner->list;
	AnaTracker *tracker = &scanner->tracker;

	for (size_t track = 0; track < list->group_count + list->loner_count;
		 ana_poll_at(track++))
	{
		size_t start = seek(scanner, track, 0);

		if (start == ANA_NO_WINDOW)
			continue;
		if (any && (track >= list->group_count || !tracker->stretch.restricts))
		{
			gather(scanner, track, start, 1);
			if (tracker->found.size > 0)
				return;
			start = seek(scanner, track, start + 1);
		}
		if (start != ANA_NO_WINDOW)
			ana_heap_push(&scanner->tracks, list->rules->memory,
						  ana_heap_key(start, track));
	}
}

/* Gather the matches of the earliest start that any track rests on. */
static void
pass_start(AnaListScanner *scanner, bool any)
{
	AnaHeap *tracks = &scanner->tracks;
	size_t start = ana_heap_start(tracks);

	while (tracks->size > 0 && ana_heap_start(tracks) == start)
	{
		size_t track = ana_heap_number(tracks);
		size_t next;

		gather(scanner, track, start, any ? 1 : SIZE_MAX);
		if (any && scanner->tracker.found.size > 0)
			return;
		next = seek(scanner, track, start + 1);
		if (next == ANA_NO_WINDOW)
			ana_heap_pop(tracks);
		else
			ana_heap_replace_top(tracks, ana_heap_key(next, track));
		ana_poll_at(track);
	}
}

/* Do the groups and loners have a match left?  It is then among the found. */
ANA_INLINE bool
find_matches(AnaListScanner *scanner, bool any)
{
	if (scanner->list->longest == 0)
		return false;

	while (scanner->tracker.found.size == 0)
	{
		if (scanner->tracks.size > 0)
			pass_start(scanner, any);
		else if (ana_stretch_next(&scanner->tracker.stretch))
			start_tracks(scanner, any);
		else
			return false;
	}
	return true;
}

void
ana_list_scan_start(AnaListScanner *scanner, AnaList *list, AnaText text)
{
	scanner->list = list;
	ana_solos_start(&list->solos, text);
	if (list->longest == 0)
		return;

	ana_stretch_start(&scanner->tracker.stretch, list, text);
	scanner->tracker.found.size = 0;
	scanner->tracks.size = 0;
}

bool
ana_list_scan_any(AnaListScanner *scanner)
{
	return find_matches(scanner, true) || ana_solos_any(&scanner->list->solos);
}

/* Replace the first of the matches by that of the item's next copy. */
static void
pass_match(const AnaList *list, AnaHeap *found)
{
	uint32_t copy = ana_has(list->rules, ANA_EXCLUDE_SELF)
						? list->selves.at[ana_heap_number(found)].next_copy
						: 0;

	if (copy != 0)
		ana_heap_replace_top(found, ana_heap_key(ana_heap_start(found), copy));
	else
		ana_heap_pop(found);
}

bool
ana_list_scan_next(AnaListScanner *scanner, AnaSpan *match, uint32_t *label)
{
	AnaList *list = scanner->list;
	AnaStretch *stretch = &scanner->tracker.stretch;
	AnaHeap *found = &scanner->tracker.found;
	bool solo = ana_solos_peek(&list->solos, match, label);

	if (find_matches(scanner, false))
	{
		const AnaItem *item = &list->items.at[ana_heap_number(found)];
		size_t first = ana_heap_start(found);
		size_t start;

		ana_stretch_place(stretch, first, first + item->length);
		start = stretch->places.at[first].start;
		if (!solo || ana_heap_key(start, item->label) <
						 ana_heap_key(match->start, *label))
		{
			match->start = start;
			match->end = stretch->places.at[first + item->length - 1].end;
			*label = item->label;
			pass_match(list, found);
			return true;
		}
	}
	if (solo)
		ana_solos_take(&list->solos);
	return solo;
}
