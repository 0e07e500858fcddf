/*
 * join_path.h
 *	  Plans the node "Anagram Join".
 */
#ifndef ANA_PG_JOIN_PATH_H
#define ANA_PG_JOIN_PATH_H

#include "pg/planner/join_cost.h"

/* The arguments are those of set_join_pathlist_hook. */
extern void ana_add_join_paths(PlannerInfo *root, RelOptInfo *rel,
							   RelOptInfo *outer, RelOptInfo *inner,
							   JoinType type, JoinPathExtraData *extra);

/* Can the join find its pairs by its call?  If so, this sets "may_split". */
extern bool ana_call_finds_pairs(AnaJoinRequest *join);

extern Path *ana_make_join_path(const AnaJoinRequest *join, Path *outer,
								Path *inner);

#endif
