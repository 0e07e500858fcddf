/*
 * tally.h
 *	  The count array, which decides whether a window of text is a match.
 *
 * The textbook method compares the counts of the pattern and of the window at
 * every step.  We keep their difference, and the number of the window's units
 * that have no partner in the pattern, so that a step is O(1).  A window as
 * long as the pattern matches if wildcards and mismatches cover that surplus.
 */
#ifndef ANA_TALLY_H
#define ANA_TALLY_H

#include "core/base.h"

typedef struct AnaTally
{
	int32_t *wanted; /* by id: in the pattern, less in the window */
	size_t surplus;
} AnaTally;

ANA_INLINE void
ana_tally_add(AnaTally *tally, uint32_t id)
{
	tally->surplus += tally->wanted[id]-- <= 0;
}

ANA_INLINE void
ana_tally_remove(AnaTally *tally, uint32_t id)
{
	tally->surplus -= tally->wanted[id]++ < 0;
}

#endif
