/*
 * sieve.h
 *	  A string of nibbles laid out for vectors, and tests of its windows.
 *
 * The string is packed two nibbles to a byte, the low one first, and its bytes
 * run down the columns of a grid.  A row of the grid then has one place of
 * each of 64 parts of the string, so that a vector addition moves a window
 * in all of them.  The packed index stores grids, so this is part of its
 * format.
 */
#ifndef ANA_SIEVE_H
#define ANA_SIEVE_H

#include "core/base.h"

#define ANA_NIBBLE_VALUES 16
#define ANA_GRID_COLUMNS 64
#define ANA_ROW_NIBBLES ((size_t) 2 * ANA_GRID_COLUMNS)

/*
 * A window that leaves the last column reads on, a byte further for each
 * column that it spans.  So that it stays within ANA_GRID_COLUMNS bytes past
 * the grid, which must be readable, it may span only this many.
 */
#define ANA_MAX_SPAN 32

typedef struct AnaGrid
{
	const uint8_t *bytes;
	size_t rows;
	size_t starts; /* only windows that start below this are of interest */

	/* Memory that is worth fetching meanwhile, as much as the grid has */
	const uint8_t *ahead;
} AnaGrid;

/* A sieve that counts has at most this width, so that no count wraps. */
#define ANA_MAX_COUNTED 255

#define ANA_HASH_LANES 2

/*
 * Each lane adds up the weights of a window's nibbles, modulo 256.  If "least"
 * is 0, the sums are hashes, and all must be as wanted.  Otherwise they are
 * counts, and must come to "least" when none counts for more than is wanted.
 * A nibble then weighs 1 in at most one lane, and 0 in the others.
 */
typedef struct AnaSieve
{
	size_t width;
	int lanes; /* those beyond are all zeroes */
	uint8_t least;
	uint8_t wanted[ANA_NIBBLE_VALUES];
	uint8_t weights[ANA_NIBBLE_VALUES][ANA_NIBBLE_VALUES];
} AnaSieve;

/* The starts of windows that pass a sieve, in no order */
typedef struct AnaHits
{
	uint16_t *starts;
	size_t count;
	size_t capacity;
} AnaHits;

/* Returns false if the window is of interest, and there is no room for it. */
ANA_INLINE bool
ana_note_hit(AnaHits *hits, const AnaGrid *grid, size_t start)
{
	if (start >= grid->starts)
		return true;
	if (hits->count == hits->capacity)
		return false;
	hits->starts[hits->count++] = (uint16_t) start;
	return true;
}

/* The offset of the byte that follows the one at this offset of a grid. */
ANA_INLINE size_t
ana_grid_next(size_t offset, size_t rows)
{
	offset += ANA_GRID_COLUMNS;
	if (ANA_UNLIKELY(offset >= rows * ANA_GRID_COLUMNS))
		offset -= rows * ANA_GRID_COLUMNS - 1;
	return offset;
}

#endif
