/*
 * operators.h
 *	  The operators through which the indexes serve function calls.
 *
 * An index condition has two operands, and our functions have three arguments.
 * So "column op ARRAY[other, options]" means a call of the operator's function
 * on those three, with the column on the operator's side.  A list is cast to
 * text for that, which suits one of any shape.
 *
 * SP-GiST's validator also wants an operator on the indexed type alone.  That
 * is the plain "text ~@= text", whose options are empty.
 */
#ifndef ANA_PG_OPERATORS_H
#define ANA_PG_OPERATORS_H

#include "access/skey.h"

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

/* What an index is asked about its column */
typedef struct AnaCondition
{
	AnaOperator op;

	/* For the planner, "other" and "options.source" can be unknown: NULL. */
	AnaText other;
	AnaOptions options;
} AnaCondition;

typedef enum AnaOperandStatus
{
	ANA_OPERAND_OK,
	ANA_OPERAND_NULL,	/* an element is, so that no row matches */
	ANA_OPERAND_INVALID /* the operator raises an error */
} AnaOperandStatus;

extern AnaOperator ana_operator_by_strategy(StrategyNumber strategy);
extern AnaOperator ana_operator_by_oid(Oid operator_oid);

/* Take the right operand apart, raising no error. */
extern AnaOperandStatus ana_try_operands(AnaOperator op, Datum right,
										 AnaOperands *operands);

/*
 * The same, with the options parsed.  An index refuses nothing: where the call
 * would, it passes every row, so that the error comes if and when it would in
 * a plain scan.
 */
extern AnaOperandStatus ana_try_condition(AnaOperator op, Datum right,
										  AnaCondition *condition);

/* The text[] that a list operand stands for. */
extern Datum ana_operand_list(AnaText literal);

/*
 * Must the executor apply the key's operator to the rows that the index finds?
 *
 * Not if the planner derived the key from a call, which stays in the plan as a
 * filter; a recheck would only build the operand anew for each row.  Such a
 * key has no collation.  One that a user wrote always has the index's, or it
 * would not have been matched to the index.
 */
static inline bool
ana_needs_recheck(const ScanKeyData *key)
{
	return OidIsValid(key->sk_collation);
}

#endif
