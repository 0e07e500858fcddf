/*
 * support.c
 *	  Planner support: turns calls into index conditions, and estimates them.
 */
#include "postgres.h"

#include "catalog/pg_collation.h"
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "nodes/supportnodes.h"
#include "optimizer/optimizer.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/selfuncs.h"

#include "core/index/word_entry.h"
#include "pg/functions/arguments.h"
#include "pg/functions/operators.h"
#include "pg/functions/option_argument.h"
#include "pg/host/encoding.h"
#include "pg/host/host.h"
#include "pg/index/window_index.h"
#include "pg/planner/estimate.h"

/*
 * Is the index of use for these arguments?  Those that are not known yet get
 * the benefit of the doubt: both indexes cope with any at run time.
 */
static bool
index_helps(const SupportRequestIndexCondition *request, AnaOperator op,
			Node *other, Node *options_arg)
{
	const AnaCharset *charset = ana_database_charset();
	AnaOptions options = {.wildcard = ANA_NO_CHAR};
	AnaWindowQuery windows;
	AnaWordQuery words;
	AnaText text = {(const uint8 *) "", 0};
	Datum value;

	if (ana_constant(options_arg, &value) &&
		!ana_try_options(op.function, value, &options))
		return false;
	if (ana_constant(other, &value))
		text = ana_text(value);

	if (op.strategy != ANA_CONTAINS_STRATEGY)
	{
		ana_word_query(&words, charset, &options, text, op.side,
					   op.function->method == ANA_EQUALS);
		return words.prunes;
	}
	if (!IsA(other, Const))
		return options.mismatches == 0;
	return ana_window_query(
		&windows, charset, &options, text,
		ana_index_lengths(request->index->opclassoptions[request->indexcol]));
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

static List *
index_conditions(SupportRequestIndexCondition *request)
{
	const AnaFunction *function =
		ana_function_at(ana_function_address(request->funcid));
	FuncExpr *call = (FuncExpr *) request->node;
	Node *other;
	Node *options;
	Oid operator_oid;
	AnaOperator op;

	if (function == NULL ||
		request->indexarg >= (int) lengthof(function->strategies) ||
		function->strategies[request->indexarg] == InvalidStrategy ||
		!IsA(call, FuncExpr) || !ana_is_deterministic(call->inputcollid))
		return NIL;

	op = ana_operator_by_strategy(function->strategies[request->indexarg]);

	/* The family is ours if it has our operator under our strategy. */
	operator_oid = get_opfamily_member(request->opfamily, TEXTOID,
									   TEXTARRAYOID, (int16) op.strategy);
	if (ana_operator_by_oid(operator_oid).strategy != op.strategy)
		return NIL;

	other = list_nth(call->args, 1 - request->indexarg);
	options = lthird(call->args);
	if (!is_pseudo_constant_for_index(request->root, other, request->index) ||
		!is_pseudo_constant_for_index(request->root, options,
									  request->index) ||
		!index_helps(request, op, other, options))
		return NIL;

	/* The operator means just what the call does; the index rechecks it. */
	request->lossy = false;
	return list_make1(make_opclause(
		operator_oid, BOOLOID, false, list_nth(call->args, request->indexarg),
		make_operands(request->root, other, options), InvalidOid,
		call->inputcollid));
}

static AnaPlannedCall
planned_call(PlannerInfo *root, Oid oid, List *args, int var_relid)
{
	return (AnaPlannedCall){root, oid,
							ana_function_at(ana_function_address(oid)), args,
							var_relid};
}

/* A request's node is NULL, or not a call, if the planner has none at hand. */
static List *
call_arguments(Node *node)
{
	return node != NULL && IsA(node, FuncExpr) ? ((FuncExpr *) node)->args
											   : NIL;
}

PG_FUNCTION_INFO_V1(anagram_support);
Datum
anagram_support(PG_FUNCTION_ARGS)
{
	Node *node = (Node *) PG_GETARG_POINTER(0);

	if (IsA(node, SupportRequestIndexCondition))
		PG_RETURN_POINTER(
			index_conditions((SupportRequestIndexCondition *) node));

	if (IsA(node, SupportRequestSelectivity))
	{
		SupportRequestSelectivity *request =
			(SupportRequestSelectivity *) node;
		AnaPlannedCall call = planned_call(request->root, request->funcid,
										   request->args, request->varRelid);

		request->selectivity = ana_estimate_result(&call);
		PG_RETURN_POINTER(request);
	}

	if (IsA(node, SupportRequestRows))
	{
		SupportRequestRows *request = (SupportRequestRows *) node;
		AnaPlannedCall call = planned_call(request->root, request->funcid,
										   call_arguments(request->node), 0);

		if (call.args == NIL)
			PG_RETURN_POINTER(NULL);
		request->rows = ana_estimate_result(&call);
		PG_RETURN_POINTER(request);
	}

	if (IsA(node, SupportRequestCost))
	{
		SupportRequestCost *request = (SupportRequestCost *) node;
		AnaPlannedCall call = planned_call(request->root, request->funcid,
										   call_arguments(request->node), 0);

		if (call.args == NIL)
			PG_RETURN_POINTER(NULL);
		request->startup = 0;
		request->per_tuple = ana_estimate_cost(&call);
		PG_RETURN_POINTER(request);
	}

	PG_RETURN_POINTER(NULL);
}

static Node *
text_constant(Datum value)
{
	return (Node *) makeConst(TEXTOID, -1, DEFAULT_COLLATION_OID, -1, value,
							  false, false);
}

/* The elements of an operator's right operand, or NULLs if not known. */
static List *
operand_elements(AnaOperator op, Node *right)
{
	Node *unknown = (Node *) makeNullConst(TEXTOID, -1, DEFAULT_COLLATION_OID);
	AnaOperands operands;
	Datum value;

	if (op.strategy == ANA_PLAIN_STRATEGY)
		return list_make2(right, text_constant(CStringGetTextDatum("")));
	if (IsA(right, ArrayExpr) && !((ArrayExpr *) right)->multidims &&
		list_length(((ArrayExpr *) right)->elements) == 2)
		return ((ArrayExpr *) right)->elements;
	if (ana_constant(right, &value) && ana_get_operands(op, value, &operands))
		return list_make2(text_constant(operands.other),
						  text_constant(operands.options));
	return list_make2(unknown, unknown);
}

/* The selectivity of an operator is that of the call that it stands for. */
PG_FUNCTION_INFO_V1(anagram_operator_selectivity);
Datum
anagram_operator_selectivity(PG_FUNCTION_ARGS)
{
	AnaOperator op = ana_operator_by_oid(PG_GETARG_OID(1));
	List *operands = (List *) PG_GETARG_POINTER(2);
	AnaPlannedCall call;

	/* Older minor releases let any user name this in an operator. */
	if (op.strategy == InvalidStrategy)
		PG_RETURN_FLOAT8(DEFAULT_MATCHING_SEL);

	call = (AnaPlannedCall){
		.root = (PlannerInfo *) PG_GETARG_POINTER(0),
		.oid = get_opcode(PG_GETARG_OID(1)),
		.function = op.function,
		.args =
			list_insert_nth(list_copy(operand_elements(op, lsecond(operands))),
							op.side, linitial(operands)),
		.var_relid = PG_GETARG_INT32(3),
	};
	PG_RETURN_FLOAT8(ana_estimate_result(&call));
}
