/*
 * filter.c
 *	  Designs the filter for a pattern.
 */
#include "core/kernel/filter.h"

/*
 * Weights for any pattern.  They are arbitrary, but within each lane nearly
 * all letters of ASCII weigh differently.  A text made to defeat them only
 * slows the scan to the pace of the count array.
 */
static const AnaLane hashing_lanes[ANA_SUM_LANES] = {
	{{0xFC, 0x5F, 0xE8, 0xBE, 0x59, 0x8E, 0xAD, 0x84, 0x34, 0x7A, 0x4D, 0x36,
	  0x87, 0xC2, 0x39, 0x95},
	 {0xFF, 0xF7, 0x7D, 0xEF, 0xE7, 0xBB, 0x3F, 0xDD, 0xAF, 0x7F, 0xDF, 0x7B,
	  0xFF, 0xFB, 0xBF, 0xDB}},
	{{0xCF, 0xE7, 0x57, 0xFE, 0xB9, 0xD2, 0x5E, 0xF8, 0x0F, 0x74, 0xB5, 0x10,
	  0x75, 0x39, 0x15, 0x6B},
	 {0xAF, 0xAF, 0xFB, 0xB7, 0xEB, 0xBF, 0xFF, 0x7B, 0xF7, 0xFB, 0xDF, 0xEF,
	  0xDD, 0xFF, 0xFB, 0xFF}},
};

/* The distinct symbols of a pattern, and how often each occurs */
typedef struct Census
{
	uint32_t counts[256];
	uint8_t symbols[256];
	int distinct;
} Census;

static void
take_census(Census *census, AnaText symbols)
{
	memset(census->counts, 0, sizeof(census->counts));
	census->distinct = 0;
	for (size_t i = 0; i < symbols.size; i++)
	{
		if (census->counts[symbols.bytes[i]]++ == 0)
			census->symbols[census->distinct++] = symbols.bytes[i];
		ana_poll_at(i);
	}
}

/*
 * Try to give each symbol a bit field of a lane, just wide enough for its
 * count in the pattern, and the field's lowest bit as its weight.  No other
 * symbol has that bit in both of its nibbles' entries.
 *
 * Such a filter is exact even though a window can overflow a field.  Think of
 * the weights as coins, each a multiple of the last: the pattern pays a lane's
 * target with the fewest coins possible, and every other way to pay it, or 256
 * more, takes more coins.  A window has no more symbols than the pattern, so
 * it can meet all targets only with the pattern's own counts.
 */
static bool
pack_counters(AnaFilter *filter, const Census *census)
{
	int used[ANA_SUM_LANES] = {0};

	memset(filter->lanes, 0, sizeof(filter->lanes));
	memset(filter->targets, 0, sizeof(filter->targets));
	filter->lane_count = 1;

	for (int i = 0; i < census->distinct; i++)
	{
		uint8_t symbol = census->symbols[i];
		uint32_t count = census->counts[symbol];
		int bits = 32 - __builtin_clz(count);
		int lane = 0;

		while (used[lane] + bits > 8)
		{
			if (++lane == ANA_SUM_LANES)
				return false;
		}
		ana_add_weight(&filter->lanes[lane], symbol, used[lane]);
		filter->targets[lane] |= count << used[lane];
		filter->lane_count = ANA_MAX(filter->lane_count, lane + 1);
		used[lane] += bits;
	}
	return true;
}

/* No match is lost, since all of its symbols are the pattern's. */
void
ana_filter_skips(AnaFilter *filter, AnaText symbols)
{
	size_t length = ANA_MIN(symbols.size, 64);
	size_t run = 1;

	filter->width = symbols.size;
	filter->members = ANA_NO_MEMBERS;
	for (size_t i = 0; i < symbols.size; ana_poll_at(i++))
		ana_add_member(&filter->members, symbols.bytes[i]);
	for (int i = 0; i < ANA_RUN_SHIFTS; i++)
	{
		filter->run_shifts[i] = (uint8_t) ANA_MIN(run, length - run);
		run += filter->run_shifts[i];
	}
}

/* No match is lost, since a sum does not depend on the order of its terms. */
void
ana_filter_sums(AnaFilter *filter, AnaText symbols)
{
	Census census;

	take_census(&census, symbols);
	filter->kind = ANA_FILTER_SUMS;
	filter->exact = pack_counters(filter, &census);
	filter->skips = symbols.size >= ANA_SKIP_WIDTH;
	ana_filter_skips(filter, symbols);
	if (filter->exact)
		return;

	filter->lane_count = ANA_SUM_LANES;
	for (int i = 0; i < ANA_SUM_LANES; i++)
	{
		const AnaLane *lane = &hashing_lanes[i];

		filter->lanes[i] = *lane;
		filter->targets[i] = 0;
		for (int j = 0; j < census.distinct; j++)
		{
			uint8_t symbol = census.symbols[j];

			filter->targets[i] +=
				census.counts[symbol] *
				(lane->low[symbol % 16] & lane->high[symbol / 16]);
		}
	}
}

/* One quota, which no match misses by more than "slack" */
void
ana_filter_near(AnaFilter *filter, AnaText symbols, size_t width, size_t slack)
{
	AnaQuota quota = {.count = width};

	for (size_t i = 0; i < symbols.size; ana_poll_at(i++))
		quota.members[symbols.bytes[i] / 16] |= 1U << symbols.bytes[i] % 16;
	ana_filter_quotas(filter, &quota, 1, width, slack);
	filter->exact = false;
}

/*
 * Give weight to a quota's members, with a bit of the weights for each
 * distinct row of sixteen symbols.  Returns false if there are more than
 * eight, so that other symbols have some too.
 */
bool
ana_weigh_quota(AnaLane *lane, const AnaQuota *quota)
{
	int bits = 0;

	memset(lane, 0, sizeof(*lane));
	for (int row = 0; row < 16; row++)
	{
		int alike = 0;

		while (quota->members[alike] != quota->members[row])
			alike++;
		if (alike == row && quota->members[row] != 0)
			lane->high[row] = 1U << bits++ % 8;
		lane->high[row] = lane->high[alike];
		for (uint64_t members = quota->members[row]; members != 0;)
			lane->low[ana_take_bit(&members)] |= lane->high[row];
	}
	return bits <= 8;
}

void
ana_filter_quotas(AnaFilter *filter, const AnaQuota *quotas, int count,
				  size_t width, size_t slack)
{
	filter->kind = ANA_FILTER_QUOTAS;
	filter->width = width;
	filter->exact = slack < UINT8_MAX;
	filter->skips = false;
	filter->lane_count = count;
	filter->slack = (uint8_t) ANA_MIN(slack, UINT8_MAX);
	for (int i = 0; i < count; i++)
	{
		filter->exact &= ana_weigh_quota(&filter->lanes[i], &quotas[i]);

		/* More slack than the kernel can count passes everything. */
		filter->quotas[i] = slack < UINT8_MAX ? quotas[i].count : 0;
	}
}

static bool
is_probed(const AnaFilter *filter, int probes, size_t offset)
{
	for (int i = 0; i < probes; i++)
	{
		if (filter->probe_offsets[i] == offset)
			return true;
	}
	return false;
}

/*
 * Probe the symbols that are rarest in the pattern, which is our only sample
 * of the text.  That avoids spaces and UTF-8's lead bytes, and finds the odd
 * one out in "aaaab".
 */
void
ana_filter_probes(AnaFilter *filter, AnaText symbols)
{
	Census census;

	take_census(&census, symbols);
	filter->kind = ANA_FILTER_PROBES;
	filter->exact = symbols.size <= ANA_PROBES;
	filter->skips = symbols.size >= 2 * ANA_LEAP_WIDTH;
	ana_filter_skips(filter, symbols);

	for (int probe = 0; probe < ANA_PROBES; probe++)
	{
		uint32_t rarest = UINT32_MAX;
		size_t best = 0;

		for (size_t i = 0; i < symbols.size; i++)
		{
			/* Neighbours are correlated, so work in from alternate ends. */
			size_t offset = probe % 2 ? i : symbols.size - 1 - i;
			uint32_t count = census.counts[symbols.bytes[offset]];

			if (count < rarest && !is_probed(filter, probe, offset))
			{
				rarest = count;
				best = offset;
			}
			ana_poll_at(i);
		}
		filter->probe_offsets[probe] = best;
		filter->probe_symbols[probe] = symbols.bytes[best];
	}
}

void
ana_filter_places(AnaFilter *filter, const AnaPlaceTest *places, int count,
				  size_t width, size_t slack)
{
	ANA_ASSERT(count <= ANA_MAX_PLACES);
	filter->kind = ANA_FILTER_PLACES;
	filter->width = width;
	filter->exact = false;
	filter->skips = false;
	filter->places = places;
	filter->place_count = slack < (size_t) count ? count : 0;
	filter->slack = (uint8_t) ANA_MIN(slack, ANA_MAX_PLACES);
}
