/*
 * join_cost.h
 *	  What an anagram join costs.
 */
#ifndef ANA_PG_JOIN_COST_H
#define ANA_PG_JOIN_COST_H

#include "pg/planner/planned_call.h"

/* One way to join two relations */
typedef struct AnaJoinRequest
{
	RelOptInfo *rel;
	JoinType type;
	JoinPathExtraData *extra;
	List *conditions; /* that depend on the rows */

	RestrictInfo *clause; /* the one of them that finds the pairs */
	AnaPlannedCall call;
	int kept_argno;
	bool keeps_outer;
	bool may_split;
	bool is_lookup; /* see lookup_path.c */
} AnaJoinRequest;

/* Set the costs of a path that has its number of rows. */
extern void ana_cost_join(const AnaJoinRequest *join, Path *path,
						  const Path *outer, const Path *inner);

#endif
