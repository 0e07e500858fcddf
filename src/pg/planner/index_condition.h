/*
 * index_condition.h
 *	  Turns a call into a condition that an index can scan for.
 */
#ifndef ANA_PG_INDEX_CONDITION_H
#define ANA_PG_INDEX_CONDITION_H

#include "nodes/supportnodes.h"

#include "pg/functions/operators.h"

/* Returns NIL if the index is of no use for the call. */
extern List *ana_index_conditions(SupportRequestIndexCondition *request);

/* Our operator for the strategy, if the family has it. */
extern Oid ana_operator_in_family(Oid family, StrategyNumber strategy);

/* False if the arguments show that a scan of the column would skip no rows. */
extern bool ana_index_may_help(const IndexOptInfo *index, int column,
							   AnaOperator op, Node *other, Node *options);

/* The right operand of an operator: ARRAY[other, options] */
extern Expr *ana_make_operands(PlannerInfo *root, Node *other, Node *options);

#endif
