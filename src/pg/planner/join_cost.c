/*
 * join_cost.c
 *	  What an anagram join costs.
 */
#include "postgres.h"

#include <math.h>

#include "access/htup_details.h"
#include "miscadmin.h"
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"

#include "pg/planner/estimate.h"
#include "pg/planner/join_cost.h"
#include "pg/planner/statistics.h"

/* In units of cpu_operator_cost */
#define START_COST 200	/* of a batch */
#define PATTERN_COST 16 /* to add one to a list */
#define HASH_COST 4		/* to store one or to look it up */
#define BYTES_HASHED_PER_COST 4.0

/* What a batch takes beyond the rows themselves */
#define BYTES_PER_ROW 32
#define BYTES_PER_PATTERN 128
#define BYTES_PER_HASH 32

/* The planner does not know how often a correlated sub-select will run. */
#define LOOKUPS_PER_BATCH 100

/* An array's elements, which its statistics do not tell */
#define BYTES_PER_ELEMENT 12.0

/* The finder's share, for one row of each side */
typedef struct FinderCost
{
	Cost add;
	Cost search;
	double memory;
} FinderCost;

static bool
allows(const AnaPlannedCall *call, uint32 flags)
{
	AnaOptions options;

	return ana_constant_options(call->function, call->args, &options) &&
		   (options.flags & flags) != 0;
}

static FinderCost
word_finder_cost(const AnaJoinRequest *join)
{
	double width = ana_argument_width(&join->call, join->kept_argno);
	double hashes = allows(&join->call, ANA_MISMATCHES) ? width : 1;
	Cost cost = cpu_operator_cost *
				(width / BYTES_HASHED_PER_COST + hashes * HASH_COST);

	return (FinderCost){cost, cost, hashes * BYTES_PER_HASH};
}

/* Few patterns, and those with classes, are searched for one by one. */
static FinderCost
list_finder_cost(const AnaJoinRequest *join, double rows)
{
	double width = ana_argument_width(&join->call, 1);
	double patterns = join->call.function->method == ANA_LIST_SEARCH
						  ? Max(width / BYTES_PER_ELEMENT, 1)
						  : 1;
	Cost search = rows * patterns * ana_search_cost(&join->call, false);

	if (!allows(&join->call, ANA_CLASSES))
		search = Min(search, ana_search_cost(&join->call, true));
	return (FinderCost){patterns * PATTERN_COST * cpu_operator_cost, search,
						patterns * BYTES_PER_PATTERN + width * sizeof(uint32)};
}

static double
row_size(const Path *path)
{
	return MAXALIGN(SizeofMinimalTupleHeader) +
		   MAXALIGN(path->pathtarget->width);
}

/* Writing a side's rows to a file, or reading them */
static Cost
transfer_cost(const Path *path)
{
	return path->rows * (cpu_operator_cost +
						 seq_page_cost * row_size(path) / (double) BLCKSZ);
}

static Cost
argument_cost(const AnaJoinRequest *join, int argno)
{
	QualCost cost;

	cost_qual_eval_node(&cost, list_nth(join->call.args, argno),
						join->call.root);
	return cost.per_tuple;
}

/* Testing the pairs that are found, and making the result */
static Cost
pairs_cost(const AnaJoinRequest *join, const Path *path, double all_pairs)
{
	PlannerInfo *root = join->call.root;
	SpecialJoinInfo as_inner = *join->extra->sjinfo;
	QualCost conditions;
	double pairs;

	/* Without its RestrictInfo, which would keep this as the join's own */
	as_inner.jointype = JOIN_INNER;
	pairs = all_pairs * clause_selectivity(root, (Node *) join->clause->clause,
										   0, JOIN_INNER, &as_inner);
	cost_qual_eval(&conditions, join->conditions, root);
	return conditions.startup + path->pathtarget->cost.startup +
		   pairs * (cpu_tuple_cost + conditions.per_tuple) +
		   path->rows * path->pathtarget->cost.per_tuple;
}

/*
 * The share of the probe side that is likely to be read.  A semi or anti join
 * that keeps all of its outer side ends when each of those rows has a partner.
 */
static double
share_read(const AnaJoinRequest *join, const Path *kept, double passes)
{
	const SemiAntiJoinFactors *factors = &join->extra->semifactors;
	double all_match;

	if (!join->keeps_outer || passes > 1 || join->type == JOIN_LEFT)
		return 1;
	Assert(join->type == JOIN_SEMI || join->type == JOIN_ANTI);
	all_match = pow(factors->outer_match_frac, kept->rows);
	return 1 - all_match +
		   all_match * Min(kept->rows / factors->match_count, 1);
}

void
ana_cost_join(const AnaJoinRequest *join, Path *path, const Path *outer,
			  const Path *inner)
{
	const Path *kept = join->keeps_outer ? outer : inner;
	const Path *probe = join->keeps_outer ? inner : outer;
	FinderCost finder = ana_is_symmetric(join->call.function)
							? word_finder_cost(join)
							: list_finder_cost(join, kept->rows);
	double passes =
		ceil(kept->rows * (row_size(kept) + BYTES_PER_ROW + finder.memory) /
			 (double) get_hash_memory_limit());
	Cost keep = kept->rows * (cpu_tuple_cost + finder.add +
							  argument_cost(join, join->kept_argno) +
							  argument_cost(join, 2));
	Cost pass = probe->rows * (cpu_operator_cost + finder.search +
							   argument_cost(join, 1 - join->kept_argno));
	Cost start = START_COST * cpu_operator_cost;
	Cost work = keep + passes * (start + pass);

	if (passes > 1 && join->may_split)
		work = 2 * (keep + pass + transfer_cost(kept) + transfer_cost(probe));
	else if (passes > 1)
		work += passes * transfer_cost(probe);

	work += probe->total_cost - probe->startup_cost +
			pairs_cost(join, path, kept->rows * probe->rows);
	path->startup_cost = kept->total_cost + probe->startup_cost + start + keep;
	path->total_cost = path->startup_cost + Max(work - start - keep, 0) *
												share_read(join, kept, passes);

	/* A batch with all the rows serves each further run. */
	if (join->is_lookup && passes <= 1)
	{
		Cost saved = path->startup_cost * (1 - 1.0 / LOOKUPS_PER_BATCH);

		path->startup_cost -= saved;
		path->total_cost -= saved;
	}
}
