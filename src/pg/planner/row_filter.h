/*
 * row_filter.h
 *	  Gives a set-returning call in FROM a filter on the rows that feed it.
 */
#ifndef ANA_PG_ROW_FILTER_H
#define ANA_PG_ROW_FILTER_H

#include "nodes/pathnodes.h"

#include "pg/functions/functions.h"

/* Add the filter to root's query, if this is the time and it is safe to. */
extern void ana_add_row_filter(PlannerInfo *root, const AnaFunction *function,
							   const FuncExpr *call);

#endif
