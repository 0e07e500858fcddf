/*
 * operators.h
 *	  The operators through which the indexes serve function calls.
 *
 * An index condition has two operands, and our functions have three arguments.
 * So "column op ARRAY[other, options]" means a call of the operator's function
 * on those three, with the column on the operator's side.
 *
 * SP-GiST's validator also wants an operator on the indexed type alone.  That
 * is the plain "text ~@= text", whose options are empty.
 */
#ifndef ANA_PG_OPERATORS_H
#define ANA_PG_OPERATORS_H

#include "core/word/compare.h"
#include "pg/functions/functions.h"

typedef struct AnaOperator
{
	StrategyNumber strategy; /* 0 for none */
	const AnaFunction *function;
	AnaSide side; /* the column's argument number */
} AnaOperator;

/* The right operand */
typedef struct AnaOperands
{
	Datum other;
	Datum options;
} AnaOperands;

extern AnaOperator ana_operator_by_strategy(StrategyNumber strategy);
extern AnaOperator ana_operator_by_oid(Oid operator_oid);

/* Returns false if an element is NULL, in which case no row matches. */
extern bool ana_get_operands(AnaOperator op, Datum right,
							 AnaOperands *operands);

/* The same, also parsing the options, for an index scan. */
extern bool ana_get_scan_key(AnaOperator op, Datum right, AnaText *other,
							 AnaOptions *options);

#endif
