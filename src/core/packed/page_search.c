/*
 * page_search.c
 *	  Finds the entries of a page that meet any of several demands.
 *
 * To pass an entry is never wrong, so wherever a test would take long, we go
 * by the entries' lengths alone.
 */
#include "core/packed/page_search.h"

#include "core/kernel/kernel.h"

#define MOST_HITS 512
#define MOST_CONFIRMED_NIBBLES (1 << 18)

typedef struct Search
{
	AnaPage page;
	const void *ahead;
	bool opened;  /* the entries have been checked, and "passed" is set up */
	bool damaged; /* they failed the check */
	uint64_t passed[ANA_MAX_PAGE_ENTRIES / 64];
} Search;

/* Get ready to use the entries, which most searches never come to. */
static bool
open_entries(Search *search)
{
	if (!search->opened)
	{
		search->opened = true;
		search->damaged = !ana_entries_are_sound(search->page);
		memset(search->passed, 0, sizeof(search->passed));
	}
	return !search->damaged;
}

static bool
is_of(const AnaEntry *entry, AnaKinds kinds)
{
	return kinds >> ana_entry_traits(entry) & 1;
}

static void
pass_by_length(Search *search, AnaKinds kinds, size_t length)
{
	AnaPage page = search->page;
	size_t start = 0;

	if (!(kinds & page.header->kinds) || !open_entries(search))
		return;
	for (size_t i = 0; i < page.header->count; i++)
	{
		const AnaEntry *entry = ana_page_entry(page, i);
		bool passes = is_of(entry, kinds) && entry->end - start >= length;

		search->passed[i / 64] |= (uint64_t) passes << i % 64;
		start = entry->end;
	}
}

/* The number of the entry that has the nibble at this position. */
static size_t
entry_at(AnaPage page, size_t position)
{
	size_t first = 0;

	for (size_t count = page.header->count; count > 1; count -= count / 2)
	{
		if (ana_page_entry(page, first + count / 2 - 1)->end <= position)
			first += count / 2;
	}
	return first;
}

/* A window can pass a coarse sieve by chance.  Has it the nibbles? */
static bool
confirm(AnaPage page, size_t start, const AnaDemand *demand,
		const AnaTest *test)
{
	AnaPlace place = ana_page_place(page, start);
	int32_t lacking[ANA_NIBBLE_VALUES];
	size_t unpaired = 0;

	memcpy(lacking, demand->counts, sizeof(lacking));
	for (size_t i = 0; i < test->sieve.width && unpaired <= test->spare; i++)
		unpaired +=
			lacking[demand->allowance.merged[ana_next_nibble(&place)]]-- <= 0;
	return unpaired <= test->spare;
}

/* How many hits are worth looking at, before we go by lengths instead */
static size_t
most_hits(const AnaPageHeader *header, const AnaTest *test)
{
	size_t most =
		ANA_MIN(MOST_CONFIRMED_NIBBLES / test->sieve.width, MOST_HITS);

	/* Lanes that are shared give false hits, and in bursts. */
	if (test->coarse && test->spare > 0)
		return most;

	/* With a few true hits for each entry, most entries have one. */
	return ANA_MIN(most, (size_t) 2 * header->count + 32);
}

static void
pass_by_test(Search *search, const AnaDemand *demand, const AnaTest *test)
{
	AnaPage page = search->page;
	const AnaPageHeader *header = page.header;
	const AnaSieve *sieve = &test->sieve;
	AnaGrid grid = {
		.bytes = ana_page_grid(page),
		.rows = header->rows,
		.starts = header->length - demand->length + 1,
		.ahead = search->ahead,
	};
	uint16_t starts[MOST_HITS];
	AnaHits hits = {.starts = starts, .capacity = most_hits(header, test)};

	if (sieve->width > 2 * grid.rows * ANA_MAX_SPAN ||
		!ana_kernel->sift(sieve, &grid, &hits))
	{
		pass_by_length(search, test->kinds, demand->length);
		return;
	}

	for (size_t i = 0; i < hits.count; i++)
	{
		const AnaEntry *entry;
		size_t number;

		if (test->coarse && !confirm(page, starts[i], demand, test))
			continue;
		if (!open_entries(search))
			return;
		number = entry_at(page, starts[i]);
		entry = ana_page_entry(page, number);
		if (is_of(entry, test->kinds) &&
			starts[i] + demand->length <= entry->end)
			search->passed[number / 64] |= UINT64_C(1) << number % 64;
	}
}

static void
apply_demand(Search *search, const AnaDemand *demand)
{
	const AnaPageHeader *header = search->page.header;

	pass_by_length(search, demand->exempt, 0);
	if (header->longest < demand->length)
		return;
	pass_by_length(search, demand->measured, demand->length);
	for (int i = 0; i < demand->test_count; i++)
	{
		if (demand->tests[i].kinds & header->kinds)
			pass_by_test(search, demand, &demand->tests[i]);
	}
}

bool
ana_page_search(AnaPage page, const AnaDemand *demands, size_t demand_count,
				const void *ahead, AnaFound *found)
{
	Search search;

	search.page = page;
	search.ahead = ahead;
	search.opened = false;
	search.damaged = false;
	for (size_t i = 0; i < demand_count; i++)
	{
		if (i > 0)
			ana_host_poll();
		apply_demand(&search, &demands[i]);
	}

	found->count = 0;
	for (size_t i = 0; search.opened && i < page.header->count; i += 64)
	{
		for (uint64_t bits = search.passed[i / 64]; bits != 0;)
			found->entries[found->count++] = i + ana_take_bit(&bits);
	}
	return !search.damaged;
}
