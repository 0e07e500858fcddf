/*
 * vector.h
 *	  The vector operations that the loops are written over.
 *
 * A kernel's file defines these and then includes loops.h:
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
 *	SLOW_TRANSLATE		if that costs several times as much as vec_lookup
 *	vec_load_some		like ours below, if MASKED_LOADS is defined
 *
 * And these, unless WIDTH is 1:
 *
 *	vec_after			the bytes so many places on
 *	vec_pack			store the bytes that a mask selects, side by side
 *	vec_has_zero		like ours below, if the kernel has a quicker way
 */
#define KERNEL_INLINE TARGET ANA_INLINE
#define ALL_BITS (UINT64_MAX >> (64 - WIDTH))

#ifndef vec_has_zero
#define vec_has_zero(vec) (vec_equal_bits(vec, vec_splat(0)) != 0)
#endif

/* The lanes live in registers only if their loops are unrolled. */
#define EACH_LANE(lane, count)                                                \
	_Pragma("GCC unroll 4") for (int lane = 0; (lane) < (count); (lane)++)

KERNEL_INLINE Vec
vec_load(const uint8_t *from)
{
	Vec vec;

	memcpy(&vec, from, WIDTH);
	return vec;
}

#ifndef MASKED_LOADS
/* Load a vector, of which only "available" bytes exist. */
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
weigh_symbols(const AnaLane *lane, Vec symbols)
{
	return lane_weights(vec_table(lane->low), vec_table(lane->high), symbols);
}

/* A bit for each symbol that has any weight */
KERNEL_INLINE uint64_t
member_bits(const AnaLane *lane, Vec symbols)
{
	return vec_equal_bits(weigh_symbols(lane, symbols), vec_splat(0)) ^
		   ALL_BITS;
}
