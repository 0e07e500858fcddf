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
#include "pg/planner/index_condition.h"
#include "pg/planner/safety.h"
#include "pg/planner/settings.h"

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

bool
ana_index_may_help(const IndexOptInfo *index, int column, AnaOperator op,
				   Node *other, Node *options)
{
	AnaCondition condition = {.op = op};

	return read_arguments(&condition, other, options) &&
		   index_helps(index, column, &condition);
}

/* Returns NULL if the index is known not to serve the list. */
static Node *
list_as_operand(const AnaPlannedCall *call, Node *list)
{
	Datum value;

	if (!ana_constant(list, &value))
		return (Node *) ana_sibling_call(call, "anagram_list_operand",
										 anagram_list_operand,
										 list_make1(list));

	value = DirectFunctionCall1(anagram_list_operand, value);
	if (ana_size(value) == 0)
		return NULL;
	return ana_text_constant(value);
}

Expr *
ana_make_operands(PlannerInfo *root, Node *other, Node *options)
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

/* The family is ours if it has our operator under our strategy. */
Oid
ana_operator_in_family(Oid family, StrategyNumber strategy)
{
	Oid operator_oid = get_opfamily_member(
		family, TEXTOID,
		strategy == ANA_PLAIN_STRATEGY ? TEXTOID : TEXTARRAYOID,
		(int16) strategy);

	return ana_operator_by_oid(operator_oid).strategy == strategy
			   ? operator_oid
			   : InvalidOid;
}

List *
ana_index_conditions(SupportRequestIndexCondition *request)
{
	IndexOptInfo *index = request->index;
	AnaPlannedCall call;
	AnaOperator op;
	Node *other;
	Node *options;
	Oid operator_oid;

	if (!ana_enable_index_conditions || !IsA(request->node, FuncExpr) ||
		!ana_recognize_call(request->root, request->node, &call) ||
		request->indexarg >= (int) lengthof(call.function->strategies) ||
		call.function->strategies[request->indexarg] == InvalidStrategy ||
		!ana_is_deterministic(call.collation))
		return NIL;

	op =
		ana_operator_by_strategy(call.function->strategies[request->indexarg]);
	operator_oid = ana_operator_in_family(request->opfamily, op.strategy);
	if (!OidIsValid(operator_oid))
		return NIL;

	other = list_nth(call.args, 1 - request->indexarg);
	options = lthird(call.args);
	if (call.function->method == ANA_LIST_SEARCH)
		other = list_as_operand(&call, other);
	if (other == NULL ||
		!is_pseudo_constant_for_index(request->root, other, index) ||
		!is_pseudo_constant_for_index(request->root, options, index) ||
		!ana_index_may_help(index, request->indexcol, op, other, options))
		return NIL;

	/* A plain index scan gets ready to call the operator; a bitmap doesn't. */
	if (!ana_may_call(get_opcode(operator_oid)))
		index->amhasgettuple = false;

	/* Lossy and without a collation go together: see ana_needs_recheck(). */
	request->lossy = true;
	return list_make1(make_opclause(
		operator_oid, BOOLOID, false, list_nth(call.args, request->indexarg),
		ana_make_operands(request->root, other, options), InvalidOid,
		InvalidOid));
}
