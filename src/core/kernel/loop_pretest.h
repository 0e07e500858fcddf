/*
 * loop_pretest.h
 *	  Looks for runs and bigrams of bytes in a text, without translating it.
 */

/*
 * Are there so many members in a row, but for skipped bytes between them?
 * Adding those to a mark carries it on to the next byte that is not skipped.
 */
KERNEL_INLINE bool
has_run(uint64_t members, uint64_t skipped, size_t length)
{
	uint64_t ends = members;

	while (--length > 0)
		ends = ((ends << 1) + skipped) & members;
	return ends != 0;
}

TARGET static bool
kernel_may_have_run(const AnaRunTest *test, AnaText text)
{
	size_t carried = 0; /* members since the last byte that ends a run */

	/* Without vectors, this would take as long as the search. */
	if (WIDTH == 1)
		return true;

	for (size_t next = 0; next < text.size; next += 64)
	{
		/* The last word overlaps the one before, so as to be whole. */
		size_t step = ANA_MIN(text.size, 64);
		size_t at = ANA_MIN(next, text.size - step);
		uint64_t members = 0;
		uint64_t skipped = 0;
		uint64_t beyond_ascii = 0;
		uint64_t others;

#pragma GCC unroll 4
		for (size_t i = 0; i < step; i += WIDTH)
		{
			size_t from = step < WIDTH ? 0 : ANA_MIN(i, step - WIDTH);
			Vec bytes = vec_load_some(text.bytes + at + from, step);

			members |= member_bits(&test->members, bytes) << from;
			skipped |= member_bits(&test->skipped, bytes) << from;
			beyond_ascii |= vec_top_bits(bytes);
		}
		members >>= next - at;
		skipped >>= next - at;
		others = ~(members | skipped);

		carried += __builtin_popcountll(members & (others - 1) & ~others);
		if (beyond_ascii != 0 || carried >= test->length ||
			has_run(members, skipped, test->length))
			return true;
		if (others != 0)
			carried = __builtin_popcountll(members >>
										   (63 - __builtin_clzll(others)));
	}
	return false;
}

TARGET static uint8_t
kernel_find_bigrams(const AnaBigrams *bigrams, AnaText text)
{
	size_t last = text.size > WIDTH ? text.size - WIDTH - 1 : 0;
	Vec found = vec_splat(0);
	uint8_t bits = 0;

	for (size_t next = 0; next + 1 < text.size; next += WIDTH)
	{
		size_t at = ANA_MIN(next, last);

		found |=
			weigh_symbols(&bigrams->firsts,
						  vec_load_some(text.bytes + at, text.size - at)) &
			weigh_symbols(
				&bigrams->seconds,
				vec_load_some(text.bytes + at + 1, text.size - at - 1));
	}
#pragma GCC unroll 8
	for (int bit = 0; bit < 8; bit++)
		bits |= (vec_equal_bits(found & vec_splat(1 << bit), vec_splat(0)) !=
				 ALL_BITS)
				<< bit;
	return bits;
}
