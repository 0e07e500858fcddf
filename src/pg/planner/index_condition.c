/*
 * index_condition.c
 *	  Turns a call into a condition that an index can scan for.
 *
 * The index only proposes rows.  The call stays in the plan to decide on them,
 * so that it costs, refuses and requires just what it does in a plain scan.
 */
#include "postgres.h"

#include "catalog/pg_am.h"
#include "catalog/pg_collation.h"
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "optimizer/optimizer.h"
#include "utils/lsyscache.h"

#include "pg/functions/arguments.h"
#include "pg/functions/option_argument.h"
#include "pg/host/host.h"
#include "pg/index/window_index.h"
#include "pg/index/word_index.h"
#include "pg/packed/list_operand.h"
#include "pg/packed/packed.h"
#include "pg/packed/query.h"
#include "pg/planner/derive.h"
#include "pg/planner/estimate.h"
#include "pg/planner/index_condition.h"

/* Each kind of index says here whether it would skip any rows. */
static bool
index_helps(const IndexOptInfo *index, int column,
			const AnaCondition *condition)
{
	switch (index->relam)
	{
		case SPGIST_AM_OID:
			return ana_word_index_helps(condition,
										index->opclassoptions[column]);
		case GIN_AM_OID:
			return ana_window_index_helps(condition,
										  index->opclassoptions[column]);
		default:
			return ana_is_packed_index(index) &&
				   ana_packed_serves(&condition->options);
	}
}

/*
 * Fill in the arguments that are known, or return false if the call will
 * refuse them.  The others get the benefit of the doubt: every index copes
 * with any at run time.
 */
static bool
read_arguments(AnaCondition *condition, Node *other, Node *options)
{
	Datum value;

	condition->other = (AnaText){NULL, 0};
	condition->options = (AnaOptions){.wildcard = ANA_NO_CHAR};
	if (ana_constant(other, &value))
		condition->other = ana_text(value);
	return !ana_constant(options, &value) ||
		   ana_try_options(condition->op.function, value, &condition->options);
}

/* Returns NULL if the index is known not to serve the list. */
static Node *
list_as_operand(const FuncExpr *call, Node *list)
{
	Datum value;

	if (!ana_constant(list, &value))
		return (Node *) ana_sibling_call(call, "anagram_list_operand",
										 anagram_list_operand,
										 list_make1(list));

	value = DirectFunctionCall1(anagram_list_operand, value);
	if (ana_size(value) == 0)
		return NULL;
	return (Node *) makeConst(TEXTOID, -1, DEFAULT_COLLATION_OID, -1, value,
							  false, false);
}

static Expr *
make_operands(PlannerInfo *root, Node *other, Node *options)
{
	ArrayExpr *array = makeNode(ArrayExpr);

	array->array_typeid = TEXTARRAYOID;
	array->array_collid = DEFAULT_COLLATION_OID;
	array->element_typeid = TEXTOID;
	array->elements = list_make2(other, options);
	array->location = -1;
	if (IsA(other, Const) && IsA(options, Const))
		return (Expr *) eval_const_expressions(root, (Node *) array);
	return (Expr *) array;
}

List *
ana_index_conditions(const AnaFunction *function,
					 SupportRequestIndexCondition *request)
{
	FuncExpr *call = (FuncExpr *) request->node;
	AnaCondition condition;
	Node *other;
	Node *options;
	Oid operator_oid;

	if (request->indexarg >= (int) lengthof(function->strategies) ||
		function->strategies[request->indexarg] == InvalidStrategy ||
		!IsA(call, FuncExpr) || !ana_is_deterministic(call->inputcollid))
		return NIL;

	condition.op =
		ana_operator_by_strategy(function->strategies[request->indexarg]);

	/* The family is ours if it has our operator under our strategy. */
	operator_oid =
		get_opfamily_member(request->opfamily, TEXTOID, TEXTARRAYOID,
							(int16) condition.op.strategy);
	if (ana_operator_by_oid(operator_oid).strategy != condition.op.strategy)
		return NIL;

	other = list_nth(call->args, 1 - request->indexarg);
	options = lthird(call->args);
	if (function->method == ANA_LIST_SEARCH)
		other = list_as_operand(call, other);
	if (other == NULL ||
		!is_pseudo_constant_for_index(request->root, other, request->index) ||
		!is_pseudo_constant_for_index(request->root, options,
									  request->index) ||
		!read_arguments(&condition, other, options) ||
		!index_helps(request->index, request->indexcol, &condition))
		return NIL;

	/* Lossy and without a collation go together: see ana_needs_recheck(). */
	request->lossy = true;
	return list_make1(make_opclause(
		operator_oid, BOOLOID, false, list_nth(call->args, request->indexarg),
		make_operands(request->root, other, options), InvalidOid, InvalidOid));
}
