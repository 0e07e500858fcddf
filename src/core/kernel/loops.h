/*
 * loops.h
 *	  The kernels' algorithms, written once over a few vector operations.
 *
 * A kernel's file defines these and then includes this one:
 *
 *	Vec					WIDTH bytes, with C's arithmetic and bit operators
 *	TARGET				attributes that enable the instruction set
 *	vec_splat			one byte in all places
 *	vec_table			sixteen bytes as a Table
 *	vec_low, vec_high	each byte's nibbles, as indexes for vec_lookup
 *	vec_lookup			the Table's entries at those indexes
 *	vec_min				the unsigned minimum
 *	vec_prefix_sums		each byte added to all before it
 *	vec_last			the last byte in all places
 *	vec_equal_bits		a bit for each place where two vectors agree
 *	vec_top_bits		the top bit of each byte
 *	vec_translate		the entries of a table of 128; anything for the rest
 *	vec_pack			store the bytes that a mask selects, side by side
 *	vec_load_some		like ours below, if MASKED_LOADS is defined
 */
#include "core/text/rules.h"

#define KERNEL_INLINE TARGET ANA_INLINE
#define ALL_BITS (UINT64_MAX >> (64 - WIDTH))

/* The lanes live in registers only if their loops are unrolled. */
#define EACH_LANE(lane, count)                                                \
	_Pragma("GCC unroll 4") for (int lane = 0; (lane) < (count); (lane)++)

/* A filter's tables and running sums */
typedef struct Sums
{
	Table low[ANA_MAX_LANES];
	Table high[ANA_MAX_LANES];
	Vec carry[ANA_MAX_LANES]; /* target less the sum of width - 1 weights */
	Vec slack;
} Sums;

KERNEL_INLINE Vec
vec_load(const uint8_t *from)
{
	Vec vec;

	memcpy(&vec, from, WIDTH);
	return vec;
}

#ifndef MASKED_LOADS
/* Load a vector, of which only "available" bytes (at least one) exist. */
KERNEL_INLINE Vec
vec_load_some(const uint8_t *from, size_t available)
{
	uint8_t padded[WIDTH] = {0};

	if (available >= WIDTH)
		return vec_load(from);
	memcpy(padded, from, available);
	return vec_load(padded);
}
#endif

/* Load from symbols that end at "end"; "whole" if that is known to be far. */
KERNEL_INLINE Vec
load_symbols(const uint8_t *from, const uint8_t *end, bool whole)
{
	return whole ? vec_load(from) : vec_load_some(from, end - from);
}

/* All ones in the first "count" bytes, up to WIDTH */
KERNEL_INLINE Vec
vec_first(size_t count)
{
	static const int64_t ramp[16] = {-1, -1, -1, -1, -1, -1, -1, -1};

	return vec_load((const uint8_t *) ramp + ANA_MAX_VECTOR - count);
}

/* The weights that the two tables of an AnaLane give */
KERNEL_INLINE Vec
lane_weights(Table low, Table high, Vec symbols)
{
	return vec_lookup(low, vec_low(symbols)) &
		   vec_lookup(high, vec_high(symbols));
}

KERNEL_INLINE Vec
weigh(const Sums *sums, int lane, Vec symbols, AnaFilterKind kind)
{
	Vec weights = lane_weights(sums->low[lane], sums->high[lane], symbols);

	return kind == ANA_FILTER_NEAR ? vec_min(weights, vec_splat(1)) : weights;
}

/* Work out the carries for the window at the start of "symbols". */
KERNEL_INLINE void
start_sums(Sums *sums, const AnaFilter *filter, AnaText symbols,
		   AnaFilterKind kind, int lanes)
{
	Vec totals[ANA_MAX_LANES];

	EACH_LANE(lane, lanes)
		totals[lane] = vec_splat(0);
	for (size_t at = 0; at < filter->width - 1; at += WIDTH)
	{
		Vec block = vec_load_some(symbols.bytes + at, symbols.size - at);
		Vec wanted = vec_first(ANA_MIN(filter->width - 1 - at, WIDTH));

		EACH_LANE(lane, lanes)
			totals[lane] += weigh(sums, lane, block, kind) & wanted;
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
test_sums(Sums *sums, Vec firsts, Vec lasts, AnaFilterKind kind, int lanes)
{
	Vec misses = vec_splat(0);

	EACH_LANE(lane, lanes)
	{
		Vec leaving = weigh(sums, lane, firsts, kind);
		Vec steps = vec_prefix_sums(leaving - weigh(sums, lane, lasts, kind));
		Vec shortfall = sums->carry[lane] + steps;

		sums->carry[lane] += vec_last(steps);
		if (kind == ANA_FILTER_NEAR)
		{
			shortfall -= leaving;
			return vec_equal_bits(vec_min(shortfall, sums->slack), shortfall);
		}
		if (lanes == 1)
			return vec_equal_bits(shortfall, leaving);
		misses |= shortfall ^ leaving;
	}
	return vec_equal_bits(misses, vec_splat(0));
}

/* Test the WIDTH windows that start at "at". */
KERNEL_INLINE uint64_t
test_windows(const AnaFilter *filter, Sums *sums, const uint8_t *at,
			 const uint8_t *end, bool whole, AnaFilterKind kind, int lanes)
{
	Vec misses = vec_splat(0);

	if (kind != ANA_FILTER_PROBES)
		return test_sums(sums, load_symbols(at, end, whole),
						 load_symbols(at + filter->width - 1, end, whole),
						 kind, lanes);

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

	sums.slack = vec_splat(kind == ANA_FILTER_NEAR ? filter->slack : 0);
	EACH_LANE(lane, lanes)
	{
		sums.low[lane] = vec_table(filter->lanes[lane].low);
		sums.high[lane] = vec_table(filter->lanes[lane].high);
		sums.carry[lane] = vec_splat(chunk->carries[lane]);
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
		}
	}
	chunk->occupied = occupied;
}

TARGET static void
kernel_filter(const AnaFilter *filter, AnaText symbols, size_t start,
			  size_t end, AnaChunk *chunk)
{
	bool resume = start > 0 && start == chunk->end;

	chunk->start = start;
	chunk->end = end;
	if (filter->kind == ANA_FILTER_PROBES)
		filter_chunk(filter, symbols, resume, chunk, ANA_FILTER_PROBES, 0);
	else if (filter->kind == ANA_FILTER_NEAR)
		filter_chunk(filter, symbols, resume, chunk, ANA_FILTER_NEAR, 1);
	else if (filter->lane_count == 1)
		filter_chunk(filter, symbols, resume, chunk, ANA_FILTER_SUMS, 1);
	else if (filter->lane_count == 2)
		filter_chunk(filter, symbols, resume, chunk, ANA_FILTER_SUMS, 2);
	else if (filter->lane_count == 3)
		filter_chunk(filter, symbols, resume, chunk, ANA_FILTER_SUMS, 3);
	else
		filter_chunk(filter, symbols, resume, chunk, ANA_FILTER_SUMS, 4);
}

/* A bit for each of up to 64 symbols that is among the filter's members */
KERNEL_INLINE uint64_t
find_members(const AnaLane *members, const uint8_t *at, size_t available)
{
	Table low = vec_table(members->low);
	Table high = vec_table(members->high);
	uint64_t bits = 0;

#pragma GCC unroll 4
	for (size_t i = 0; i < available; i += WIDTH)
	{
		Vec symbols = vec_load_some(at + i, available - i);
		Vec weights = lane_weights(low, high, symbols);

		bits |= (vec_equal_bits(weights, vec_splat(0)) ^ ALL_BITS) << i;
	}
	return bits;
}

/* Skip narrow windows by looking for a long enough run of members. */
KERNEL_INLINE size_t
skip_by_runs(const AnaFilter *filter, AnaText symbols, size_t start)
{
	size_t step = ANA_MIN(symbols.size, 64);

	for (size_t next = start; next < symbols.size;)
	{
		/* The last word overlaps the one before, so as to be whole. */
		size_t at = ANA_MIN(next, symbols.size - step);
		uint64_t members =
			(step == 64
				 ? find_members(&filter->members, symbols.bytes + at, 64)
				 : find_members(&filter->members, symbols.bytes, step));
		uint64_t runs = members >>= next - at;

		if (members == UINT64_MAX)
		{
			if (next + 64 - start >= filter->width)
				break;
			next += 64;
			continue;
		}
		if (next + __builtin_ctzll(~members) - start >= filter->width)
			break;

#pragma GCC unroll 6
		for (int i = 0; i < ANA_RUN_SHIFTS; i++)
			runs &= runs >> filter->run_shifts[i];
		if (runs != 0)
			return next + __builtin_ctzll(runs);
		next += 64;
		start = next - __builtin_clzll(~members);
	}
	return start;
}

/*
 * Skip wide windows by reading each backwards, "step" symbols at a time, up to
 * one that is no member.  Not asking just where it is keeps the stride the
 * same, so that the CPU can run ahead.
 */
KERNEL_INLINE size_t
skip_by_leaps(const AnaFilter *filter, AnaText symbols, size_t start,
			  size_t step)
{
	uint64_t all = UINT64_MAX >> (64 - step);

	for (size_t seen = start + step - 1;
		 start + filter->width <= symbols.size;)
	{
		size_t at = start + filter->width;

		do
		{
			if (at <= seen)
				return start;
			at -= step;
		} while ((find_members(&filter->members, symbols.bytes + at, step) &
				  all) == all);
		seen = start + filter->width;
		start = at + 1;
	}
	return start;
}

TARGET static size_t
kernel_skip(const AnaFilter *filter, AnaText symbols, size_t start)
{
	if (filter->width >= 2 * ANA_LEAP_WIDTH)
		return skip_by_leaps(filter, symbols, start, 64);
	if (filter->width >= ANA_LEAP_WIDTH)
		return skip_by_leaps(filter, symbols, start, 32);
	return skip_by_runs(filter, symbols, start);
}

TARGET static AnaProgress
kernel_translate(const uint8_t *table, AnaText text, uint8_t *out)
{
	AnaProgress done = {0, 0};

	while (done.read < text.size)
	{
		size_t available = text.size - done.read;
		Vec bytes = vec_load_some(text.bytes + done.read, available);
		Vec symbols = vec_translate(table, bytes);
		uint64_t stops =
			vec_top_bits(bytes) |
			vec_equal_bits(symbols, vec_splat(ANA_BYTE_IN_CONTEXT)) |
			(available < WIDTH ? UINT64_C(1) << available : 0);
		uint64_t before_stop = (stops - 1) & ~stops & ALL_BITS;

		done.written += vec_pack(out + done.written, symbols,
								 before_stop & ~vec_top_bits(symbols));
		if (stops != 0)
		{
			done.read += __builtin_ctzll(stops);
			break;
		}
		done.read += WIDTH;
	}
	return done;
}
