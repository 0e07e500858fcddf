/*
 * implied.c
 *	  The tests that parts of a query imply.
 *
 * All of these give nothing for a row unless anagram_contains(body, 'listen'):
 *
 *		FROM verses, anagram_positions(body, 'listen')
 *		FROM verses, LATERAL (SELECT anagram_matches(body, 'listen') LIMIT 1)
 *		SELECT anagram_positions(body, 'listen') FROM verses
 *		WHERE EXISTS (SELECT FROM anagram_positions(body, 'listen'))
 *		WHERE anagram_count(body, 'listen') > 1
 *
 * And "anagram_distance(word, 'listen') <= 2" implies a test that indexes and
 * joins know, anagram_near(word, 'listen', 'mismatches=2').
 */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/optimizer.h"
#include "parser/parsetree.h"

#include "pg/planner/bound.h"
#include "pg/planner/derive.h"
#include "pg/planner/effects.h"
#include "pg/planner/implied.h"
#include "pg/planner/safety.h"

/* Append the test for a call, if there is one. */
static List *
add_test(PlannerInfo *root, List *tests, Node *node)
{
	AnaPlannedCall call;
	Expr *test = NULL;

	if (node != NULL && ana_recognize_call(root, node, &call))
		test = ana_derive_test(&call);
	return test != NULL ? lappend(tests, test) : tests;
}

/* Collect the outermost set-returning expressions. */
static bool
find_sets(Node *node, void *sets)
{
	if (node == NULL)
		return false;
	if ((IsA(node, FuncExpr) && ((FuncExpr *) node)->funcretset) ||
		(IsA(node, OpExpr) && ((OpExpr *) node)->opretset))
	{
		*(List **) sets = list_append_unique(*(List **) sets, node);
		return false;
	}
	return expression_tree_walker(node, find_sets, sets);
}

/* The call without whose rows a select list gives none, or NULL. */
static Node *
call_in_select_list(const Query *query)
{
	List *sets = NIL;
	FuncExpr *call;

	if (query->hasTargetSRFs)
		(void) find_sets((Node *) query->targetList, &sets);
	if (list_length(sets) != 1)
		return NULL;
	call = linitial(sets);
	if (!IsA(call, FuncExpr) || ana_function_of(call->funcid) == NULL ||
		expression_returns_set((Node *) call->args))
		return NULL;
	return (Node *) call;
}

static bool
is_grouped(const Query *query)
{
	return query->hasAggs || query->groupClause != NIL ||
		   query->groupingSets != NIL || query->havingQual != NULL;
}

/* Append the calls without whose rows a join tree has none. */
static List *
add_calls_in_from(List *calls, const Query *query, Node *node)
{
	ListCell *cell;
	JoinExpr *join;

	check_stack_depth();
	if (IsA(node, RangeTblRef))
	{
		FuncExpr *call = ana_call_in_from(
			rt_fetch(((RangeTblRef *) node)->rtindex, query->rtable));

		return call != NULL ? lappend(calls, call) : calls;
	}
	if (IsA(node, FromExpr))
	{
		foreach(cell, ((FromExpr *) node)->fromlist)
			calls = add_calls_in_from(calls, query, lfirst(cell));
		return calls;
	}

	join = castNode(JoinExpr, node);
	if (join->jointype == JOIN_INNER || join->jointype == JOIN_LEFT)
		calls = add_calls_in_from(calls, query, join->larg);
	if (join->jointype == JOIN_INNER)
		calls = add_calls_in_from(calls, query, join->rarg);
	return calls;
}

/* How a sub-select refers to the columns of the query around it */
typedef struct Correlation
{
	const SubPlan *plan; /* by its parameters; if NULL, by outer Vars */
	bool failed;		 /* something has no meaning outside */
} Correlation;

static Node *
outer_meaning(Node *node, const SubPlan *plan)
{
	ListCell *id;
	ListCell *argument;

	if (plan == NULL)
	{
		Var *column = (Var *) copyObject(node);

		if (!IsA(column, Var) || column->varlevelsup != 1)
			return NULL;
		column->varlevelsup = 0;
		return (Node *) column;
	}
	forboth(id, plan->parParam, argument, plan->args)
	{
		if (IsA(node, Param) && ((Param *) node)->paramid == lfirst_int(id))
			return copyObject(lfirst(argument));
	}
	return NULL;
}

static Node *
move_out_mutator(Node *node, void *context)
{
	Correlation *correlation = context;
	Node *result;

	if (node == NULL)
		return NULL;
	switch (nodeTag(node))
	{
		case T_Param:
			if (((Param *) node)->paramkind == PARAM_EXTERN)
				return copyObject(node);
			break;
		case T_Aggref:
		case T_AlternativeSubPlan:
		case T_GroupingFunc:
		case T_PlaceHolderVar:
		case T_SubLink:
		case T_SubPlan:
		case T_Var:
		case T_WindowFunc:
			break;
		default:
			return expression_tree_mutator(node, move_out_mutator, context);
	}
	result = outer_meaning(node, correlation->plan);
	correlation->failed |= result == NULL;
	return result;
}

/*
 * A sub-select's call as an expression of root's query, or NULL.  One in FROM
 * has not been simplified yet, and doing that here must raise no error.
 */
static Node *
move_out(PlannerInfo *root, Node *call, const SubPlan *plan)
{
	Correlation correlation = {plan, false};

	call = move_out_mutator(call, &correlation);
	if (correlation.failed || ana_may_fail((Node *) ((FuncExpr *) call)->args))
		return NULL;
	return eval_const_expressions(root, call);
}

/* What must hold for a sub-select to give any rows */
static List *
implied_by_subselect(PlannerInfo *root, const Query *query,
					 const SubPlan *plan)
{
	Node *selected = call_in_select_list(query);
	List *calls = selected != NULL ? list_make1(selected) : NIL;
	List *tests = NIL;
	ListCell *cell;

	if (!is_grouped(query))
		calls = add_calls_in_from(calls, query, (Node *) query->jointree);
	foreach(cell, calls)
		tests = add_test(root, tests, move_out(root, lfirst(cell), plan));
	return tests;
}

List *
ana_implied_by_from_item(PlannerInfo *root, const RangeTblEntry *entry)
{
	if (!entry->lateral)
		return NIL;
	if (entry->rtekind == RTE_SUBQUERY && !entry->inh)
		return implied_by_subselect(root, entry->subquery, NULL);
	return add_test(root, NIL, (Node *) ana_call_in_from(entry));
}

/* A row that the call drops must count for nothing before it gets there. */
List *
ana_implied_by_select_list(PlannerInfo *root)
{
	const Query *query = root->parse;
	Node *call = call_in_select_list(query);

	if (call == NULL || is_grouped(query) || query->hasWindowFuncs ||
		query->hasDistinctOn ||
		ana_has_side_effects(root, (Node *) query->targetList))
		return NIL;
	return add_test(root, NIL, call);
}

/*
 * Collect the counts and tests among the operands of a condition, but for
 * those that an AND or an OR might not evaluate.
 */
static bool
find_searches(Node *node, void *calls)
{
	if (node == NULL || is_andclause(node) || is_orclause(node))
		return false;
	if (IsA(node, FuncExpr) && ana_function_of(((FuncExpr *) node)->funcid))
	{
		*(List **) calls = list_append_unique(*(List **) calls, node);
		return false;
	}
	return expression_tree_walker(node, find_searches, calls);
}

typedef struct Supposition
{
	Node *call;
	Const *result;
} Supposition;

static Node *
suppose_mutator(Node *node, void *context)
{
	Supposition *supposition = context;

	if (equal(node, supposition->call))
		return (Node *) copyObject(supposition->result);
	return expression_tree_mutator(node, suppose_mutator, context);
}

/* Is the condition sure to fail if the call finds nothing, or is NULL? */
static bool
fails_without(PlannerInfo *root, Node *condition, Node *call, bool is_null)
{
	Oid type = exprType(call);
	Supposition supposition = {call, NULL};
	Node *rest;

	if (type != BOOLOID && type != INT4OID)
		return false;
	supposition.result =
		makeConst(type, -1, InvalidOid, type == BOOLOID ? 1 : sizeof(int32),
				  (Datum) 0, is_null, true);
	rest = suppose_mutator(condition, &supposition);
	if (ana_may_fail(rest))
		return false;
	rest = eval_const_expressions(root, rest);
	return IsA(rest, Const) && (((Const *) rest)->constisnull ||
								!DatumGetBool(((Const *) rest)->constvalue));
}

static Expr *
test_of_distance(PlannerInfo *root, Node *condition, Node *node)
{
	AnaPlannedCall call;
	Node *most;

	if (!ana_recognize_call(root, node, &call) ||
		call.function->body != anagram_distance)
		return NULL;
	most = ana_upper_bound(condition, node);
	return most != NULL ? ana_derive_bound(&call, most) : NULL;
}

/* An OR implies the OR of one test from each of its arms. */
static List *
implied_by_any(PlannerInfo *root, List *arms)
{
	List *tests = NIL;
	ListCell *cell;

	foreach(cell, arms)
	{
		List *implied = ana_implied_by_condition(root, lfirst(cell));

		if (implied == NIL)
			return NIL;
		if (is_orclause(linitial(implied)))
			tests = list_concat(tests, linitial_node(BoolExpr, implied)->args);
		else
			tests = lappend(tests, linitial(implied));
	}
	return list_make1(make_orclause(tests));
}

List *
ana_implied_by_condition(PlannerInfo *root, Node *condition)
{
	List *calls = NIL;
	List *tests = NIL;
	ListCell *cell;

	check_stack_depth();
	if (is_orclause(condition))
		return implied_by_any(root, ((BoolExpr *) condition)->args);
	if (is_andclause(condition))
	{
		foreach(cell, ((BoolExpr *) condition)->args)
			tests = list_concat(tests,
								ana_implied_by_condition(root, lfirst(cell)));
		return tests;
	}
	if (IsA(condition, SubPlan))
	{
		SubPlan *plan = (SubPlan *) condition;
		PlannerInfo *subroot =
			list_nth(root->glob->subroots, plan->plan_id - 1);

		if (plan->subLinkType != EXISTS_SUBLINK &&
			plan->subLinkType != ANY_SUBLINK)
			return NIL;
		return implied_by_subselect(root, subroot->parse, plan);
	}

	(void) find_searches(condition, &calls);
	foreach(cell, calls)
	{
		Expr *near = test_of_distance(root, condition, lfirst(cell));

		if (near != NULL)
			tests = lappend(tests, near);
		else if (fails_without(root, condition, lfirst(cell), false) &&
				 fails_without(root, condition, lfirst(cell), true))
			tests = add_test(root, tests, lfirst(cell));
	}
	return tests;
}
