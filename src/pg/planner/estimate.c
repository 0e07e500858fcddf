/*
 * estimate.c
 *	  How many rows a call passes or returns, and what it costs.
 *
 * A search is tried on the column's statistics, and on some pages of its
 * packed index, which see many more rows.  All of this file runs in the
 * planner's memory context, as whatever is given "root" must.
 */
#include "postgres.h"

#include <math.h>

#include "optimizer/optimizer.h"
#include "optimizer/paths.h"

#include "pg/functions/option_argument.h"
#include "pg/host/host.h"
#include "pg/host/memo.h"
#include "pg/packed/list_operand.h"
#include "pg/packed/packed.h"
#include "pg/planner/estimate.h"
#include "pg/planner/settings.h"
#include "pg/planner/statistics.h"
#include "pg/planner/trial.h"

/*
 * The bytes that the estimates of a call may search.  The relations of a query
 * share them, down to what one pattern needs for a default sample of short
 * texts.
 */
#define BUDGET 1048576.0
#define LEAST_BUDGET 32768.0

/* Bytes that a search reads in the time of one cpu_operator_cost */
#define PLAIN_BYTES_PER_COST 128.0
#define FOLDED_BYTES_PER_COST 32.0
#define LIST_BYTES_PER_COST 4.0

/* How many values the statistics of a column usually have */
#define TEXTS_SAMPLED 100.0

/* How many different values are anagrams of one, and how many are near it */
#define ANAGRAMS_OF_WORD 2
#define NEIGHBOURS_OF_WORD 20

/* The figures for a join of two columns */
enum
{
	PAIRS_SHARE,
	PATTERNS_SHARE
};

/* Is the argument's value likely to be known, and short enough to try? */
static bool
get_argument(const AnaPlannedCall *call, int argno, Datum *value)
{
	Node *argument = list_nth(call->args, argno);

	if (call->root != NULL && !IsA(argument, Const) && !IsA(argument, Var))
		argument = estimate_expression_value(call->root, argument);
	return ana_constant(argument, value) &&
		   ana_size(*value) <= ANA_LONGEST_TRIED;
}

/* Returns false unless the options are known and valid. */
static bool
start_question(const AnaPlannedCall *call, AnaQuestion *question)
{
	Datum options;

	*question = (AnaQuestion){.function = call->function, .budget = BUDGET};

	/* The array's first element is not used. */
	if (call->root != NULL && call->root->simple_rel_array_size > 1)
		question->budget = Max(
			BUDGET / (call->root->simple_rel_array_size - 1), LEAST_BUDGET);
	return ana_enable_estimates && get_argument(call, 2, &options) &&
		   ana_try_options(call->function, options, &question->options);
}

/* A word has few anagrams or neighbours, however many words there are. */
static double
guess_result(const AnaPlannedCall *call)
{
	double partners = call->function->method == ANA_EQUALS
						  ? ANAGRAMS_OF_WORD
						  : NEIGHBOURS_OF_WORD;
	double result = 1;

	for (int side = 0; side < 2 && ana_is_symmetric(call->function); side++)
	{
		VariableStatData column;
		bool is_default;
		double distinct;

		if (!ana_examine(call, side, &column))
			continue;
		distinct = get_variable_numdistinct(&column, &is_default);
		if (!is_default)
			result = Min(result, partners / distinct);
		ReleaseVariableStats(column);
	}
	return result < 1 ? result : call->function->fallback;
}

static int
column_number(const VariableStatData *column)
{
	return IsA(column->var, Var) ? ((Var *) column->var)->varattno : 0;
}

/* No more rows match than a packed index passes. */
static double
bound_by_index(const AnaPlannedCall *call, const AnaQuestion *question,
			   const VariableStatData *column, double result)
{
	const AnaFunction *function = call->function;
	Datum operand = question->constant;
	AnaCondition condition;
	ListCell *cell;

	if (function->strategies[0] != ANA_CONTAINS_STRATEGY &&
		function->strategies[0] != ANA_CONTAINS_ANY_STRATEGY)
		return result;

	foreach(cell, column->rel->indexlist)
	{
		IndexOptInfo *index = lfirst(cell);
		Selectivity share;

		if (!ana_is_packed_index(index) || index->indpred != NIL ||
			!match_index_to_operand(column->var, 0, index))
			continue;
		if (function->method == ANA_LIST_SEARCH)
			operand = DirectFunctionCall1(anagram_list_operand, operand);
		condition =
			(AnaCondition){ana_operator_by_strategy(function->strategies[0]),
						   ana_text(operand), question->options};
		share = ana_packed_share(call->root, index, &condition);
		return share < 0 ? result : Min(result, share);
	}
	return result;
}

/* Where the statistics may not be seen, nor may the index. */
static double
try_column(const AnaPlannedCall *call, const AnaQuestion *question)
{
	VariableStatData column;
	AnaFigures figures = {{-1, 0}};
	AnaMemoKey key;

	if (!ana_examine(call, question->open_side, &column))
		return -1;
	if (HeapTupleIsValid(column.statsTuple) && column.rel != NULL)
	{
		key = (AnaMemoKey){
			.subject = call->function,
			.rel = column.rel,
			.column = column_number(&column),
			.variant = question->open_side,
			.texts = {ana_text(question->constant), question->options.source},
		};
		if (!ana_recall(call->root, &key, &figures))
		{
			figures = (AnaFigures){
				{ana_try_on_column(question, column.statsTuple), 0}};
			figures.at[0] =
				bound_by_index(call, question, &column, figures.at[0]);
			ana_remember(call->root, &key, figures);
		}
	}
	ReleaseVariableStats(column);
	return figures.at[0];
}

static AnaFigures
try_statistics(const AnaPlannedCall *call, const AnaQuestion *question,
			   const VariableStatData *texts, const VariableStatData *patterns)
{
	int source[] = {(int) patterns->rel->relid, column_number(patterns)};
	AnaMemoKey key = {
		.subject = call->function,
		.rel = texts->rel,
		.column = source[1] != 0 ? column_number(texts) : 0,
		.variant = -1,
		.texts = {{(const uint8 *) source, sizeof(source)},
				  question->options.source},
	};
	AnaFigures figures;
	AnaShares shares;

	if (ana_recall(call->root, &key, &figures))
		return figures;
	shares =
		ana_try_on_columns(question, texts->statsTuple, patterns->statsTuple);
	figures.at[PAIRS_SHARE] = shares.pairs;
	figures.at[PATTERNS_SHARE] = shares.patterns;
	ana_remember(call->root, &key, figures);
	return figures;
}

/* For a search of one relation's column for the patterns in another's */
static AnaFigures
try_join(const AnaPlannedCall *call, const AnaQuestion *question)
{
	AnaPlannedCall join = *call;
	AnaFigures figures = {{-1, -1}};
	VariableStatData texts;
	VariableStatData patterns;

	join.var_relid = 0;
	if (call->function->body != anagram_contains ||
		!ana_examine(&join, 0, &texts))
		return figures;
	if (ana_examine(&join, 1, &patterns))
	{
		if (HeapTupleIsValid(texts.statsTuple) && texts.rel != NULL &&
			HeapTupleIsValid(patterns.statsTuple) && patterns.rel != NULL &&
			texts.rel != patterns.rel)
			figures = try_statistics(call, question, &texts, &patterns);
		ReleaseVariableStats(patterns);
	}
	ReleaseVariableStats(texts);
	return figures;
}

/* Returns -1 if there is nothing to try. */
static double
try_call(const AnaPlannedCall *call)
{
	AnaQuestion question;
	Datum value;

	if (!start_question(call, &question))
		return -1;
	if (get_argument(call, 1, &question.constant))
		question.open_side = 0;
	else if (ana_compares_words(call->function) &&
			 get_argument(call, 0, &question.constant))
		question.open_side = 1;
	else
		return try_join(call, &question).at[PAIRS_SHARE];

	if (get_argument(call, question.open_side, &value))
		return ana_try_on_value(&question, value);
	return try_column(call, &question);
}

double
ana_estimate_result(const AnaPlannedCall *call)
{
	double result = try_call(call);

	if (result < 0)
		result = guess_result(call);
	if (call->function->result == ANA_TRUTH)
		CLAMP_PROBABILITY(result);
	return result;
}

/*
 * Some patterns occur in the sample of the texts.  We take as large a share of
 * the others to turn up with each tenfold of texts.  Beyond those, at most
 * half of the rows get a partner, since a few rows have most of the pairs.
 */
Selectivity
ana_estimate_matched(const AnaPlannedCall *call, const SpecialJoinInfo *join)
{
	Selectivity pairs = ana_estimate_result(call);
	double inner_rows = 1;
	double seen = 0;

	for (int argno = 0; argno < 2; argno++)
	{
		VariableStatData column;
		AnaQuestion question;

		if (!ana_examine(call, argno, &column))
			continue;
		if (column.rel != NULL &&
			bms_is_subset(IS_OTHER_REL(column.rel)
							  ? column.rel->top_parent_relids
							  : column.rel->relids,
						  join->syn_righthand))
		{
			inner_rows = column.rel->rows;
			if (argno == 0 && start_question(call, &question))
				seen = Max(try_join(call, &question).at[PATTERNS_SHARE], 0);
		}
		ReleaseVariableStats(column);
	}
	seen = 1 - pow(1 - seen, 1 + log10(Max(inner_rows / TEXTS_SAMPLED, 1)));
	seen = Min(seen, pairs * inner_rows);
	return seen + (1 - seen) * (1 - pow(1 - pairs, inner_rows)) / 2;
}

Cost
ana_search_cost(const AnaPlannedCall *call, bool for_list)
{
	double rate = FOLDED_BYTES_PER_COST;
	Datum options;

	if (for_list)
		rate = LIST_BYTES_PER_COST;
	else if (ana_constant(llast(call->args), &options) &&
			 ana_size(options) == 0)
		rate = PLAIN_BYTES_PER_COST;
	return cpu_operator_cost * (1 + ana_argument_width(call, 0) / rate);
}

Cost
ana_estimate_cost(const AnaPlannedCall *call)
{
	return ana_search_cost(call, call->function->method == ANA_LIST_SEARCH);
}
