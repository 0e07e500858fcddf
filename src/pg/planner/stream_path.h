/*
 * stream_path.h
 *	  Plans the node "Anagram Scan" for a call in FROM.
 */
#ifndef ANA_PG_STREAM_PATH_H
#define ANA_PG_STREAM_PATH_H

#include "nodes/pathnodes.h"

/* Call this for any relation, once it has PostgreSQL's own paths. */
extern void ana_add_stream_path(PlannerInfo *root, RelOptInfo *rel,
								const RangeTblEntry *entry);

#endif
