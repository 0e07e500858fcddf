/*
 * pack.h
 *	  vec_pack() for instruction sets that can shuffle bytes but not compress.
 *
 * The including kernel defines shuffle8(), which rearranges eight bytes.
 */

/* The numbers of a mask's set bits, one in each byte from the lowest */
#define WITH_BIT(mask, bit, higher)                                           \
	((higher) << 8 * ((mask) >> (bit) &1) | ((mask) >> (bit) &1) * (bit))
#define ORDER_LOW(m, higher)                                                  \
	WITH_BIT(m, 0, WITH_BIT(m, 1, WITH_BIT(m, 2, WITH_BIT(m, 3, higher))))
#define ORDER_HIGH(m, higher)                                                 \
	WITH_BIT(m, 4, WITH_BIT(m, 5, WITH_BIT(m, 6, WITH_BIT(m, 7, higher))))
#define ORDER(m) ORDER_LOW(m, ORDER_HIGH(m, UINT64_C(0)))
#define ORDERS_4(m) ORDER(m), ORDER((m) + 1), ORDER((m) + 2), ORDER((m) + 3)
#define ORDERS_16(m)                                                          \
	ORDERS_4(m), ORDERS_4((m) + 4), ORDERS_4((m) + 8), ORDERS_4((m) + 12)
#define ORDERS_64(m)                                                          \
	ORDERS_16(m), ORDERS_16((m) + 16), ORDERS_16((m) + 32), ORDERS_16((m) + 48)

static const uint64_t pack_orders[256] = {ORDERS_64(0U), ORDERS_64(64U),
										  ORDERS_64(128U), ORDERS_64(192U)};

TARGET ANA_INLINE size_t
vec_pack(uint8_t *out, Vec vec, uint64_t mask)
{
	uint8_t bytes[WIDTH];
	size_t count = 0;

	if (mask == UINT64_MAX >> (64 - WIDTH))
	{
		memcpy(out, &vec, WIDTH);
		return WIDTH;
	}
	memcpy(bytes, &vec, WIDTH);
#pragma GCC unroll 4
	for (int i = 0; i < WIDTH; i += 8)
	{
		uint8_t group = (uint8_t) (mask >> i);

		shuffle8(out + count, bytes + i, pack_orders[group]);
		count += __builtin_popcount(group);
	}
	return count;
}
