/*
 * estimate.h
 *	  How many rows a call passes or returns, and what it costs.
 */
#ifndef ANA_PG_ESTIMATE_H
#define ANA_PG_ESTIMATE_H

#include "nodes/pathnodes.h"

#include "pg/functions/functions.h"

/* A call of one of our functions, as the planner sees it */
typedef struct AnaPlannedCall
{
	PlannerInfo *root; /* may be NULL */
	Oid oid;		   /* for the check of who may see statistics */
	const AnaFunction *function;
	List *args; /* options last */
	int var_relid;
} AnaPlannedCall;

/*
 * The mean result for one row: the selectivity of a boolean function, or the
 * number of rows of a set-returning one.
 */
extern double ana_estimate_result(const AnaPlannedCall *call);

extern Cost ana_estimate_cost(const AnaPlannedCall *call);

/* Is the argument a constant other than NULL?  If so, store it. */
extern bool ana_constant(Node *argument, Datum *value);

#endif
