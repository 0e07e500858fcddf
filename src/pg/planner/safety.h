/*
 * safety.h
 *	  When the planner may add something to a query.
 *
 * What we add must change nothing but time: not rows, errors, locks, side
 * effects or privileges.  Every condition for that is in safety.c, and
 * docs/architecture.md states them in the same order.
 */
#ifndef ANA_PG_SAFETY_H
#define ANA_PG_SAFETY_H

#include "pg/planner/planned_call.h"

/* A condition that the rows of a query are bound to meet */
typedef struct AnaNewFilter
{
	Expr *test;	  /* a derived call, or an OR of them */
	Node *source; /* the condition that implies it, or NULL for a call */
} AnaNewFilter;

/* May a plan call this function, which the query does not name? */
extern bool ana_may_call(Oid function);

/* May "test" be called on the arguments of "call", before it? */
extern bool ana_may_test(const AnaPlannedCall *call, const AnaFunction *test);

/* Could a condition on this column be sent to another server? */
extern bool ana_is_foreign(PlannerInfo *root, const Var *column);

/* May the filter be added to the conditions of root's query? */
extern bool ana_may_filter(PlannerInfo *root, const AnaNewFilter *filter);

/* Must this condition wait for all others that are tested beside it? */
extern bool ana_must_run_last(const RestrictInfo *condition);

/* May a join find its pairs by "call", which is "clause" of "conditions"? */
extern bool ana_may_join(const AnaPlannedCall *call,
						 const RestrictInfo *clause, List *conditions);

/* May a scan's rows be kept from one run of a sub-select to the next? */
extern bool ana_may_look_up(PlannerInfo *root, const RelOptInfo *rel);

/* May an index give the rows in the order of their distance from "other"? */
extern bool ana_may_order(const AnaPlannedCall *call, Node *other);

/* May the rows of a call in FROM be made only as they are fetched? */
extern bool ana_may_stream(PlannerInfo *root, FuncExpr *call);

#endif
