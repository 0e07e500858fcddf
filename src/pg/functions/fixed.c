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

	/* A whole plan has outside parameters only in a parallel worker. */
	return param->paramkind == PARAM_EXEC &&
		   (bms_is_member(param->paramid, query->plan->plan->extParam) ||
			is_set_once(query->plan, param));
}

bool
ana_argument_is_fixed(const FmgrInfo *flinfo, int argno)
{
	Node *argument;
	dlist_iter iter;

	/* Under "x op ANY (array)" a constant would stand for many values. */
	if (flinfo->fn_expr == NULL || !IsA(flinfo->fn_expr, FuncExpr) ||
		argno >= list_length(((FuncExpr *) flinfo->fn_expr)->args))
		return false;

	argument = list_nth(((FuncExpr *) flinfo->fn_expr)->args, argno);
	if (!IsA(argument, Param))
		return IsA(argument, Const);

	dlist_foreach(iter, &running_queries)
	{
		RunningQuery *query = dlist_container(RunningQuery, node, iter.cur);

		if (query->memory == flinfo->fn_mcxt)
			return is_fixed_in(query, (Param *) argument);
	}
	return false;
}
