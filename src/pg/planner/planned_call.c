/*
 * planned_call.c
 *	  A call of one of our functions, as the planner sees it.
 */
#include "postgres.h"

#include "catalog/pg_collation.h"
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "pg/functions/option_argument.h"
#include "pg/planner/planned_call.h"

bool
ana_constant(Node *argument, Datum *value)
{
	if (!IsA(argument, Const) || ((Const *) argument)->constisnull)
		return false;
	*value = ((Const *) argument)->constvalue;
	return true;
}

Node *
ana_text_constant(Datum value)
{
	return (Node *) makeConst(TEXTOID, -1, DEFAULT_COLLATION_OID, -1, value,
							  false, false);
}

bool
ana_constant_options(const AnaFunction *function, List *args,
					 AnaOptions *options)
{
	Datum value;

	return ana_constant(list_nth(args, ana_options_argno(function)), &value) &&
		   ana_try_options(function, value, options);
}

/* The two elements of an operator's right operand, or NIL. */
static List *
operand_elements(AnaOperator op, Node *right)
{
	AnaOperands operands;
	Datum value;

	if (op.strategy == ANA_PLAIN_STRATEGY)
		return list_make2(right, ana_text_constant(CStringGetTextDatum("")));
	if (op.function->method == ANA_LIST_SEARCH)
		return NIL; /* the list is there as text */
	if (IsA(right, ArrayExpr) && !((ArrayExpr *) right)->multidims &&
		list_length(((ArrayExpr *) right)->elements) == 2)
		return list_copy(((ArrayExpr *) right)->elements);
	if (ana_constant(right, &value) &&
		ana_try_operands(op, value, &operands) == ANA_OPERAND_OK)
		return list_make2(ana_text_constant(operands.other),
						  ana_text_constant(operands.options));
	return NIL;
}

List *
ana_operator_arguments(AnaOperator op, List *operands)
{
	List *elements = operand_elements(op, lsecond(operands));

	if (elements == NIL)
		return NIL;
	return list_insert_nth(elements, op.side, linitial(operands));
}

bool
ana_recognize_call(PlannerInfo *root, Node *node, AnaPlannedCall *call)
{
	*call = (AnaPlannedCall){.root = root};
	if (IsA(node, FuncExpr))
	{
		FuncExpr *expression = (FuncExpr *) node;

		call->oid = expression->funcid;
		call->function = ana_function_of(call->oid);
		call->args = expression->args;
		call->collation = expression->inputcollid;
	}
	else if (IsA(node, OpExpr))
	{
		OpExpr *expression = (OpExpr *) node;
		AnaOperator op = ana_operator_by_oid(expression->opno);

		if (op.strategy == InvalidStrategy)
			return false;
		call->oid = get_opcode(expression->opno);
		call->function = op.function;
		call->args = ana_operator_arguments(op, expression->args);
		call->collation = expression->inputcollid;
	}
	return call->function != NULL && call->args != NIL;
}

FuncExpr *
ana_call_in_from(const RangeTblEntry *entry)
{
	FuncExpr *call;

	/* In ROWS FROM, another function's rows would be padded with NULLs. */
	if (entry->rtekind != RTE_FUNCTION || list_length(entry->functions) != 1)
		return NULL;
	call = (FuncExpr *) linitial_node(RangeTblFunction, entry->functions)
			   ->funcexpr;
	if (!IsA(call, FuncExpr) || !call->funcretset ||
		ana_function_of(call->funcid) == NULL)
		return NULL;
	return call;
}
