/*
 * route_bench.c
 *	  Times one kind of work on the lines of a file, as a scan of rows would.
 *
 * Usage: route_bench KERNEL WORK OPTIONS ROWS_FILE PATTERNS_FILE
 *
 * Prints the least CPU time of some rounds, in milliseconds, and a digest of
 * the answers.  It also builds against release 1.1, for comparison.
 */
#include "core/packed/page_search.h"
#include "core/packed/pieces.h"

/* There, rules were their own workspace, and lists had two names of pages. */
#ifdef RELEASE_1_1
#define AnaWorkspace AnaRules
#define ana_workspace_for ana_rules_set
#define AnaEntry AnaListEntry
#define AnaPlace AnaListPlace
#endif

#include "core/list/list_scanner.h"
#include "core/phrase/phrases.h"
#include "core/text/rules.h"
#include "core/word/compare.h"
#include "core/word/key.h"
#include "timing.h"

#define PAGE_SIZE 8160
#define MOST_WORDS 4
#define LEAST_ROUNDS 2
#define LEAST_SECONDS 0.05

typedef struct Lines
{
	AnaText *at;
	size_t count;
} Lines;

static const AnaCharset utf8 = {.encoding = ANA_UTF8};
static AnaMemory memory;
static AnaWorkspace work;
static Lines rows;
static Lines patterns;

static AnaPattern pattern;
static AnaScanner scanner;
static AnaList list;
static AnaListScanner list_scanner;

static Lines
read_lines(const char *path)
{
	AnaText file = read_file(&memory, path);
	Lines lines = {allocate(&memory, (file.size / 2 + 1) * sizeof(AnaText)),
				   0};

	for (char *line = strtok((char *) file.bytes, "\n"); line;
		 line = strtok(NULL, "\n"))
		lines.at[lines.count++] = text_of(line);
	return lines;
}

static uint64_t
digest_span(uint64_t digest, AnaSpan span)
{
	return ana_mix(digest + span.start) + span.end;
}

static uint64_t
contains(AnaText row)
{
	ana_scan_start(&scanner, &pattern, row);
	return ana_scan_any(&scanner);
}

static uint64_t
count(AnaText row)
{
	ana_scan_start(&scanner, &pattern, row);
	return ana_scan_count(&scanner);
}

static uint64_t
positions(AnaText row)
{
	uint64_t digest = 0;

	ana_scan_start(&scanner, &pattern, row);
	for (AnaSpan match; ana_scan_next(&scanner, &match);)
		digest = digest_span(digest, match);
	return digest;
}

/* The pattern is the start of some other row. */
static uint64_t
new_pattern(AnaText row)
{
	AnaText other = rows.at[row.size * 31 % rows.count];

	other.size = ANA_MIN(other.size, 8);
	ana_pattern_prepare(&pattern, &work, other, false);
	return contains(row);
}

static uint64_t
contains_any(AnaText row)
{
	ana_list_scan_start(&list_scanner, &list, row);
	return ana_list_scan_any(&list_scanner);
}

static uint64_t
matches_any(AnaText row)
{
	uint64_t digest = 0;
	uint32_t label;

	ana_list_scan_start(&list_scanner, &list, row);
	for (AnaSpan match; ana_list_scan_next(&list_scanner, &match, &label);)
		digest = digest_span(digest + label, match);
	return digest;
}

static AnaOperand operand;

static uint64_t
equals(AnaText row)
{
	return ana_equals(&operand, row);
}

static uint64_t
fits(AnaText row)
{
	return ana_fits(&operand, row);
}

static uint64_t
key(AnaText row)
{
	static AnaKeyWriter writer;
	static AnaOutput out = {.memory = &memory, .limit = SIZE_MAX};

	out.size = 0;
	ana_key_writer_start(&writer, &work);
	CHECK(ana_key(&writer, row, &out) == ANA_KEY_OK);
	return out.size > 0 ? out.size + out.bytes.at[out.size / 2] : 0;
}

static AnaDictionary dictionary;

static uint64_t
phrases(AnaText row)
{
	static AnaPhrases search;
	uint64_t digest = 0;

	CHECK(ana_phrases_start(&search, &dictionary, row, MOST_WORDS));
	while (ana_phrases_next(&search))
		digest += ana_mix(search.words.at[0]);
	return digest;
}

static AnaDemand demand;

static uint64_t
search_page(AnaText page)
{
	static AnaFound found;

	CHECK(ana_page_search((AnaPage){(void *) page.bytes, page.size}, &demand,
						  1, page.bytes, &found));
	return found.count;
}

/* Replace the rows by the pages of a packed index of them. */
static void
pack_rows(void)
{
	Lines pages = {allocate(&memory, rows.count * sizeof(AnaText)), 0};
	AnaCutter cutter = {0};
	AnaPage page = {0};

	for (size_t row = 0; row < rows.count; row++)
	{
		ana_cutter_start(&cutter, &memory, &utf8, PAGE_SIZE, rows.at[row], row,
						 1);
		while (!cutter.finished)
		{
			ptrdiff_t room = (ptrdiff_t) ana_cutter_prepare(&cutter);

			if (pages.count == 0 || ana_page_room(page) < room)
			{
				uint8_t *bytes = allocate(&memory, PAGE_SIZE);

				CHECK(pages.count < rows.count);
				pages.at[pages.count++] = (AnaText){bytes, PAGE_SIZE};
				page = (AnaPage){(void *) bytes, PAGE_SIZE};
				ana_page_init(page);
			}
			ana_cutter_place(&cutter, page);
		}
	}
	rows = pages;
}

static void
prepare_demand(AnaText text)
{
	static AnaBag bag;

	CHECK(ana_demand_pattern(&demand, &bag, &work, text));
}

static void
prepare_anagram(AnaText text)
{
	ana_pattern_prepare(&pattern, &work, text, false);
}

static void
prepare_in_order(AnaText text)
{
	ana_pattern_prepare(&pattern, &work, text, true);
}

static void
prepare_rack(AnaText text)
{
	ana_operand_prepare(&operand, &work, text, ANA_RACK_SIDE);
}

static void
prepare_list(void)
{
	ana_list_start(&list, &work);
	for (size_t i = 0; i < patterns.count; i++)
		ana_list_add(&list, patterns.at[i], (uint32_t) i);
	ana_list_finish(&list);
}

static void
prepare_dictionary(void)
{
	ana_dictionary_start(&dictionary, &work, patterns.count);
	for (size_t i = 0; i < patterns.count; i++)
		ana_dictionary_add(&dictionary, patterns.at[i]);
}

typedef struct Task
{
	const char *name;
	void (*prepare)(AnaText pattern);
	uint64_t (*answer)(AnaText row);
	void (*prepare_all)(void); /* instead of one pattern at a time */
} Task;

static const Task tasks[] = {
	{"contains", prepare_anagram, contains, NULL},
	{"count", prepare_anagram, count, NULL},
	{"positions", prepare_anagram, positions, NULL},
	{"substrings", prepare_in_order, positions, NULL},
	{"new_pattern", prepare_anagram, new_pattern, NULL},
	{"contains_any", NULL, contains_any, prepare_list},
	{"matches_any", NULL, matches_any, prepare_list},
	{"equals", prepare_rack, equals, NULL},
	{"fits", prepare_rack, fits, NULL},
	{"key", prepare_rack, key, NULL},
	{"phrases", NULL, phrases, prepare_dictionary},
	{"packed", prepare_demand, search_page, NULL},
};

static uint64_t
run_round(const Task *task)
{
	uint64_t digest = 0;

	for (size_t i = 0; i < (task->prepare ? patterns.count : 1); i++)
	{
		if (task->prepare)
			task->prepare(patterns.at[i]);
		else
			task->prepare_all();
		for (size_t row = 0; row < rows.count; row++)
			digest = digest * 3 + task->answer(rows.at[row]);
	}
	return digest;
}

int
main(int argc, char **argv)
{
	const Task *task = tasks;
	AnaOptions options;
	AnaOptionError error;
	uint64_t digest = 0;
	double best = 1e9;
	double spent = 0;

	CHECK(argc == 6);
	ana_kernel = ana_find_kernel(strcmp(argv[1], "best") ? argv[1] : NULL);
	CHECK(ana_kernel != NULL);
	while (strcmp(task->name, argv[2]) != 0)
		CHECK(++task < tasks + ANA_LENGTHOF(tasks));
	CHECK(ana_parse_options(&utf8, text_of(argv[3]), UINT32_MAX, &options,
							&error) == ANA_OPTIONS_OK);
	ana_workspace_for(&work, &memory, &utf8, options);
	rows = read_lines(argv[4]);
	patterns = read_lines(argv[5]);
	if (task->answer == search_page)
		pack_rows();

	for (int round = 0; round < LEAST_ROUNDS || spent < LEAST_SECONDS; round++)
	{
		double taken = -cpu_seconds();

		digest = run_round(task);
		taken += cpu_seconds();
		best = ANA_MIN(best, taken);
		spent += taken;
	}
	printf("%f %llx\n", best * 1000, (unsigned long long) digest);
	return 0;
}
