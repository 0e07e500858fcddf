/*
 * reading.c
 *	  Which options the packed index serves, and what it must allow for them.
 */
#include "core/packed/reading.h"

/* An option is listed only once the tests prove the claims under it. */
#define PROVED_OPTIONS                                                        \
	(ANA_LOOSE | ANA_IGNORE_SPACES | ANA_GRAPHEMES | ANA_WILDCARD |           \
	 ANA_MISMATCHES | ANA_WHOLE_WORDS | ANA_EXCLUDE_SELF | ANA_LANGUAGE |     \
	 ANA_TILES | ANA_OWN_LETTER | ANA_FOLD | ANA_CLASSES |                    \
	 ANA_MERGE_OVERLAPS | ANA_SWAPS | ANA_BY_WORD)

/* The nibbles of a side of a rule: all are counted, and the first few kept. */
typedef struct Side
{
	size_t count;
	uint8_t nibbles[ANA_MAX_CHAR_NIBBLES];
} Side;

static void
add_points(Side *side, const AnaRules *rules, AnaSlice points)
{
	AnaUnit unit;

	ana_set_points(&unit, rules->tailoring.store.points.at + points.start,
				   points.count);
	for (size_t place = 0; place < points.count; place++)
	{
		uint8_t nibbles[ANA_MAX_CHAR_NIBBLES];
		size_t count = ana_unit_nibbles(rules, &unit, place, nibbles);

		for (size_t i = 0; i < count; i++, side->count++)
		{
			if (side->count < sizeof(side->nibbles))
				side->nibbles[side->count] = nibbles[i];
		}
	}
}

static void
merge(AnaAllowance *allowance, uint8_t first, uint8_t second)
{
	uint8_t from = allowance->merged[first];
	uint8_t to = allowance->merged[second];

	for (int nibble = 0; nibble < ANA_NIBBLE_VALUES; nibble++)
	{
		if (allowance->merged[nibble] == from)
			allowance->merged[nibble] = to;
	}
}

/*
 * A fold that keeps the number of nibbles, such as I to L, does no harm if we
 * stop telling apart those that it exchanges.  Any other changes the lengths
 * of matches.
 */
static bool
allow_for_fold(const AnaRules *rules, AnaRewrite fold, AnaAllowance *allowance)
{
	Side x = {0};
	Side y = {0};

	add_points(&x, rules, fold.points);
	for (size_t i = 0; i < fold.tokens.count; i++)
	{
		AnaStoredToken token =
			rules->tailoring.store.tokens.at[fold.tokens.start + i];
		size_t before = y.count;

		/* One that is skipped may yet be part of a letter that names it. */
		add_points(&y, rules, token.points);
		if (token.skipped && y.count > before)
			return false;
	}
	if (x.count != y.count || x.count > sizeof(x.nibbles))
		return false;
	for (size_t i = 0; i < x.count; i++)
		merge(allowance, x.nibbles[i], y.nibbles[i]);
	return true;
}

bool
ana_packed_serves(const AnaOptions *options)
{
	return (options->flags & ~PROVED_OPTIONS) == 0;
}

bool
ana_allow_for(const AnaRules *rules, AnaAllowance *allowance)
{
	const AnaTailoring *tailoring = &rules->tailoring;

	allowance->breadth = 0;
	for (int nibble = 0; nibble < ANA_NIBBLE_VALUES; nibble++)
		allowance->merged[nibble] = nibble;

	for (size_t i = 0; i < tailoring->joined_count; i++)
	{
		Side letter = {0};

		add_points(&letter, rules, tailoring->joined.at[i].points);
		allowance->breadth = ANA_MAX(allowance->breadth, letter.count);
	}
	for (size_t i = 0; i < tailoring->fold_count; i++)
	{
		if (!allow_for_fold(rules, tailoring->folds.at[i], allowance))
			return false;
	}
	return ana_packed_serves(&rules->options);
}
