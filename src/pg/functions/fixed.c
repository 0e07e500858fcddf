/*
 * fixed.c
 *	  Which arguments of a call site are certain never to change.
 *
 * Any other prepared argument is compared with a copy on every call.  For
 * ARRAY(SELECT word FROM dictionary) that would cost rows times patterns,
 * which is what searching for them together is meant to avoid.
 *
 * get_fn_expr_arg_stable() is no use: it accepts a PL/pgSQL variable, which
 * changes under one fn_extra, and rejects every sub-select.  Nor is the
 * value's address, which a new value can reuse.  Only the running query can
 * tell, and a function is not given that, so we note queries as they start.
 */
#include "postgres.h"

#include "executor/executor.h"
#include "lib/ilist.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/optimizer.h"

#include "pg/functions/fixed.h"

/* Lives in the query's own memory, and leaves the list along with that. */
typedef struct RunningQuery
{
	dlist_node node;
	MemoryContextCallback on_end;
	MemoryContext memory;
	PlanState *plan;
} RunningQuery;

static dlist_head running_queries = DLIST_STATIC_INIT(running_queries);
static ExecutorStart_hook_type next_start_hook = NULL;

static void
forget_query(void *query)
{
	dlist_delete(&((RunningQuery *) query)->node);
}

static void
start_query(QueryDesc *desc, int flags)
{
	RunningQuery *query;

	if (next_start_hook)
		next_start_hook(desc, flags);
	else
		standard_ExecutorStart(desc, flags);

	if (desc->params == NULL && desc->plannedstmt->paramExecTypes == NIL)
		return;

	query = MemoryContextAlloc(desc->estate->es_query_cxt, sizeof(*query));
	query->memory = desc->estate->es_query_cxt;
	query->plan = desc->planstate;
	query->on_end.func = forget_query;
	query->on_end.arg = query;
	MemoryContextRegisterResetCallback(query->memory, &query->on_end);
	dlist_push_head(&running_queries, &query->node);
}

void
ana_watch_queries(void)
{
	next_start_hook = ExecutorStart_hook;
	ExecutorStart_hook = start_query;
}

/* Is the Param set by an InitPlan that depends on nothing, so runs once? */
static bool
is_set_once(PlanState *plan, void *param)
{
	ListCell *cell;

	foreach(cell, plan->initPlan)
	{
		SubPlanState *init = lfirst_node(SubPlanState, cell);

		if (list_member_int(init->subplan->setParam,
							((Param *) param)->paramid))
			return bms_is_empty(init->planstate->plan->extParam);
	}
	return planstate_tree_walker(plan, is_set_once, param);
}

static bool
is_fixed_in(const RunningQuery *query, Param *param)
{
	if (param->paramkind == PARAM_EXTERN)
		return true;

	/* An aggregate gives its functions' arguments as Params numbered -1. */
	if (param->paramkind != PARAM_EXEC || param->paramid < 0)
		return false;

	/* A whole plan has outside parameters only in a parallel worker. */
	return bms_is_member(param->paramid, query->plan->plan->extParam) ||
		   is_set_once(query->plan, param);
}

static const RunningQuery *
find_query(MemoryContext memory)
{
	dlist_iter iter;

	dlist_foreach(iter, &running_queries)
	{
		RunningQuery *query = dlist_container(RunningQuery, node, iter.cur);

		if (query->memory == memory)
			return query;
	}
	return NULL;
}

/*
 * Can an input of the expression change?  "query" may be NULL.  Any kind of
 * node that is not known to depend only on its own arguments counts as one.
 */
static bool
has_changing_input(Node *node, void *query)
{
	if (node == NULL)
		return false;

	switch (nodeTag(node))
	{
		case T_Param:
			return query == NULL || !is_fixed_in(query, (Param *) node);
		case T_ArrayCoerceExpr:
			/* Its other expression is the cast, with an element as input. */
			return has_changing_input((Node *) ((ArrayCoerceExpr *) node)->arg,
									  query);
		case T_ArrayExpr:
		case T_CoalesceExpr:
		case T_CoerceViaIO:
		case T_Const:
		case T_FuncExpr:
		case T_List:
		case T_OpExpr:
		case T_RelabelType:
			return expression_returns_set(node) ||
				   expression_tree_walker(node, has_changing_input, query);
		default:
			return true;
	}
}

List *
ana_call_arguments(const Node *call)
{
	/* Not "x op ANY (array)", where a constant stands for many values */
	if (call != NULL && IsA(call, FuncExpr))
		return ((const FuncExpr *) call)->args;
	if (call != NULL && IsA(call, OpExpr))
		return ((const OpExpr *) call)->args;
	return NIL;
}

bool
ana_argument_is_fixed(const FmgrInfo *flinfo, int argno)
{
	List *arguments = ana_call_arguments(flinfo->fn_expr);
	Node *argument;

	if (argno >= list_length(arguments))
		return false;
	argument = list_nth(arguments, argno);
	return !has_changing_input(argument,
							   (void *) find_query(flinfo->fn_mcxt)) &&
		   !contain_mutable_functions(argument);
}
