/*
 * hooks.c
 *	  Where the planner calls us, other than about one function call.
 *
 * These hooks are in time for a session's first query.  The planner simplifies
 * all expressions before it calls any of them, and asking our support function
 * about a call loads the library.
 */
#include "postgres.h"

#include "optimizer/paths.h"
#include "optimizer/plancat.h"

#include "pg/executor/join.h"
#include "pg/executor/stream.h"
#include "pg/planner/hooks.h"
#include "pg/planner/index_cost.h"
#include "pg/planner/join_path.h"
#include "pg/planner/lookup_path.h"
#include "pg/planner/order_path.h"
#include "pg/planner/row_filter.h"
#include "pg/planner/settings.h"
#include "pg/planner/stream_path.h"

static get_relation_info_hook_type next_table_hook = NULL;
static set_rel_pathlist_hook_type next_scan_hook = NULL;
static set_join_pathlist_hook_type next_join_hook = NULL;

/* Has the planner set up a table for this query, other than "except"? */
static bool
has_table(const PlannerInfo *root, const RelOptInfo *except)
{
	for (int relid = 1; relid < root->simple_rel_array_size; relid++)
	{
		const RelOptInfo *rel = root->simple_rel_array[relid];

		if (rel != NULL && rel != except && rel->rtekind == RTE_RELATION)
			return true;
	}
	return false;
}

/*
 * A query's first table is set up when its sub-selects have been pulled up,
 * and before its conditions are handed out, which is the time to add filters.
 * The tables of a UNION ALL come after that, but before they get their copies.
 */
static void
on_table(PlannerInfo *root, Oid table, bool is_parent, RelOptInfo *rel)
{
	if (next_table_hook)
		next_table_hook(root, table, is_parent, rel);

	if (ana_enable_filter && !has_table(root, rel))
		ana_add_row_filters(root, rel->reloptkind != RELOPT_BASEREL);
	ana_watch_index_costs(rel);
}

static void
on_scan(PlannerInfo *root, RelOptInfo *rel, Index relid, RangeTblEntry *entry)
{
	if (next_scan_hook)
		next_scan_hook(root, rel, relid, entry);

	/* For a query without tables, this is the first that we hear of it. */
	if (ana_enable_filter &&
		(int) relid == bms_next_member(root->all_baserels, -1) &&
		!has_table(root, NULL))
		ana_add_row_filters(root, true);

	/* A base relation shares its joins' conditions with those yet to come. */
	ana_order_row_filters(root, rel->baserestrictinfo);
	if (IS_OTHER_REL(rel))
		ana_order_row_filters(root, rel->joininfo);

	if (ana_enable_join)
		ana_add_lookup_path(root, rel, entry);
	if (ana_enable_index_conditions)
		ana_add_order_paths(root, rel);
	if (ana_enable_streaming)
		ana_add_stream_path(root, rel, entry);
}

static void
on_join(PlannerInfo *root, RelOptInfo *join, RelOptInfo *outer,
		RelOptInfo *inner, JoinType type, JoinPathExtraData *extra)
{
	if (next_join_hook)
		next_join_hook(root, join, outer, inner, type, extra);

	ana_order_row_filters(root, extra->restrictlist);
	if (ana_enable_join)
		ana_add_join_paths(root, join, outer, inner, type, extra);
}

void
ana_watch_planner(void)
{
	/* A parallel worker reads its plan by these names. */
	RegisterCustomScanMethods(&ana_join_methods);
	RegisterCustomScanMethods(&ana_stream_methods);

	next_table_hook = get_relation_info_hook;
	get_relation_info_hook = on_table;
	next_scan_hook = set_rel_pathlist_hook;
	set_rel_pathlist_hook = on_scan;
	next_join_hook = set_join_pathlist_hook;
	set_join_pathlist_hook = on_join;
}
