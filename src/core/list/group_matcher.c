/*
 * group_matcher.c
 *	  The matcher for the groups of a list.
 *
 * Each group's screen and hashes propose windows of a block, and a heap takes
 * those in order.  Only the matches of one start are ever stored.
 *
 * Setting up the count array for a window takes as long as returning it as a
 * match does.  So that the work stays within the size of the output, windows
 * that an option rules out are recognized first, by cheaper means.
 */
#include "core/list/group_matcher.h"

/* Few enough for the screens' sums to stay in the fastest cache */
#define BLOCK_SYMBOLS 4096

#define NO_WINDOW SIZE_MAX

ANA_INLINE AnaMemory *
memory_of(const AnaGroupMatcher *self)
{
	return self->matcher.map.work->memory;
}

ANA_INLINE uint32_t
id_at(const AnaGroupMatcher *self, size_t place)
{
	return ana_id_at(&self->matcher.map, &self->source->block, place);
}

static void
add_up_screen_weights(AnaGroupMatcher *self)
{
	const AnaScreenWeights *weights = &self->groups.screen_weights;
	AnaText symbols = self->source->block.symbols;
	size_t stride = symbols.size + 1 + ANA_MAX_VECTOR;

	ANA_RESERVE(memory_of(self), self->lanes, stride * weights->lane_count);
	self->screen_sums = (AnaScreenSums){self->lanes.at, stride};
	for (int lane = 0; lane < weights->lane_count; lane++)
	{
		uint8_t *sums = self->lanes.at + lane * stride;

		sums[0] = 0;
		memset(sums + stride - ANA_MAX_VECTOR, 0, ANA_MAX_VECTOR);
	}

	for (size_t at = 0; at < symbols.size; at += ANA_POLL_STEPS)
	{
		AnaText part = {symbols.bytes + at,
						ANA_MIN(symbols.size - at, ANA_POLL_STEPS)};

		ana_host_poll();
		ana_kernel->accumulate(weights, part,
							   (AnaScreenSums){self->lanes.at + at, stride});
	}
}

static void
add_up_weights(AnaGroupMatcher *self)
{
	const AnaBlock block = self->source->block;
	const uint64_t *weights = self->groups.weights.at;
	size_t count = block.symbols.size;
	uint64_t *restrict sums;
	uint64_t sum = 0;

	ANA_RESERVE(memory_of(self), self->sums, count + 1);
	sums = self->sums.at;
	sums[0] = 0;
	for (size_t i = 0; i < count; ana_host_poll())
	{
		for (size_t stop = ANA_MIN(count, i + ANA_POLL_STEPS); i < stop; i++)
		{
			sum += weights[ana_id_at(&self->matcher.map, &block, i)];
			sums[i + 1] = sum;
		}
	}
	self->has_sums = true;
}

/* Add up a window's weights, until the block's sums would have cost less. */
ANA_INLINE uint64_t
hash_window(AnaGroupMatcher *self, size_t start, size_t width)
{
	uint64_t hash = 0;

	if (!self->has_sums &&
		(self->symbols_hashed += width) > self->source->block.symbols.size / 2)
		add_up_weights(self);
	if (self->has_sums)
		return self->sums.at[start + width] - self->sums.at[start];

	for (size_t i = 0; i < width; ana_poll_at(i++))
		hash += self->groups.weights.at[id_at(self, start + i)];
	return hash;
}

static bool
order_allows(AnaGroupMatcher *self, uint32_t number, size_t start)
{
	const AnaItems *items = self->groups.items;
	AnaItemOrder *state = &self->groups.orders.at[number];
	AnaOrder order = ana_item_order(&self->groups, &items->all.at[number]);

	if (state->block != self->number)
		state->automaton = (AnaAutomaton){0};
	state->block = self->number;
	return ana_order_allows(&items->work->rules->options, &order,
							&state->automaton, &self->source->block, start);
}

/* How many units of a window have no partner in an item */
static size_t
count_surplus(AnaGroupMatcher *self, const AnaItem *item, size_t start)
{
	const AnaItems *items = self->groups.items;
	const uint32_t *ids = ana_item_ids(items, item);
	size_t id_count = items->alphabet.id_count;
	AnaTally tally = {NULL, 0};

	if (self->wanted_clean < id_count)
	{
		ANA_RESERVE(memory_of(self), self->wanted, id_count);
		ana_fill(self->wanted.at, 0, id_count * sizeof(int32_t));
	}
	self->wanted_clean = 0;

	tally.wanted = self->wanted.at;
	for (size_t i = 0; i < ana_item_id_count(item); ana_poll_at(i++))
		tally.wanted[ids[i]]++;
	for (size_t i = 0; i < item->length; ana_poll_at(i++))
		ana_tally_add(&tally, id_at(self, start + i));

	/* Clear only what was touched: the alphabet can be far larger. */
	for (size_t i = 0; i < ana_item_id_count(item); ana_poll_at(i++))
		tally.wanted[ids[i]] = 0;
	for (size_t i = 0; i < item->length; ana_poll_at(i++))
		tally.wanted[id_at(self, start + i)] = 0;
	self->wanted_clean = id_count;
	return tally.surplus;
}

/* Add the items of a chain of postings that match, until there are "most". */
static void
verify_chain(AnaGroupMatcher *self, const AnaGroup *group, size_t start,
			 uint32_t posting, size_t most)
{
	const AnaGroups *groups = &self->groups;
	uint64_t end = self->number + start + group->screen.width;

	for (; posting != 0 && self->found.size < most;
		 posting = groups->postings.at[posting - 1].next)
	{
		uint32_t number = groups->postings.at[posting - 1].item;
		const AnaItem *item = &groups->items->all.at[number];

		ana_host_poll();
		if (&groups->all.at[item->number] != group)
			continue;

		/* Several of a window's hashes can lead to one item. */
		if (group->screen.slack > 0)
		{
			if (self->last_tried.at[number] == end)
				continue;
			self->last_tried.at[number] = end;
		}
		if ((!ana_has(groups->items->work->rules, ANA_ORDER_OPTIONS) ||
			 order_allows(self, number, start)) &&
			count_surplus(self, item, start) <= group->screen.slack)
			ana_heap_push(&self->found, memory_of(self),
						  ana_heap_key(start, number));
	}
}

/* With a "most" of 0, say if the hash has postings.  Otherwise verify them. */
ANA_INLINE bool
look_up_hash(AnaGroupMatcher *self, const AnaGroup *group, size_t start,
			 uint64_t hash, size_t most)
{
	uint32_t posting;

	if (!ANA_UNLIKELY(ana_bloom_may_have(&self->groups.bloom, hash)))
		return false;
	posting = *ana_postings_of(&self->groups, hash);
	if (most == 0)
		return posting != 0;
	verify_chain(self, group, start, posting, most);
	return false;
}

/* The same for each of a window's hashes. */
ANA_INLINE bool
look_up_window(AnaGroupMatcher *self, const AnaGroup *group, size_t start,
			   size_t most)
{
	size_t width = group->screen.width;
	const uint64_t *sums;
	uint64_t hash;

	if (group->screen.slack == 0)
		return look_up_hash(self, group, start,
							hash_window(self, start, width), most);

	/* A unit that no pattern has can only be the one without a partner. */
	ANA_ASSERT(self->has_sums);
	sums = self->sums.at + start;
	hash = sums[width] - sums[0] + ana_group_salt(group);
	if (ANA_OTHERS(hash) > 0)
		return look_up_hash(self, group, start, hash - 1, most);

	for (size_t i = 0; i < width; i++)
	{
		if (look_up_hash(self, group, start, hash - (sums[i + 1] - sums[i]),
						 most))
			return true;
	}
	return false;
}

/* Of windows that may have a unit without a partner, keep the promising. */
static uint64_t
keep_neighbours(AnaGroupMatcher *self, const AnaGroup *group,
				AnaWindows windows)
{
	const AnaGroups *groups = &self->groups;
	size_t width = group->screen.width;
	uint64_t salt = ana_group_salt(group);
	const uint64_t *sums;
	uint64_t kept = 0;

	if (!self->has_sums)
		add_up_weights(self);
	if (!groups->has_neighbours &&
		!ana_add_neighbours(&self->groups, self->next_number))
		return windows.bits;

	sums = self->sums.at + windows.start;
	while (windows.bits != 0)
	{
		unsigned i = ana_take_bit(&windows.bits);

		kept |= (uint64_t) ana_bloom_may_have(&groups->neighbours,
											  sums[i + width] - sums[i] + salt)
				<< i;
	}
	return kept;
}

/* Screen on, up to some windows that pass.  Returns false at the end. */
ANA_INLINE bool
screen_on(AnaGroupMatcher *self, AnaGroup *group)
{
	size_t windows = ana_source_windows(self->source, group->screen.width);

	while (group->screened < windows)
	{
		size_t end = ANA_MIN(windows, group->screened + ANA_POLL_STEPS);
		AnaWindows passed = ana_kernel->screen(
			&group->screen, self->screen_sums, group->screened, end);

		ana_host_poll();
		group->screened = ANA_MIN(passed.start + 64, end);
		if (group->screen.slack > 0 && passed.bits != 0)
			passed.bits = keep_neighbours(self, group, passed);
		if (passed.bits != 0)
		{
			group->passed = passed;
			return true;
		}
	}
	return false;
}

/* The group's next window that may match */
static size_t
propose(AnaGroupMatcher *self, size_t number)
{
	AnaGroup *group = &self->groups.all.at[number];

	do
	{
		for (AnaWindows left = group->passed; left.bits != 0;)
		{
			size_t window = left.start + ana_take_bit(&left.bits);

			/* Neighbours leave too few others to look them all up twice. */
			if ((group->screen.slack > 0 && self->groups.has_neighbours) ||
				look_up_window(self, group, window, 0))
			{
				group->passed = left;
				return window;
			}
		}
	} while (screen_on(self, group));
	return NO_WINDOW;
}

/* Add the items that such a window matches to those found. */
static void
verify(AnaGroupMatcher *self, size_t number, size_t start, bool any)
{
	const AnaGroup *group = &self->groups.all.at[number];
	AnaWindow window = {self->source->first + start, group->screen.width,
						number};
	AnaSpan span;

	if (!self->source->restricts || ana_locate(self->source, window, &span))
		look_up_window(self, group, start, any ? 1 : SIZE_MAX);
}

/*
 * Run each group to its first window in a block.  If any match will do, stop
 * at the first that can be had out of order.
 */
static void
start_block(AnaGroupMatcher *self, AnaSource *source, bool any)
{
	self->source = source;
	self->number = self->next_number;
	self->next_number += source->block.symbols.size;
	self->has_sums = false;
	self->symbols_hashed = self->candidates.size = self->found.size = 0;
	add_up_screen_weights(self);

	for (size_t i = 0; i < self->groups.count; ana_poll_at(i++))
	{
		size_t start;

		self->groups.all.at[i].screened = 0;
		self->groups.all.at[i].passed.bits = 0;
		start = propose(self, i);
		if (start != NO_WINDOW && any && !source->restricts)
		{
			verify(self, i, start, any);
			if (self->found.size > 0)
				return;
			start = propose(self, i);
		}
		if (start != NO_WINDOW)
			ana_heap_push(&self->candidates, memory_of(self),
						  ana_heap_key(start, i));
	}
}

/* Verify the candidates that have the earliest start. */
static void
verify_earliest(AnaGroupMatcher *self, bool any)
{
	AnaHeap *candidates = &self->candidates;
	size_t start = ana_heap_start(candidates);

	while (candidates->size > 0 && ana_heap_start(candidates) == start)
	{
		size_t number = ana_heap_number(candidates);
		size_t next;

		verify(self, number, start, any);
		if (any && self->found.size > 0)
			return;
		next = propose(self, number);
		if (next == NO_WINDOW)
			ana_heap_pop(candidates);
		else
			ana_heap_replace_top(candidates, ana_heap_key(next, number));
		ana_poll_at(number);
	}
}

/* Take the first match that was found, and put that of its next copy back. */
static void
take_found(AnaGroupMatcher *self, AnaMatches *matches)
{
	const AnaItems *items = self->groups.items;
	size_t start = ana_heap_start(&self->found);
	uint32_t number = ana_heap_number(&self->found);
	uint32_t copy = ana_has(items->work->rules, ANA_ORDER_OPTIONS)
						? self->groups.orders.at[number].next_copy
						: 0;

	matches->chunk.start = start;
	matches->chunk.end = start + 1;
	matches->chunk.occupied = matches->chunk.words[0] = 1;
	matches->width = items->all.at[number].length;
	matches->width_number = items->all.at[number].number;
	matches->pattern = number;
	if (copy != 0)
		ana_heap_replace_top(&self->found, ana_heap_key(start, copy));
	else
		ana_heap_pop(&self->found);
}

static bool
find_matches(AnaMatcher *matcher, AnaSource *source, bool any,
			 AnaMatches *matches)
{
	AnaGroupMatcher *self = (AnaGroupMatcher *) matcher;

	if (matches->chunk.end == 0)
		start_block(self, source, any);
	while (self->found.size == 0)
	{
		if (self->candidates.size == 0)
			return false;
		verify_earliest(self, any);
	}
	take_found(self, matches);
	return true;
}

void
ana_group_matcher_prepare(AnaGroupMatcher *self, AnaItems *items,
						  AnaCoding coding)
{
	AnaLayout layout = {.shortest = SIZE_MAX};

	ana_symbol_map_start(&self->matcher.map, items->work, &items->alphabet,
						 coding);
	ana_groups_build(&self->groups, items, &self->matcher.map);
	self->next_number = 0;
	if (self->groups.neighbour_count > 0)
	{
		ANA_RESERVE(memory_of(self), self->last_tried, items->count);
		ana_fill(self->last_tried.at, 0, items->count * sizeof(uint64_t));
	}

	for (size_t i = 0; i < self->groups.count; i++)
	{
		size_t width = self->groups.all.at[i].screen.width;

		layout.shortest = ANA_MIN(layout.shortest, width);
		layout.longest = ANA_MAX(layout.longest, width);
	}
	layout.width_count = self->groups.count;
	layout.block_size = layout.longest + layout.longest / 2 + BLOCK_SYMBOLS;
	self->matcher.layout = layout;
	self->matcher.find = find_matches;
}
