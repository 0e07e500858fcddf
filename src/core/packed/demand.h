/*
 * demand.h
 *	  What a pattern demands of the packed index's entries.
 *
 * A row can match only if one of its entries meets the demand.  demand.c has
 * the argument.
 */
#ifndef ANA_DEMAND_H
#define ANA_DEMAND_H

#include "core/count/fill.h"
#include "core/packed/page.h"
#include "core/packed/reading.h"

/* A sieve, and the kinds of entry that it is for */
typedef struct AnaTest
{
	AnaKinds kinds;
	AnaSieve sieve;
	size_t spare; /* how many of a window's nibbles need no partner */
	bool coarse;  /* the sieve also passes some windows that have more */
} AnaTest;

/* An entry of a kind that is named nowhere here fails. */
typedef struct AnaDemand
{
	AnaKinds exempt;   /* these pass */
	AnaKinds measured; /* these pass if they have "length" nibbles */
	size_t length;

	/* These need a window that passes, with that many from its start on. */
	int test_count;
	AnaTest tests[ANA_VERY_BROAD];

	/* The pattern's nibbles, counted after merging, to confirm coarse tests */
	AnaAllowance allowance;
	int32_t counts[ANA_NIBBLE_VALUES];
} AnaDemand;

/* The demand that every entry meets. */
extern void ana_demand_nothing(AnaDemand *demand);

/*
 * Returns false for a pattern without units, whose demand nothing meets.  One
 * with bad syntax demands nothing, which leaves the error to the recheck.
 * "bag" is for scratch, as in ana_bag_fill().
 */
extern bool ana_demand_pattern(AnaDemand *demand, AnaBag *bag,
							   AnaWorkspace *work, AnaText pattern);

#endif
