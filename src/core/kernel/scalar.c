/*
 * scalar.c
 *	  The portable kernel: vectors of one byte.
 */
#include "core/kernel/kernel.h"

#define WIDTH 1
#define TARGET

typedef uint8_t Vec;
typedef const uint8_t *Table;

#define vec_splat(byte) ((Vec) (byte))
#define vec_table(entries) (entries)
#define vec_low(vec) ((vec) % 16)
#define vec_high(vec) ((vec) / 16)
#define vec_lookup(table, index) ((table)[index])
#define vec_min(a, b) ANA_MIN(a, b)
#define vec_prefix_sums(vec) ((Vec) (vec))
#define vec_last(vec) (vec)
#define vec_equal_bits(a, b) ((a) == (b) ? UINT64_C(1) : 0)
#define vec_top_bits(vec) ((uint64_t) (vec) >> 7)
#define vec_translate(table, vec) ((table)[(vec) % 128])

/* For so many symbols, making a table costs less than two look-ups each. */
#define TABLE_PAYS 48

ANA_INLINE void
spread_lane(const AnaLane *restrict lane, uint8_t *restrict weights)
{
	for (int high = 0; high < 16; high++)
	{
		for (int low = 0; low < 16; low++)
			weights[16 * high + low] = lane->low[low] & lane->high[high];
	}
}

#include "core/kernel/loops.h"

static bool
supported(void)
{
	return true;
}

const AnaKernel ana_kernel_scalar = {"scalar", supported, KERNEL_LOOPS};
