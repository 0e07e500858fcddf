/*
 * track.c
 *	  Follows one window length, or one unhashed pattern, along a text.
 *
 * Setting up the count array for a window takes as long as returning it as a
 * match does.  So that the work stays within the size of the output, windows
 * that an option rules out are recognized first, by cheaper means.
 */
#include "core/list/track.h"

#include "core/count/tally.h"

/* One past the last start of a window of this length */
static size_t
starts_for(const AnaStretch *stretch, size_t length)
{
	if (length > stretch->count)
		return 0;
	return ANA_MIN(stretch->starts, stretch->count - length + 1);
}

/*
 * Is the window the item itself, in its own order?
 *
 * If two occurrences overlap, their distance is a period of the item.  When
 * that distance recurs, only the units beyond the last occurrence are new.
 */
static bool
is_self(const AnaStretch *stretch, AnaItem *item, size_t start)
{
	uint64_t end = stretch->number + start + item->length;
	uint64_t distance = end - item->self_end;
	size_t known = distance == item->period ? item->length - distance : 0;

	if (memcmp(stretch->ids.at + start + known,
			   stretch->list->order.at + item->start + known,
			   (item->length - known) * sizeof(uint32_t)) != 0)
		return false;
	if (distance < item->length)
		item->period = (uint32_t) distance;
	item->self_end = end;
	return true;
}

static bool
is_allowed(const AnaStretch *stretch, AnaItem *item, size_t start)
{
	return stretch->places.at[start].may_start &&
		   stretch->places.at[start + item->length - 1].may_end &&
		   !(ana_has(stretch->list->rules, ANA_EXCLUDE_SELF) &&
			 is_self(stretch, item, start));
}

/* The count array of an item and a window.  Return it with close_tally(). */
static AnaTally
open_tally(AnaStretch *stretch, const AnaItem *item, size_t start)
{
	const AnaList *list = stretch->list;
	size_t id_count = list->alphabet.id_count;
	AnaTally tally = {NULL, 0};

	if (stretch->wanted_clean < id_count)
	{
		ANA_RESERVE(list->rules->memory, stretch->wanted, id_count);
		ana_fill(stretch->wanted.at, 0, id_count * sizeof(int32_t));
	}
	stretch->wanted_clean = 0;

	tally.wanted = stretch->wanted.at;
	for (size_t i = 0; i < item->length - item->wildcards; ana_poll_at(i++))
		tally.wanted[list->order.at[item->start + i]]++;
	for (size_t i = 0; i < item->length; ana_poll_at(i++))
		ana_tally_add(&tally, stretch->ids.at[start + i]);
	return tally;
}

/* Clear only what was touched: the alphabet can be far larger than this. */
static void
close_tally(AnaStretch *stretch, const AnaItem *item, size_t start)
{
	const AnaList *list = stretch->list;

	for (size_t i = 0; i < item->length - item->wildcards; ana_poll_at(i++))
		stretch->wanted.at[list->order.at[item->start + i]] = 0;
	for (size_t i = 0; i < item->length; ana_poll_at(i++))
		stretch->wanted.at[stretch->ids.at[start + i]] = 0;
	stretch->wanted_clean = list->alphabet.id_count;
	ana_host_poll();
}

/* Find the first item, from this one on down its chain, that matches. */
static bool
walk_chain(AnaStretch *stretch, AnaTrack *track, uint32_t number, size_t start,
		   size_t length)
{
	while (number != ANA_NO_ITEM)
	{
		AnaItem *item = &stretch->list->items.at[number];

		ana_host_poll();
		if (item->length == length && is_allowed(stretch, item, start))
		{
			size_t surplus = open_tally(stretch, item, start).surplus;

			close_tally(stretch, item, start);
			if (surplus == 0)
			{
				*track = (AnaTrack){(uint32_t) start, number};
				return true;
			}
		}
		number = item->next;
	}
	return false;
}

static bool
seek_length(AnaStretch *stretch, AnaTrack *track, size_t start, size_t length)
{
	const AnaList *list = stretch->list;
	const uint64_t *sums = stretch->sums.at;
	size_t starts = starts_for(stretch, length);

	while (start < starts)
	{
		size_t stop = ANA_MIN(starts, start + ANA_POLL_STEPS);

		while (start < stop &&
			   !ana_list_may_have(list, sums[start + length] - sums[start]))
			start++;
		ana_host_poll();
		if (start == stop)
			continue;
		if (walk_chain(
				stretch, track,
				*ana_list_slot(list, sums[start + length] - sums[start]),
				start, length))
			return true;
		start++;
	}
	return false;
}

static bool
seek_unhashed(AnaStretch *stretch, AnaTrack *track, size_t start,
			  uint32_t number)
{
	AnaItem *item = &stretch->list->items.at[number];
	const uint32_t *ids = stretch->ids.at;
	size_t starts = starts_for(stretch, item->length);
	size_t slack = ana_item_slack(stretch->list, item);
	AnaTally tally;
	bool found;

	if (start >= starts)
		return false;
	tally = open_tally(stretch, item, start);
	for (;; ana_poll_at(start++))
	{
		found = tally.surplus <= slack && is_allowed(stretch, item, start);
		if (found || start + 1 == starts)
			break;
		ana_tally_remove(&tally, ids[start]);
		ana_tally_add(&tally, ids[start + item->length]);
	}
	close_tally(stretch, item, start);
	*track = (AnaTrack){(uint32_t) start, number};
	return found;
}

/* Start a track for all hashed items of one length. */
bool
ana_track_length(AnaStretch *stretch, AnaTrack *track, size_t length)
{
	return seek_length(stretch, track, 0, length);
}

/* Start a track for one unhashed item. */
bool
ana_track_unhashed(AnaStretch *stretch, AnaTrack *track, uint32_t item)
{
	return seek_unhashed(stretch, track, 0, item);
}

/* Move a track to its next match, in the order of start and then item. */
bool
ana_track_advance(AnaStretch *stretch, AnaTrack *track)
{
	const AnaItem *item = &stretch->list->items.at[track->item];

	if (ana_item_slack(stretch->list, item) > 0)
		return seek_unhashed(stretch, track, track->start + 1, track->item);
	return walk_chain(stretch, track, item->next, track->start,
					  item->length) ||
		   seek_length(stretch, track, track->start + 1, item->length);
}
