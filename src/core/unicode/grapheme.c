/*
 * grapheme.c
 *	  Boundaries of extended grapheme clusters.  GBn are the rules of UAX #29.
 */
#include "core/unicode/grapheme.h"

static bool
is_control(uint8_t kind)
{
	return kind == ANA_GC_CR || kind == ANA_GC_LF || kind == ANA_GC_CONTROL;
}

/* GB6 to GB8 */
static bool
continues_syllable(uint8_t before, uint8_t after)
{
	switch (before)
	{
		case ANA_GC_L:
			return after == ANA_GC_L || after == ANA_GC_V ||
				   after == ANA_GC_LV || after == ANA_GC_LVT;
		case ANA_GC_V:
		case ANA_GC_LV:
			return after == ANA_GC_V || after == ANA_GC_T;
		case ANA_GC_T:
		case ANA_GC_LVT:
			return after == ANA_GC_T;
		default:
			return false;
	}
}

static bool
continues_cluster(const AnaGraphemeState *state, const AnaCharInfo *next)
{
	uint8_t before = state->previous;
	uint8_t after = next->grapheme_class;

	/* GB3 to GB5 */
	if (is_control(before) || is_control(after))
		return before == ANA_GC_CR && after == ANA_GC_LF;
	/* GB9 to GB9b */
	if (after == ANA_GC_EXTEND || after == ANA_GC_ZWJ ||
		after == ANA_GC_SPACINGMARK || before == ANA_GC_PREPEND)
		return true;
	/* GB9c */
	if (next->flags & ANA_CONSONANT)
		return state->linked;
	/* GB11 */
	if (next->flags & ANA_PICTOGRAPH)
		return state->in_emoji && before == ANA_GC_ZWJ;
	/* GB12, GB13 */
	if (after == ANA_GC_REGIONAL_INDICATOR)
		return state->half_flag;
	return continues_syllable(before, after);
}

bool
ana_grapheme_step(AnaGraphemeState *state, const AnaCharInfo *next)
{
	bool boundary = !continues_cluster(state, next);
	uint8_t kind = next->grapheme_class;

	if (next->flags & ANA_LINKER)
		state->linked = state->in_conjunct;
	else if (!(next->flags & ANA_IN_CONJUNCT))
	{
		state->in_conjunct = (next->flags & ANA_CONSONANT) != 0;
		state->linked = false;
	}

	state->in_emoji = (next->flags & ANA_PICTOGRAPH) ||
					  (state->in_emoji && state->previous != ANA_GC_ZWJ &&
					   (kind == ANA_GC_EXTEND || kind == ANA_GC_ZWJ));
	state->half_flag = kind == ANA_GC_REGIONAL_INDICATOR && !state->half_flag;
	state->previous = kind;
	return boundary;
}
