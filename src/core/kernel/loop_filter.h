/*
 * loop_filter.h
 *	  Runs a filter over a chunk of windows.
 */
/* A filter's tables and running sums */
typedef struct Sums
{
	Table low[ANA_MAX_LANES];
	Table high[ANA_MAX_LANES];
	Vec carry[ANA_MAX_LANES]; /* target less the sum of width - 1 weights */
	int64_t shortfall[ANA_MAX_LANES]; /* the carry of a quota, in full */
} Sums;

KERNEL_INLINE Vec
weigh(const Sums *sums, int lane, Vec symbols, AnaFilterKind kind)
{
	Vec weights = lane_weights(sums->low[lane], sums->high[lane], symbols);

	return kind == ANA_FILTER_SUMS ? weights : vec_min(weights, vec_splat(1));
}

KERNEL_INLINE int
count_ones(Vec weights)
{
	return __builtin_popcountll(vec_equal_bits(weights, vec_splat(1)));
}

/* Work out the carries for the window at the start of "symbols". */
KERNEL_INLINE void
start_sums(Sums *sums, const AnaFilter *filter, AnaText symbols,
		   AnaFilterKind kind, int lanes)
{
	Vec totals[ANA_MAX_LANES];

	EACH_LANE(lane, lanes)
	{
		totals[lane] = vec_splat(0);
		if (kind == ANA_FILTER_QUOTAS)
			sums->shortfall[lane] = (int64_t) filter->quotas[lane];
	}
	for (size_t at = 0; at < filter->width - 1; at += WIDTH)
	{
		Vec block = vec_load_some(symbols.bytes + at, symbols.size - at);
		Vec wanted = vec_first(ANA_MIN(filter->width - 1 - at, WIDTH));

		EACH_LANE(lane, lanes)
		{
			Vec weights = weigh(sums, lane, block, kind) & wanted;

			totals[lane] += weights;
			if (kind == ANA_FILTER_QUOTAS)
				sums->shortfall[lane] -= count_ones(weights);
		}
	}
	EACH_LANE(lane, lanes)
		sums->carry[lane] = vec_splat(filter->targets[lane]) -
							vec_last(vec_prefix_sums(totals[lane]));
}

/*
 * Test WIDTH windows, given the first and the last symbol of each.
 *
 * Going from one window to the next adds one weight and drops another, so the
 * sums of all are a prefix sum of those differences, whatever the width.  Each
 * is taken after its window's first symbol has been dropped, which is why it
 * is compared with that symbol's weight and not with zero.
 */
KERNEL_INLINE uint64_t
test_sums(Sums *sums, Vec firsts, Vec lasts, int lanes)
{
	Vec misses = vec_splat(0);

	EACH_LANE(lane, lanes)
	{
		Vec leaving = weigh(sums, lane, firsts, ANA_FILTER_SUMS);
		Vec steps = vec_prefix_sums(leaving -
									weigh(sums, lane, lasts, ANA_FILTER_SUMS));
		Vec shortfall = sums->carry[lane] + steps;

		sums->carry[lane] += vec_last(steps);
		if (lanes == 1)
			return vec_equal_bits(shortfall, leaving);
		misses |= shortfall ^ leaving;
	}
	return vec_equal_bits(misses, vec_splat(0));
}

/*
 * The same for quotas, whose counts can be of any size.  Within one vector a
 * count moves by at most 64, so bytes need hold only the part of a shortfall
 * that is within 64 of zero.  Any more is missing from all of these windows,
 * and comes off the slack.
 */
KERNEL_INLINE uint64_t
test_quotas(Sums *sums, int64_t slack, Vec firsts, Vec lasts, int lanes)
{
	Vec missing = vec_splat(0);

	EACH_LANE(lane, lanes)
	{
		Vec leaving = weigh(sums, lane, firsts, ANA_FILTER_QUOTAS);
		Vec entering = weigh(sums, lane, lasts, ANA_FILTER_QUOTAS);
		int64_t shortfall = sums->shortfall[lane];
		int64_t near = ANA_MIN(ANA_MAX(shortfall, -64), 64);
		Vec biased = vec_splat(128 + near) +
					 vec_prefix_sums(leaving - entering) - leaving;
		Vec short_by = biased - vec_min(biased, vec_splat(128));

		missing +=
			vec_min(short_by, vec_splat(255) - missing); /* stops at 255 */
		slack -= ANA_MAX(shortfall - 64, 0);
		sums->shortfall[lane] += count_ones(leaving) - count_ones(entering);
	}
	return slack < 0
			   ? 0
			   : vec_equal_bits(vec_min(missing, vec_splat(slack)), missing);
}

/*
 * Count the places at which each of WIDTH windows has no member.  Asking after
 * every place whether any window is left would cost more than it saves.
 */
KERNEL_INLINE uint64_t
test_places(const AnaFilter *filter, const uint8_t *at, const uint8_t *end,
			bool whole)
{
	const int places_per_test = WIDTH > 1 ? 4 : 2;
	Vec slack = vec_splat(filter->slack);
	Vec misses = vec_splat(0);
	uint64_t passing = ALL_BITS;

	for (int i = 0; i < filter->place_count && passing != 0;)
	{
		int stop = ANA_MIN(filter->place_count,
						   i + places_per_test + (i == 0 ? filter->slack : 0));

		for (; i < stop; i++)
		{
			const AnaPlaceTest *place = &filter->places[i];
			Vec weights = weigh_symbols(
				&place->members, load_symbols(at + place->offset, end, whole));

			misses += vec_splat(1) - vec_min(weights, vec_splat(1));
		}
		passing = vec_equal_bits(vec_min(misses, slack), misses);
	}
	return passing;
}

/* Test the WIDTH windows that start at "at". */
KERNEL_INLINE uint64_t
test_windows(const AnaFilter *filter, Sums *sums, const uint8_t *at,
			 const uint8_t *end, bool whole, AnaFilterKind kind, int lanes)
{
	Vec misses = vec_splat(0);

	if (kind == ANA_FILTER_PLACES)
		return test_places(filter, at, end, whole);
	if (kind == ANA_FILTER_QUOTAS)
		return test_quotas(sums, filter->slack, load_symbols(at, end, whole),
						   load_symbols(at + filter->width - 1, end, whole),
						   lanes);
	if (kind != ANA_FILTER_PROBES)
		return test_sums(sums, load_symbols(at, end, whole),
						 load_symbols(at + filter->width - 1, end, whole),
						 lanes);

	EACH_LANE(probe, ANA_PROBES)
		misses |= load_symbols(at + filter->probe_offsets[probe], end, whole) ^
				  vec_splat(filter->probe_symbols[probe]);
	return vec_equal_bits(misses, vec_splat(0));
}

/* "kind" and "lanes" are constants, so each caller gets a loop of its own. */
KERNEL_INLINE void
filter_chunk(const AnaFilter *restrict filter, AnaText symbols, bool resume,
			 AnaChunk *restrict chunk, AnaFilterKind kind, int lanes)
{
	const uint8_t *at = symbols.bytes + chunk->start;
	const uint8_t *end = symbols.bytes + symbols.size;
	size_t full_words = (chunk->end - chunk->start) / 64;
	size_t left = (chunk->end - chunk->start) % 64;
	uint64_t occupied = 0;
	Sums sums;

	EACH_LANE(lane, lanes)
	{
		sums.low[lane] = vec_table(filter->lanes[lane].low);
		sums.high[lane] = vec_table(filter->lanes[lane].high);
		sums.carry[lane] = vec_splat(chunk->carries[lane]);
		sums.shortfall[lane] = chunk->shortfalls[lane];
	}
	if (!resume && lanes > 0)
		start_sums(&sums, filter, (AnaText){at, end - at}, kind, lanes);

	for (size_t word = 0; word < full_words; word++, at += 64)
	{
		uint64_t bits = 0;

#pragma GCC unroll 4
		for (int i = 0; i < 64; i += WIDTH)
			bits |= test_windows(filter, &sums, at + i, end, true, kind, lanes)
					<< i;
		chunk->words[word] = bits;
		occupied |= (uint64_t) (bits != 0) << word;
	}

	if (left > 0)
	{
		uint64_t bits = 0;

		for (size_t i = 0; i < left; i += WIDTH)
			bits |=
				test_windows(filter, &sums, at + i, end, false, kind, lanes)
				<< i;
		bits &= (UINT64_C(1) << left) - 1;
		chunk->words[full_words] = bits;
		occupied |= (uint64_t) (bits != 0) << full_words;
	}
	else
	{
		EACH_LANE(lane, lanes)
		{
			Vec carry = sums.carry[lane];

			memcpy(&chunk->carries[lane], &carry, 1);
			chunk->shortfalls[lane] = sums.shortfall[lane];
		}
	}
	chunk->occupied = occupied;
}

KERNEL_INLINE void
filter_lanes(const AnaFilter *filter, AnaText symbols, bool resume,
			 AnaChunk *chunk, AnaFilterKind kind)
{
	if (filter->lane_count == 1)
		filter_chunk(filter, symbols, resume, chunk, kind, 1);
	else if (filter->lane_count == 2 || kind == ANA_FILTER_SUMS)
		filter_chunk(filter, symbols, resume, chunk, kind, 2);
	else if (filter->lane_count == 3)
		filter_chunk(filter, symbols, resume, chunk, kind, 3);
	else
		filter_chunk(filter, symbols, resume, chunk, kind, 4);
}

#if WIDTH == 1
#include "core/kernel/loop_filter_scalar.h"
#endif

TARGET static void
kernel_filter(const AnaFilter *filter, AnaText symbols, size_t start,
			  size_t end, AnaChunk *chunk)
{
	bool resume = start > 0 && start == chunk->end;

	chunk->start = start;
	chunk->end = end;
	if (filter->kind == ANA_FILTER_PROBES)
		filter_chunk(filter, symbols, resume, chunk, ANA_FILTER_PROBES, 0);
	else if (filter->kind == ANA_FILTER_PLACES)
		filter_chunk(filter, symbols, resume, chunk, ANA_FILTER_PLACES, 0);
	else if (filter->kind == ANA_FILTER_QUOTAS)
		filter_lanes(filter, symbols, resume, chunk, ANA_FILTER_QUOTAS);
#if WIDTH == 1
	else if (end - start >= TABLE_PAYS)
		filter_by_table(filter, symbols, resume, chunk);
#endif
	else
		filter_lanes(filter, symbols, resume, chunk, ANA_FILTER_SUMS);
}
