/*
 * bag.h
 *	  The units of a string, as a multiset.
 */
#ifndef ANA_BAG_H
#define ANA_BAG_H

#include "core/count/classes.h"
#include "core/count/tally.h"

typedef struct AnaBag
{
	AnaAlphabet alphabet;
	ANA_ARRAY(int32_t) counts; /* by id */
	size_t length;			   /* in units, wildcards included */
	size_t wildcards;		   /* a class counts as one here */
	ANA_ARRAY(uint32_t) order; /* the other units' ids, if asked for */
	ANA_ARRAY(int32_t) wanted; /* the array of ana_bag_tally() */

	AnaClasses *classes; /* allocated at the first use of their syntax */
	bool has_classes;
	ANA_ARRAY(uint8_t) unescaped;
	size_t ranged;		 /* code points in its ranges */
	size_t quick_ranged; /* the same in all quick fills */
} AnaBag;

/* No language makes so many of the longest pattern; only folds can. */
#ifndef ANA_MAX_PATTERN_UNITS /* a test lowers it */
#define ANA_MAX_PATTERN_UNITS ((size_t) 1 << 27)
#endif

/* The same for all elements of a list */
#define ANA_MAX_LIST_UNITS ((size_t) 1 << 30)

/* Flags for ana_bag_fill() */
#define ANA_BAG_WILDCARDS 0x1 /* and, under that option, classes */
#define ANA_BAG_ORDER 0x2
#define ANA_BAG_QUICK 0x4	/* refuse ranges that take long to list */
#define ANA_BAG_BOUNDED 0x8 /* refuse more than ANA_MAX_PATTERN_UNITS */
#define ANA_BAG_PLACES 0x10 /* the order has wildcards and classes too */

/* Under that flag, what the order has for those; any other entry is an id */
#define ANA_PLACE_WILDCARD ANA_OTHER_ID
#define ANA_PLACE_CLASS 0x80000000U /* plus the number of the class */

/* Where a pattern goes wrong */
typedef struct AnaSyntaxFault
{
	size_t offset;
	uint32_t member; /* of the range that starts there, or ANA_NO_CHAR */
} AnaSyntaxFault;

ANA_INLINE void
ana_check_length(size_t units)
{
	if (ANA_UNLIKELY(units > ANA_MAX_PATTERN_UNITS))
		ana_host_too_many_units(ANA_MAX_PATTERN_UNITS);
}

/* Append an id to the order of a bag that has this many. */
ANA_INLINE void
ana_bag_append(AnaBag *bag, size_t count, uint32_t id)
{
	ANA_RESERVE(bag->alphabet.memory, bag->order, count + 1);
	bag->order.at[count] = id;
}

/* Count a unit, and return its id.  Length and order are up to the caller. */
ANA_INLINE uint32_t
ana_bag_count(AnaBag *bag, const AnaUnit *unit)
{
	size_t next = bag->alphabet.id_count;
	uint32_t id = ana_alphabet_add(&bag->alphabet, unit);

	if (id == next)
	{
		ANA_RESERVE(bag->alphabet.memory, bag->counts, next + 1);
		bag->counts.at[id] = 0;
	}
	bag->counts.at[id]++;
	return id;
}

/* A tally of an empty window against the bag.  It ends any earlier one. */
ANA_INLINE AnaTally
ana_bag_tally(AnaBag *bag)
{
	memcpy(bag->wanted.at, bag->counts.at,
		   bag->alphabet.id_count * sizeof(int32_t));
	return (AnaTally){bag->wanted.at, 0};
}

#endif
