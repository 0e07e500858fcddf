/*
 * boundary_test.c
 *	  One match in a long text, moved across each boundary in turn.
 *
 * A search cuts its text into chunks, into blocks, and into parts between
 * polls.  A random case seldom has its only match on one of those cuts.
 */
#include "core/charsets.h"
#include "core/list/list_scanner.h"
#include "core/tests.h"

#define LONGEST 70000
#define MARGIN 2
#define LIST_LENGTH 20

typedef struct Sweep
{
	const char *options;
	const char *pattern;
	const char *match;
	const char *filler; /* one unit, which is in no match */
	bool ordered;
} Sweep;

#define TEN "abcdefghij"
#define NET "jihgfedcba"
#define HUNDRED(ten) ten ten ten ten ten ten ten ten ten ten

static const Sweep sweeps[] = {
	{"", "listen", "silent", "x", false},
	{"", "listen", "listen", "l", true},
	{"", "ab", "ba", "x", false},
	{"", HUNDRED(TEN), HUNDRED(NET), "x", false},
	{"", HUNDRED(TEN TEN), HUNDRED(TEN TEN), "x", true},
	{"", "молоко", "оломок", "x", false},
	{"", "молоко", "оломок", "я", false},
	{"exclude_self, whole_words", "listen", "silent", "-", false},
	{"mismatches=1", "listen", "sélent", "x", false},
	{"wildcard", "list?n", "si海lnt", "x", false},
	{"classes", "l[aei]{2}stn", "silent", "x", false},
	{"loose", "listen", "Si, lént", "x", false},
	{"loose", "listen", "Li, stén", "я ", true},
	{"loose, merge_overlaps", "listen", "silents", "海", false},
	{"language=de", "strasse", "Straße", "ä", false},
	{"language=es, tiles", "calle", "lleca", "x", false},
};

typedef struct Searches
{
	AnaWorkspace work;
	AnaPattern pattern;
	AnaScanner scanner;
	AnaList list;
	AnaListScanner list_scanner;
	bool has_list;
} Searches;

static void
check_single(Searches *searches, AnaText text, AnaSpan expected)
{
	AnaScanner *scanner = &searches->scanner;
	AnaSpan match;

	ana_scan_start(scanner, &searches->pattern, text);
	CHECK(ana_scan_next(scanner, &match));
	CHECK(match.start == expected.start && match.end == expected.end);
	CHECK(!ana_scan_next(scanner, &match));
	ana_scan_start(scanner, &searches->pattern, text);
	CHECK(ana_scan_count(scanner) == 1);
}

static void
check_list_of_copies(Searches *searches, AnaText text, AnaSpan expected)
{
	AnaListScanner *scanner = &searches->list_scanner;
	AnaSpan match;
	uint32_t label;

	ana_list_scan_start(scanner, &searches->list, text);
	for (uint32_t copy = 0; copy < LIST_LENGTH; copy++)
	{
		CHECK(ana_list_scan_next(scanner, &match, &label) && label == copy);
		CHECK(match.start == expected.start && match.end == expected.end);
	}
	CHECK(!ana_list_scan_next(scanner, &match, &label));
}

/* Put the match after each number of fillers that brings it near the cut. */
static size_t
sweep_across(const Sweep *sweep, Searches *searches, uint8_t *bytes,
			 size_t cut, int thinning)
{
	AnaText filler = text_of(sweep->filler);
	AnaText match = text_of(sweep->match);
	size_t count = 0;

	for (size_t before = cut - ANA_MIN(cut, match.size + MARGIN);
		 before <= cut + MARGIN; before += thinning, count++)
	{
		AnaSpan span = {before * filler.size,
						before * filler.size + match.size};
		AnaText text = {bytes, span.end + before % 3 * 50 * filler.size};

		for (size_t at = 0; at < span.start; at += filler.size)
			memcpy(bytes + at, filler.bytes, filler.size);
		memcpy(bytes + span.start, match.bytes, match.size);
		for (size_t at = span.end; at < text.size; at += filler.size)
			memcpy(bytes + at, filler.bytes, filler.size);

		check_single(searches, text, span);
		if (searches->has_list)
			check_list_of_copies(searches, text, span);
	}
	return count;
}

/* The same for where its first two blocks end, if a matcher has blocks */
static size_t
sweep_blocks(const Sweep *sweep, Searches *searches, uint8_t *bytes,
			 const AnaLayout *layout, int thinning)
{
	size_t first = layout->block_size;

	if (first == SIZE_MAX)
		return 0;
	return sweep_across(sweep, searches, bytes, first, thinning) +
		   sweep_across(sweep, searches, bytes,
						2 * first - layout->longest + 1, thinning);
}

static size_t
run_sweep(const Sweep *sweep, int thinning)
{
	static const size_t cuts[] = {0, 64, 256, ANA_CHUNK_WINDOWS, 32768, 65536};
	AnaMemory memory = {0};
	Searches *searches = allocate(&memory, sizeof(Searches));
	uint8_t *bytes = allocate(&memory, (size_t) LONGEST * ANA_MAX_CHAR_BYTES);
	AnaOptions options = parsed_options(sweep->options);
	size_t count = 0;

	ana_workspace_for(&searches->work, &memory, test_charset(0), options);
	ana_pattern_prepare(&searches->pattern, &searches->work,
						text_of(sweep->pattern), sweep->ordered);
	searches->has_list =
		!sweep->ordered && !(options.flags & ANA_MERGE_OVERLAPS);
	ana_list_start(&searches->list, &searches->work);
	for (uint32_t copy = 0; copy < LIST_LENGTH; copy++)
		ana_list_add(&searches->list, text_of(sweep->pattern), copy);
	ana_list_finish(&searches->list);

	for (size_t i = 0; i < ANA_LENGTHOF(cuts); i++)
		count += sweep_across(sweep, searches, bytes, cuts[i], thinning);
	count += sweep_blocks(sweep, searches, bytes,
						  &searches->pattern.matcher.layout, thinning);
	if (searches->list.grouped > 0)
		count += sweep_blocks(sweep, searches, bytes,
							  &searches->list.groups.matcher.layout, thinning);
	free_memory(&memory);
	return count;
}

static const Sweep *current_sweep;

static void
print_sweep(void)
{
	printf("# kernel %s, \"%s\" under \"%s\"\n", ana_kernel->name,
		   current_sweep->pattern, current_sweep->options);
}

void
test_boundaries(int thinning)
{
	size_t count = 0;

	describe_failure = print_sweep;
	for (const AnaKernel *const *kernel = ana_kernels; *kernel; kernel++)
	{
		if (!(*kernel)->supported())
			continue;
		ana_kernel = *kernel;
		for (size_t i = 0; i < ANA_LENGTHOF(sweeps); i++)
		{
			current_sweep = &sweeps[i];
			count += run_sweep(current_sweep, thinning);
		}
	}
	describe_failure = NULL;
	printf("ok - a match is found across every boundary (%zu places)\n",
		   count);
}
