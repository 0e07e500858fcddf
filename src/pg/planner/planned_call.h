/*
 * planned_call.h
 *	  A call of one of our functions, as the planner sees it.
 */
#ifndef ANA_PG_PLANNED_CALL_H
#define ANA_PG_PLANNED_CALL_H

#include "nodes/pathnodes.h"

#include "pg/functions/operators.h"

typedef struct AnaPlannedCall
{
	PlannerInfo *root; /* may be NULL */
	Oid oid;		   /* of the SQL function, which may be an operator's */
	const AnaFunction *function;
	List *args; /* text, pattern and options, for a search or a comparison */
	Oid collation;
	int var_relid; /* as for restriction_selectivity() */
} AnaPlannedCall;

/*
 * Is the expression a call, or an operator with its arguments in plain sight?
 * It must have been through eval_const_expressions(), which puts the arguments
 * in order and supplies the defaults.
 */
extern bool ana_recognize_call(PlannerInfo *root, Node *node,
							   AnaPlannedCall *call);

/* The arguments that an operator stands for; NIL if they are not in sight */
extern List *ana_operator_arguments(AnaOperator op, List *operands);

/* The function that a FROM item calls, if it is one of ours and alone. */
extern FuncExpr *ana_call_in_from(const RangeTblEntry *entry);

/* Is the argument a constant other than NULL?  If so, store it. */
extern bool ana_constant(Node *argument, Datum *value);

extern Node *ana_text_constant(Datum value);

/* Are the call's options a constant that the function accepts? */
extern bool ana_constant_options(const AnaFunction *function, List *args,
								 AnaOptions *options);

#endif
