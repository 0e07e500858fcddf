/*
 * join.h
 *	  The plan node "Anagram Join".
 *
 * It is a CustomScan whose one child plan is the NestLoop that would give the
 * same rows.  That lets PostgreSQL work out the conditions, the target list
 * and the references to both sides, as for any join.  The NestLoop itself is
 * never run; we run its children, and evaluate its expressions.
 *
 * The last element of its joinqual is not a condition but a list of three
 * expressions: the kept side's key, the other side's, and the options.
 */
#ifndef ANA_PG_JOIN_H
#define ANA_PG_JOIN_H

#include "nodes/extensible.h"

/* The integers in custom_private */
typedef enum AnaJoinField
{
	ANA_JOIN_FUNCTION,	  /* its index in ana_functions */
	ANA_JOIN_KEEPS_OUTER, /* the kept side is the outer one */
	ANA_JOIN_MAY_SPLIT,	  /* see parts.h */
	ANA_JOIN_CONDITION	  /* the call's index in joinqual */
} AnaJoinField;

extern const CustomScanMethods ana_join_methods;

#endif
