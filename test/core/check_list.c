/*
 * check_list.c
 *	  Compares the search for a list with the oracle.
 *
 * A pattern's route depends on how many others are like it, so the list has
 * each of the case's patterns once, a few times, or very often.
 */
#include "core/check.h"
#include "core/list/list_scanner.h"
#include "core/oracle_classes.h"
#include "core/routes.h"

/* These keep the cases with most matches quick. */
#define MOST_ROWS 4000

typedef struct Row
{
	AnaSpan span;
	int pattern;
} Row;

typedef struct Rows
{
	ANA_ARRAY(Row) all; /* by start, and then by pattern */
	size_t count;
	size_t of_pattern[MAX_PATTERNS];
} Rows;

/* A pattern as the oracle reads it, with or without the syntax of classes */
typedef struct Pattern
{
	OracleString plain;
	OraclePattern *parsed; /* or NULL */
	size_t length;
} Pattern;

static Pattern
read_pattern(Oracle *oracle, AnaText text)
{
	Pattern pattern = {0};

	if (oracle->options.flags & ANA_CLASSES)
	{
		pattern.parsed = allocate(oracle->memory, sizeof(OraclePattern));
		CHECK(oracle_parse(oracle, text, pattern.parsed) == ORACLE_VALID);
		pattern.length = pattern.parsed->length;
	}
	else
	{
		pattern.plain = oracle_read(oracle, text, true);
		pattern.length = pattern.plain.unit_count;
	}
	return pattern;
}

static bool
matches_at(const Oracle *oracle, const OracleString *text, size_t start,
		   const Pattern *pattern)
{
	if (pattern->parsed == NULL)
		return oracle_matches(oracle, text, start, &pattern->plain, false);
	return oracle_can_place(oracle, text, start, pattern->length) &&
		   oracle_can_pair(oracle, text->units + start, pattern->length,
						   pattern->parsed);
}

static Rows
expected_rows(const Case *c, Oracle *oracle)
{
	OracleString text = oracle_read(oracle, c->text, false);
	Pattern patterns[MAX_PATTERNS];
	Rows rows = {0};

	for (int i = 0; i < c->pattern_count; i++)
		patterns[i] = read_pattern(oracle, c->patterns[i]);
	for (size_t start = 0; start < text.unit_count; start++)
	{
		for (int i = 0; i < c->pattern_count; i++)
		{
			const OracleUnit *units = &text.units[start];

			if (!matches_at(oracle, &text, start, &patterns[i]))
				continue;
			ANA_RESERVE(oracle->memory, rows.all, rows.count + 1);
			rows.all.at[rows.count++] =
				(Row){{text.chars[units[0].first].start,
					   text.chars[units[patterns[i].length - 1].end].start},
					  i};
			rows.of_pattern[i]++;
		}
	}
	return rows;
}

static size_t
choose_copies(const Case *c, const Rows *rows, int pattern)
{
	static const size_t choices[] = {1, 1, 1, 2, 3, 9, 9, 20, 60, 170};
	uint64_t random =
		ana_mix(c->text.size * 1000 + rows->count * 10 + pattern);
	size_t copies = random % 199 == 0
						? ANA_MOST_SEARCHES + 1
						: choices[random % ANA_LENGTHOF(choices)];
	size_t work = rows->of_pattern[pattern] + c->text.size / 100;

	return ANA_MIN(copies, 1 + MOST_ROWS / (work + 1));
}

static uint32_t
label_of(int pattern, size_t copy)
{
	return (uint32_t) (pattern * 10000 + copy);
}

static void
check_row(const Row *row, size_t copy, AnaSpan match, uint32_t label)
{
	CHECK(label == label_of(row->pattern, copy));
	CHECK(match.start == row->span.start && match.end == row->span.end);
}

static void
check_rows(const Case *c, const Rows *rows, const size_t *copies,
		   AnaList *list, AnaListScanner *scanner)
{
	AnaSpan match;
	uint32_t label;

	ana_list_scan_start(scanner, list, c->text);
	for (size_t i = 0; i < rows->count; i++)
	{
		for (size_t copy = 0; copy < copies[rows->all.at[i].pattern]; copy++)
		{
			CHECK(ana_list_scan_next(scanner, &match, &label));
			check_row(&rows->all.at[i], copy, match, label);
		}
	}
	CHECK(!ana_list_scan_next(scanner, &match, &label));
}

static void
check_scans(const Case *c, const Rows *rows, const size_t *copies,
			AnaList *list, AnaListScanner *scanner)
{
	AnaSpan match;
	uint32_t label;

	/* A scan that is abandoned must leave nothing behind. */
	ATTEMPT(ana_list_scan_start(scanner, list, c->patterns[0]);
			ana_list_scan_next(scanner, &match, &label));
	ATTEMPT(ana_list_scan_start(scanner, list, c->text);
			CHECK(ana_list_scan_any(scanner) == (rows->count > 0)));
	ATTEMPT(check_rows(c, rows, copies, list, scanner));
	if (rows->count > 0)
		note_list_routes(list);
}

static void
prepare(const Case *c, const size_t *copies, AnaWorkspace *work, AnaList *list)
{
	ana_list_start(list, work);
	for (int i = 0; i < c->pattern_count; i++)
	{
		for (size_t copy = 0; copy < copies[i]; copy++)
			ana_list_add(list, c->patterns[i], label_of(i, copy));
	}
	ana_list_finish(list);
}

static void
check_lists(const Case *c, const Rows *rows, const size_t *copies,
			AnaWorkspace *work)
{
	static const size_t other_copies[MAX_PATTERNS] = {0, 14, 1};
	AnaList *list = allocate(work->memory, sizeof(AnaList));
	AnaListScanner *scanner = allocate(work->memory, sizeof(AnaListScanner));

	/* The state has served other lists, as when each row has its own. */
	ATTEMPT(prepare(c, other_copies, work, list);
			ana_list_scan_start(scanner, list, c->text);
			ana_list_scan_any(scanner));
	ATTEMPT(prepare(c, copies, work, list));

	for (const AnaKernel *const *kernel = ana_kernels; *kernel; kernel++)
	{
		if (!(*kernel)->supported())
			continue;
		ana_kernel = *kernel;
		check_scans(c, rows, copies, list, scanner);
	}
}

static size_t
check_list_under(const Case *c, uint32_t allowed)
{
	AnaMemory memory = {0};
	Oracle oracle = start_check(c, allowed, &memory);
	Rows rows = expected_rows(c, &oracle);
	size_t copies[MAX_PATTERNS] = {0};
	AnaWorkspace work = {0};

	for (int i = 0; i < c->pattern_count; i++)
		copies[i] = choose_copies(c, &rows, i);
	ana_workspace_for(&work, &memory, c->charset, oracle.options);
	check_lists(c, &rows, copies, &work);
	free_memory(&memory);
	return rows.count;
}

size_t
check_list(const Case *c)
{
	return check_list_under(c, ANA_MATCHING);
}

/* A list is refused for one bad pattern, so those are emptied. */
static size_t
check_valid_patterns(const Case *written)
{
	uint32_t allowed = (ANA_MATCHING | ANA_CLASSES) & ~ANA_EXCLUDE_SELF;
	AnaMemory memory = {0};
	Oracle oracle = start_check(written, allowed, &memory);
	OraclePattern *parsed = allocate(&memory, sizeof(OraclePattern));
	Case c = *written;

	for (int i = 0; i < c.pattern_count; i++)
	{
		if (oracle_parse(&oracle, c.patterns[i], parsed) != ORACLE_VALID)
			c.patterns[i].size = 0;
	}
	free_memory(&memory);
	return check_list_under(&c, allowed);
}

size_t
check_class_list(const Case *c)
{
	return check_with_classes(c, check_valid_patterns);
}
