/*
 * effects.c
 *	  What evaluating an expression can do besides giving its value.
 */
#include "postgres.h"

#include "access/transam.h"
#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "nodes/nodeFuncs.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"

#include "pg/functions/derived.h"
#include "pg/planner/effects.h"

/* Leakproof functions raise no errors; nor do these, short of 1 GB. */
static bool
function_may_fail(Oid function, void *context pg_attribute_unused())
{
	switch (function)
	{
		case F_BTRIM_TEXT:
		case F_INITCAP:
		case F_LEFT:
		case F_LOWER_TEXT:
		case F_LTRIM_TEXT:
		case F_RIGHT:
		case F_RTRIM_TEXT:
		case F_TEXT_BPCHAR:
		case F_TEXTCAT:
		case F_TRANSLATE:
		case F_UPPER_TEXT:
			return false;
		default:
			return !get_func_leakproof(function);
	}
}

static bool
may_fail_walker(Node *node, void *context)
{
	if (node == NULL)
		return false;

	switch (nodeTag(node))
	{
		case T_CoerceViaIO:
			/* Any value of a built-in type can be written as text. */
			if ((exprType(node) != TEXTOID && exprType(node) != VARCHAROID) ||
				exprType((Node *) ((CoerceViaIO *) node)->arg) >=
					FirstGenbkiObjectId)
				return true;
			break;
		case T_ArrayExpr:
			if (((ArrayExpr *) node)->multidims)
				return true;
			break;
		case T_DistinctExpr:
		case T_FuncExpr:
		case T_NullIfExpr:
		case T_OpExpr:
		case T_ScalarArrayOpExpr:
			if (!ana_is_derived(node) &&
				check_functions_in_node(node, function_may_fail, NULL))
				return true;
			break;
		case T_ArrayCoerceExpr:
		case T_BooleanTest:
		case T_BoolExpr:
		case T_CaseExpr:
		case T_CaseTestExpr:
		case T_CoalesceExpr:
		case T_CollateExpr:
		case T_Const:
		case T_List:
		case T_NamedArgExpr:
		case T_NullTest:
		case T_Param:
		case T_PlaceHolderVar:
		case T_RelabelType:
		case T_Var:
			break;
		default:
			return true;
	}
	return expression_tree_walker(node, may_fail_walker, context);
}

bool
ana_may_fail(Node *expression)
{
	return may_fail_walker(expression, NULL);
}

static bool
is_volatile(Oid function, void *context pg_attribute_unused())
{
	return func_volatile(function) == PROVOLATILE_VOLATILE;
}

static bool side_effect_walker(Node *node, void *root);

static bool
subplan_has_side_effects(PlannerInfo *root, const SubPlan *plan)
{
	PlannerInfo *subroot = list_nth(root->glob->subroots, plan->plan_id - 1);

	return side_effect_walker((Node *) subroot->parse, subroot);
}

/* An uncorrelated sub-select has become a Param that a plan sets on demand. */
static bool
param_has_side_effects(PlannerInfo *root, const Param *param)
{
	for (; root != NULL && param->paramkind == PARAM_EXEC;
		 root = root->parent_root)
	{
		ListCell *cell;

		foreach(cell, root->init_plans)
		{
			SubPlan *plan = lfirst_node(SubPlan, cell);

			if (list_member_int(plan->setParam, param->paramid))
				return subplan_has_side_effects(root, plan);
		}
	}
	return false;
}

static bool
side_effect_walker(Node *node, void *root)
{
	if (node == NULL)
		return false;
	if (IsA(node, Query))
		return ((Query *) node)->rowMarks != NIL ||
			   query_tree_walker((Query *) node, side_effect_walker, root, 0);
	if (IsA(node, Param))
		return param_has_side_effects(root, (Param *) node);
	if (IsA(node, RestrictInfo))
		return side_effect_walker((Node *) ((RestrictInfo *) node)->clause,
								  root);
	return IsA(node, NextValueExpr) ||
		   (IsA(node, SubPlan) &&
			subplan_has_side_effects(root, (SubPlan *) node)) ||
		   check_functions_in_node(node, is_volatile, NULL) ||
		   expression_tree_walker(node, side_effect_walker, root);
}

bool
ana_has_side_effects(PlannerInfo *root, Node *node)
{
	return side_effect_walker(node, root);
}

bool
ana_item_has_side_effects(PlannerInfo *root, RangeTblEntry *entry)
{
	return range_table_entry_walker(entry, side_effect_walker, root, 0);
}
