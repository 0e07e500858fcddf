/*
 * match_any_order.c
 *	  Matches a pattern's units in any order.
 *
 * Checking each candidate afresh would be O(nm) on "aaaa...".  The count array
 * instead slides on from the last candidate if it overlaps this one, and
 * starts anew only if it does not.  So it reads a symbol at most twice.
 */
#include "core/search/pattern.h"
#include "core/search/walk.h"

static bool
suits(const AnaPattern *pattern)
{
	return !pattern->ordered && !pattern->bag.has_classes;
}

static bool
prepare(AnaPattern *pattern)
{
	AnaText symbols = pattern->order.pattern.symbols;

	if (pattern->slack > 0)
		ana_filter_near(&pattern->filter, symbols, pattern->bag.length,
						pattern->slack);
	else
		ana_filter_sums(&pattern->filter, symbols);
	return pattern->filter.exact && pattern->route.coding != ANA_CODING_UTF8;
}

/* Return the id of the unit at *place, and pass it. */
ANA_INLINE uint32_t
take_id(const AnaSymbolMap *map, const AnaBlock *block, size_t *place,
		bool utf8)
{
	AnaUnit unit;

	if (!utf8)
		return ana_id_at(map, block, (*place)++);
	ANA_ASSERT(*place < block->symbols.size);
	unit = (AnaUnit){
		.code = ana_decode(map->work->rules->charset, block->symbols, place)};
	return ana_alphabet_find(map->alphabet, &unit);
}

/*
 * In UTF-8 a window is so many bytes.  If they are whole characters and all
 * have partners, none of the pattern's is left over.
 */
static void
verify(AnaPattern *restrict pattern, const AnaBlock *symbols,
	   AnaChunk *restrict chunk)
{
	const AnaBlock block = *symbols;
	const bool utf8 = pattern->route.coding == ANA_CODING_UTF8;
	const AnaSymbolMap *map = &pattern->matcher.map;
	AnaPatternProgress *progress = &pattern->progress;
	AnaTally tally = {pattern->bag.wanted.at, progress->surplus};
	AnaWalk walk = ana_walk(chunk);
	size_t tail = progress->tail;
	size_t head = progress->head;

	for (size_t start; ana_walk_next(&walk, &start);)
	{
		size_t end = start + pattern->filter.width;

		if (utf8 && ana_is_continuation(block.symbols.bytes[start]))
			continue;
		if (!utf8 && head + 1 == end && start < head)
		{
			/* The next window, as most are in DNA, needs neither loop. */
			ana_tally_remove(&tally, ana_id_at(map, &block, tail++));
			ana_tally_add(&tally, ana_id_at(map, &block, head++));
		}
		else if (start >= head)
		{
			tally = ana_bag_tally(&pattern->bag);
			tail = head = start;
		}
		for (size_t i = 0; tail < start; ana_poll_at(i++))
			ana_tally_remove(&tally, take_id(map, &block, &tail, utf8));
		for (size_t i = 0; head < end; ana_poll_at(i++))
			ana_tally_add(&tally, take_id(map, &block, &head, utf8));
		ANA_ASSERT(tail == start);
		ana_walk_keep(&walk,
					  (head == end) & (tally.surplus <= pattern->slack));
	}
	progress->tail = tail;
	progress->head = head;
	progress->surplus = tally.surplus;
}

const AnaMatchKind ana_match_any_order = {"any order", true, suits, prepare,
										  verify};
