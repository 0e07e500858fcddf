/*
 * loop_screen.h
 *	  Adds up the weights of a text, and runs a screen over the sums.
 */
KERNEL_INLINE Vec
screen_weights(const AnaScreenWeights *weights, int lane, Vec symbols)
{
	const AnaLane *tables =
		lane == 0 ? &weights->members : &weights->hashes[lane - 1];
	Vec low = vec_lookup(vec_table(tables->low), vec_low(symbols));
	Vec high = vec_lookup(vec_table(tables->high), vec_high(symbols));
	Vec member = low & high;

	return lane == 0 ? vec_splat(1) - vec_min(member, vec_splat(1))
					 : low ^ high;
}

/* "lanes" is a constant. */
KERNEL_INLINE void
accumulate_lanes(const AnaScreenWeights *restrict weights, AnaText symbols,
				 AnaScreenSums sums, int lanes)
{
	Vec totals[ANA_SCREEN_LANES];

	EACH_LANE(lane, lanes)
		totals[lane] = vec_splat(sums.first_lane[lane * sums.stride]);
	for (size_t at = 0; at < symbols.size; at += WIDTH)
	{
		Vec block = vec_load_some(symbols.bytes + at, symbols.size - at);

		EACH_LANE(lane, lanes)
		{
			Vec steps = vec_prefix_sums(screen_weights(weights, lane, block));
			Vec after = totals[lane] + steps;

			memcpy(sums.first_lane + lane * sums.stride + at + 1, &after,
				   WIDTH);
			totals[lane] += vec_last(steps);
		}
	}
}

TARGET static void
kernel_accumulate(const AnaScreenWeights *weights, AnaText symbols,
				  AnaScreenSums sums)
{
	if (weights->lane_count == 1)
		accumulate_lanes(weights, symbols, sums, 1);
	else
		accumulate_lanes(weights, symbols, sums, ANA_SCREEN_LANES);
}

/* How a screen's hashes are looked up */
typedef enum HashTest
{
	NO_HASHES,
	BY_NIBBLES,
	BY_ENTRIES
} HashTest;

KERNEL_INLINE Vec
admitted_bits(const AnaScreen *screen, int lane, Vec sum, HashTest test)
{
	if (test == BY_NIBBLES)
		return weigh_symbols(&screen->nibbles[lane], sum);
	return vec_translate(screen->hashes[lane],
						 sum & vec_splat(ANA_SCREEN_ENTRIES - 1));
}

/* Test the WIDTH windows whose sums in the first lane start at "at". */
KERNEL_INLINE uint64_t
screen_windows(const AnaScreen *screen, const uint8_t *at, size_t stride,
			   HashTest test)
{
	static const uint8_t bits[16] = {1, 2, 4, 8, 16, 32, 64, 128,
									 1, 2, 4, 8, 16, 32, 64, 128};
	Vec foreign = vec_load(at + screen->width) - vec_load(at);
	Vec misses = foreign - vec_min(foreign, vec_splat(screen->slack));

	if (test != NO_HASHES)
	{
		Vec admitted = vec_splat(UINT8_MAX);
		Vec choice = vec_splat(0);

		EACH_LANE(lane, ANA_SCREEN_HASHES)
		{
			const uint8_t *sums = at + (1 + lane) * stride;
			Vec sum = vec_load(sums + screen->width) - vec_load(sums);

			admitted &= admitted_bits(screen, lane, sum, test);
			choice ^= sum;
		}
		misses |= vec_lookup(vec_table(bits), vec_low(choice)) & ~admitted;
	}
	return vec_equal_bits(misses, vec_splat(0));
}

/* "test" is a constant. */
KERNEL_INLINE AnaWindows
screen_words(const AnaScreen *screen, AnaScreenSums sums, size_t start,
			 size_t end, HashTest test)
{
	for (; start < end; start += 64)
	{
		size_t count = ANA_MIN(end - start, 64);
		uint64_t bits = 0;

		for (size_t i = 0; i < count; i += WIDTH)
			bits |= screen_windows(screen, sums.first_lane + start + i,
								   sums.stride, test)
					<< i;
		bits &= UINT64_MAX >> (64 - count);
		if (bits != 0)
			return (AnaWindows){start, bits};
	}
	return (AnaWindows){end, 0};
}

TARGET static AnaWindows
kernel_screen(const AnaScreen *screen, AnaScreenSums sums, size_t start,
			  size_t end)
{
	if (!screen->has_hashes)
		return screen_words(screen, sums, start, end, NO_HASHES);
#ifdef SLOW_TRANSLATE
	if (screen->hash_count <= ANA_SCREEN_FEW)
		return screen_words(screen, sums, start, end, BY_NIBBLES);
#endif
	return screen_words(screen, sums, start, end, BY_ENTRIES);
}
