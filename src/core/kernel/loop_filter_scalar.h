/*
 * loop_filter_scalar.h
 *	  The filter of sums, for the kernel that has no vectors.
 *
 * Both lanes share one number, at its two ends, and a table gives both weights
 * of a symbol at once.  The sums of 64 windows are stored, and then compared
 * in a loop that a compiler can turn into whatever vectors the CPU does have.
 */

#define BOTH_LANES(first, second)                                             \
	((uint32_t) (first) | (uint32_t) (second) << 24)
#define LANE_BITS BOTH_LANES(0xFF, 0xFF)

/* Between the lanes: takes what 64 steps carry out of the first, or borrow */
#define CUSHION 0x8000

/* A bit for each of 64 shortfalls that is zero in both lanes */
ANA_INLINE uint64_t
zero_bits(const uint32_t *shortfalls)
{
	uint8_t flags[64];
	uint32_t any = 0;
	uint64_t bits = 0;

	for (int i = 0; i < 64; i++)
		any |= (shortfalls[i] & LANE_BITS) == 0 ? UINT32_MAX : 0;
	if (any == 0)
		return 0;

	for (int i = 0; i < 64; i++)
		flags[i] = (shortfalls[i] & LANE_BITS) == 0;
#pragma GCC unroll 8
	for (int i = 0; i < 64; i += 8)
	{
		uint64_t eight;

		memcpy(&eight, flags + i, sizeof(eight));
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
		eight = __builtin_bswap64(eight);
#endif
		bits |= eight * UINT64_C(0x0102040810204080) >> 56 << i;
	}
	return bits;
}

static void
filter_by_table(const AnaFilter *filter, AnaText symbols, bool resume,
				AnaChunk *chunk)
{
	const uint8_t *firsts = symbols.bytes + chunk->start;
	const uint8_t *lasts = firsts + filter->width - 1;
	size_t windows = chunk->end - chunk->start;
	const uint8_t *carries = resume ? chunk->carries : filter->targets;
	uint32_t carry = BOTH_LANES(carries[0], carries[1]);
	uint32_t shortfalls[64] = {0};
	uint32_t weights[256];
	uint8_t lanes[ANA_SUM_LANES][256];

	spread_lane(&filter->lanes[0], lanes[0]);
	spread_lane(&filter->lanes[1], lanes[1]);
	for (int symbol = 0; symbol < 256; symbol++)
		weights[symbol] = BOTH_LANES(lanes[0][symbol], lanes[1][symbol]);
	for (const uint8_t *at = firsts; at < lasts && !resume; at++)
		carry = ((carry | CUSHION) - weights[*at]) & LANE_BITS;

	chunk->occupied = 0;
	for (size_t word = 0; word * 64 < windows; word++)
	{
		size_t count = ANA_MIN(windows - word * 64, 64);

		carry = (carry & LANE_BITS) | CUSHION;
#pragma GCC unroll 16
		for (size_t i = 0; i < count; i++)
		{
			shortfalls[i] = carry - weights[lasts[word * 64 + i]];
			carry = shortfalls[i] + weights[firsts[word * 64 + i]];
		}
		chunk->words[word] =
			zero_bits(shortfalls) & UINT64_MAX >> (64 - count);
		chunk->occupied |= (uint64_t) (chunk->words[word] != 0) << word;
	}
	chunk->carries[0] = (uint8_t) carry;
	chunk->carries[1] = (uint8_t) (carry >> 24);
}
