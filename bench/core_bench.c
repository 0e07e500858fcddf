/*
 * core_bench.c
 *	  Times contenders on one UTF-8 text and pattern.
 *
 * Usage: core_bench TEXT_FILE PATTERN CONTENDER...
 *
 * A contender is a baseline, a kernel, or "exact" for substring search on the
 * best kernel.  Prints each one's name, best GB/s and number of matches.
 */
#include "baselines.h"
#include "core/search/search.h"
#include "core/text/rules.h"
#include "timing.h"

#define ROUNDS 5

/* Enough of a slow contender's rounds to time it well */
#define SECONDS_EACH 0.03

typedef struct Contender
{
	const char *name;
	size_t (*count)(AnaText text, AnaText pattern);
} Contender;

static AnaWorkspace work;

/* Preparing the pattern counts as part of the work. */
static size_t
count_with_core(AnaText text, AnaText pattern, bool ordered)
{
	static AnaPattern prepared;
	static AnaScanner scanner;

	ana_pattern_prepare(&prepared, &work, pattern, ordered);
	ana_scan_start(&scanner, &prepared, text);
	return ana_scan_count(&scanner);
}

static size_t
count_anagrams(AnaText text, AnaText pattern)
{
	return count_with_core(text, pattern, false);
}

static size_t
count_exact(AnaText text, AnaText pattern)
{
	return count_with_core(text, pattern, true);
}

/* The O(1) step on decoded characters, to check the core's count against. */
static size_t
count_characters(AnaText text, AnaText pattern)
{
	int32_t *wanted = calloc(ANA_MAX_POINT + 1, sizeof(int32_t));
	AnaTally tally = {wanted, 0};
	size_t length = 0;
	size_t matches = 0;

	for (size_t at = 0; at < pattern.size; length++)
		wanted[ana_decode(work.rules->charset, pattern, &at)]++;
	for (size_t head = 0, tail = 0, read = 1; head < text.size; read++)
	{
		ana_tally_add(&tally, ana_decode(work.rules->charset, text, &head));
		if (read < length)
			continue;
		matches += tally.surplus == 0;
		ana_tally_remove(&tally, ana_decode(work.rules->charset, text, &tail));
	}
	free(wanted);
	return matches;
}

static const Contender contenders[] = {
	{"textbook", count_textbook}, {"step", count_stepwise},
	{"sum", count_rolling_sum},	  {"backward", count_backward},
	{"memmem", count_memmem},	  {"memchr", count_memchr},
	{"exact", count_exact},		  {"characters", count_characters},
	{NULL, count_anagrams},
};

static void
time_contender(const char *name, AnaText text, AnaText pattern)
{
	const Contender *contender = contenders;
	double first = cpu_seconds();
	double best = 1e9;
	size_t matches = 0;

	while (contender->name && strcmp(contender->name, name) != 0)
		contender++;
	ana_kernel = ana_find_kernel(contender->name ? NULL : name);
	if (ana_kernel == NULL)
		return;

	for (int i = 0; i < ROUNDS && cpu_seconds() - first < SECONDS_EACH; i++)
	{
		double start = cpu_seconds();
		double taken;

		matches = contender->count(text, pattern);
		taken = cpu_seconds() - start;
		best = ANA_MIN(best, taken);
	}
	printf("%s %f %zu\n", name, (double) text.size / best / 1e9, matches);
}

int
main(int argc, char **argv)
{
	static const AnaCharset utf8 = {.encoding = ANA_UTF8};
	static AnaMemory memory;
	AnaText text;

	CHECK(argc > 3);
	text = read_file(&memory, argv[1]);
	ana_workspace_for(&work, &memory, &utf8,
					  (AnaOptions){.wildcard = ANA_NO_CHAR});
	for (int i = 3; i < argc; i++)
		time_contender(argv[i], text, text_of(argv[2]));
	return 0;
}
