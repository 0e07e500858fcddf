/*
 * parts.h
 *	  Splits a join of exact anagrams into parts that fit in memory.
 *
 * A pass for each batch takes time in proportion to the product of the sides'
 * sizes.  But anagrams have the same hash, so where the options are constant
 * and allow no mismatch, both sides can be split by it, as a hash join's are.
 */
#ifndef ANA_PG_PARTS_H
#define ANA_PG_PARTS_H

#include "pg/executor/join_state.h"

/* Share out the rows of the batch, and all that the two sides have left. */
extern void ana_split_join(AnaJoinState *join);

/* Have the two sides read the next part.  Returns false if there is none. */
extern bool ana_start_part(AnaJoinState *join);

extern void ana_drop_parts(AnaJoinState *join);

#endif
