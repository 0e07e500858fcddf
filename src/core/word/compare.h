/*
 * compare.h
 *	  Compares two whole strings: a word, and the rack to make it from.
 *
 * Either string can be the prepared one, so that whichever stays the same from
 * row to row is read only once.  The other is read no further than it takes to
 * decide, and in no more memory than the prepared one has, unless it must be
 * watched for repeats.
 */
#ifndef ANA_COMPARE_H
#define ANA_COMPARE_H

#include "core/count/fill.h"
#include "core/count/order.h"
#include "core/count/pairing.h"

typedef enum AnaSide
{
	ANA_WORD_SIDE,
	ANA_RACK_SIDE /* the one that can hold wildcards */
} AnaSide;

typedef struct AnaOperand
{
	AnaWorkspace *work;
	AnaSide side;
	AnaBag bag;
	size_t size; /* in bytes */

	/* Under ANA_ORDER_OPTIONS */
	AnaOrder order;
	ANA_ARRAY(uint32_t) borders;
	ANA_ARRAY(uint32_t) other_ids;

	/* Under "classes" a rack is parsed, whichever side is prepared. */
	AnaBag other_rack;
	AnaPairing pairing;
} AnaOperand;

/* "operand" is all zeroes, or has been prepared before in this workspace. */
extern void ana_operand_prepare(AnaOperand *operand, AnaWorkspace *work,
								AnaText text, AnaSide side);

/* Is the word a rearrangement of all of the rack? */
extern bool ana_equals(AnaOperand *prepared, AnaText other);

/* Can the word be laid from some of the rack? */
extern bool ana_fits(AnaOperand *prepared, AnaText other);

/* The fewest units to add, remove or replace to make the two anagrams */
extern size_t ana_distance(AnaOperand *prepared, AnaText other);

#endif
