/*
 * join_path.c
 *	  Plans the node "Anagram Join".
 *
 * A join on a search keeps the side of the patterns, and reads each text of
 * the other side once.  A join on whole strings can keep either.  The paths
 * are offered beside PostgreSQL's own, and are chosen by their cost.
 */
#include "postgres.h"

#include "nodes/nodeFuncs.h"
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "optimizer/pathnode.h"
#include "optimizer/paths.h"
#include "optimizer/restrictinfo.h"
#include "utils/builtins.h"

#include "pg/executor/finder.h"
#include "pg/executor/join.h"
#include "pg/planner/join_cost.h"
#include "pg/planner/join_path.h"
#include "pg/planner/safety.h"

/* A path's custom_private */
enum
{
	PATH_CALL,
	PATH_KEYS,
	PATH_FIELDS /* those of the plan, but for the last */
};

static int
position_of(const void *member, const List *list)
{
	const ListCell *cell;

	foreach(cell, list)
	{
		if (equal(lfirst(cell), member))
			return foreach_current_index(cell);
	}
	elog(ERROR, "the condition of an anagram join is not in its plan");
}

/*
 * Until a partition is known, the identity of a row to update is a special
 * Var, which a scan may not have.  So ours returns it under an alias.  Like
 * any expression in custom_scan_tlist, that is matched and never evaluated.
 */
static Node *
alias_row_identities(Node *node, void *context)
{
	PlannerInfo *root = context;
	Var *var = (Var *) node;
	CoerceViaIO *alias;

	if (node == NULL || !IsA(node, Var) || var->varno != ROWID_VAR)
		return expression_tree_mutator(node, alias_row_identities, context);

	alias = makeNode(CoerceViaIO);
	alias->arg = (Expr *) ana_text_constant(CStringGetTextDatum(
		list_nth_node(RowIdentityVarInfo, root->row_identity_vars,
					  var->varattno - 1)
			->rowidname));
	alias->resulttype = var->vartype;
	alias->resultcollid = var->varcollid;
	alias->coerceformat = COERCE_IMPLICIT_CAST;
	alias->location = -1;
	return (Node *) alias;
}

static List *
scan_target_list(PlannerInfo *root, List *tlist)
{
	return (List *) alias_row_identities((Node *) tlist, root);
}

static bool
has_row_identities(const PlannerInfo *root, const RelOptInfo *rel)
{
	return root->row_identity_vars != NIL &&
		   bms_is_member(root->parse->resultRelation, rel->relids);
}

/*
 * EXPLAIN looks up the arguments of a join's SubPlan in the target lists of
 * the plan's two children.  This stands in for one of them, and is never run.
 */
static Plan *
columns_of(PlannerInfo *root, const Plan *child)
{
	Result *result = makeNode(Result);

	result->plan.targetlist = scan_target_list(root, child->targetlist);
	return &result->plan;
}

static Plan *
plan_join(PlannerInfo *root, RelOptInfo *rel pg_attribute_unused(),
		  CustomPath *path, List *tlist, List *clauses pg_attribute_unused(),
		  List *children)
{
	NestLoop *loop = linitial_node(NestLoop, children);
	CustomScan *scan = makeNode(CustomScan);
	int condition = position_of(list_nth(path->custom_private, PATH_CALL),
								loop->join.joinqual);

	Assert(loop->nestParams == NIL);
	outerPlan(loop) = outerPlan(castNode(Material, outerPlan(loop)));
	innerPlan(loop) = outerPlan(castNode(Material, innerPlan(loop)));
	loop->join.joinqual =
		lappend(loop->join.joinqual,
				copyObject(list_nth(path->custom_private, PATH_KEYS)));

	scan->scan.plan.targetlist = scan_target_list(root, tlist);
	outerPlan(scan) = columns_of(root, outerPlan(loop));
	innerPlan(scan) = columns_of(root, innerPlan(loop));
	scan->flags = path->flags;
	scan->custom_plans = children;
	scan->custom_private = lappend_int(
		list_copy(list_nth(path->custom_private, PATH_FIELDS)), condition);
	scan->custom_scan_tlist =
		scan_target_list(root, loop->join.plan.targetlist);
	scan->methods = &ana_join_methods;
	return &scan->scan.plan;
}

static const CustomPathMethods join_path_methods = {
	.CustomName = "Anagram Join",
	.PlanCustomPath = plan_join,
};

/*
 * The nested loop that gives the same rows.  We store the rows of both sides,
 * so they should have no needless columns.  A Material node asks its child for
 * just that, and plan_join() takes it out again.
 */
static Path *
make_nested_loop(const AnaJoinRequest *join, Path *outer, Path *inner)
{
	JoinCostWorkspace workspace;

	outer = (Path *) create_material_path(outer->parent, outer);
	inner = (Path *) create_material_path(inner->parent, inner);
	initial_cost_nestloop(join->call.root, &workspace, join->type, outer,
						  inner, join->extra);
	return (Path *) create_nestloop_path(
		join->call.root, join->rel, join->type, &workspace, join->extra, outer,
		inner, join->conditions, NIL, NULL);
}

Path *
ana_make_join_path(const AnaJoinRequest *join, Path *outer, Path *inner)
{
	CustomPath *path = makeNode(CustomPath);
	Path *loop = make_nested_loop(join, outer, inner);
	List *args = join->call.args;

	path->path = *loop;
	NodeSetTag(path, T_CustomPath);
	path->path.pathtype = T_CustomScan;
	path->flags = CUSTOMPATH_SUPPORT_PROJECTION;
	path->custom_paths = list_make1(loop);
	path->custom_private = list_make3(
		join->clause->clause,
		list_make3(list_nth(args, join->kept_argno),
				   list_nth(args, 1 - join->kept_argno), lthird(args)),
		list_make3_int((int) (join->call.function - ana_functions),
					   join->keeps_outer, join->may_split));
	path->methods = &join_path_methods;
#if PG_VERSION_NUM >= 170000
	path->custom_restrictinfo =
		list_difference_ptr(join->extra->restrictlist, join->conditions);
#endif
#if PG_VERSION_NUM >= 180000
	path->path.disabled_nodes = outer->disabled_nodes + inner->disabled_nodes;
#endif
	ana_cost_join(join, &path->path, outer, inner);
	if (!has_row_identities(join->call.root, join->rel))
		return &path->path;

	/* An Append of one child renames its columns, and is then removed. */
	return (Path *) create_append_path(join->call.root, join->rel,
									   list_make1(path), NIL, NIL, NULL, 0,
									   false, -1);
}

/* In parallel, each worker has all inner rows and some of the outer ones. */
static void
add_paths(const AnaJoinRequest *join, RelOptInfo *outer, RelOptInfo *inner)
{
	Path *whole = get_cheapest_parallel_safe_total_inner(inner->pathlist);

	add_path(join->rel, ana_make_join_path(join, outer->cheapest_total_path,
										   inner->cheapest_total_path));
	if (join->rel->consider_parallel && outer->partial_pathlist != NIL &&
		whole != NULL)
		add_partial_path(join->rel,
						 ana_make_join_path(
							 join, linitial(outer->partial_pathlist), whole));
}

/* Can this side be kept?  If so, the other gives the other argument. */
static bool
can_keep(const AnaJoinRequest *join, const RelOptInfo *kept,
		 const RelOptInfo *probe)
{
	PlannerInfo *root = join->call.root;
	List *args = join->call.args;
	Relids kept_key = pull_varnos(root, list_nth(args, join->kept_argno));
	Relids probe_key = pull_varnos(root, list_nth(args, 1 - join->kept_argno));

	return !bms_is_empty(probe_key) &&
		   bms_is_subset(probe_key, probe->relids) &&
		   bms_is_subset(kept_key, kept->relids) &&
		   bms_is_subset(pull_varnos(root, lthird(args)), kept->relids);
}

bool
ana_call_finds_pairs(AnaJoinRequest *join)
{
	const AnaFunction *function = join->call.function;
	const AnaFinderKind *finder = ana_finder_for(function);
	AnaOptions options;

	join->may_split = false;
	if (finder == NULL ||
		!ana_may_join(&join->call, join->clause, join->conditions))
		return false;
	if (!IsA(lthird(join->call.args), Const))
		return true;
	if (!ana_constant_options(function, join->call.args, &options))
		return false;
	join->may_split = ana_is_symmetric(function) && options.mismatches == 0 &&
					  !join->is_lookup;
	return finder->serves(&options);
}

static void
consider_clause(AnaJoinRequest *join, RelOptInfo *outer, RelOptInfo *inner)
{
	if (!ana_call_finds_pairs(join))
		return;
	for (join->kept_argno = ana_is_symmetric(join->call.function) ? 0 : 1;
		 join->kept_argno < 2; join->kept_argno++)
	{
		join->keeps_outer = can_keep(join, outer, inner);

		/* An inner join is offered to us both ways round. */
		if (join->keeps_outer ? join->type != JOIN_INNER
							  : can_keep(join, inner, outer))
			add_paths(join, outer, inner);
	}
}

static bool
is_parameterized(const RelOptInfo *rel)
{
	return !bms_is_empty(rel->lateral_relids) ||
		   (rel->cheapest_total_path != NULL &&
			rel->cheapest_total_path->param_info != NULL);
}

/*
 * The conditions that depend on the rows.  PostgreSQL tests the others in a
 * node above the join, which before version 17 it cannot add to ours, and
 * which would not know our aliases.
 */
static bool
find_conditions(const PlannerInfo *root, AnaJoinRequest *join)
{
	ListCell *cell;

	foreach(cell, join->extra->restrictlist)
	{
		if (!lfirst_node(RestrictInfo, cell)->pseudoconstant)
			join->conditions = lappend(join->conditions, lfirst(cell));
		else if (PG_VERSION_NUM < 170000 ||
				 has_row_identities(root, join->rel))
			return false;
	}
	return true;
}

void
ana_add_join_paths(PlannerInfo *root, RelOptInfo *rel, RelOptInfo *outer,
				   RelOptInfo *inner, JoinType type, JoinPathExtraData *extra)
{
	AnaJoinRequest join = {.rel = rel, .type = type, .extra = extra};
	ListCell *cell;

	if ((type != JOIN_INNER && type != JOIN_LEFT && type != JOIN_SEMI &&
		 type != JOIN_ANTI) ||
		is_parameterized(rel) || is_parameterized(outer) ||
		is_parameterized(inner) || !find_conditions(root, &join))
		return;

	foreach(cell, join.conditions)
	{
		join.clause = lfirst(cell);

		/* A condition on an outer join's result does not choose its pairs. */
		if (!(IS_OUTER_JOIN(type) &&
			  RINFO_IS_PUSHED_DOWN(join.clause, rel->relids)) &&
			ana_recognize_call(root, (Node *) join.clause->clause, &join.call))
			consider_clause(&join, outer, inner);
	}
}
