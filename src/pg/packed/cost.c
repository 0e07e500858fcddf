/*
 * cost.c
 *	  What a scan of a packed index costs, and how many rows it passes.
 *
 * The column's statistics cannot tell the latter: they hold no long values,
 * and know nothing of rows that pass without matching.  So we search a few of
 * the index's own pages, which takes some microseconds.
 */
#include "postgres.h"

#include <math.h>

#include "access/genam.h"
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "utils/memutils.h"
#include "utils/selfuncs.h"
#include "utils/spccache.h"

#include "core/kernel/kernel.h"
#include "pg/host/memo.h"
#include "pg/packed/packed.h"
#include "pg/packed/query.h"

/* Moving one lane's sums by one nibble, in units of cpu_operator_cost */
#define STEP_COST (1.0 / 16)

/*
 * Without vectors, further lanes cost nothing.  A plain scan is slower then
 * too, though it is costed alike on all kernels, so we allow for that.
 */
#define SCALAR_MOST_LANES 3
#define SCALAR_DISCOUNT 3.0

/* Adding a row to the bitmap and fetching it from there, in the same */
#define PASSED_ROW_COST 4

/* What a condition that is not known yet is taken to need */
#define UNKNOWN_LANES 4

/* The figures for a condition */
enum
{
	PASSING_SHARE,
	PAGE_COST
};

/* Returns false if the clause's arguments are not known, or may be bad. */
static bool
read_clause(PlannerInfo *root, const IndexClause *clause, AnaCondition *asked)
{
	OpExpr *condition =
		(OpExpr *) linitial_node(RestrictInfo, clause->indexquals)->clause;
	AnaOperator op;
	Const *right;

	if (!IsA(condition, OpExpr))
		return false;
	op = ana_operator_by_oid(condition->opno);

	/* A list is sure to parse only if we wrote it, in place of a call. */
	if (op.strategy == ANA_CONTAINS_ANY_STRATEGY && !clause->lossy)
		return false;
	right =
		(Const *) estimate_expression_value(root, lsecond(condition->args));
	return IsA(right, Const) && !right->constisnull &&
		   ana_try_condition(op, right->constvalue, asked) == ANA_OPERAND_OK;
}

/* A sieve goes down the grid's columns, after taking in its first window. */
static Cost
sieve_cost(int lanes, size_t width)
{
	double steps =
		2.0 * BLCKSZ + (double) ANA_GRID_COLUMNS * (double) width / 2;

	if (ana_kernel->width == 1)
		steps *= Min(lanes, SCALAR_MOST_LANES) / SCALAR_DISCOUNT;
	else
		steps *= (double) lanes / ana_kernel->width;
	return cpu_operator_cost * STEP_COST * steps;
}

/* Of one page.  Most have entries of one breadth, so one test applies. */
static Cost
search_cost(AnaQuery query)
{
	Cost cost = 0;

	for (size_t i = 0; i < query.count; i++)
	{
		const AnaSieve *sieve = &query.demands[i].tests[0].sieve;

		cost += sieve_cost(sieve->lanes, Min(sieve->width, BLCKSZ));
	}
	return cost;
}

/* The share of the index's rows that pass, or -1 if it has none. */
static Selectivity
sample_index(const IndexOptInfo *info, AnaQuery query)
{
	Relation index = index_open(info->indexoid, NoLock);
	double rows = Max(info->tuples, 1);
	AnaSample sample;
	double passing;
	double pieces;

	ana_check_metapage(index);
	sample = ana_sample_index(index, query);
	index_close(index, NoLock);
	if (sample.tried == 0)
		return -1;

	/* Between one row and the most that the sample may well have missed */
	if (sample.passed == 0)
		return Min(sqrt(sample.scale) / rows, 1 / (sample.tried + 1));

	/* A row passes if any of its pieces does.  One with a NULL has none. */
	passing = sample.passed / sample.tried;
	pieces = sample.tried * sample.scale / rows;
	return pieces < 1 ? pieces * passing : 1 - pow(1 - passing, pieces);
}

/* This is not given the planner's state, which must outlive its memory. */
static AnaFigures
survey_index(const IndexOptInfo *index, AnaCondition *condition)
{
	MemoryContext memory = AllocSetContextCreate(
		CurrentMemoryContext, "anagram index cost", ALLOCSET_DEFAULT_SIZES);
	MemoryContext caller = MemoryContextSwitchTo(memory);
	AnaFigures figures = {{-1, -1}};
	AnaQuery query;

	if (ana_try_query(condition, &query))
	{
		figures.at[PAGE_COST] = search_cost(query);
		if (!index->hypothetical)
			figures.at[PASSING_SHARE] = sample_index(index, query);
	}
	MemoryContextSwitchTo(caller);
	MemoryContextDelete(memory);
	return figures;
}

static AnaFigures
figures_for(PlannerInfo *root, const IndexOptInfo *index,
			AnaCondition *condition)
{
	static const char subject = 0;
	AnaMemoKey key = {
		.subject = &subject,
		.rel = index->rel,
		.column = index->indpred == NIL ? index->indexkeys[0] : 0,
		.variant = condition->op.strategy,
		.texts = {condition->other, condition->options.source},
	};
	AnaFigures figures;

	if (!ana_recall(root, &key, &figures))
	{
		figures = survey_index(index, condition);
		ana_remember(root, &key, figures);
	}
	return figures;
}

Selectivity
ana_packed_share(PlannerInfo *root, const IndexOptInfo *index,
				 AnaCondition *condition)
{
	return figures_for(root, index, condition).at[PASSING_SHARE];
}

/* The figures for the most selective of the conditions that are known */
static AnaFigures
best_figures(PlannerInfo *root, const IndexPath *path)
{
	AnaFigures best = {{-1, -1}};
	ListCell *cell;

	foreach(cell, path->indexclauses)
	{
		AnaCondition condition;
		AnaFigures figures;

		if (!read_clause(root, lfirst_node(IndexClause, cell), &condition))
			continue;
		figures = figures_for(root, path->indexinfo, &condition);
		if (best.at[PASSING_SHARE] < 0 ||
			(figures.at[PASSING_SHARE] >= 0 &&
			 figures.at[PASSING_SHARE] < best.at[PASSING_SHARE]))
			best = figures;
	}
	return best;
}

/*
 * Reading the index.  It has at most about half the bytes that a plain scan
 * must read, but the planner charges that scan only for the table's own pages,
 * and nothing for TOAST or for decompressing.  We must not pay for more.
 */
static Cost
reading_cost(PlannerInfo *root, const IndexOptInfo *index, double loop_count)
{
	double pages = Min(index->pages, index->rel->pages / 2.0);
	double page_cost;

	get_tablespace_page_costs(index->reltablespace, NULL, &page_cost);
	if (loop_count > 1)
		pages = index_pages_fetched(pages * loop_count, (BlockNumber) pages,
									pages, root) /
				loop_count;
	return pages * page_cost;
}

static Selectivity
selectivity_of(PlannerInfo *root, const IndexOptInfo *index, List *clauses)
{
	return clauselist_selectivity(root, clauses, (int) index->rel->relid,
								  JOIN_INNER, NULL);
}

/* The share of rows that match, by the calls that the conditions stand for. */
static Selectivity
matching_share(PlannerInfo *root, const IndexPath *path)
{
	List *clauses = NIL;
	ListCell *cell;

	foreach(cell, path->indexclauses)
		clauses = lappend(clauses, lfirst_node(IndexClause, cell)->rinfo);
	return selectivity_of(root, path->indexinfo, clauses);
}

void
ana_packed_cost(PlannerInfo *root, IndexPath *path, double loop_count,
				Cost *startup_cost, Cost *total_cost, Selectivity *selectivity,
				double *correlation, double *pages)
{
	IndexOptInfo *index = path->indexinfo;
	List *conditions = get_quals_from_indexclauses(path->indexclauses);
	AnaFigures figures = best_figures(root, path);
	Selectivity share = figures.at[PASSING_SHARE];
	Cost page_cost = figures.at[PAGE_COST];

	if (share < 0)
		share = matching_share(root, path);
	if (page_cost < 0)
		page_cost = sieve_cost(UNKNOWN_LANES, 0);

	*startup_cost = index_other_operands_eval_cost(root, conditions);
	*total_cost = *startup_cost + reading_cost(root, index, loop_count) +
				  index->pages * page_cost +
				  index->tuples * share * PASSED_ROW_COST * cpu_operator_cost;
	*selectivity = share * selectivity_of(root, index, index->indpred);
	*correlation = 0;
	*pages = index->pages;
}

/* The access method has no fixed OID, and so is known by its functions. */
bool
ana_is_packed_index(const IndexOptInfo *index)
{
	return (amcostestimate_function) index->amcostestimate == ana_packed_cost;
}
