/*
 * lookup_path.h
 *	  Plans an anagram join for a scan in a correlated sub-select.
 */
#ifndef ANA_PG_LOOKUP_PATH_H
#define ANA_PG_LOOKUP_PATH_H

#include "nodes/pathnodes.h"

extern void ana_add_lookup_path(PlannerInfo *root, RelOptInfo *rel,
								RangeTblEntry *entry);

#endif
