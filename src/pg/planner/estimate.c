/*
 * estimate.c
 *	  How many rows a call passes or returns, and what it costs.
 *
 * A column's most common values and histogram bounds are a sample of its
 * rows, so we run the search on them, or on as many as a budget allows.  The
 * budget counts bytes and not time, so that a plan never depends on the load.
 */
#include "postgres.h"

#include "access/htup_details.h"
#include "catalog/pg_statistic.h"
#include "optimizer/optimizer.h"
#include "utils/array.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"

#include "core/list/list_scanner.h"
#include "core/search/scanner.h"
#include "core/word/compare.h"
#include "pg/functions/list_argument.h"
#include "pg/functions/option_argument.h"
#include "pg/host/encoding.h"
#include "pg/host/host.h"
#include "pg/planner/estimate.h"
#include "pg/planner/statistics.h"

/* Planning has to stay quick, so longer constants get the default. */
#define LONGEST_CONSTANT 16384

/*
 * The bytes that the estimates of a call may search.  Each partition has an
 * estimate of its own, so the relations of a query share them, down to what
 * one pattern needs for a default sample of short texts.
 */
#define BUDGET 1048576.0
#define LEAST_BUDGET 32768.0

/* What counts as a byte searched */
#define WORK_PER_VALUE 32
#define WORK_PER_PREPARED_BYTE 8

/* A list is read once for each length, of which it seldom has more. */
#define MOST_LIST_PASSES 16

/* A smaller part of a sample is no better than a guess. */
#define FEWEST_VALUES 16

/*
 * A hundred values cannot tell one row in a hundred from none, and the
 * patterns that people look for tend to occur.  So a sample counts as having
 * this many more hits than it does.
 */
#define UNSEEN_HITS 0.75

/* How many further mismatches to try for a word that nothing matches */
#define MAX_RELAXATIONS 3

/* Bytes that a search reads in the time of one cpu_operator_cost */
#define PLAIN_BYTES_PER_COST 128.0
#define FOLDED_BYTES_PER_COST 32.0
#define LIST_BYTES_PER_COST 4.0

/* A call with one argument left open, to try on values */
typedef struct Trial
{
	const AnaFunction *function;
	int open_side;
	Datum constant;
	AnaOptions options;
	double budget; /* for one pass over each sample */

	AnaRules rules;
	AnaPattern pattern;
	AnaScanner scanner;
	AnaList list;
	AnaListScanner list_scanner;
	AnaOperand operand;
} Trial;

static bool
compares_words(const AnaFunction *function)
{
	return function->method == ANA_EQUALS || function->method == ANA_FITS;
}

/* How many times a search may read its text */
static int
count_passes(const Trial *trial)
{
	ArrayType *list;
	int count;

	if (trial->function->method != ANA_LIST_SEARCH)
		return 1;
	list = DatumGetArrayTypeP(trial->constant);
	count = Max(ArrayGetNItems(ARR_NDIM(list), ARR_DIMS(list)), 1);
	if (trial->options.flags & (ANA_WILDCARD | ANA_MISMATCHES))
		return count;
	return Min(count, MOST_LIST_PASSES);
}

static double
work_for(Datum value)
{
	return (double) ana_size(value) + WORK_PER_VALUE;
}

/* Returns false if not even the constant can be prepared. */
static bool
set_budget(Trial *trial, const PlannerInfo *root)
{
	double budget = BUDGET;

	/* The array's first element is not used. */
	if (root != NULL && root->simple_rel_array_size > 1)
		budget = Max(budget / (root->simple_rel_array_size - 1), LEAST_BUDGET);

	/* A language can lengthen a text too, but only by rare characters. */
	if (ana_has(&trial->rules, ANA_FOLD))
		budget /= (double) trial->rules.growth;
	budget -= (double) ana_size(trial->constant) * WORK_PER_PREPARED_BYTE;
	trial->budget = budget / count_passes(trial);
	return budget > 0;
}

/*
 * Under "classes", a pattern can be invalid, or short and yet very large.  To
 * find that out for each of a list or a sample would take too long.
 */
static bool
patterns_are_usable(Trial *trial)
{
	AnaBag bag = {0};

	if (!ana_has(&trial->rules, ANA_CLASSES))
		return true;
	return trial->open_side == 0 &&
		   trial->function->method != ANA_LIST_SEARCH &&
		   ana_is_small_pattern(&bag, &trial->rules, ana_text(trial->constant),
								LONGEST_CONSTANT);
}

static void
set_rules(Trial *trial)
{
	ana_rules_set(&trial->rules, ana_memory(CurrentMemoryContext),
				  ana_database_charset(), trial->options);
}

static void
prepare_trial(Trial *trial)
{
	AnaMethod method = trial->function->method;

	if (method == ANA_LIST_SEARCH)
		ana_get_list(&trial->list, &trial->rules, trial->constant);
	else if (compares_words(trial->function))
		ana_operand_prepare(
			&trial->operand, &trial->rules, ana_text(trial->constant),
			trial->open_side == 0 ? ANA_RACK_SIDE : ANA_WORD_SIDE);
	else
		ana_pattern_prepare(&trial->pattern, &trial->rules,
							ana_text(trial->constant),
							method == ANA_EXACT_SEARCH);
}

static double
try_value(Trial *trial, Datum datum)
{
	AnaText value = ana_text(datum);
	size_t most = trial->function->result == ANA_ROWS ? LONGEST_CONSTANT : 1;
	size_t count = 0;
	AnaSpan match;
	uint32 label;

	switch (trial->function->method)
	{
		case ANA_EQUALS:
			return ana_equals(&trial->operand, value);
		case ANA_FITS:
			return ana_fits(&trial->operand, value);
		case ANA_LIST_SEARCH:
			ana_list_scan_start(&trial->list_scanner, &trial->list, value);
			while (count < most &&
				   ana_list_scan_next(&trial->list_scanner, &match, &label))
				count++;
			break;
		case ANA_SEARCH:
		case ANA_EXACT_SEARCH:
			ana_scan_start(&trial->scanner, &trial->pattern, value);
			count = ana_scan_count(&trial->scanner);
			break;
		case ANA_PHRASES:
		case ANA_READING:
			break;
	}
	return (double) Min(count, most);
}

/*
 * Get one of the column's samples, cut down to the budget: the most common
 * values to the first, and a histogram to evenly spaced ones.  Returns false
 * if there is none, or too little would be left.
 */
static bool
get_sample(const Trial *trial, HeapTuple statistics, int kind,
		   AttStatsSlot *slot)
{
	bool is_common = kind == STATISTIC_KIND_MCV;
	double work = 0;
	int kept;

	if (trial->budget < WORK_PER_VALUE ||
		!get_attstatsslot(slot, statistics, kind, InvalidOid,
						  ATTSTATSSLOT_VALUES |
							  (is_common ? ATTSTATSSLOT_NUMBERS : 0)))
		return false;

	for (int i = 0; i < slot->nvalues; i++)
		work += work_for(slot->values[i]);
	if (work <= trial->budget)
		return slot->nvalues > 0;

	kept = (int) (slot->nvalues * trial->budget / work);
	for (int i = 0; i < kept && !is_common; i++)
		slot->values[i] = slot->values[(int64) i * slot->nvalues / kept];
	slot->nvalues = kept;
	return kept >= FEWEST_VALUES;
}

static double
try_values(Trial *trial, const AttStatsSlot *slot)
{
	double total = 0;

	for (int i = 0; i < slot->nvalues; i++)
		total += try_value(trial, slot->values[i]) *
				 (slot->numbers ? slot->numbers[i] : 1);
	return total;
}

/*
 * Scale a sample without hits.  Most words and racks match far fewer rows than
 * it can show, and how near its values come says how few.
 */
static double
unseen_hits(Trial *trial, const AttStatsSlot *sample)
{
	double scale = 1;

	if (!compares_words(trial->function))
		return UNSEEN_HITS;

	for (int i = 0; i < MAX_RELAXATIONS; i++)
	{
		double hits;

		trial->options.flags |= ANA_MISMATCHES;
		trial->options.mismatches++;
		scale *= trial->function->rarity;
		set_rules(trial);
		prepare_trial(trial);
		hits = try_values(trial, sample);
		if (hits > 0)
			return Min(hits * scale, UNSEEN_HITS);
	}
	return scale * trial->function->rarity;
}

static double
try_statistics(Trial *trial, HeapTuple statistics)
{
	double rest = 1 - ((Form_pg_statistic) GETSTRUCT(statistics))->stanullfrac;
	double result = 0;
	AttStatsSlot slot;

	if (get_sample(trial, statistics, STATISTIC_KIND_MCV, &slot))
	{
		result = try_values(trial, &slot);
		for (int i = 0; i < slot.nvalues; i++)
			rest -= slot.numbers[i];
	}
	rest = Max(rest, 0);

	if (get_sample(trial, statistics, STATISTIC_KIND_HISTOGRAM, &slot))
	{
		double hits = try_values(trial, &slot);

		if (hits == 0)
			hits = unseen_hits(trial, &slot);
		return result + rest * hits / slot.nvalues;
	}
	return result + rest * trial->function->fallback;
}

bool
ana_constant(Node *argument, Datum *value)
{
	if (!IsA(argument, Const) || ((Const *) argument)->constisnull)
		return false;
	*value = ((Const *) argument)->constvalue;
	return true;
}

/* Is the argument's value likely to be known, and short enough to try? */
static bool
get_argument(const AnaPlannedCall *call, int argno, Datum *value)
{
	Node *argument = list_nth(call->args, argno);

	if (call->root != NULL)
		argument = estimate_expression_value(call->root, argument);
	return ana_constant(argument, value) &&
		   ana_size(*value) <= LONGEST_CONSTANT;
}

/* A word has few anagrams, however many words there are. */
static double
guess_equals(const AnaPlannedCall *call, double fallback)
{
	double result = 1;

	for (int side = 0; side < 2; side++)
	{
		VariableStatData column;
		bool is_default;
		double distinct;

		if (!ana_examine(call, side, &column))
			continue;
		distinct = get_variable_numdistinct(&column, &is_default);
		if (!is_default)
			result = Min(result, 2 / distinct);
		ReleaseVariableStats(column);
	}
	return result < 1 ? result : fallback;
}

static double
estimate(const AnaPlannedCall *call, Trial *trial)
{
	const AnaFunction *function = trial->function;
	double result = function->fallback;
	VariableStatData column;
	Datum value;

	if (function->method == ANA_EQUALS)
		result = guess_equals(call, result);

	if (!get_argument(call, 2, &value) ||
		!ana_try_options(function, value, &trial->options))
		return result;
	if (get_argument(call, 1, &trial->constant))
		trial->open_side = 0;
	else if (compares_words(function) &&
			 get_argument(call, 0, &trial->constant))
		trial->open_side = 1;
	else
		return result;

	set_rules(trial);
	if (!set_budget(trial, call->root) || !patterns_are_usable(trial))
		return result;
	prepare_trial(trial);
	if (get_argument(call, trial->open_side, &value))
		return work_for(value) <= trial->budget ? try_value(trial, value)
												: result;

	if (!ana_examine(call, trial->open_side, &column))
		return result;
	if (HeapTupleIsValid(column.statsTuple))
		result = try_statistics(trial, column.statsTuple);
	ReleaseVariableStats(column);
	return result;
}

double
ana_estimate_result(const AnaPlannedCall *call)
{
	MemoryContext memory = AllocSetContextCreate(
		CurrentMemoryContext, "anagram estimate", ALLOCSET_DEFAULT_SIZES);
	MemoryContext caller = MemoryContextSwitchTo(memory);
	Trial *trial = palloc0(sizeof(Trial));
	double result;

	trial->function = call->function;
	result = estimate(call, trial);
	MemoryContextSwitchTo(caller);
	MemoryContextDelete(memory);

	if (call->function->result == ANA_TRUTH)
		CLAMP_PROBABILITY(result);
	return result;
}

Cost
ana_estimate_cost(const AnaPlannedCall *call)
{
	double rate = FOLDED_BYTES_PER_COST;
	Datum options;

	if (call->function->method == ANA_LIST_SEARCH)
		rate = LIST_BYTES_PER_COST;
	else if (ana_constant(llast(call->args), &options) &&
			 ana_size(options) == 0)
		rate = PLAIN_BYTES_PER_COST;
	return cpu_operator_cost * (1 + ana_argument_width(call, 0) / rate);
}
