/*
 * join_path.h
 *	  Plans the node "Anagram Join".
 */
#ifndef ANA_PG_JOIN_PATH_H
#define ANA_PG_JOIN_PATH_H

#include "nodes/pathnodes.h"

/* The arguments are those of set_join_pathlist_hook. */
extern void ana_add_join_paths(PlannerInfo *root, RelOptInfo *rel,
							   RelOptInfo *outer, RelOptInfo *inner,
							   JoinType type, JoinPathExtraData *extra);

#endif
