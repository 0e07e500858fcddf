/*
 * bloom.h
 *	  A Bloom filter for random hashes, with both bits of each in one word.
 */
#ifndef ANA_BLOOM_H
#define ANA_BLOOM_H

#include "core/base.h"

/* The top bits of a hash choose the word, and these its bits. */
#define ANA_BLOOM_BIT(hash, which) (((hash) >> (26 + 6 * (which))) % 64)

typedef struct AnaBloom
{
	ANA_ARRAY(uint64_t) words;
	int shift;
} AnaBloom;

/* Make it empty, with at least so many bits. */
static inline void
ana_bloom_clear(AnaBloom *bloom, AnaMemory *memory, size_t bits)
{
	size_t words = 64;

	while (64 * words < bits)
		words *= 2;
	ANA_RESERVE(memory, bloom->words, words);
	ana_fill(bloom->words.at, 0, words * sizeof(uint64_t));
	bloom->shift = 64 - __builtin_ctzll(words);
}

ANA_INLINE void
ana_bloom_add(AnaBloom *bloom, uint64_t hash)
{
	uint64_t *word = &bloom->words.at[hash >> bloom->shift];

	*word |= UINT64_C(1) << ANA_BLOOM_BIT(hash, 0);
	*word |= UINT64_C(1) << ANA_BLOOM_BIT(hash, 1);
}

/* False for nearly all hashes that were not added. */
ANA_INLINE bool
ana_bloom_may_have(const AnaBloom *bloom, uint64_t hash)
{
	uint64_t word = bloom->words.at[hash >> bloom->shift];

	return word >> ANA_BLOOM_BIT(hash, 0) & word >> ANA_BLOOM_BIT(hash, 1) & 1;
}

#endif
