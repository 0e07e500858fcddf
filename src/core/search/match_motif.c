/*
 * match_motif.c
 *	  Matches a pattern with wildcards, classes or mismatches in its order.
 *
 * Each place of a window is compared with that place of the pattern.  The
 * kernel does so for the first few places that are not wildcards, which in
 * most motifs is all of them.
 *
 * Otherwise we go through all places for 64 windows at once, with a bit for
 * each.  That is shift-and turned on its side: it has the same bound of one
 * step for 64 comparisons, but needs no table of m bits for each distinct
 * unit, and stops as soon as all of the windows have failed.
 */
#include "core/search/pattern.h"

/* Enough for the bits of a number of mismatches */
#define COUNTER_BITS 32

static bool
suits(const AnaPattern *pattern)
{
	return pattern->ordered && pattern->slack > 0;
}

/* A bit for each class that holds the units with this id */
ANA_INLINE uint32_t
classes_of(const AnaBag *bag, uint32_t id)
{
	if (!bag->has_classes)
		return 0;
	return ana_membership_bits(bag->classes,
							   bag->classes->colors.at[id].membership);
}

static void
admit(AnaQuota *members, uint64_t classes, uint8_t symbol)
{
	while (classes != 0)
	{
		AnaQuota *quota = &members[ana_take_bit(&classes)];

		quota->members[symbol / 16] |= 1U << symbol % 16;
	}
}

/* Make a lane for each class.  False if some weigh other symbols too. */
static bool
weigh_classes(const AnaPattern *pattern, AnaLane *lanes)
{
	const AnaBag *bag = &pattern->bag;
	const AnaClasses *classes = bag->classes;
	AnaQuota members[ANA_MAX_CLASSES] = {0};
	bool exact = true;

	if (pattern->route.coding != ANA_CODING_BYTES)
	{
		for (uint32_t color = 0; color < classes->color_count;
			 ana_poll_at(color++))
			admit(members, classes_of(bag, color), ana_symbol(0x80, color));
	}
	for (uint8_t code = 0; code < 0x80; code++)
		admit(members, classes_of(bag, classes->units.ascii[code]), code);
	for (int i = 0; i < classes->count; i++)
		exact &= ana_weigh_quota(&lanes[i], &members[i]);
	return exact;
}

static AnaLane
weigh_unit(const AnaPattern *pattern, uint32_t id)
{
	uint32_t code = pattern->bag.alphabet.members.at[id].code;
	uint8_t symbol = pattern->route.coding == ANA_CODING_BYTES
						 ? (uint8_t) code
						 : ana_symbol(code, id);
	AnaLane lane = {0};

	lane.low[symbol % 16] = lane.high[symbol / 16] = 1;
	return lane;
}

static bool
prepare(AnaPattern *pattern)
{
	const AnaBag *bag = &pattern->bag;
	AnaLane class_lanes[ANA_MAX_CLASSES];
	bool exact = !bag->has_classes || weigh_classes(pattern, class_lanes);
	size_t offset = 0;
	int count = 0;

	ANA_RESERVE(pattern->work->memory, pattern->places,
				ANA_MIN(bag->length, ANA_MAX_PLACES));
	for (; offset < bag->length; ana_poll_at(offset++))
	{
		uint32_t entry = bag->order.at[offset];

		if (entry == ANA_PLACE_WILDCARD)
			continue;
		if (count == ANA_MAX_PLACES)
			break;
		pattern->places.at[count++] =
			(AnaPlaceTest){offset, entry >= ANA_PLACE_CLASS
									   ? class_lanes[entry - ANA_PLACE_CLASS]
									   : weigh_unit(pattern, entry)};
	}
	ana_filter_places(&pattern->filter, pattern->places.at, count, bag->length,
					  pattern->work->rules->options.mismatches);
	pattern->sightings_clean = false;
	return exact && offset == bag->length;
}

/*
 * Where each id and each class occurs among up to 64 consecutive symbols.  The
 * symbol at place p of the block has bit p % 64, so a step moves no other.
 */
typedef struct Sightings
{
	uint64_t *of_id;
	uint64_t of_class[ANA_MAX_CLASSES];
} Sightings;

/* Add a symbol to the sightings, or take it out. */
ANA_INLINE void
toggle(Sightings *sightings, const AnaPattern *pattern, const AnaBlock *block,
	   size_t place)
{
	uint32_t id = ana_id_at(&pattern->matcher.map, block, place);
	uint64_t bit = UINT64_C(1) << place % 64;

	sightings->of_id[id] ^= bit;
	for (uint64_t classes = classes_of(&pattern->bag, id); classes != 0;)
		sightings->of_class[ana_take_bit(&classes)] ^= bit;
}

/*
 * A counter for each window, with digit d of all of them in digits[d].  They
 * start so that the first mismatch too many overflows.
 */
typedef struct Counters
{
	int size;
	uint64_t digits[COUNTER_BITS];
} Counters;

ANA_INLINE void
start_counters(Counters *counters, uint32_t mismatches)
{
	for (counters->size = 0; mismatches != 0; mismatches >>= 1)
		counters->digits[counters->size++] = (mismatches & 1) ? 0 : UINT64_MAX;
}

/* Add one to these windows' counters, and return those that overflow. */
ANA_INLINE uint64_t
count_mismatches(Counters *counters, uint64_t carries)
{
	for (int digit = 0; digit < counters->size && carries != 0; digit++)
	{
		counters->digits[digit] ^= carries;
		carries &= ~counters->digits[digit];
	}
	return carries;
}

/* Keep the windows that match.  Bit 0 is for the one at "start". */
static uint64_t
compare_windows(AnaPattern *pattern, const AnaBlock *block, size_t start,
				uint64_t windows)
{
	const AnaBag *bag = &pattern->bag;
	Sightings sightings = {pattern->sightings.at, {0}};
	size_t spread = 64 - __builtin_clzll(windows);
	size_t place = start;
	Counters counters;

	start_counters(&counters, pattern->work->rules->options.mismatches);
	for (size_t i = 0; i + 1 < spread; i++)
		toggle(&sightings, pattern, block, start + i);

	for (size_t i = 0; i < bag->length && windows != 0;
		 ana_poll_at(i++), place++)
	{
		uint32_t entry = bag->order.at[i];
		uint64_t seen;

		toggle(&sightings, pattern, block, place + spread - 1);
		seen = entry >= ANA_PLACE_CLASS
				   ? sightings.of_class[entry - ANA_PLACE_CLASS]
				   : sightings.of_id[entry];
		seen = seen >> place % 64 | seen << -place % 64;
		if (entry != ANA_PLACE_WILDCARD)
			windows ^= count_mismatches(&counters, windows & ~seen);
		toggle(&sightings, pattern, block, place);
	}

	for (size_t i = 0; i + 1 < spread; i++)
		toggle(&sightings, pattern, block, place + i);
	ana_spend(pattern->work, place - start + spread);
	return windows;
}

static void
verify(AnaPattern *pattern, const AnaBlock *block, AnaChunk *chunk)
{
	const AnaBag *bag = &pattern->bag;

	if (!pattern->sightings_clean)
	{
		size_t ids = bag->has_classes ? bag->classes->color_count
									  : bag->alphabet.id_count;

		ANA_RESERVE(pattern->work->memory, pattern->sightings, ids);
		ana_fill(pattern->sightings.at, 0, ids * sizeof(uint64_t));
	}

	pattern->sightings_clean = false;
	for (uint64_t words = chunk->occupied; words != 0;)
	{
		size_t word = ana_take_bit(&words);
		size_t first = __builtin_ctzll(chunk->words[word]);

		chunk->words[word] =
			compare_windows(pattern, block, chunk->start + word * 64 + first,
							chunk->words[word] >> first)
			<< first;
		chunk->occupied ^= (uint64_t) (chunk->words[word] == 0) << word;
	}
	pattern->sightings_clean = true;
}

const AnaMatchKind ana_match_motif = {"motif", false, suits, prepare, verify};
