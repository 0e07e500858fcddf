/*
 * lookup_path.c
 *	  Plans an anagram join for a scan in a correlated sub-select.
 *
 * To PostgreSQL, this is no join but a scan that is run again for each text:
 *
 *		ARRAY(SELECT word FROM watch WHERE anagram_contains(docs.body, word))
 *
 * We join the scan to a single row without columns, whose key is the parameter
 * that brings the text.  The join keeps its batch from one run to the next,
 * and so looks each text up in it.
 */
#include "postgres.h"

#include "nodes/nodeFuncs.h"
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "optimizer/pathnode.h"
#include "optimizer/tlist.h"

#include "pg/executor/finder.h"
#include "pg/planner/effects.h"
#include "pg/planner/join_path.h"
#include "pg/planner/lookup_path.h"
#include "pg/planner/safety.h"

/* Does it have a value that a query around this one supplies for each run? */
static bool
is_correlated(Node *node, void *context)
{
	PlannerInfo *root = context;
	ListCell *cell;

	if (node == NULL)
		return false;
	if (!IsA(node, Param))
		return expression_tree_walker(node, is_correlated, context);

	while (((Param *) node)->paramkind == PARAM_EXEC &&
		   (root = root->parent_root) != NULL)
	{
		foreach(cell, root->plan_params)
		{
			if (lfirst_node(PlannerParamItem, cell)->paramId ==
				((Param *) node)->paramid)
				return true;
		}
	}
	return false;
}

/* Is the best path a plain scan, of rows that are the same for each run? */
static bool
scans_same_rows(PlannerInfo *root, const Path *scan, RangeTblEntry *entry)
{
	if (scan->param_info != NULL)
		return false;
	switch (scan->pathtype)
	{
		case T_SeqScan:
			return true;
		case T_CteScan:
			return entry->ctelevelsup > 0;
		case T_FunctionScan:
		case T_ValuesScan:
			return !range_table_entry_walker(entry, is_correlated, root, 0);
		default:
			return false;
	}
}

/* The scan with these conditions alone, and the columns for the join's. */
static Path *
make_kept_path(const AnaJoinRequest *join, const Path *scan, List *conditions)
{
	PlannerInfo *root = join->call.root;
	RelOptInfo *rel = makeNode(RelOptInfo);
	Path *path = makeNode(Path);
	QualCost moved;
	ListCell *cell;

	*rel = *join->rel;
	rel->baserestrictinfo = conditions;
	rel->rows =
		clamp_row_est(rel->tuples * clauselist_selectivity(root, conditions, 0,
														   JOIN_INNER, NULL));
	rel->reltarget = copy_pathtarget(rel->reltarget);
	foreach(cell, join->conditions)
		add_new_columns_to_pathtarget(
			rel->reltarget,
			pull_var_clause((Node *) lfirst_node(RestrictInfo, cell)->clause,
							PVC_INCLUDE_PLACEHOLDERS));

	*path = *scan;
	path->parent = rel;
	path->pathtarget = set_pathtarget_cost_width(root, rel->reltarget);
	path->rows = rel->rows;
	cost_qual_eval(&moved, join->conditions, root);
	path->startup_cost -= moved.startup;
	path->total_cost -= moved.startup + rel->tuples * moved.per_tuple;
	return path;
}

static Path *
make_one_row(PlannerInfo *root, const RelOptInfo *partner)
{
	RelOptInfo *rel = makeNode(RelOptInfo);

	rel->reloptkind = RELOPT_UPPER_REL;
	rel->rows = 1;
	rel->consider_parallel = partner->consider_parallel;
	rel->reltarget = create_empty_pathtarget();
	return (Path *) create_group_result_path(root, rel, rel->reltarget, NIL);
}

/* Choose the argument to keep.  The other must come from outside alone. */
static bool
choose_kept_argument(AnaJoinRequest *join)
{
	PlannerInfo *root = join->call.root;
	List *args = join->call.args;
	Node *probe;

	join->kept_argno = ana_is_symmetric(join->call.function) &&
							   contain_var_clause(linitial(args))
						   ? 0
						   : 1;
	probe = list_nth(args, 1 - join->kept_argno);
	return is_correlated(probe, root) && !contain_var_clause(probe) &&
		   !is_correlated(list_nth(args, join->kept_argno), root) &&
		   !is_correlated(lthird(args), root);
}

void
ana_add_lookup_path(PlannerInfo *root, RelOptInfo *rel, RangeTblEntry *entry)
{
	SpecialJoinInfo inner = {.type = T_SpecialJoinInfo,
							 .jointype = JOIN_INNER};
	JoinPathExtraData extra = {.sjinfo = &inner};
	AnaJoinRequest join = {
		.rel = rel, .type = JOIN_INNER, .extra = &extra, .is_lookup = true};
	List *constant = NIL;
	ListCell *cell;

	if (root->parent_root == NULL || rel->pathlist == NIL ||
		!scans_same_rows(root, linitial(rel->pathlist), entry) ||
		is_correlated((Node *) rel->reltarget->exprs, root))
		return;

	/* A node above ours tests the conditions that do not depend on a row. */
	foreach(cell, rel->baserestrictinfo)
	{
		RestrictInfo *condition = lfirst(cell);
		Node *clause = (Node *) condition->clause;

		if (condition->pseudoconstant)
			continue;
		if (is_correlated(clause, root) || ana_may_fail(clause))
			join.conditions = lappend(join.conditions, condition);
		else
			constant = lappend(constant, condition);
	}
	extra.restrictlist = join.conditions;

	foreach(cell, join.conditions)
	{
		join.clause = lfirst(cell);
		if (ana_recognize_call(root, (Node *) join.clause->clause,
							   &join.call) &&
			ana_finder_for(join.call.function) != NULL &&
			choose_kept_argument(&join) && ana_may_look_up(root, rel) &&
			ana_call_finds_pairs(&join))
		{
			add_path(rel, ana_make_join_path(
							  &join, make_one_row(root, rel),
							  make_kept_path(&join, linitial(rel->pathlist),
											 constant)));
			return;
		}
	}
}
