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
		AnaCoding coding)
{
	uint32_t code;
	uint32_t guess;

	ANA_ASSERT(*place < block->symbols.size);
	if (coding == ANA_CODING_WIDE)
		return block->ids[(*place)++];
	if (coding != ANA_CODING_UTF8)
		return map->id_of[block->symbols.bytes[(*place)++]];

	code = ana_decode(map->work->rules->charset, block->symbols, place);
	guess = map->id_of[(uint8_t) code];
	if (guess == ANA_OTHER_ID || map->alphabet->members.at[guess].code == code)
		return guess;
	return ana_alphabet_find(map->alphabet, &(AnaUnit){.code = code});
}

/*
 * "coding" is a constant.  In UTF-8 a window is so many bytes.  If they are
 * whole characters and all have partners, none of the pattern's is left over.
 */
ANA_INLINE void
verify_coded(AnaPattern *restrict pattern, AnaBlock block,
			 AnaChunk *restrict chunk, AnaCoding coding)
{
	const AnaSymbolMap *map = &pattern->matcher.map;
	AnaPatternProgress *progress = &pattern->progress;
	AnaTally tally = {pattern->bag.wanted.at, progress->surplus};
	AnaWalk walk = ana_walk(chunk);
	size_t tail = progress->tail;
	size_t head = progress->head;

	for (size_t start; ana_walk_next(&walk, &start);)
	{
		size_t end = start + pattern->filter.width;

		if (coding == ANA_CODING_UTF8 &&
			ana_is_continuation(block.symbols.bytes[start]))
			continue;
		if (start >= head)
		{
			tally = ana_bag_tally(&pattern->bag);
			tail = head = start;
		}
		for (size_t i = 0; tail < start; ana_poll_at(i++))
			ana_tally_remove(&tally, take_id(map, &block, &tail, coding));
		for (size_t i = 0; head < end; ana_poll_at(i++))
			ana_tally_add(&tally, take_id(map, &block, &head, coding));
		ANA_ASSERT(tail == start);
		ana_walk_keep(&walk,
					  (head == end) & (tally.surplus <= pattern->slack));
	}
	progress->tail = tail;
	progress->head = head;
	progress->surplus = tally.surplus;
}

static void
verify(AnaPattern *pattern, const AnaBlock *block, AnaChunk *chunk)
{
	if (pattern->route.coding == ANA_CODING_UTF8)
		verify_coded(pattern, *block, chunk, ANA_CODING_UTF8);
	else if (pattern->route.coding == ANA_CODING_WIDE)
		verify_coded(pattern, *block, chunk, ANA_CODING_WIDE);
	else
		verify_coded(pattern, *block, chunk, ANA_CODING_BYTES);
}

const AnaMatchKind ana_match_any_order = {"any order", true, suits, prepare,
										  verify};
