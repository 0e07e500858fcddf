/*
 * walk.h
 *	  Visits the windows of a chunk in order, and keeps some of them.
 *
 *		for (size_t start; ana_walk_next(&walk, &start);)
 *			ana_walk_keep(&walk, the window at "start" matches);
 *
 * The chunk is right again only once the walk has come to its end.
 */
#ifndef ANA_WALK_H
#define ANA_WALK_H

#include "core/kernel/kernel.h"

typedef struct AnaWalk
{
	AnaChunk *chunk;
	uint64_t words; /* that are not finished; the lowest is being visited */
	size_t base;	/* the first window of that word */
	uint64_t bits;	/* of the same, not yet visited */
	uint64_t kept;
	unsigned bit; /* the last one visited */
} AnaWalk;

ANA_INLINE void
ana_walk_enter_word(AnaWalk *walk)
{
	size_t word = __builtin_ctzll(walk->words);

	walk->base = walk->chunk->start + word * 64;
	walk->bits = walk->chunk->words[word];
	walk->kept = 0;
	ANA_ASSERT(walk->bits != 0);
}

/* The chunk has some windows. */
ANA_INLINE AnaWalk
ana_walk(AnaChunk *chunk)
{
	AnaWalk walk = {.chunk = chunk, .words = chunk->occupied};

	ANA_ASSERT(chunk->occupied != 0);
	ana_walk_enter_word(&walk);
	return walk;
}

ANA_INLINE bool
ana_walk_next(AnaWalk *walk, size_t *start)
{
	if (walk->bits == 0)
	{
		unsigned word = ana_take_bit(&walk->words);

		walk->chunk->words[word] = walk->kept;
		walk->chunk->occupied ^= (uint64_t) (walk->kept == 0) << word;
		if (walk->words == 0)
			return false;
		ana_walk_enter_word(walk);
	}
	walk->bit = ana_take_bit(&walk->bits);
	*start = walk->base + walk->bit;
	return true;
}

ANA_INLINE void
ana_walk_keep(AnaWalk *walk, bool matches)
{
	walk->kept |= (uint64_t) matches << walk->bit;
}

#endif
