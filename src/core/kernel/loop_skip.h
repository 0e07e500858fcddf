/*
 * loop_skip.h
 *	  Passes over windows that hold a symbol which the pattern lacks.
 */
/* A bit for each of up to 64 symbols that is among the filter's members */
KERNEL_INLINE uint64_t
find_members(const AnaLane *members, const uint8_t *at, size_t available)
{
	uint64_t bits = 0;

#pragma GCC unroll 4
	for (size_t i = 0; i < available; i += WIDTH)
		bits |= member_bits(members, vec_load_some(at + i, available - i))
				<< i;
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
		uint64_t others =
			(~members & UINT64_MAX >> (64 - step)) >> (next - at);
		uint64_t runs = members >> (next - at);

		if (others == 0)
		{
			if (next + 64 - start >= filter->width)
				break;
			next += 64;
			continue;
		}
		if (next + __builtin_ctzll(others) - start >= filter->width)
			break;

#pragma GCC unroll 6
		for (int i = 0; i < ANA_RUN_SHIFTS; i++)
			runs &= runs >> filter->run_shifts[i];
		if (runs != 0)
			return next + __builtin_ctzll(runs);

		/* A run at the end may go on in symbols that we were not shown. */
		next += 64;
		start = next - __builtin_clzll(others);
	}
	return start;
}

#if WIDTH == 1

typedef const uint8_t *Members; /* 1 for each other symbol */

ANA_INLINE bool
are_members(Members others, const uint8_t *at, size_t count)
{
	uint8_t any = 0;

#pragma GCC unroll 16
	for (size_t i = 0; i < count; i++)
		any |= others[at[i]];
	return any == 0;
}

#else

typedef const AnaLane *Members;

KERNEL_INLINE bool
are_members(Members members, const uint8_t *at, size_t count)
{
	uint64_t all = UINT64_MAX >> (64 - count);

	return (find_members(members, at, count) & all) == all;
}

#endif

/*
 * Skip wide windows by reading each backwards, "step" symbols at a time, up to
 * one that is no member.  Not asking just where it is keeps the stride the
 * same, so that the CPU can run ahead.
 */
KERNEL_INLINE size_t
skip_by_leaps(Members members, size_t width, AnaText symbols, size_t start,
			  size_t step)
{
	for (size_t seen = start + step - 1; start + width <= symbols.size;)
	{
		size_t at = start + width;

		do
		{
			if (at <= seen)
				return start;
			at -= step;
		} while (are_members(members, symbols.bytes + at, step));
		seen = start + width;
		start = at + 1;
	}
	return start;
}

TARGET static size_t
kernel_skip(const AnaFilter *filter, AnaText symbols, size_t start)
{
	size_t width = filter->width;

#if WIDTH == 1
	uint8_t others[256];

	if (symbols.size - start < TABLE_PAYS)
		return skip_by_runs(filter, symbols, start);
	if (width < 6)
		return start;
	spread_lane(&filter->members, others);
	for (int symbol = 0; symbol < 256; symbol++)
		others[symbol] = others[symbol] == 0;
	if (width >= 56)
		return skip_by_leaps(others, width, symbols, start, 16);
	if (width >= 14)
		return skip_by_leaps(others, width, symbols, start, 8);
	return skip_by_leaps(others, width, symbols, start, 3);
#else
	if (width >= 2 * ANA_LEAP_WIDTH)
		return skip_by_leaps(&filter->members, width, symbols, start, 64);
	if (width >= ANA_LEAP_WIDTH)
		return skip_by_leaps(&filter->members, width, symbols, start, 32);
	return skip_by_runs(filter, symbols, start);
#endif
}
