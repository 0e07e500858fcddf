/*
 * avx2.c
 *	  The kernel for AVX2.
 */
#include "core/kernel/kernel.h"

#ifdef ANA_X86_KERNELS

#include <immintrin.h>

#define WIDTH 32
#define TARGET __attribute__((target("avx2,bmi,bmi2,popcnt")))

typedef uint8_t Vec __attribute__((vector_size(WIDTH)));
typedef __m256i Table;

#define M(vec) ((__m256i) (vec))
#define vec_splat(byte) ((Vec) _mm256_set1_epi8((char) (byte)))
#define vec_table(entries)                                                    \
	_mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *) (entries)))
#define vec_low(vec) ((vec) &15)
#define vec_high(vec) ((vec) >> 4)
#define vec_lookup(table, index) ((Vec) _mm256_shuffle_epi8(table, M(index)))
#define vec_min(a, b) ((Vec) _mm256_min_epu8(M(a), M(b)))
#define vec_top_bits(vec) ((uint64_t) (uint32_t) _mm256_movemask_epi8(M(vec)))
#define vec_equal_bits(a, b) vec_top_bits((a) == (b))
#define vec_after(vec, places)                                                \
	((Vec) _mm256_alignr_epi8(                                                \
		_mm256_permute2x128_si256(M(vec), M(vec), 0x81), M(vec), places))

/* Shuffles stay within each half, and give 0 for a negative index. */
TARGET ANA_INLINE Vec
vec_prefix_sums(Vec vec)
{
	const int64_t sevens = 0x0707070707070707;
	Vec totals;

	vec += (Vec) _mm256_slli_epi64(M(vec), 8);
	vec += (Vec) _mm256_slli_epi64(M(vec), 16);
	vec += (Vec) _mm256_slli_epi64(M(vec), 32);
	vec += vec_lookup(M(vec), _mm256_setr_epi64x(-1, sevens, -1, sevens));
	totals = vec_lookup(M(vec), vec_splat(15));
	return vec + (Vec) _mm256_permute2x128_si256(M(totals), M(totals), 0x08);
}

TARGET ANA_INLINE Vec
vec_last(Vec vec)
{
	return vec_lookup(_mm256_permute2x128_si256(M(vec), M(vec), 0x11),
					  vec_splat(15));
}

#define SLOW_TRANSLATE

/* For each byte, "low" or "high" as this bit of it is clear or set */
#define BY_BIT(vec, bit, low, high)                                           \
	((Vec) _mm256_blendv_epi8(M(low), M(high),                                \
							  _mm256_slli_epi16(M(vec), 7 - (bit))))

TARGET ANA_INLINE Vec
translate32(const uint8_t *table, Vec vec)
{
	return BY_BIT(vec, 4, vec_lookup(vec_table(table), vec),
				  vec_lookup(vec_table(table + 16), vec));
}

TARGET ANA_INLINE Vec
vec_translate(const uint8_t *table, Vec vec)
{
	return BY_BIT(
		vec, 6,
		BY_BIT(vec, 5, translate32(table, vec), translate32(table + 32, vec)),
		BY_BIT(vec, 5, translate32(table + 64, vec),
			   translate32(table + 96, vec)));
}

TARGET ANA_INLINE void
shuffle8(uint8_t *out, const uint8_t *bytes, uint64_t order)
{
	_mm_storel_epi64((__m128i *) out,
					 _mm_shuffle_epi8(_mm_loadl_epi64((const __m128i *) bytes),
									  _mm_cvtsi64_si128((int64_t) order)));
}

#include "core/kernel/pack.h"

#include "core/kernel/loops.h"

static bool
supported(void)
{
	return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
		   __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
}

const AnaKernel ana_kernel_avx2 = {"avx2", supported, KERNEL_LOOPS};

#endif
