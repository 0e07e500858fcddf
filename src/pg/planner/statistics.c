/*
 * statistics.c
 *	  What ANALYZE found out about an argument, as far as we may use it.
 */
#include "postgres.h"

#include "access/htup_details.h"
#include "access/relation.h"
#include "catalog/pg_class.h"
#include "catalog/pg_statistic.h"
#include "nodes/nodeFuncs.h"
#include "storage/bufmgr.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

#include "pg/host/host.h"
#include "pg/planner/statistics.h"

/* ANALYZE samples no longer value: WIDTH_THRESHOLD in analyze.c */
#define LONGEST_SAMPLE 1024

/*
 * Does the expression use a relation that the planner has not set up?  It asks
 * for the cost of a sub-select's test before it has set up any.
 */
static bool
has_unknown_relation(Node *node, void *context)
{
	PlannerInfo *root = context;
	Var *var = (Var *) node;

	if (node == NULL)
		return false;
	if (!IsA(node, Var))
		return expression_tree_walker(node, has_unknown_relation, root);
	return var->varlevelsup != 0 || var->varno <= 0 ||
		   var->varno >= root->simple_rel_array_size ||
		   root->simple_rel_array[var->varno] == NULL;
}

bool
ana_examine(const AnaPlannedCall *call, int argno, VariableStatData *column)
{
	Node *argument = list_nth(call->args, argno);

	if (call->root == NULL || call->root->simple_rel_array == NULL ||
		has_unknown_relation(argument, call->root))
		return false;

	/* Our functions are not leakproof, so this needs the right to read. */
	examine_variable(call->root, argument, call->var_relid, column);
	if (HeapTupleIsValid(column->statsTuple) &&
		!statistic_proc_security_check(column, call->oid))
	{
		ReleaseVariableStats(*column);
		column->statsTuple = NULL;
	}
	return true;
}

/* Did ANALYZE see values, but none that was short enough to keep? */
static bool
has_only_long_values(HeapTuple statistics)
{
	AttStatsSlot slot;

	return ((Form_pg_statistic) GETSTRUCT(statistics))->stanullfrac < 1 &&
		   !get_attstatsslot(&slot, statistics, STATISTIC_KIND_MCV, InvalidOid,
							 0) &&
		   !get_attstatsslot(&slot, statistics, STATISTIC_KIND_HISTOGRAM,
							 InvalidOid, 0);
}

/* The bytes that a relation stores out of line, for each of its rows */
static double
toasted_width(PlannerInfo *root, const RelOptInfo *rel)
{
	HeapTuple class;
	Relation toast;
	double size;

	if (rel == NULL || rel->rtekind != RTE_RELATION || rel->tuples < 1)
		return 0;
	class = SearchSysCache1(
		RELOID, ObjectIdGetDatum(root->simple_rte_array[rel->relid]->relid));
	if (!HeapTupleIsValid(class))
		return 0;
	toast = try_relation_open(
		((Form_pg_class) GETSTRUCT(class))->reltoastrelid, AccessShareLock);
	ReleaseSysCache(class);
	if (toast == NULL)
		return 0;

	/* Its size in pg_class is set by VACUUM only, not by ANALYZE. */
	size = (double) RelationGetNumberOfBlocks(toast) * BLCKSZ;
	relation_close(toast, AccessShareLock);
	return size / rel->tuples;
}

double
ana_argument_width(const AnaPlannedCall *call, int argno)
{
	Node *argument = list_nth(call->args, argno);
	double width = get_typavgwidth(exprType(argument), exprTypmod(argument));
	VariableStatData column;
	Datum value;

	if (ana_constant(argument, &value))
		return (double) ana_size(value);
	if (!ana_examine(call, argno, &column))
		return width;

	if (HeapTupleIsValid(column.statsTuple))
	{
		/* For a value that is stored out of line, this is its pointer's. */
		width = ((Form_pg_statistic) GETSTRUCT(column.statsTuple))->stawidth;
		if (has_only_long_values(column.statsTuple))
			width += toasted_width(call->root, column.rel) + LONGEST_SAMPLE;
	}
	ReleaseVariableStats(column);
	return width;
}
