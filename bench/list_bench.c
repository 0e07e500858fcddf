/*
 * list_bench.c
 *	  Times a pattern list against Vectorscan on the patterns' permutations.
 *
 * Usage: list_bench TEXT_FILE PATTERNS_FILE PERMUTATIONS_FILE
 *
 * Prints each one's milliseconds to prepare and for its best scan, and its
 * matches.
 */
#include <hs/hs.h>
#include <math.h>

#include "core/list/list_scanner.h"
#include "core/text/rules.h"
#include "timing.h"

#define ROUNDS 20

typedef struct Lines
{
	const char **at;
	unsigned count;
} Lines;

static AnaMemory memory;

static Lines
read_lines(const char *path)
{
	AnaText file = read_file(&memory, path);
	Lines lines = {allocate(&memory, file.size * sizeof(char *)), 0};

	for (char *line = strtok((char *) file.bytes, "\n"); line;
		 line = strtok(NULL, "\n"))
		lines.at[lines.count++] = line;
	return lines;
}

/* The times of one contender, in seconds */
typedef struct Clock
{
	double last;
	double preparing;
	double best_scan;
} Clock;

static double
lap(Clock *clock)
{
	double before = clock->last;

	clock->last = seconds();
	return clock->last - before;
}

static void
end_scan(Clock *clock)
{
	double time = lap(clock);

	clock->best_scan = ANA_MIN(clock->best_scan, time);
}

static void
report(const Clock *clock, size_t matches)
{
	printf("%f %f %zu\n", clock->preparing * 1000, clock->best_scan * 1000,
		   matches / ROUNDS);
}

static void
time_core(AnaText text, Lines patterns)
{
	static const AnaCharset utf8 = {.encoding = ANA_UTF8};
	Clock clock = {.last = seconds(), .best_scan = INFINITY};
	AnaListScanner scanner = {0};
	AnaWorkspace work = {0};
	AnaList list = {0};
	size_t matches = 0;
	AnaSpan match;
	uint32_t label;

	ana_workspace_for(&work, &memory, &utf8,
					  (AnaOptions){.wildcard = ANA_NO_CHAR});
	ana_list_start(&list, &work);
	for (unsigned i = 0; i < patterns.count; i++)
		ana_list_add(&list, text_of(patterns.at[i]), i);
	ana_list_finish(&list);

	clock.preparing = lap(&clock);
	for (int i = 0; i < ROUNDS; i++, end_scan(&clock))
	{
		ana_list_scan_start(&scanner, &list, text);
		while (ana_list_scan_next(&scanner, &match, &label))
			matches++;
	}
	report(&clock, matches);
}

static int
on_match(unsigned id, unsigned long long from, unsigned long long to,
		 unsigned flags, void *matches)
{
	(void) id, (void) from, (void) to, (void) flags;
	++*(size_t *) matches;
	return 0;
}

static void
time_vectorscan(AnaText text, Lines literals)
{
	size_t *sizes = allocate(&memory, literals.count * sizeof(size_t));
	unsigned *ids = allocate(&memory, literals.count * sizeof(unsigned));
	Clock clock = {.last = seconds(), .best_scan = INFINITY};
	hs_database_t *database;
	hs_compile_error_t *error;
	hs_scratch_t *scratch = NULL;
	size_t matches = 0;

	for (unsigned i = 0; i < literals.count; i++)
	{
		sizes[i] = strlen(literals.at[i]);
		ids[i] = i;
	}
	CHECK(hs_compile_lit_multi(literals.at, NULL, ids, sizes, literals.count,
							   HS_MODE_BLOCK, NULL, &database,
							   &error) == HS_SUCCESS);
	CHECK(hs_alloc_scratch(database, &scratch) == HS_SUCCESS);

	clock.preparing = lap(&clock);
	for (int i = 0; i < ROUNDS; i++, end_scan(&clock))
		CHECK(hs_scan(database, (const char *) text.bytes, text.size, 0,
					  scratch, on_match, &matches) == HS_SUCCESS);
	report(&clock, matches);
}

int
main(int argc, char **argv)
{
	AnaText text;

	CHECK(argc == 4);
	ana_kernel = ana_find_kernel(NULL);
	text = read_file(&memory, argv[1]);
	time_core(text, read_lines(argv[2]));
	time_vectorscan(text, read_lines(argv[3]));
	return 0;
}
