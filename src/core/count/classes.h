/*
 * classes.h
 *	  The classes of a pattern, such as [aeiou].
 *
 * A unit's membership is the set of classes that hold it.  As in PostgreSQL's
 * regular expressions, units that a search need not tell apart have one color:
 * each plain unit of the pattern has its own, which is its id, and the rest
 * have one for each membership.  So a class of thousands costs no more for
 * each step than a class of two.
 */
#ifndef ANA_CLASSES_H
#define ANA_CLASSES_H

#include "core/count/alphabet.h"

#define ANA_MAX_CLASSES 16

typedef struct AnaClass
{
	size_t copies;	/* in the pattern */
	size_t listed;	/* distinct units */
	AnaText source; /* as it was first written; valid only while parsing */
} AnaClass;

typedef struct AnaColor
{
	int32_t copies; /* in the pattern, as a plain unit */
	uint32_t membership;
} AnaColor;

typedef struct AnaClasses
{
	size_t total; /* copies of all of them; if 0, ignore the rest */
	int count;
	AnaClass at[ANA_MAX_CLASSES];
	uint32_t negated; /* a bit for each class */

	/* The units that are listed or plain.  Once finished, it finds colors. */
	AnaAlphabet units;
	ANA_ARRAY(uint32_t) listed_in; /* by id, a bit for each class */
	ANA_ARRAY(uint32_t) color_of;  /* by id */
	ANA_ARRAY(AnaColor) colors;
	uint32_t color_count;
	AnaAlphabet memberships; /* the code of each is its bits for classes */

	ANA_ARRAY(uint32_t) fresh; /* the ids of the class being listed */
	size_t fresh_count;
} AnaClasses;

/* "classes" is all zeroes, or has been cleared before in the same memory. */
extern void ana_classes_clear(AnaClasses *classes, AnaMemory *memory);

/* List a unit in the next class. */
extern void ana_classes_list(AnaClasses *classes, const AnaUnit *unit);

/*
 * End that class, and return it, or an earlier one with the same members; NULL
 * if there are too many.
 */
extern AnaClass *ana_classes_close(AnaClasses *classes, bool negated,
								   AnaText source);

/* Work out the colors, given the pattern's plain units and their counts. */
extern void ana_classes_finish(AnaClasses *classes, const AnaAlphabet *plain,
							   const int32_t *counts);

/* A bit for each class in the membership with this number */
ANA_INLINE uint32_t
ana_membership_bits(const AnaClasses *classes, uint32_t membership)
{
	return classes->memberships.members.at[membership].code;
}

#endif
