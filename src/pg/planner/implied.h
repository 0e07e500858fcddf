/*
 * implied.h
 *	  The tests that parts of a query imply.
 *
 * Each function returns a list of derived calls on the rows of root's query,
 * or of ORs of such calls.  A row that fails one is of no use to that part.
 */
#ifndef ANA_PG_IMPLIED_H
#define ANA_PG_IMPLIED_H

#include "nodes/pathnodes.h"

/* What must hold for an item of FROM to give any rows */
extern List *ana_implied_by_from_item(PlannerInfo *root,
									  const RangeTblEntry *entry);

/* The same for the select list */
extern List *ana_implied_by_select_list(PlannerInfo *root);

/* What must hold for a condition to be true */
extern List *ana_implied_by_condition(PlannerInfo *root, Node *condition);

#endif
