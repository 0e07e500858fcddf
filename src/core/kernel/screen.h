/*
 * screen.h
 *	  A cheap test that a window must pass to match any of many patterns.
 *
 * Each symbol has a weight in each of four lanes, and a kernel adds them up
 * along the text, modulo 256.  A window's sum is then one subtraction,
 * whatever its width, so the screens for all widths share that work.
 *
 * The first lane counts foreign symbols, those that no pattern has.  The sums
 * of the others are a hash that does not depend on order, and are looked up in
 * a Bloom filter small enough for vector registers.
 */
#ifndef ANA_SCREEN_H
#define ANA_SCREEN_H

#include "core/kernel/filter.h"

#define ANA_SCREEN_HASHES 3
#define ANA_SCREEN_LANES (1 + ANA_SCREEN_HASHES)

/* As many as a kernel can look up.  The top bit of a sum is ignored. */
#define ANA_SCREEN_ENTRIES 128

/* Up to this many hashes, tables by nibble let few enough windows pass. */
#define ANA_SCREEN_FEW 100

/*
 * A symbol is foreign if "members" gives it no weight.  In a lane of the
 * hash it weighs low[symbol % 16] ^ high[symbol / 16].
 */
typedef struct AnaScreenWeights
{
	int lane_count; /* 1 if no screen has hashes, else all */
	AnaLane members;
	AnaLane hashes[ANA_SCREEN_HASHES];
} AnaScreenWeights;

/*
 * In each lane, the sum of the weights before each symbol, and then of all.
 * A vector of padding follows.
 */
typedef struct AnaScreenSums
{
	uint8_t *first_lane;
	size_t stride; /* from one lane to the next */
} AnaScreenSums;

typedef struct AnaScreen
{
	size_t width;
	uint8_t slack; /* the most foreign symbols in a window that passes */
	bool has_hashes;
	uint8_t hashes[ANA_SCREEN_HASHES][ANA_SCREEN_ENTRIES];

	/* A coarser filter, for kernels that are slow with so many entries */
	AnaLane nibbles[ANA_SCREEN_HASHES];
	size_t hash_count;
} AnaScreen;

/* A bit for each of the 64 windows from "start" on */
typedef struct AnaWindows
{
	size_t start;
	uint64_t bits;
} AnaWindows;

/* Draw the weights of the hash, and make every symbol foreign. */
extern void ana_screen_start_weights(AnaScreenWeights *weights, uint64_t seed);

/* Add a symbol's weights to the sums of a hash. */
extern void ana_screen_weigh(const AnaScreenWeights *weights, uint8_t symbol,
							 uint8_t sums[ANA_SCREEN_HASHES]);

/* Let the windows pass that have this hash. */
extern void ana_screen_admit(AnaScreen *screen,
							 const uint8_t sums[ANA_SCREEN_HASHES]);

#endif
