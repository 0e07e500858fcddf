/*
 * order_path.c
 *	  Plans a scan of a word index for ORDER BY anagram_distance().
 *
 * PostgreSQL orders a scan only by an operator, and that has to return a float
 * where the index knows no more than a bound.  So we make the path ourselves,
 * with the operator <~@> in place of the call.  A Material node on top lets
 * the path say that it has the order of the call, which is the same.  That
 * node stores nothing, unless its parent means to read the rows twice.
 */
#include "postgres.h"

#include "catalog/pg_am.h"
#include "catalog/pg_opfamily.h"
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "optimizer/optimizer.h"
#include "optimizer/pathnode.h"
#include "optimizer/paths.h"
#include "optimizer/restrictinfo.h"
#include "utils/lsyscache.h"

#include "core/index/word_entry.h"
#include "pg/planner/index_condition.h"
#include "pg/planner/order_path.h"
#include "pg/planner/safety.h"
#include "pg/planner/statistics.h"

static bool
is_ascending(const PathKey *key)
{
#if PG_VERSION_NUM >= 180000
	return key->pk_cmptype == COMPARE_LT && !key->pk_nulls_first;
#else
	return key->pk_strategy == BTLessStrategyNumber && !key->pk_nulls_first;
#endif
}

/* Is the query's first sort key a distance that this relation gives? */
static bool
find_distance(PlannerInfo *root, const RelOptInfo *rel, AnaPlannedCall *call)
{
	PathKey *key = linitial(root->query_pathkeys);
	EquivalenceMember *member;

	if (key->pk_opfamily != INTEGER_BTREE_FAM_OID || !is_ascending(key) ||
		key->pk_eclass->ec_has_volatile)
		return false;
	member = find_computable_ec_member(
		root, key->pk_eclass, rel->reltarget->exprs, rel->relids, false);
	return member != NULL && IsA(member->em_expr, FuncExpr) &&
		   ana_recognize_call(root, (Node *) member->em_expr, call) &&
		   call->function->body == anagram_distance;
}

/* The index's clause for a condition that is a call on its column, or NULL */
static IndexClause *
match_condition(PlannerInfo *root, IndexOptInfo *index, RestrictInfo *source)
{
	SupportRequestIndexCondition request = {
		.root = root,
		.node = (Node *) source->clause,
		.index = index,
		.opfamily = index->opfamily[0],
	};
	AnaPlannedCall call;
	IndexClause *clause;
	List *conditions;

	if (source->pseudoconstant ||
		!restriction_is_securely_promotable(source, index->rel) ||
		!ana_recognize_call(root, request.node, &call))
		return NULL;
	request.indexarg =
		match_index_to_operand(linitial(call.args), 0, index) ? 0 : 1;
	if (!match_index_to_operand(list_nth(call.args, request.indexarg), 0,
								index))
		return NULL;
	conditions = ana_index_conditions(&request);
	if (conditions == NIL)
		return NULL;

	clause = makeNode(IndexClause);
	clause->rinfo = source;
	clause->indexquals =
		list_make1(make_simple_restrictinfo(root, linitial(conditions)));
	clause->lossy = request.lossy;
	return clause;
}

static void
add_order_path(PlannerInfo *root, IndexOptInfo *index, OpExpr *distance)
{
	PathKey *wanted = linitial(root->query_pathkeys);
	PathKey *as_float = makeNode(PathKey);
	List *clauses = NIL;
	ListCell *cell;
	Path *scan;
	Path *path;

	foreach(cell, index->indrestrictinfo)
	{
		IndexClause *clause = match_condition(root, index, lfirst(cell));

		if (clause != NULL)
			clauses = lappend(clauses, clause);
	}
	if (!index->amhasgettuple)
		return;

	/* Only create_indexscan_plan() sees this, to find the sort operator. */
	*as_float = *wanted;
	as_float->pk_opfamily =
		get_op_opfamily_sortfamily(distance->opno, index->opfamily[0]);
	scan = (Path *) create_index_path(
		root, index, clauses, list_make1(distance), list_make1_int(0),
		list_make1(as_float), ForwardScanDirection, false, NULL, 1, false);

	path = (Path *) create_material_path(index->rel, scan);
	path->pathkeys = list_make1(wanted);
	path->total_cost = scan->total_cost;
#if PG_VERSION_NUM >= 180000
	path->disabled_nodes = scan->disabled_nodes;
#endif
	add_path(index->rel, path);
}

/*
 * The executor holds a row back until the index's bound reaches its distance.
 * For values longer than an entry, that would keep the table in memory.
 */
static void
consider_index(const AnaPlannedCall *call, IndexOptInfo *index, int argno)
{
	Node *column = list_nth(call->args, argno);
	Node *other = list_nth(call->args, 1 - argno);
	Node *options = lthird(call->args);
	Oid operator_oid =
		ana_operator_in_family(index->opfamily[0], ANA_DISTANCE_STRATEGY);

	if (OidIsValid(operator_oid) && match_index_to_operand(column, 0, index) &&
		is_pseudo_constant_for_index(call->root, other, index) &&
		IsA(options, Const) &&
		ana_index_may_help(index, 0,
						   ana_operator_by_strategy(ANA_DISTANCE_STRATEGY),
						   other, options) &&
		ana_argument_width(call, argno) < ANA_MAX_WORD_ENTRY &&
		ana_may_order(call, other) && ana_may_call(get_opcode(operator_oid)))
		add_order_path(call->root, index,
					   (OpExpr *) make_opclause(
						   operator_oid, FLOAT8OID, false, (Expr *) column,
						   ana_make_operands(call->root, other, options),
						   InvalidOid, InvalidOid));
}

/* A query that reads all rows does better to sort them. */
void
ana_add_order_paths(PlannerInfo *root, RelOptInfo *rel)
{
	AnaPlannedCall call;
	ListCell *cell;

	if (rel->indexlist == NIL || root->query_pathkeys == NIL ||
		!rel->consider_startup || IS_DUMMY_REL(rel) ||
		!bms_is_empty(rel->lateral_relids) ||
		root->simple_rte_array[rel->relid]->tablesample != NULL ||
		!find_distance(root, rel, &call))
		return;

	foreach(cell, rel->indexlist)
	{
		IndexOptInfo *index = lfirst(cell);

		if (index->relam != SPGIST_AM_OID || !index->amhasgettuple ||
			(index->indpred != NIL && !index->predOK))
			continue;
		consider_index(&call, index, 0);
		consider_index(&call, index, 1);
	}
}
