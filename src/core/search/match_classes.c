/*
 * match_classes.c
 *	  Matches a pattern's classes and units in any order.
 *
 * They are shared out among the lanes of the filter.  A lane has a quota of as
 * many symbols as it has copies, and its members are the units that any of
 * them accepts.  No match is lost: whatever a window lacks of a quota is
 * copies without a partner, and each of those costs a mismatch.
 *
 * If each lane has one class or unit, and no two have a member in common,
 * nothing else can go wrong, and the filter decides alone.
 */
#include "core/search/pattern.h"
#include "core/search/walk.h"

/*
 * The classes take the first lanes in turn.  The plain units have one each
 * after those, or share one if there are too few.
 */
typedef struct Plan
{
	AnaQuota quotas[ANA_MAX_LANES];
	int lanes;
	bool shared; /* some lanes have several */
	int lane_of_class[ANA_MAX_CLASSES];
	int first_plain_lane;
} Plan;

static void
assign_lanes(Plan *plan, const AnaClasses *classes)
{
	size_t plain = 0;
	int used = 0;
	int most;

	for (uint32_t color = 0; color < classes->color_count;
		 ana_poll_at(color++))
		plain += classes->colors.at[color].copies > 0;
	most = ANA_MAX_LANES - (plain > 0);
	for (int i = 0; i < classes->count; i++)
	{
		plan->lane_of_class[i] = used % most;
		plan->quotas[used % most].count += classes->at[i].copies;
		used += classes->at[i].copies > 0;
	}
	plan->shared = used + plain > ANA_MAX_LANES;
	plan->first_plain_lane = ANA_MIN(used, most);
	plan->lanes =
		plan->first_plain_lane + (plan->shared ? plain > 0 : (int) plain);
}

static void
admit(Plan *plan, uint64_t lanes, uint8_t symbol)
{
	while (lanes != 0)
		plan->quotas[ana_take_bit(&lanes)].members[symbol / 16] |=
			1U << symbol % 16;
}

static bool
suits(const AnaPattern *pattern)
{
	return !pattern->ordered && pattern->bag.has_classes;
}

static bool
prepare(AnaPattern *pattern)
{
	const AnaClasses *classes = pattern->bag.classes;
	Plan plan = {0};
	bool disjoint = true;
	int plain_lane;

	assign_lanes(&plan, classes);
	plain_lane = plan.first_plain_lane;
	for (uint32_t number = 0; number < classes->color_count;
		 ana_poll_at(number++))
	{
		AnaColor color = classes->colors.at[number];
		uint64_t lanes = 0;

		for (uint64_t bits = ana_membership_bits(classes, color.membership);
			 bits != 0;)
			lanes |= 1U << plan.lane_of_class[ana_take_bit(&bits)];
		if (color.copies > 0)
		{
			lanes |= 1U << plain_lane;
			plan.quotas[plain_lane].count += color.copies;
			plain_lane += !plan.shared;
		}
		disjoint &= (lanes & (lanes - 1)) == 0;

		if (pattern->route.coding != ANA_CODING_BYTES)
			admit(&plan, lanes, ana_symbol(0x80, number));
		for (uint8_t code = 0; code < 0x80 && lanes != 0; code++)
		{
			if (classes->units.ascii[code] == number)
				admit(&plan, lanes, code);
		}
	}

	ana_filter_quotas(&pattern->filter, plan.quotas, plan.lanes,
					  pattern->bag.length,
					  pattern->work->rules->options.mismatches);
	ana_pairing_prepare(&pattern->pairing, classes);
	return pattern->filter.exact && disjoint && !plan.shared;
}

/* The pairing slides from one candidate to the next, as a count array does. */
static void
verify(AnaPattern *pattern, const AnaBlock *block, AnaChunk *chunk)
{
	const AnaSymbolMap *map = &pattern->matcher.map;
	AnaPairing *pairing = &pattern->pairing;
	size_t slack = pattern->slack - pattern->bag.classes->total;
	size_t tail = pattern->progress.tail;
	size_t head = pattern->progress.head;
	AnaWalk walk = ana_walk(chunk);

	if (head == 0)
		ana_pairing_clear(pairing);
	for (size_t start; ana_walk_next(&walk, &start);)
	{
		for (; tail < ANA_MIN(start, head); ana_poll_at(tail++))
			ana_pairing_remove(pairing, ana_id_at(map, block, tail));
		tail = start;
		for (head = ANA_MAX(head, start); head < start + pattern->filter.width;
			 ana_poll_at(head++))
			ana_pairing_add(pairing, ana_id_at(map, block, head));
		ana_walk_keep(&walk, ana_unpaired(pairing) <= slack);
	}
	pattern->progress.tail = tail;
	pattern->progress.head = head;
}

const AnaMatchKind ana_match_classes = {"classes in any order", false, suits,
										prepare, verify};
