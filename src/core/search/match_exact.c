/*
 * match_exact.c
 *	  Matches a pattern's units in its own order.
 */
#include "core/search/pattern.h"
#include "core/search/walk.h"

static bool
suits(const AnaPattern *pattern)
{
	return pattern->ordered && pattern->slack == 0;
}

static bool
prepare(AnaPattern *pattern)
{
	ANA_ASSERT(pattern->slack == 0);
	ana_filter_probes(&pattern->filter, pattern->order.pattern.symbols);
	return pattern->filter.exact;
}

static void
verify(AnaPattern *pattern, const AnaBlock *block, AnaChunk *chunk)
{
	AnaWalk walk = ana_walk(chunk);

	for (size_t start; ana_walk_next(&walk, &start);)
		ana_walk_keep(&walk, ana_is_in_order(&pattern->order,
											 &pattern->progress.automaton,
											 block, start));
}

const AnaMatchKind ana_match_exact = {"exact", true, suits, prepare, verify};
