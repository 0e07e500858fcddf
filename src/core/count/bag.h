/*
 * bag.h
 *	  The units of a string, as a multiset.
 */
#ifndef ANA_BAG_H
#define ANA_BAG_H

#include "core/count/alphabet.h"
#include "core/count/tally.h"

typedef struct AnaBag
{
	AnaAlphabet alphabet;
	ANA_ARRAY(int32_t) counts; /* by id */
	size_t length;			   /* in units, wildcards included */
	size_t wildcards;
	ANA_ARRAY(uint32_t) order; /* the other units' ids, if asked for */
	ANA_ARRAY(int32_t) wanted; /* the array of ana_bag_tally() */
} AnaBag;

/* No language makes so many of the longest pattern; only folds can. */
#define ANA_MAX_PATTERN_UNITS ((size_t) 1 << 27)

/* The same for all elements of a list */
#define ANA_MAX_LIST_UNITS ((size_t) 1 << 30)

/* Flags for ana_bag_fill() */
#define ANA_BAG_WILDCARDS 0x1
#define ANA_BAG_ORDER 0x2

/* "bag" is all zeroes, or has been filled before under the same rules. */
extern void ana_bag_fill(AnaBag *bag, AnaRules *rules, AnaText text,
						 int flags);

/* A tally of an empty window against the bag.  It ends any earlier one. */
ANA_INLINE AnaTally
ana_bag_tally(AnaBag *bag)
{
	memcpy(bag->wanted.at, bag->counts.at,
		   bag->alphabet.id_count * sizeof(int32_t));
	return (AnaTally){bag->wanted.at, 0};
}

#endif
