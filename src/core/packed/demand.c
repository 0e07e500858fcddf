/*
 * demand.c
 *	  What a pattern demands of the packed index's entries.
 *
 * By (1) in nibbles.h, a match is a run of the value's nibbles, made of those
 * of its units.  Units that are partners have the same nibbles.
 *
 * Without wildcards or mismatches, the run is thus the pattern's nibbles in
 * some order, and has their hashes.
 *
 * With them, say that a window "shares" as many nibbles as can be paired with
 * the pattern's.  The run shares at least "length": all that the pattern has,
 * less what its mismatched units can have.  And by (2) it has at most "spare"
 * others: the breadth, for each wildcard and mismatch.  Now take the window of
 * any width that starts where the run does.  If it reaches the run's end it
 * shares "length", whatever it holds beyond.  If not, it shares all but
 * "spare".  The best width is the one at which these two agree.
 *
 * A class counts as a wildcard, which takes all that the class does.  The
 * other options only drop matches, or merge them.
 *
 * A word has no breadth.  So under by_word, a pattern with wildcards demands
 * just what its longest word would, and one with mismatches demands nothing.
 *
 * All this needs no more of the run than its first ANA_OVERLAP nibbles, which
 * lie in one piece, unless "length" is more than that.  Then the run lies in
 * the value's last piece, or the value has one that is continued, and passes.
 */
#include "core/packed/demand.h"

#include "core/packed/pieces.h"

#define ALL_KINDS UINT16_MAX

_Static_assert(ANA_MAX_COUNTED <= ANA_OVERLAP, "a window must fit one piece");

/*
 * Weights for the two hashes.  No exchange of up to three nibbles for others
 * keeps both, so near misses, which are common in text, never pass.
 */
static const uint8_t hash_weights[ANA_HASH_LANES][ANA_NIBBLE_VALUES] = {
	{0, 68, 130, 253, 241, 249, 199, 1, 136, 52, 15, 195, 113, 253, 176, 112},
	{0, 32, 60, 230, 194, 14, 221, 228, 117, 162, 11, 110, 224, 119, 118, 235},
};

/* The kinds of entry whose traits have this value under this mask. */
static AnaKinds
kinds_with(int mask, int value)
{
	AnaKinds kinds = 0;

	for (int traits = 0; traits < 1 << ANA_TRAIT_BITS; traits++)
		kinds |= ((traits & mask) == value) << traits;
	return kinds;
}

void
ana_demand_nothing(AnaDemand *demand)
{
	*demand = (AnaDemand){.exempt = ALL_KINDS};
}

/* No window has more than a page does, so the count can stop there. */
static void
add_copies(AnaDemand *demand, uint8_t nibble, size_t copies)
{
	int32_t *count = &demand->counts[demand->allowance.merged[nibble]];

	*count = (int32_t) ANA_MIN(*count + copies, ANA_MAX_PAGE_NIBBLES);
}

/* Count some copies of a unit's nibbles.  Returns how many one copy has. */
static size_t
add_unit(AnaDemand *demand, AnaWorkspace *work, AnaUnit unit, size_t copies)
{
	size_t in_unit = 0;

	for (size_t place = 0; place < ana_unit_places(&unit); place++)
	{
		uint8_t nibbles[ANA_MAX_CHAR_NIBBLES];
		size_t count = ana_unit_nibbles(work->rules, &unit, place, nibbles);

		for (size_t i = 0; i < count; i++)
			add_copies(demand, nibbles[i], copies);
		in_unit += count;
		ana_spend(work, 1);
	}
	demand->length += in_unit * copies;
	return in_unit;
}

/* Count the nibbles of a bag.  Returns the most that one unit has. */
static size_t
add_bag(AnaDemand *demand, AnaWorkspace *work, const AnaBag *bag)
{
	size_t breadth = 0;

	for (uint32_t id = 1; id < bag->alphabet.id_count; id++)
	{
		size_t in_unit =
			add_unit(demand, work, ana_alphabet_unit(&bag->alphabet, id),
					 bag->counts.at[id]);

		breadth = ANA_MAX(breadth, in_unit);
	}
	return breadth;
}

static void
add_longest_word(AnaDemand *demand, AnaWorkspace *work, const AnaBag *bag)
{
	AnaUnit longest = {0};
	size_t most = 0;

	for (uint32_t id = 1; id < bag->alphabet.id_count; ana_poll_at(id++))
	{
		AnaUnit word = ana_alphabet_unit(&bag->alphabet, id);

		if (ana_unit_places(&word) > most)
		{
			longest = word;
			most = ana_unit_places(&word);
		}
	}
	if (most > 0)
		(void) add_unit(demand, work, longest, 1);
}

static void
add_hash_test(AnaDemand *demand, AnaKinds kinds)
{
	AnaTest *test = &demand->tests[demand->test_count++];

	test->kinds = kinds;
	test->coarse = true;
	test->sieve.width = demand->length;
	test->sieve.lanes = ANA_HASH_LANES;
	for (int lane = 0; lane < ANA_HASH_LANES; lane++)
	{
		for (int nibble = 0; nibble < ANA_NIBBLE_VALUES; nibble++)
		{
			test->sieve.weights[lane][nibble] =
				hash_weights[lane][demand->allowance.merged[nibble]];
			test->sieve.wanted[lane] +=
				demand->counts[nibble] * hash_weights[lane][nibble];
		}
	}
}

/*
 * A sieve's time goes with its lanes.  Nibbles can share one, since that only
 * adds to the pairs that a window can make.  With eight lanes, the windows of
 * prose that pass by chance go with (spare^2 / width)^3.5, and from this ratio
 * on they are a few to a page, which is cheap to confirm.
 */
static int
most_lanes(size_t width, size_t spare)
{
	return width >= 24 * spare * spare ? 8 : ANA_NIBBLE_VALUES;
}

/* A lane of its own for the next nibble, or else the one that wants least. */
static int
choose_lane(AnaTest *test)
{
	AnaSieve *sieve = &test->sieve;
	int best = 0;

	if (sieve->lanes < most_lanes(sieve->width, test->spare))
		return sieve->lanes++;
	test->coarse = true;
	for (int lane = 1; lane < sieve->lanes; lane++)
	{
		if (sieve->wanted[lane] < sieve->wanted[best])
			best = lane;
	}
	return best;
}

static void
add_count_test(AnaDemand *demand, AnaKinds kinds, uint64_t spare)
{
	AnaTest *test;
	AnaSieve *sieve;

	if (spare >= ANA_MAX_COUNTED)
	{
		demand->measured |= kinds;
		return;
	}

	test = &demand->tests[demand->test_count++];
	test->kinds = kinds;
	test->spare = spare;
	sieve = &test->sieve;
	sieve->width = ANA_MIN(demand->length + spare, ANA_MAX_COUNTED);
	sieve->least = sieve->width - spare;
	for (int nibble = 0; nibble < ANA_NIBBLE_VALUES; nibble++)
	{
		int lane;

		if (demand->counts[nibble] == 0)
			continue;
		lane = choose_lane(test);
		for (int other = 0; other < ANA_NIBBLE_VALUES; other++)
			sieve->weights[lane][other] |=
				demand->allowance.merged[other] == nibble;
		sieve->wanted[lane] = ANA_MIN(
			sieve->wanted[lane] + demand->counts[nibble], ANA_MAX_COUNTED);
	}
}

bool
ana_demand_pattern(AnaDemand *demand, AnaBag *bag, AnaWorkspace *work,
				   AnaText pattern)
{
	uint64_t mismatches = work->rules->options.mismatches;
	uint64_t slack;
	uint64_t lost = 0;
	AnaKinds tested;
	AnaSyntaxFault fault;

	*demand = (AnaDemand){0};
	if (!ana_allow_for(work->rules, &demand->allowance) ||
		ana_bag_try_fill(bag, work, pattern, ANA_BAG_WILDCARDS, &fault) !=
			ANA_SYNTAX_OK)
	{
		ana_demand_nothing(demand);
		return true;
	}
	if (bag->length == 0)
		return false;

	slack = bag->wildcards + mismatches;
	if (slack == 0 || !ana_has(work->rules, ANA_BY_WORD))
		lost = mismatches * add_bag(demand, work, bag);
	else if (mismatches == 0)
	{
		add_longest_word(demand, work, bag);
		slack = 0;
	}
	if (demand->length <= lost)
	{
		ana_demand_nothing(demand);
		return true;
	}
	demand->length -= lost;

	if (ana_has(work->rules, ANA_GRAPHEMES))
		demand->exempt |= kinds_with(ANA_IRREGULAR, ANA_IRREGULAR);
	if (demand->length > ANA_OVERLAP)
		demand->exempt |= kinds_with(ANA_CONTINUED, ANA_CONTINUED);
	tested = ~demand->exempt;

	if (slack == 0)
	{
		add_hash_test(demand, tested);
		return true;
	}
	for (int bits = 0; bits < ANA_VERY_BROAD; bits++)
		add_count_test(
			demand, tested & kinds_with(ANA_BREADTH_BITS, bits),
			slack * ANA_MAX((size_t) bits + 1, demand->allowance.breadth));
	demand->measured |= tested & kinds_with(ANA_BREADTH_BITS, ANA_VERY_BROAD);
	return true;
}
