/*
 * avx512.c
 *	  The kernel for AVX-512 with VBMI2: Ice Lake, Zen 4 and later.
 */
#include "core/kernel/kernel.h"

#ifdef ANA_X86_KERNELS

#include <immintrin.h>

#define WIDTH 64
#define MASKED_LOADS
#define TARGET                                                                \
	__attribute__((                                                           \
		target("avx512f,avx512bw,avx512vbmi,avx512vbmi2,bmi,bmi2,popcnt")))

typedef uint8_t Vec __attribute__((vector_size(WIDTH)));
typedef __m512i Table;

#define M(vec) ((__m512i) (vec))
#define vec_splat(byte) ((Vec) _mm512_set1_epi8((char) (byte)))
#define vec_min(a, b) ((Vec) _mm512_min_epu8(M(a), M(b)))
#define vec_equal_bits(a, b) _mm512_cmpeq_epi8_mask(M(a), M(b))
#define vec_top_bits(vec) _mm512_movepi8_mask(M(vec))
#define vec_last(vec) vec_lookup(M(vec), vec_splat(WIDTH - 1))
#define vec_after(vec, places)                                                \
	((Vec) _mm512_maskz_compress_epi8(UINT64_MAX << (places), M(vec)))

/* A table repeats four times, so stray bits above a nibble do no harm. */
#define vec_table(entries)                                                    \
	_mm512_broadcast_i32x4(_mm_loadu_si128((const __m128i *) (entries)))
#define vec_low(vec) (vec)
#define vec_high(vec) ((Vec) _mm512_srli_epi16(M(vec), 4))
#define vec_lookup(table, index)                                              \
	((Vec) _mm512_permutexvar_epi8(M(index), table))

#define vec_translate(table, vec)                                             \
	((Vec) _mm512_permutex2var_epi8(_mm512_loadu_si512(table), M(vec),        \
									_mm512_loadu_si512((table) + WIDTH)))

/* The last byte of each block's lower half, in all of its upper half */
#define LOWER_TOTALS(vec, upper_halves, a, b, c, d, e, f, g)                  \
	((Vec) _mm512_maskz_permutexvar_epi8(                                     \
		upper_halves,                                                         \
		_mm512_setr_epi64(0, BYTES(a), BYTES(b), BYTES(c), BYTES(d),          \
						  BYTES(e), BYTES(f), BYTES(g)),                      \
		M(vec)))
#define BYTES(byte) ((byte) *INT64_C(0x0101010101010101))

TARGET ANA_INLINE Vec
vec_prefix_sums(Vec vec)
{
	vec += (Vec) _mm512_slli_epi64(M(vec), 8);
	vec += (Vec) _mm512_slli_epi64(M(vec), 16);
	vec += (Vec) _mm512_slli_epi64(M(vec), 32);
	vec += LOWER_TOTALS(vec, 0xFF00FF00FF00FF00, 7, 0, 23, 0, 39, 0, 55);
	vec += LOWER_TOTALS(vec, 0xFFFF0000FFFF0000, 0, 15, 15, 0, 0, 47, 47);
	vec += LOWER_TOTALS(vec, 0xFFFFFFFF00000000, 0, 0, 0, 31, 31, 31, 31);
	return vec;
}

/* Bytes that the mask leaves out are not read, and cannot fault. */
TARGET ANA_INLINE Vec
vec_load_some(const uint8_t *from, size_t available)
{
	return (Vec) _mm512_maskz_loadu_epi8(
		_bzhi_u64(UINT64_MAX, ANA_MIN(available, WIDTH)), from);
}

/* Compress in a register: straight to memory is very slow on Zen 4. */
TARGET ANA_INLINE size_t
vec_pack(uint8_t *out, Vec vec, uint64_t mask)
{
	_mm512_storeu_si512(out, _mm512_maskz_compress_epi8(mask, M(vec)));
	return __builtin_popcountll(mask);
}

#include "core/kernel/loops.h"

/* The compiler's test includes that the OS saves the wide registers. */
static bool
supported(void)
{
	return __builtin_cpu_supports("avx512bw") &&
		   __builtin_cpu_supports("avx512vbmi") &&
		   __builtin_cpu_supports("avx512vbmi2") &&
		   __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2") &&
		   __builtin_cpu_supports("popcnt");
}

const AnaKernel ana_kernel_avx512 = {"avx512", supported, KERNEL_LOOPS};

#endif
