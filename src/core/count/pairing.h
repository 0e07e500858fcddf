/*
 * pairing.h
 *	  The count array, for a pattern with classes.
 *
 * A unit that the pattern has as it stands takes that partner: any pairing
 * that does otherwise can swap the two.  The rest go to classes, and since
 * those can overlap, that is a maximum matching.  One unit more or fewer
 * changes it by at most one augmenting path, which we seek among the classes
 * and not among the units.  So a step depends on how many classes there are,
 * never on their counts.
 */
#ifndef ANA_PAIRING_H
#define ANA_PAIRING_H

#include "core/count/classes.h"

/* The classes are bins, and one more holds the units that have no partner. */
#define ANA_UNPAIRED ANA_MAX_CLASSES
#define ANA_BINS (ANA_MAX_CLASSES + 1)

typedef struct AnaPairing
{
	const AnaClasses *classes;
	ANA_ARRAY(int32_t) wanted; /* by color, as in a tally */
	size_t loads[ANA_BINS];
	uint32_t open; /* a bit for each class that has room */

	ANA_ARRAY(uint32_t)
	placed; /* how many units, by membership and then bin */

	/* Sets of memberships, of "words" words each: by bin, and by class */
	size_t words;
	ANA_ARRAY(uint64_t) holds;
	ANA_ARRAY(uint64_t) admits;
} AnaPairing;

/* "pairing" is all zeroes, or has been prepared before in the same memory. */
extern void ana_pairing_prepare(AnaPairing *pairing,
								const AnaClasses *classes);

/* Start with an empty window. */
extern void ana_pairing_clear(AnaPairing *pairing);

extern void ana_pairing_add(AnaPairing *pairing, uint32_t color);
extern void ana_pairing_remove(AnaPairing *pairing, uint32_t color);

/* How many units of the window are left for wildcards and mismatches */
ANA_INLINE size_t
ana_unpaired(const AnaPairing *pairing)
{
	return pairing->loads[ANA_UNPAIRED];
}

#endif
