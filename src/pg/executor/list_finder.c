/*
 * list_finder.c
 *	  Finds the patterns that occur in a text, by searching for them as a list.
 */
#include "postgres.h"

#include "core/list/list_scanner.h"
#include "pg/executor/finder.h"
#include "pg/functions/list_argument.h"
#include "pg/host/host.h"

/*
 * These keep a list and a text far from the limits at which a search raises an
 * error.  Sizes are in units, as many as the bytes could be read as.
 */
#define LONGEST_KEY ((size_t) 1 << 22)
#define LONGEST_LIST ((size_t) 1 << 28)
#define LONGEST_TEXT ((size_t) 1 << 30)
#define LONGEST_WITH_CLASSES 4096
#define MOST_WITH_CLASSES 4096

/* What a finished list takes beyond its patterns, in bytes */
#define BYTES_PER_PATTERN 64
#define BYTES_PER_NEAR_UNIT 64
#define BYTES_WITH_CLASSES 8192

typedef struct ListFinder
{
	AnaFinder finder;
	AnaList list;
	AnaListScanner scanner;
	ANA_ARRAY(uint32) rows; /* by label, as a row can have many patterns */
	size_t count;
	size_t units;
	size_t with_classes;
} ListFinder;

static bool
serves_list(const AnaOptions *options pg_attribute_unused())
{
	return true;
}

static void
start_list(AnaFinder *finder)
{
	ana_list_start(&((ListFinder *) finder)->list, &finder->work);
}

static void
add_pattern(ListFinder *state, AnaText pattern, uint32 row)
{
	AnaFinder *finder = &state->finder;
	AnaWorkspace *work = &finder->work;

	ANA_RESERVE(work->memory, state->rows, state->count + 1);
	state->rows.at[state->count] = row;
	ana_list_add(&state->list, pattern, (uint32) state->count++);

	state->units += ana_most_units(work->rules, pattern.size) + 1;
	finder->reserved += BYTES_PER_PATTERN;
	if (ana_has(work->rules, ANA_WILDCARD | ANA_MISMATCHES))
		finder->reserved += pattern.size * BYTES_PER_NEAR_UNIT;
	if (ana_has_classes(work->rules, pattern))
	{
		state->with_classes++;
		finder->reserved += BYTES_WITH_CLASSES;
	}
	finder->is_full =
		state->units > LONGEST_LIST || state->with_classes > MOST_WITH_CLASSES;
}

static bool
add_to_list(AnaFinder *finder, Datum key, uint32 row)
{
	AnaPatterns patterns;

	if (ana_most_units(finder->work.rules, ana_size(key)) > LONGEST_KEY)
		return false;
	patterns = ana_patterns_in(finder->function, key);
	if (ana_has(finder->work.rules, ANA_CLASSES) &&
		(patterns.count > MOST_WITH_CLASSES ||
		 !ana_patterns_are_small(patterns, &finder->work,
								 LONGEST_WITH_CLASSES)))
		return false;

	for (int i = 0; i < patterns.count; i++)
		add_pattern((ListFinder *) finder, patterns.at[i], row);
	return true;
}

static void
finish_list(AnaFinder *finder)
{
	ana_list_finish(&((ListFinder *) finder)->list);
}

static bool
search_list(AnaFinder *finder, Datum key)
{
	ListFinder *state = (ListFinder *) finder;
	AnaText text = ana_text(key);

	if (ana_most_units(finder->work.rules, text.size) > LONGEST_TEXT)
		return false;
	ana_list_scan_start(&state->scanner, &state->list, text);
	return true;
}

static bool
next_in_list(AnaFinder *finder, uint32 *row)
{
	ListFinder *state = (ListFinder *) finder;
	AnaSpan match;
	uint32 label;

	if (!ana_list_scan_next(&state->scanner, &match, &label))
		return false;
	*row = state->rows.at[label];
	return true;
}

const AnaFinderKind ana_list_finder = {
	.size = sizeof(ListFinder),
	.is_exact = true,
	.serves = serves_list,
	.start = start_list,
	.add = add_to_list,
	.finish = finish_list,
	.search = search_list,
	.next = next_in_list,
};
