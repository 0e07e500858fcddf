/*
 * effects.h
 *	  What evaluating an expression can do besides giving its value.
 */
#ifndef ANA_PG_EFFECTS_H
#define ANA_PG_EFFECTS_H

#include "nodes/pathnodes.h"

/* Can evaluating the expression raise an error, short of a limit on size? */
extern bool ana_may_fail(Node *expression);

/* Does evaluating it, or its sub-selects, change or lock anything? */
extern bool ana_has_side_effects(PlannerInfo *root, Node *node);

/* The same for an item of FROM */
extern bool ana_item_has_side_effects(PlannerInfo *root, RangeTblEntry *entry);

#endif
