/*
 * track.c
 *	  Follows one group, or one loner, along a stretch.
 *
 * Setting up the count array for a window takes as long as returning it as a
 * match does.  So that the work stays within the size of the output, windows
 * that an option rules out are recognized first, by cheaper means.
 */
#include "core/list/track.h"

#include "core/list/group.h"

/* An item's count array, and the window that it covers */
typedef struct Window
{
	AnaTally tally;
	size_t start;
} Window;

/*
 * Is the window the item itself, in its own order, and so left out?
 *
 * If two occurrences overlap, their distance is a period of the item.  When
 * that distance recurs, only the units beyond the last occurrence are new.
 */
static bool
is_excluded(const AnaStretch *stretch, uint32_t number, size_t start)
{
	const AnaList *list = stretch->list;
	const AnaItem *item = &list->items.at[number];
	uint64_t end = stretch->number + start + item->length;
	AnaSelf *self;
	uint64_t distance;

	if (!ana_has(list->rules, ANA_EXCLUDE_SELF))
		return false;

	self = &list->selves.at[number];
	distance = end - self->end;
	for (size_t i = distance == self->period ? item->length - distance : 0;
		 i < item->length; ana_poll_at(i++))
	{
		if (ana_stretch_id(stretch, start + i) !=
			list->order.at[item->start + i])
			return false;
	}
	if (distance < item->length)
		self->period = distance;
	self->end = end;
	return true;
}

/* Set up the count array.  Return it with close_window(). */
ANA_INLINE Window
open_window(AnaTracker *tracker, const AnaItem *item, size_t start)
{
	const AnaList *list = tracker->stretch.list;
	size_t id_count = list->alphabet.id_count;
	AnaTally tally = {NULL, 0};

	if (tracker->wanted_clean < id_count)
	{
		ANA_RESERVE(list->rules->memory, tracker->wanted, id_count);
		ana_fill(tracker->wanted.at, 0, id_count * sizeof(int32_t));
	}
	tracker->wanted_clean = 0;

	tally.wanted = tracker->wanted.at;
	for (size_t i = 0; i < ana_item_id_count(item); ana_poll_at(i++))
		tally.wanted[list->order.at[item->start + i]]++;
	for (size_t i = 0; i < item->length; ana_poll_at(i++))
		ana_tally_add(&tally, ana_stretch_id(&tracker->stretch, start + i));
	return (Window){tally, start};
}

/* Clear only what was touched: the alphabet can be far larger than this. */
ANA_INLINE void
close_window(AnaTracker *tracker, const AnaItem *item, Window window)
{
	const AnaList *list = tracker->stretch.list;
	int32_t *wanted = window.tally.wanted;

	for (size_t i = 0; i < ana_item_id_count(item); ana_poll_at(i++))
		wanted[list->order.at[item->start + i]] = 0;
	for (size_t i = 0; i < item->length; ana_poll_at(i++))
		wanted[ana_stretch_id(&tracker->stretch, window.start + i)] = 0;
	tracker->wanted_clean = list->alphabet.id_count;
}

/* Move the count array forward, by steps if the windows overlap. */
ANA_INLINE void
move_window(AnaTracker *tracker, const AnaItem *item, Window *window,
			size_t start)
{
	const AnaStretch *stretch = &tracker->stretch;
	size_t gap = ANA_MIN(start - window->start, item->length);
	size_t head = start + item->length - gap;

	for (size_t i = 0; i < gap; ana_poll_at(i++))
	{
		ana_tally_remove(&window->tally,
						 ana_stretch_id(stretch, window->start + i));
		ana_tally_add(&window->tally, ana_stretch_id(stretch, head + i));
	}
	window->start = start;
}

/* Add up a window's weights, until the stretch's sums would have cost less. */
ANA_INLINE uint64_t
hash_window(AnaStretch *stretch, size_t start, size_t length)
{
	uint64_t hash = 0;

	if (!stretch->has_sums &&
		(stretch->units_hashed += length) > stretch->symbols.size / 2)
		ana_stretch_sum(stretch);
	if (stretch->has_sums)
		return stretch->sums.at[start + length] - stretch->sums.at[start];

	for (size_t i = 0; i < length; ana_poll_at(i++))
		hash += stretch->list->weights.at[ana_stretch_id(stretch, start + i)];
	return hash;
}

/* Add the items of a chain of entries that match, until there are "most". */
static void
gather_chain(AnaTracker *tracker, const AnaScreen *screen, size_t start,
			 uint32_t entry, size_t most)
{
	AnaStretch *stretch = &tracker->stretch;
	AnaList *list = stretch->list;
	uint64_t end = stretch->number + start + screen->width;

	for (; entry != ANA_NO_ENTRY && tracker->found.size < most;
		 entry = list->entries.all.at[entry].next)
	{
		uint32_t number = list->entries.all.at[entry].item;
		const AnaItem *item = &list->items.at[number];
		Window window;

		ana_host_poll();
		if (item->length != screen->width ||
			ana_item_slack(list, item) != screen->slack)
			continue;

		/* Several of a window's hashes can lead to one item. */
		if (screen->slack > 0)
		{
			if (list->last_tried.at[number] == end)
				continue;
			list->last_tried.at[number] = end;
		}
		if (is_excluded(stretch, number, start))
			continue;

		window = open_window(tracker, item, start);
		close_window(tracker, item, window);
		if (window.tally.surplus <= screen->slack)
			ana_heap_push(&tracker->found, list->rules->memory,
						  ana_heap_key(start, number));
	}
}

/* With a "most" of 0, say if the hash has entries.  Otherwise gather them. */
ANA_INLINE bool
look_up_hash(AnaTracker *tracker, const AnaScreen *screen, size_t start,
			 uint64_t hash, size_t most)
{
	const AnaListEntries *entries = &tracker->stretch.list->entries;
	uint32_t entry;

	if (!ANA_UNLIKELY(ana_bloom_may_have(&entries->bloom, hash)))
		return false;
	entry = *ana_entries_slot(entries, hash);
	if (most == 0)
		return entry != ANA_NO_ENTRY;
	gather_chain(tracker, screen, start, entry, most);
	return false;
}

/* The same for each of a window's hashes.  "slack" is a constant. */
ANA_INLINE bool
look_up_window(AnaTracker *tracker, const AnaGroup *group, size_t start,
			   size_t most, bool slack)
{
	AnaStretch *stretch = &tracker->stretch;
	const AnaScreen *screen = &group->screen;
	const uint64_t *sums;
	uint64_t hash;

	if (!slack)
		return look_up_hash(tracker, screen, start,
							hash_window(stretch, start, screen->width), most);

	/* A stranger can only be the unit without a partner. */
	sums = stretch->sums.at + start;
	hash = sums[screen->width] - sums[0] + ana_group_salt(group);
	if (ANA_STRANGERS(hash) > 0)
		return look_up_hash(tracker, screen, start, hash - 1, most);

	for (size_t i = 0; i < screen->width; i++)
	{
		if (look_up_hash(tracker, screen, start,
						 hash - (sums[i + 1] - sums[i]), most))
			return true;
	}
	return false;
}

/* Of windows that may have a unit without a partner, keep the promising. */
static uint64_t
keep_neighbours(AnaStretch *stretch, const AnaGroup *group, AnaWindows windows)
{
	AnaList *list = stretch->list;
	size_t width = group->screen.width;
	uint64_t salt = ana_group_salt(group);
	const uint64_t *sums;
	uint64_t kept = 0;

	if (!stretch->has_sums)
		ana_stretch_sum(stretch);
	if (list->units_scanned >= list->neighbours_due)
		ana_add_neighbours(list);
	if (!list->has_neighbours)
		return windows.bits;

	sums = stretch->sums.at + windows.start;
	while (windows.bits != 0)
	{
		unsigned i = ana_take_bit(&windows.bits);

		kept |= (uint64_t) ana_bloom_may_have(&list->neighbours,
											  sums[i + width] - sums[i] + salt)
				<< i;
	}
	return kept;
}

/* Screen on, up to some windows that pass.  Returns false at the end. */
ANA_INLINE bool
screen_on(AnaStretch *stretch, AnaGroup *group)
{
	size_t starts = ana_stretch_starts(stretch, group->screen.width);

	while (group->screened < starts)
	{
		size_t end = ANA_MIN(starts, group->screened + ANA_POLL_STEPS);
		AnaWindows passed = ana_kernel->screen(
			&group->screen, stretch->screen_sums, group->screened, end);

		ana_host_poll();
		group->screened = ANA_MIN(passed.start + 64, end);
		if (group->screen.slack > 0 && passed.bits != 0)
			passed.bits = keep_neighbours(stretch, group, passed);
		if (passed.bits != 0)
		{
			group->passed = passed;
			return true;
		}
	}
	return false;
}

ANA_INLINE size_t
seek_group(AnaTracker *tracker, AnaGroup *group, bool slack)
{
	do
	{
		for (AnaWindows left = group->passed; left.bits != 0;)
		{
			size_t window = left.start + ana_take_bit(&left.bits);

			/* Neighbours leave too few others to look them all up twice. */
			if ((slack && tracker->stretch.list->has_neighbours) ||
				look_up_window(tracker, group, window, 0, slack))
			{
				group->passed = left;
				return window;
			}
		}
	} while (screen_on(&tracker->stretch, group));
	return ANA_NO_WINDOW;
}

size_t
ana_seek_group(AnaTracker *tracker, AnaGroup *group, size_t start)
{
	if (start == 0)
	{
		group->screened = 0;
		group->passed.bits = 0;
	}
	return group->screen.slack > 0 ? seek_group(tracker, group, true)
								   : seek_group(tracker, group, false);
}

void
ana_gather_group(AnaTracker *tracker, const AnaGroup *group, size_t start,
				 size_t most)
{
	AnaStretch *stretch = &tracker->stretch;

	if (stretch->restricts)
	{
		ana_stretch_place(stretch, start, start + group->screen.width);
		if (!ana_stretch_allows(stretch, start, group->screen.width))
			return;
	}
	look_up_window(tracker, group, start, most, group->screen.slack > 0);
}

/* A filter is too large to keep for each loner, and is quickly made. */
static void
design_filter(AnaTracker *tracker, const AnaItem *item, AnaFilter *filter)
{
	const AnaList *list = tracker->stretch.list;
	size_t count = ana_item_id_count(item);

	ANA_RESERVE(list->rules->memory, tracker->loner_symbols, count);
	for (size_t i = 0; i < count; ana_poll_at(i++))
		tracker->loner_symbols.at[i] =
			ana_list_symbol(list, list->order.at[item->start + i]);
	ana_filter_near(filter, (AnaText){tracker->loner_symbols.at, count},
					item->length, ana_item_slack(list, item));
}

/* Does an option rule out a window that has the loner's units? */
static bool
is_ruled_out(AnaStretch *stretch, uint32_t number, size_t start)
{
	if (stretch->restricts)
	{
		/* The next loner starts from the beginning again. */
		ana_stretch_place(stretch, 0, stretch->symbols.size);
		if (!ana_stretch_allows(stretch, start,
								stretch->list->items.at[number].length))
			return true;
	}
	return is_excluded(stretch, number, start);
}

/* The first of a chunk's windows that matches.  Opens the count array. */
ANA_INLINE size_t
verify_chunk(AnaTracker *tracker, uint32_t number, AnaChunk *chunk,
			 Window *window)
{
	const AnaItem item = tracker->stretch.list->items.at[number];
	size_t slack = ana_item_slack(tracker->stretch.list, &item);

	while (chunk->occupied != 0)
	{
		size_t word = ana_take_bit(&chunk->occupied);

		for (uint64_t bits = chunk->words[word]; bits != 0;)
		{
			size_t start = chunk->start + word * 64 + ana_take_bit(&bits);

			if (window->start == ANA_NO_WINDOW)
				*window = open_window(tracker, &item, start);
			else
				move_window(tracker, &item, window, start);
			if (window->tally.surplus <= slack &&
				!is_ruled_out(&tracker->stretch, number, start))
				return start;
		}
	}
	return ANA_NO_WINDOW;
}

size_t
ana_seek_loner(AnaTracker *tracker, uint32_t number, size_t start)
{
	AnaStretch *stretch = &tracker->stretch;
	const AnaItem *item = &stretch->list->items.at[number];
	size_t starts = ana_stretch_starts(stretch, item->length);
	size_t found = ANA_NO_WINDOW;
	Window window = {.start = ANA_NO_WINDOW};
	AnaFilter filter;
	AnaChunk chunk;

	if (start >= starts)
		return ANA_NO_WINDOW;
	design_filter(tracker, item, &filter);
	chunk.end = 0;
	memset(chunk.carries, 0, sizeof(chunk.carries));

	/* The filter's work past a match is lost, so its reach starts short. */
	for (size_t reach = 256; start < starts && found == ANA_NO_WINDOW;
		 reach = ANA_MIN(2 * reach, ANA_CHUNK_WINDOWS))
	{
		ana_host_poll();
		ana_kernel->filter(&filter, stretch->symbols, start,
						   ANA_MIN(starts, start + reach), &chunk);
		start = chunk.end;
		found = verify_chunk(tracker, number, &chunk, &window);
	}
	if (window.start != ANA_NO_WINDOW)
		close_window(tracker, item, window);
	return found;
}
