/*
 * row_filter.h
 *	  Adds to a query's conditions the tests that it implies.
 */
#ifndef ANA_PG_ROW_FILTER_H
#define ANA_PG_ROW_FILTER_H

#include "nodes/pathnodes.h"

/*
 * Call this once for a query, after its sub-selects have been pulled up.
 * "is_late" says that its conditions have been handed to the relations.
 */
extern void ana_add_row_filters(PlannerInfo *root, bool is_late);

/*
 * Move to the end the filters that must wait for the other conditions.  This
 * keeps them from indexes, so call it once those have been considered.
 */
extern void ana_order_row_filters(const PlannerInfo *root, List *conditions);

#endif
