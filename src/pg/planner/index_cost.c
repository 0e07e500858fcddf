/*
 * index_cost.c
 *	  Corrects the cost of scanning a word index or a window index.
 *
 * SP-GiST and GIN take a scan to read about as much as matches.  But each of
 * our indexes serves only some options and patterns, and for others it passes
 * every row.  An operator class has no say in the cost, so we stand in for the
 * access method's function.
 */
#include "postgres.h"

#include "access/amapi.h"
#include "catalog/pg_am.h"
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "optimizer/paths.h"
#include "utils/index_selfuncs.h"

#include "pg/planner/index_condition.h"
#include "pg/planner/index_cost.h"
#include "pg/planner/planned_call.h"

/*
 * Where arguments are not known and the column has several indexes, this is
 * how often we take one to be the wrong one.  That favors a packed index,
 * which serves all, or a plan that is made when the arguments are known.
 */
#define WRONG_INDEX_SHARE 0.25

static bool
has_rival(const IndexOptInfo *index, Node *column, StrategyNumber strategy)
{
	ListCell *cell;

	foreach(cell, index->rel->indexlist)
	{
		IndexOptInfo *other = lfirst(cell);

		for (int i = 0; other != index && i < other->nkeycolumns; i++)
		{
			if ((other->indpred == NIL || other->predOK) &&
				match_index_to_operand(column, i, other) &&
				OidIsValid(
					ana_operator_in_family(other->opfamily[i], strategy)))
				return true;
		}
	}
	return false;
}

/* The share of scans for this condition that will skip no rows */
static double
unserved_share(PlannerInfo *root, const IndexOptInfo *index,
			   const IndexClause *clause)
{
	OpExpr *condition =
		(OpExpr *) linitial_node(RestrictInfo, clause->indexquals)->clause;
	AnaOperator op;
	bool is_known = false;
	List *args;

	if (!IsA(condition, OpExpr))
		return 0;
	op = ana_operator_by_oid(condition->opno);
	if (op.strategy == InvalidStrategy)
		return 0;

	args = ana_operator_arguments(
		op,
		list_make2(linitial(condition->args),
				   estimate_expression_value(root, lsecond(condition->args))));
	if (args != NIL)
	{
		Node *other = list_nth(args, 1 - op.side);

		if (!ana_index_may_help(index, clause->indexcol, op, other,
								lthird(args)))
			return 1;

		/* What a window index serves depends on the pattern's length too. */
		is_known = IsA(lthird(args), Const) &&
				   (index->relam == SPGIST_AM_OID || IsA(other, Const));
	}
	return !is_known &&
				   has_rival(index, linitial(condition->args), op.strategy)
			   ? WRONG_INDEX_SHARE
			   : 0;
}

static amcostestimate_function
standard_estimate(Oid access_method)
{
	if (access_method == SPGIST_AM_OID)
		return spgcostestimate;
	return access_method == GIN_AM_OID ? gincostestimate : NULL;
}

static void
estimate_scan(PlannerInfo *root, IndexPath *path, double loop_count,
			  Cost *startup_cost, Cost *total_cost, Selectivity *selectivity,
			  double *correlation, double *pages)
{
	const IndexOptInfo *index = path->indexinfo;
	double share = path->indexclauses != NIL ? 1 : 0;
	ListCell *cell;

	standard_estimate(index->relam)(root, path, loop_count, startup_cost,
									total_cost, selectivity, correlation,
									pages);
	foreach(cell, path->indexclauses)
		share = Min(share, unserved_share(root, index, lfirst(cell)));

	*selectivity = Max(*selectivity, share);
	*total_cost += share * (index->pages * seq_page_cost +
							index->tuples * cpu_index_tuple_cost);
}

/* Another extension may have put in a function of its own. */
void
ana_watch_index_costs(const RelOptInfo *rel)
{
	ListCell *cell;

	foreach(cell, rel->indexlist)
	{
		IndexOptInfo *index = lfirst(cell);
		amcostestimate_function standard = standard_estimate(index->relam);

		if (standard != NULL &&
			(amcostestimate_function) index->amcostestimate == standard)
			index->amcostestimate = estimate_scan;
	}
}
