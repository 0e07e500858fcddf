/*
 * estimate.h
 *	  How many rows a call passes or returns, and what it costs.
 */
#ifndef ANA_PG_ESTIMATE_H
#define ANA_PG_ESTIMATE_H

#include "pg/planner/planned_call.h"

/*
 * The mean result for one row, or one pair of rows: the selectivity of a
 * boolean function, or the number of rows of a set-returning one.
 */
extern double ana_estimate_result(const AnaPlannedCall *call);

/* The share of a semi or anti join's outer rows that have a partner */
extern Selectivity ana_estimate_matched(const AnaPlannedCall *call,
										const SpecialJoinInfo *join);

extern Cost ana_estimate_cost(const AnaPlannedCall *call);

/* The cost of searching the call's text for one pattern, or for a list */
extern Cost ana_search_cost(const AnaPlannedCall *call, bool for_list);

#endif
