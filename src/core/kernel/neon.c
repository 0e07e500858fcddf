/*
 * neon.c
 *	  The kernel for NEON, which every 64-bit ARM CPU has.
 */
#include "core/kernel/kernel.h"

#ifdef ANA_NEON_KERNEL

#include <arm_neon.h>

#define WIDTH 16
#define TARGET

typedef uint8x16_t Vec;
typedef uint8x16_t Table;

#define vec_splat(byte) vdupq_n_u8(byte)
#define vec_table(entries) vld1q_u8(entries)
#define vec_low(vec) vandq_u8(vec, vec_splat(15))
#define vec_high(vec) vshrq_n_u8(vec, 4)
#define vec_lookup(table, index) vqtbl1q_u8(table, index)
#define vec_min(a, b) vminq_u8(a, b)
#define vec_last(vec) vdupq_laneq_u8(vec, WIDTH - 1)
#define vec_after(vec, places) vextq_u8(vec, vec_splat(0), places)
#define vec_equal_bits(a, b) gather_bits(vceqq_u8(a, b))
#define vec_top_bits(vec) gather_bits(vcgeq_u8(vec, vec_splat(0x80)))
#define vec_has_zero(vec) any_flag(vceqzq_u8(vec))
#define shuffle8(out, bytes, order)                                           \
	vst1_u8(out, vtbl1_u8(vld1_u8(bytes), vcreate_u8(order)))

/* A bit from each byte of a comparison's result */
ANA_INLINE uint64_t
gather_bits(Vec flags)
{
	Vec bits = flags & vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201));

	bits = vpaddq_u8(bits, bits);
	bits = vpaddq_u8(bits, bits);
	bits = vpaddq_u8(bits, bits);
	return vgetq_lane_u16(vreinterpretq_u16_u8(bits), 0);
}

/* Halving the vector once is enough to tell whether any is set. */
ANA_INLINE bool
any_flag(Vec flags)
{
	return vgetq_lane_u64(vreinterpretq_u64_u8(vpmaxq_u8(flags, flags)), 0);
}

ANA_INLINE Vec
vec_prefix_sums(Vec vec)
{
	vec += vextq_u8(vec_splat(0), vec, WIDTH - 1);
	vec += vextq_u8(vec_splat(0), vec, WIDTH - 2);
	vec += vextq_u8(vec_splat(0), vec, WIDTH - 4);
	vec += vextq_u8(vec_splat(0), vec, WIDTH - 8);
	return vec;
}

/* An index past a table gives 0 in the first look-up, and no change next. */
ANA_INLINE Vec
vec_translate(const uint8_t *table, Vec vec)
{
	return vqtbx4q_u8(vqtbl4q_u8(vld1q_u8_x4(table), vec),
					  vld1q_u8_x4(table + 64), vec - vec_splat(64));
}

#include "core/kernel/pack.h"

#include "core/kernel/loops.h"

static bool
supported(void)
{
	return true;
}

const AnaKernel ana_kernel_neon = {"neon", supported, KERNEL_LOOPS};

#endif
