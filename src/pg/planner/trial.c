/*
 * trial.c
 *	  Runs a search on the sample of a column that ANALYZE keeps.
 *
 * A column's most common values and histogram bounds are a sample of its
 * rows, so we run the search on them, or on as many as a budget allows.  The
 * budget counts bytes and not time, so that a plan never depends on the load.
 */
#include "postgres.h"

#include "access/htup_details.h"
#include "catalog/pg_statistic.h"
#include "utils/array.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"

#include "core/list/list_scanner.h"
#include "core/search/search.h"
#include "core/text/rules.h"
#include "core/word/compare.h"
#include "pg/functions/list_argument.h"
#include "pg/host/encoding.h"
#include "pg/host/host.h"
#include "pg/planner/trial.h"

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

/* How many patterns of a column to try, and the longest */
#define PATTERNS_TRIED 24
#define LONGEST_PATTERN_TRIED 256

/* A question that is being answered */
typedef struct Trial
{
	MemoryContext memory;
	MemoryContext caller;
	const AnaFunction *function;
	int open_side;
	Datum constant;
	AnaOptions options;
	double budget; /* for one pass over each sample */

	AnaWorkspace work;
	AnaPattern pattern;
	AnaScanner scanner;
	AnaList list;
	AnaListScanner list_scanner;
	AnaOperand operand;
} Trial;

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
set_budget(Trial *trial, double budget)
{
	/* A language can lengthen a text too, but only by rare characters. */
	if (ana_has(trial->work.rules, ANA_FOLD))
		budget /= (double) trial->work.rules->growth;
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

	if (!ana_has(trial->work.rules, ANA_CLASSES))
		return true;
	return trial->open_side == 0 &&
		   trial->function->method != ANA_LIST_SEARCH &&
		   ana_is_small_pattern(&bag, &trial->work, ana_text(trial->constant),
								ANA_LONGEST_TRIED);
}

static void
set_rules(Trial *trial)
{
	ana_workspace_for(&trial->work, ana_memory(CurrentMemoryContext),
					  ana_database_charset(), trial->options);
}

static void
prepare_trial(Trial *trial)
{
	AnaMethod method = trial->function->method;

	if (method == ANA_LIST_SEARCH)
		ana_get_list(&trial->list, &trial->work, trial->constant);
	else if (ana_compares_words(trial->function))
		ana_operand_prepare(
			&trial->operand, &trial->work, ana_text(trial->constant),
			trial->open_side == 0 ? ANA_RACK_SIDE : ANA_WORD_SIDE);
	else
		ana_pattern_prepare(&trial->pattern, &trial->work,
							ana_text(trial->constant),
							method == ANA_EXACT_SEARCH);
}

static double
try_value(Trial *trial, Datum datum)
{
	AnaText value = ana_text(datum);
	size_t most = trial->function->result == ANA_ROWS ? ANA_LONGEST_TRIED : 1;
	size_t count = 0;
	AnaSpan match;
	uint32 label;

	switch (trial->function->method)
	{
		case ANA_EQUALS:
			return ana_equals(&trial->operand, value);
		case ANA_FITS:
			return ana_fits(&trial->operand, value);
		case ANA_DISTANCE:
			return ana_distance(&trial->operand, value) <=
				   trial->options.mismatches;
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
		case ANA_REPLACE:
		case ANA_DIFFERENCE:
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

	if (!ana_compares_words(trial->function))
		return UNSEEN_HITS;

	for (int i = 0; i < MAX_RELAXATIONS; i++)
	{
		double hits;

		trial->options.flags &= ~ANA_SWAPS;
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

static Trial *
start_trial(const AnaQuestion *question)
{
	MemoryContext memory = AllocSetContextCreate(
		CurrentMemoryContext, "anagram trial", ALLOCSET_DEFAULT_SIZES);
	Trial *trial = MemoryContextAllocZero(memory, sizeof(Trial));

	trial->memory = memory;
	trial->caller = MemoryContextSwitchTo(memory);
	trial->function = question->function;
	trial->open_side = question->open_side;
	trial->options = question->options;
	set_rules(trial);
	return trial;
}

static void
end_trial(Trial *trial)
{
	MemoryContextSwitchTo(trial->caller);
	MemoryContextDelete(trial->memory);
}

/* Returns false if the constant is not valid, or too much for the budget. */
static bool
take_constant(Trial *trial, Datum constant, double budget)
{
	trial->constant = constant;
	if (!set_budget(trial, budget) || !patterns_are_usable(trial))
		return false;
	prepare_trial(trial);
	return true;
}

double
ana_try_on_value(const AnaQuestion *question, Datum value)
{
	Trial *trial = start_trial(question);
	double result = -1;

	if (take_constant(trial, question->constant, question->budget) &&
		work_for(value) <= trial->budget)
		result = try_value(trial, value);
	end_trial(trial);
	return result;
}

double
ana_try_on_column(const AnaQuestion *question, HeapTuple statistics)
{
	Trial *trial = start_trial(question);
	double result = -1;

	if (take_constant(trial, question->constant, question->budget))
		result = try_statistics(trial, statistics);
	end_trial(trial);
	return result;
}

/*
 * The histogram if there is one, since it stands for the most values.  Do not
 * decompress a sample of which the budget will leave too little.
 */
static bool
get_any_sample(const Trial *trial, HeapTuple statistics, AttStatsSlot *slot)
{
	double width = ((Form_pg_statistic) GETSTRUCT(statistics))->stawidth;

	if (trial->budget < FEWEST_VALUES * (width + WORK_PER_VALUE))
		return false;
	if (!get_sample(trial, statistics, STATISTIC_KIND_HISTOGRAM, slot) &&
		!get_sample(trial, statistics, STATISTIC_KIND_MCV, slot))
		return false;
	slot->numbers = NULL;
	return true;
}

static AnaShares
try_pairs(Trial *trial, const AttStatsSlot *texts,
		  const AttStatsSlot *patterns, double budget)
{
	int count = Min(patterns->nvalues, PATTERNS_TRIED);
	AnaShares hits = {UNSEEN_HITS, 0};

	for (int i = 0; i < count; i++)
	{
		Datum pattern =
			patterns->values[(2 * i + 1) * patterns->nvalues / (2 * count)];
		double found = 0;

		if (ana_size(pattern) <= LONGEST_PATTERN_TRIED &&
			take_constant(trial, pattern, budget))
			found = try_values(trial, texts);
		hits.pairs += found;
		hits.patterns += found > 0;
	}
	return (AnaShares){Min(hits.pairs / count / texts->nvalues, 1),
					   hits.patterns / count};
}

AnaShares
ana_try_on_columns(const AnaQuestion *question, HeapTuple texts,
				   HeapTuple patterns)
{
	Trial *trial = start_trial(question);
	AnaShares result = {-1, -1};
	AttStatsSlot text_sample;
	AttStatsSlot pattern_sample;

	Assert(question->function->method == ANA_SEARCH);
	trial->budget = question->budget / PATTERNS_TRIED;
	if (get_any_sample(trial, texts, &text_sample) &&
		get_any_sample(trial, patterns, &pattern_sample))
		result =
			try_pairs(trial, &text_sample, &pattern_sample, question->budget);
	end_trial(trial);
	return result;
}
