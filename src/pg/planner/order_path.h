/*
 * order_path.h
 *	  Plans a scan of a word index for ORDER BY anagram_distance().
 */
#ifndef ANA_PG_ORDER_PATH_H
#define ANA_PG_ORDER_PATH_H

#include "nodes/pathnodes.h"

extern void ana_add_order_paths(PlannerInfo *root, RelOptInfo *rel);

#endif
