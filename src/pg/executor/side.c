/*
 * side.c
 *	  One input of a join: a child plan, or rows of it that were set aside.
 */
#include "postgres.h"

#include "executor/executor.h"
#include "miscadmin.h"

#include "pg/executor/side.h"

/* The batch has the join's memory, and there can be many stores. */
#define STORE_KILOBYTES 32

void
ana_side_init(AnaJoinSide *side, PlanState *join, bool is_outer, Expr *key)
{
	PlanState *child = is_outer ? outerPlanState(join) : innerPlanState(join);

	*side = (AnaJoinSide){
		.child = child,
		.is_outer = is_outer,
		.key = ExecInitExpr(key, join),
		.stored = ExecInitExtraTupleSlot(join->state, ExecGetResultType(child),
										 &TTSOpsMinimalTuple),
	};
}

/* A plan that has returned its last row may start again if it is asked. */
bool
ana_side_has_more(AnaJoinSide *side)
{
	TupleTableSlot *row = side->stored;

	if (side->ahead != NULL || side->is_exhausted)
		return !side->is_exhausted;

	CHECK_FOR_INTERRUPTS();
	if (side->store != NULL)
		(void) tuplestore_gettupleslot(side->store, true, false, row);
	else
		row = ExecProcNode(side->child);
	side->is_exhausted = TupIsNull(row);
	side->ahead = side->is_exhausted ? NULL : row;
	return !side->is_exhausted;
}

TupleTableSlot *
ana_side_next(AnaJoinSide *side)
{
	TupleTableSlot *row = ana_side_has_more(side) ? side->ahead : NULL;

	side->ahead = NULL;
	return row;
}

void
ana_side_read_from(AnaJoinSide *side, Tuplestorestate *store)
{
	ExecClearTuple(side->stored);
	if (side->store != NULL && side->store != store)
		tuplestore_end(side->store);
	if (store != NULL)
		tuplestore_rescan(store);
	side->store = store;
	side->ahead = NULL;
	side->is_exhausted = false;
}

Tuplestorestate *
ana_make_store(void)
{
	return tuplestore_begin_heap(false, false, STORE_KILOBYTES);
}

NullableDatum
ana_side_key(const AnaJoinSide *side, ExprContext *context,
			 TupleTableSlot *row)
{
	NullableDatum key;

	ResetExprContext(context);
	ana_side_show(side, context, row);
	key.value = ExecEvalExprSwitchContext(side->key, context, &key.isnull);
	return key;
}
