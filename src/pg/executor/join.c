/*
 * join.c
 *	  The executor's callbacks for the plan node "Anagram Join".
 */
#include "postgres.h"

#include "executor/executor.h"
#include "nodes/makefuncs.h"
#include "optimizer/clauses.h"

#include "pg/executor/explain.h"
#include "pg/executor/join.h"
#include "pg/executor/join_state.h"

static int
plan_field(const AnaJoinState *join, AnaJoinField field)
{
	return list_nth_int(
		((const CustomScan *) join->scan.ss.ps.plan)->custom_private, field);
}

static List *
join_conditions(const AnaJoinState *join)
{
	List *conditions = join->plan->join.joinqual;

	return list_delete_last(list_copy(conditions));
}

static List *
other_conditions(const AnaJoinState *join)
{
	return list_delete_nth_cell(join_conditions(join),
								plan_field(join, ANA_JOIN_CONDITION));
}

static void
begin_join(CustomScanState *node, EState *estate, int flags)
{
	AnaJoinState *join = (AnaJoinState *) node;
	PlanState *state = &node->ss.ps;
	const NestLoop *plan =
		linitial_node(NestLoop, ((CustomScan *) state->plan)->custom_plans);
	bool keeps_outer = plan_field(join, ANA_JOIN_KEEPS_OUTER);
	List *keys = llast_node(List, plan->join.joinqual);

	Assert(!(flags & (EXEC_FLAG_BACKWARD | EXEC_FLAG_MARK)));
	join->plan = plan;
	join->type = plan->join.jointype;
	join->function = &ana_functions[plan_field(join, ANA_JOIN_FUNCTION)];
	join->is_exact_join = plan_field(join, ANA_JOIN_MAY_SPLIT);
	outerPlanState(state) = ExecInitNode(outerPlan(plan), estate, flags);
	innerPlanState(state) = ExecInitNode(innerPlan(plan), estate, flags);

	/* A row can be in the child's slot or in one of ours. */
	state->outeropsset = state->inneropsset = true;
	state->outeropsfixed = state->inneropsfixed = false;

	ana_side_init(&join->kept, state, keeps_outer, linitial(keys));
	ana_side_init(&join->probe, state, !keeps_outer, lsecond(keys));
	join->options = ExecInitExpr(lthird(keys), state);
	join->key_context = CreateExprContext(estate);

	/* This also checks the right to make the call, which may never be made. */
	join->all_conditions = ExecInitQual(join_conditions(join), state);
	join->other_conditions = ExecInitQual(other_conditions(join), state);
	join->filter = ExecInitQual(plan->join.plan.qual, state);
	join->projection = ExecBuildProjectionInfo(
		plan->join.plan.targetlist, state->ps_ExprContext,
		node->ss.ss_ScanTupleSlot, state, NULL);

	join->kept_row = ExecInitExtraTupleSlot(
		estate, ExecGetResultType(join->kept.child), &TTSOpsMinimalTuple);
	join->null_row = ExecInitNullTupleSlot(
		estate, ExecGetResultType(innerPlanState(state)), &TTSOpsVirtual);
	ana_join_restart(join, false);
}

/*
 * This does not go through ExecScan(), which would replace our row when it is
 * rechecked for FOR UPDATE.  As in any join, the children see to that.
 */
static TupleTableSlot *
run_join(CustomScanState *node)
{
	TupleTableSlot *row = ana_join_next((AnaJoinState *) node);

	if (row == NULL || node->ss.ps.ps_ProjInfo == NULL)
		return row;
	node->ss.ps.ps_ExprContext->ecxt_scantuple = row;
	return ExecProject(node->ss.ps.ps_ProjInfo);
}

static void
end_join(CustomScanState *node)
{
	ana_join_restart((AnaJoinState *) node, false);
	ExecEndNode(outerPlanState(node));
	ExecEndNode(innerPlanState(node));
}

static bool
has_changed(const ExprState *expression, const Bitmapset *parameters)
{
	Bitmapset *used = pull_paramids(expression->expr);
	bool result = bms_overlap(used, parameters);

	bms_free(used);
	return result || contain_subplans((Node *) expression->expr);
}

/* A child whose parameters have changed is reset when it is next run. */
static void
rescan_join(CustomScanState *node)
{
	AnaJoinState *join = (AnaJoinState *) node;
	bool keeps_batch = join->has_whole_side &&
					   join->kept.child->chgParam == NULL &&
					   !has_changed(join->kept.key, node->ss.ps.chgParam) &&
					   !has_changed(join->options, node->ss.ps.chgParam);

	ana_join_restart(join, keeps_batch);
	if (!keeps_batch && join->kept.child->chgParam == NULL)
		ExecReScan(join->kept.child);
	if (join->probe.child->chgParam == NULL)
		ExecReScan(join->probe.child);
}

static const char *
join_type_name(JoinType type)
{
	switch (type)
	{
		case JOIN_INNER:
			return "Inner";
		case JOIN_LEFT:
			return "Left";
		case JOIN_SEMI:
			return "Semi";
		case JOIN_ANTI:
			return "Anti";
		default:
			elog(ERROR, "unrecognized join type: %d", (int) type);
	}
}

static void
explain_conditions(const char *label, List *conditions,
				   const AnaJoinState *join, List *ancestors,
				   ExplainState *explain)
{
	if (conditions != NIL)
		ana_explain_expression(label, (Node *) make_ands_explicit(conditions),
							   &join->plan->join.plan, ancestors, explain);
}

/* The figures are this process's own, for the scan that had the highest. */
static void
explain_join(CustomScanState *node, List *ancestors, ExplainState *explain)
{
	AnaJoinState *join = (AnaJoinState *) node;
	Node *call = list_nth(join->plan->join.joinqual,
						  plan_field(join, ANA_JOIN_CONDITION));

	/* The conditions are the child plan's, but the InitPlans are ours. */
	ancestors = lcons(node->ss.ps.plan, list_copy(ancestors));

	ExplainPropertyText("Join Type", join_type_name(join->type), explain);
	explain_conditions("Anagram Cond", list_make1(call), join, ancestors,
					   explain);
	explain_conditions("Join Filter", other_conditions(join), join, ancestors,
					   explain);
	explain_conditions("Filter", join->plan->join.plan.qual, join, ancestors,
					   explain);

	ana_join_measure(join);
	if (!explain->analyze || join->most.passes == 0)
		return;
	ExplainPropertyInteger("Patterns", NULL, join->most.patterns, explain);
	ExplainPropertyInteger("Passes", NULL, join->most.passes, explain);
	ExplainPropertyInteger("Peak Memory Usage", "kB",
						   (int64) (join->most.memory + 1023) / 1024, explain);
}

static const CustomExecMethods join_exec_methods = {
	.CustomName = "Anagram Join",
	.BeginCustomScan = begin_join,
	.ExecCustomScan = run_join,
	.EndCustomScan = end_join,
	.ReScanCustomScan = rescan_join,
	.ExplainCustomScan = explain_join,
};

static Node *
create_join_state(CustomScan *plan pg_attribute_unused())
{
	AnaJoinState *join = palloc0(sizeof(AnaJoinState));

	NodeSetTag(join, T_CustomScanState);
	join->scan.methods = &join_exec_methods;
	return (Node *) join;
}

const CustomScanMethods ana_join_methods = {
	.CustomName = "Anagram Join",
	.CreateCustomScanState = create_join_state,
};
