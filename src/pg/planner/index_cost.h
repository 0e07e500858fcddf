/*
 * index_cost.h
 *	  Corrects the cost of scanning a word index or a window index.
 */
#ifndef ANA_PG_INDEX_COST_H
#define ANA_PG_INDEX_COST_H

#include "nodes/pathnodes.h"

/* Call this for any table, once the planner has listed its indexes. */
extern void ana_watch_index_costs(const RelOptInfo *rel);

#endif
