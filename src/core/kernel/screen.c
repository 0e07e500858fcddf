/*
 * screen.c
 *	  Builds the screens for a list of patterns.
 *
 * No match is lost: it has no more foreign symbols than units
 * without a partner, and its sums do not depend on the order of their terms.
 */
#include "core/kernel/screen.h"

void
ana_screen_start_weights(AnaScreenWeights *weights, uint64_t seed)
{
	weights->members = ANA_NO_MEMBERS;
	for (int i = 0; i < 16; i++)
	{
		uint64_t random = ana_mix(~seed + i);

		for (int lane = 0; lane < ANA_SCREEN_HASHES; lane++, random >>= 16)
		{
			weights->hashes[lane].low[i] = (uint8_t) random;
			weights->hashes[lane].high[i] = (uint8_t) (random >> 8);
		}
	}
}

void
ana_screen_weigh(const AnaScreenWeights *weights, uint8_t symbol,
				 uint8_t sums[ANA_SCREEN_HASHES])
{
	for (int lane = 0; lane < ANA_SCREEN_HASHES; lane++)
		sums[lane] += weights->hashes[lane].low[symbol % 16] ^
					  weights->hashes[lane].high[symbol / 16];
}

/* Each sum chooses an entry, and all together the bit in those entries. */
void
ana_screen_admit(AnaScreen *screen, const uint8_t sums[ANA_SCREEN_HASHES])
{
	unsigned choice = 0;
	uint8_t bit;

	for (int lane = 0; lane < ANA_SCREEN_HASHES; lane++)
		choice ^= sums[lane];
	bit = 1U << choice % 8;

	for (int lane = 0; lane < ANA_SCREEN_HASHES; lane++)
	{
		screen->hashes[lane][sums[lane] % ANA_SCREEN_ENTRIES] |= bit;
		screen->nibbles[lane].low[sums[lane] % 16] |= bit;
		screen->nibbles[lane].high[sums[lane] / 16] |= bit;
	}
	screen->hash_count++;
}
