/*
 * stream_path.c
 *	  Plans the node "Anagram Scan" for a call in FROM.
 */
#include "postgres.h"

#include "nodes/makefuncs.h"
#include "optimizer/clauses.h"
#include "optimizer/optimizer.h"
#include "optimizer/pathnode.h"
#include "optimizer/restrictinfo.h"
#include "parser/parse_relation.h"
#include "parser/parsetree.h"

#include "pg/executor/stream.h"
#include "pg/planner/safety.h"
#include "pg/planner/stream_path.h"

/* Past the 1% within which add_path() takes two costs to be the same */
#define COST_MARGIN 0.02

static Plan *
plan_stream(PlannerInfo *root, RelOptInfo *rel, CustomPath *path, List *tlist,
			List *clauses, List *children pg_attribute_unused())
{
	RangeTblEntry *entry = planner_rt_fetch(rel->relid, root);
	CustomScan *scan = makeNode(CustomScan);
	List *columns;
	ListCell *cell;

#if PG_VERSION_NUM >= 180000
	expandRTE(entry, (int) rel->relid, 0, VAR_RETURNING_DEFAULT, -1, true,
			  NULL, &columns);
#else
	expandRTE(entry, (int) rel->relid, 0, -1, true, NULL, &columns);
#endif
	foreach(cell, columns)
		lfirst(cell) = makeTargetEntry(
			lfirst(cell), (AttrNumber) (foreach_current_index(cell) + 1), NULL,
			false);

	scan->scan.plan.targetlist = tlist;
	scan->scan.plan.qual = extract_actual_clauses(clauses, false);
	scan->flags = path->flags;
	scan->custom_exprs = list_make1(ana_call_in_from(entry));
	scan->custom_private = list_make1_int(entry->funcordinality);
	scan->custom_scan_tlist = columns;
	scan->methods = &ana_stream_methods;
	return &scan->scan.plan;
}

static const CustomPathMethods stream_path_methods = {
	.CustomName = "Anagram Scan",
	.PlanCustomPath = plan_stream,
};

/* The node has the call's columns, but not its row as a whole. */
static bool
needs_whole_row(const RelOptInfo *rel)
{
	Bitmapset *columns = NULL;
	ListCell *cell;

	pull_varattnos((Node *) rel->reltarget->exprs, rel->relid, &columns);
	foreach(cell, list_concat_copy(rel->baserestrictinfo, rel->joininfo))
		pull_varattnos((Node *) lfirst_node(RestrictInfo, cell)->clause,
					   rel->relid, &columns);
	return bms_is_member(-FirstLowInvalidHeapAttributeNumber, columns);
}

/*
 * Might the rows be wanted again for the same arguments?  A function scan has
 * them in store.
 */
static bool
may_repeat(const PlannerInfo *root, const RelOptInfo *rel, FuncExpr *call)
{
	if (!bms_is_empty(rel->lateral_relids))
		return false;
	return bms_membership(root->all_baserels) == BMS_MULTIPLE ||
		   (root->parent_root != NULL &&
			bms_is_empty(pull_paramids((Expr *) call)));
}

void
ana_add_stream_path(PlannerInfo *root, RelOptInfo *rel,
					const RangeTblEntry *entry)
{
	FuncExpr *call = ana_call_in_from(entry);
	CustomPath *path;
	Path *scan;

	if (call == NULL || rel->reloptkind != RELOPT_BASEREL ||
		!ana_may_stream(root, call) || needs_whole_row(rel))
		return;
	scan = linitial(rel->pathlist);
	if (scan->pathtype != T_FunctionScan)
		return;

	path = makeNode(CustomPath);
	path->path = *scan;
	NodeSetTag(path, T_CustomPath);
	path->path.pathtype = T_CustomScan;
	path->flags =
		CUSTOMPATH_SUPPORT_BACKWARD_SCAN | CUSTOMPATH_SUPPORT_PROJECTION;
	path->methods = &stream_path_methods;

	/* Where it may lose, it is chosen only if it is likely to stop early. */
	path->path.startup_cost = 0;
	path->path.total_cost *=
		may_repeat(root, rel, call) ? 1 + COST_MARGIN : 1 - COST_MARGIN;
	add_path(rel, &path->path);
}
