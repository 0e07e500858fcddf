/*
 * support.c
 *	  Planner support: answers the planner's requests about our functions.
 */
#include "postgres.h"

#include "catalog/pg_collation.h"
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "nodes/supportnodes.h"
#include "utils/lsyscache.h"
#include "utils/selfuncs.h"

#include "pg/functions/fixed.h"
#include "pg/functions/operators.h"
#include "pg/planner/estimate.h"
#include "pg/planner/index_condition.h"

/* Returns false if nothing can be said, as without the arguments. */
static bool
describe_call(AnaPlannedCall *call, PlannerInfo *root, Oid oid, List *args)
{
	*call = (AnaPlannedCall){
		.root = root,
		.oid = oid,
		.function = ana_function_of(oid),
		.args = args,
	};
	return call->function != NULL && call->function->method != ANA_PHRASES &&
		   args != NIL;
}

/* Does the cast change nothing but varchar to text in the array's header? */
static bool
only_relabels(const ArrayCoerceExpr *cast)
{
	Expr *element = cast->elemexpr;

	while (IsA(element, RelabelType))
		element = ((RelabelType *) element)->arg;
	return IsA(element, CaseTestExpr) &&
		   ((CaseTestExpr *) element)->typeId == VARCHAROID;
}

/*
 * The cast from varchar[] to text[] copies the array for each row.  We read a
 * list by the element type that it has, and so need no copy.
 */
static FuncExpr *
without_array_cast(const FuncExpr *call)
{
	ArrayCoerceExpr *cast = lsecond(call->args);
	FuncExpr *result;

	if (!IsA(cast, ArrayCoerceExpr) || !only_relabels(cast))
		return NULL;
	result = copyObject((FuncExpr *) call);
	lsecond(result->args) =
		makeRelabelType(cast->arg, cast->resulttype, -1, cast->resultcollid,
						cast->coerceformat);
	return result;
}

static void *
simplify(SupportRequestSimplify *request)
{
	const AnaFunction *function = ana_function_of(request->fcall->funcid);

	if (function != NULL && function->method == ANA_LIST_SEARCH)
		return without_array_cast(request->fcall);
	return NULL;
}

static void *
selectivity(SupportRequestSelectivity *request)
{
	AnaPlannedCall call;

	if (!describe_call(&call, request->root, request->funcid, request->args))
		return NULL;
	call.var_relid = request->varRelid;
	if (request->is_join &&
		(request->jointype == JOIN_SEMI || request->jointype == JOIN_ANTI))
		request->selectivity = ana_estimate_matched(&call, request->sjinfo);
	else
		request->selectivity = ana_estimate_result(&call);
	return request;
}

static void *
rows(SupportRequestRows *request)
{
	AnaPlannedCall call;

	if (!describe_call(&call, request->root, request->funcid,
					   ana_call_arguments(request->node)))
		return NULL;
	request->rows = ana_estimate_result(&call);
	return request;
}

static void *
cost(SupportRequestCost *request)
{
	AnaPlannedCall call;

	if (!describe_call(&call, request->root, request->funcid,
					   ana_call_arguments(request->node)))
		return NULL;
	request->startup = 0;
	request->per_tuple = ana_estimate_cost(&call);
	return request;
}

PG_FUNCTION_INFO_V1(anagram_support);
Datum
anagram_support(PG_FUNCTION_ARGS)
{
	void *request = PG_GETARG_POINTER(0);

	switch (nodeTag(request))
	{
		case T_SupportRequestSimplify:
			PG_RETURN_POINTER(simplify(request));
		case T_SupportRequestIndexCondition:
			PG_RETURN_POINTER(ana_index_conditions(request));
		case T_SupportRequestSelectivity:
			PG_RETURN_POINTER(selectivity(request));
		case T_SupportRequestRows:
			PG_RETURN_POINTER(rows(request));
		case T_SupportRequestCost:
			PG_RETURN_POINTER(cost(request));
		default:
			PG_RETURN_POINTER(NULL);
	}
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
		.args = ana_operator_arguments(op, operands),
		.var_relid = PG_GETARG_INT32(3),
	};
	if (call.args == NIL)
	{
		Const *unknown = makeNullConst(TEXTOID, -1, DEFAULT_COLLATION_OID);

		call.args = list_insert_nth(list_make2(unknown, unknown), op.side,
									linitial(operands));
	}
	PG_RETURN_FLOAT8(ana_estimate_result(&call));
}
