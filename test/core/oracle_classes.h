/*
 * oracle_classes.h
 *	  The syntax of "classes" and its pairing, done the slow and obvious way.
 */
#ifndef ORACLE_CLASSES_H
#define ORACLE_CLASSES_H

#include "core/oracle.h"

#define ORACLE_MAX_SLOTS 2000

/* A place in a pattern.  A unit lists itself; a wildcard negates nothing. */
typedef struct OracleSlot
{
	int *ids;
	size_t count;
	bool negated;
} OracleSlot;

typedef enum OracleVerdict
{
	ORACLE_VALID,
	ORACLE_INVALID,
	ORACLE_TOO_LARGE /* for the oracle, which then has no opinion */
} OracleVerdict;

typedef struct OraclePattern
{
	OracleSlot slots[ORACLE_MAX_SLOTS];
	size_t length;
} OraclePattern;

extern OracleVerdict oracle_parse(Oracle *oracle, AnaText text,
								  OraclePattern *pattern);

/* Can all of these units but the mismatches have a slot of their own? */
extern bool oracle_can_pair(const Oracle *oracle, const OracleUnit *units,
							size_t count, const OraclePattern *pattern);

/* The same if each unit can have only the slot at its own place */
extern bool oracle_fits_in_order(const Oracle *oracle, const OracleUnit *units,
								 const OraclePattern *pattern);

#endif
