/*
 * packed_page_test.c
 *	  The packed index's pages, and windows at every boundary in them.
 */
#include "core/charsets.h"
#include "core/check_packed.h"
#include "core/kernel/kernel.h"
#include "core/tests.h"

#define PAGE_SIZE 8192
#define SMALL_PAGE 1024

static uint64_t random_state;

static size_t
below(size_t limit)
{
	return ana_mix(++random_state) % limit;
}

static AnaPage
new_page(AnaMemory *memory, size_t size)
{
	AnaPage page = {allocate(memory, size), size};

	ana_page_init(page);
	return page;
}

/* These bytes follow from docs/index-format.md. */
static void
check_known_page(void)
{
	AnaMemory memory = {0};
	Shelf shelf = {
		.memory = &memory, .charset = test_charset(0), .page_size = PAGE_SIZE};
	const uint16_t header[] = {0xA9A6, 25, 2, 9, 5, 0x3};
	const AnaEntry entries[] = {{9, 0x11, 9}, {8, 0x10, 4}};
	const uint8_t column[] = {0x16, 0xE3, 0x2D, 0x66, 0x00};
	uint8_t expected[PAGE_SIZE] = {0};

	shelve(&shelf, text_of("Stop"), 8);
	shelve(&shelf, text_of("Maße"), 9);

	/* The height is the writer's choice. */
	CHECK(shelf.pages[0].header->rows >= sizeof(column));
	shelf.pages[0].header->rows = header[1];
	memcpy(expected + 24, header, sizeof(header));
	for (size_t row = 0; row < sizeof(column); row++)
		expected[64 + 64 * row] = column[row];
	memcpy(expected + PAGE_SIZE - sizeof(entries), entries, sizeof(entries));
	CHECK(memcmp(shelf.pages[0].header, expected, PAGE_SIZE) == 0);
	free_memory(&memory);
}

/* A row's nibbles are a function of its block, so any entry can be checked. */
static uint8_t
nibble_of(uint32_t block, size_t place)
{
	return ana_mix((uint64_t) block << 32 | place) % ANA_NIBBLE_VALUES;
}

static void
check_contents(AnaPage page, const AnaPiece *pieces, size_t count)
{
	AnaPlace place = ana_page_place(page, 0);

	CHECK(ana_header_is_sound(page) && ana_entries_are_sound(page));
	CHECK(page.header->count == count);
	for (size_t i = 0; i < count; i++)
	{
		const AnaEntry *entry = ana_page_entry(page, i);

		CHECK(entry->block == pieces[i].block &&
			  ana_entry_slot(entry) == pieces[i].slot &&
			  ana_entry_traits(entry) == pieces[i].traits &&
			  entry->end - ana_entry_start(page, i) == pieces[i].length);
		for (size_t j = 0; j < pieces[i].length; j++)
			CHECK(ana_next_nibble(&place) == nibble_of(entry->block, j));
	}
}

/* Fill a page to the brim and thin it out, again and again. */
static void
check_churn(size_t size)
{
	static AnaPiece pieces[ANA_MAX_PAGE_ENTRIES];
	static uint8_t nibbles[ANA_MAX_PAGE_NIBBLES];
	AnaMemory memory = {0};
	AnaPage page = new_page(&memory, size);
	uint32_t block = 0;
	size_t count = 0;

	for (int round = 0; round < 30; round++)
	{
		size_t longest = (size_t) 1 << below(17);
		bool doomed[ANA_MAX_PAGE_ENTRIES];
		size_t kept = 0;

		for (ptrdiff_t room; (room = ana_page_room(page)) >= 0; count++)
		{
			size_t length = below(longest);

			pieces[count] =
				(AnaPiece){++block, 1 + below(ANA_MAX_SLOT), below(16),
						   nibbles, ANA_MIN(length, (size_t) room)};
			for (size_t i = 0; i < pieces[count].length; i++)
				nibbles[i] = nibble_of(block, i);
			ana_page_add(page, &pieces[count]);
		}
		check_contents(page, pieces, count);

		for (size_t i = 0; i < count; i++)
		{
			doomed[i] = round % 3 == 0 || below(2);
			if (!doomed[i])
				pieces[kept++] = pieces[i];
		}
		ana_page_remove(page, doomed);
		check_contents(page, pieces, count = kept);
	}
	free_memory(&memory);
}

static AnaDemand
demand_for(AnaMemory *memory, AnaText pattern, uint32_t mismatches)
{
	AnaWorkspace work = {0};
	AnaBag bag = {0};
	AnaDemand demand;

	ana_workspace_for(&work, memory, test_charset(0),
					  (AnaOptions){.flags = ANA_MISMATCHES,
								   .wildcard = ANA_NO_CHAR,
								   .mismatches = mismatches});
	ana_demand_pattern(&demand, &bag, &work, pattern);
	return demand;
}

static bool
passes_sieve(const AnaSieve *sieve, const uint8_t *window)
{
	size_t total = 0;
	bool same = true;

	for (int lane = 0; lane < sieve->lanes; lane++)
	{
		uint8_t sum = 0;

		for (size_t i = 0; i < sieve->width; i++)
			sum += sieve->weights[lane][window[i]];
		same &= sum == sieve->wanted[lane];
		total += ANA_MIN(sum, sieve->wanted[lane]);
	}
	return sieve->least == 0 ? same : total >= sieve->least;
}

/* Each kernel must find just the windows that pass.  Returns how many do. */
static size_t
check_sieve(const AnaSieve *sieve, AnaPage page, const uint8_t *nibbles)
{
	static uint16_t starts[ANA_MAX_PAGE_NIBBLES];
	static bool passes[ANA_MAX_PAGE_NIBBLES];
	AnaGrid grid = {ana_page_grid(page), page.header->rows,
					page.header->length - sieve->width + 1,
					ana_page_grid(page)};
	size_t count = 0;

	for (size_t start = 0; start < grid.starts; start++)
		count += passes[start] = passes_sieve(sieve, nibbles + start);

	for (const AnaKernel *const *kernel = ana_kernels; *kernel; kernel++)
	{
		AnaHits hits = {.starts = starts, .capacity = count};
		bool seen[ANA_MAX_PAGE_NIBBLES] = {false};

		if (!(*kernel)->supported())
			continue;
		CHECK((*kernel)->sift(sieve, &grid, &hits) && hits.count == count);
		for (size_t i = 0; i < count; i++)
		{
			CHECK(starts[i] < grid.starts && passes[starts[i]]);
			CHECK(!seen[starts[i]]);
			seen[starts[i]] = true;
		}
		hits.capacity = count - 1;
		CHECK(count == 0 || !(*kernel)->sift(sieve, &grid, &hits));
	}
	return count;
}

static size_t
check_random_sieve(void)
{
	static const char letters[] = "etaoinshrdlucmfb"; /* in nibbles' order */
	AnaMemory memory = {0};
	AnaPage page = new_page(&memory, below(8) ? SMALL_PAGE : PAGE_SIZE);
	size_t length = ana_page_capacity(page.size) - below(2) * below(1500);
	size_t width = 3 + below(below(4) ? 20 : 250);
	size_t kinds = 1 + below(ANA_NIBBLE_VALUES);
	uint8_t *nibbles = allocate(&memory, length);
	uint8_t *text = allocate(&memory, length);
	AnaDemand demand;
	size_t count;

	for (size_t i = 0; i < length; i++)
	{
		nibbles[i] = below(kinds);
		text[i] = letters[nibbles[i]];
	}
	ana_page_add(page, &(AnaPiece){1, 1, 0, nibbles, length});
	demand = demand_for(
		&memory, (AnaText){text + below(length - width + 1), width}, below(3));
	count = check_sieve(&demand.tests[0].sieve, page, nibbles);
	CHECK(count > 0);
	free_memory(&memory);
	return count;
}

/*
 * Move the only match through a value of several pieces, and so across every
 * column, page and overlap.  With one letter too many wrong it must not pass.
 */
static void
check_boundaries(size_t width, uint32_t mismatches, size_t stride)
{
	uint8_t value[4500];
	uint8_t pattern[1000];

	for (size_t i = 0; i < width; i++)
		pattern[i] = "taoin"[i % 5];

	for (size_t start = 0; start + width <= sizeof(value); start += stride)
	{
		AnaMemory memory = {0};
		AnaDemand demand =
			demand_for(&memory, (AnaText){pattern, width}, mismatches);
		Shelf shelf = {.memory = &memory,
					   .charset = test_charset(0),
					   .page_size = SMALL_PAGE};

		memset(value, 'e', sizeof(value));
		for (size_t i = mismatches; i < width; i++)
			value[start + i] = pattern[width - 1 - i];
		shelve(&shelf, (AnaText){value, sizeof(value)}, 1);
		CHECK(shelf_passes(&shelf, &demand, 1));

		value[start + width / 2] = 's';
		shelf.count = 0;
		shelve(&shelf, (AnaText){value, sizeof(value)}, 1);
		CHECK(shelf_passes(&shelf, &demand, 1) == (width > ANA_OVERLAP));
		free_memory(&memory);
	}
}

/*
 * A long pattern's nibbles share the sieve's lanes.  Yet whichever letter
 * stands in for whichever other, it may do so only as often as is allowed.
 */
static void
check_shared_lanes(void)
{
	static const char letters[] = "taoinshrdlucmfb";
	const size_t kinds = sizeof(letters) - 1;
	uint8_t pattern[4 * (sizeof(letters) - 1)];
	uint8_t value[sizeof(pattern)];
	AnaMemory memory = {0};
	Shelf shelf = {.memory = &memory,
				   .charset = test_charset(0),
				   .page_size = SMALL_PAGE};
	AnaDemand demand;

	for (size_t i = 0; i < sizeof(pattern); i++)
		pattern[i] = letters[i % kinds];
	demand = demand_for(&memory, (AnaText){pattern, sizeof(pattern)}, 1);
	CHECK(demand.tests[0].sieve.lanes < (int) kinds);

	for (uint32_t pair = 0; pair < kinds * kinds; pair++)
	{
		size_t old = pair / kinds;
		size_t new = pair % kinds;

		memcpy(value, pattern, sizeof(value));
		for (size_t wrong = 1; wrong <= 2; wrong++)
		{
			value[old + wrong * kinds] = letters[new];
			shelf.count = 0;
			shelve(&shelf, (AnaText){value, sizeof(value)}, 1);
			CHECK(shelf_passes(&shelf, &demand, 1) ==
				  (wrong == 1 || old == new));
		}
	}
	free_memory(&memory);
}

void
test_packed_pages(int thinning)
{
	size_t hits = 0;

	check_known_page();
	for (size_t size = SMALL_PAGE; size <= ANA_MAX_PAGE_SIZE; size *= 2)
		check_churn(size);
	printf("ok - packed pages keep their entries, in the known format\n");

	for (int i = 0; i < 1000 / thinning; i++)
		hits += check_random_sieve();
	check_shared_lanes();
	printf("ok - sieves pass the right windows (%zu of them)\n", hits);

	check_boundaries(7, 0, 3 * thinning);
	check_boundaries(10, 1, 7 * thinning);
	check_boundaries(ANA_MAX_COUNTED, 2, 31 * thinning);
	check_boundaries(ANA_OVERLAP, 0, thinning);
	check_boundaries(ANA_OVERLAP + 2, 0, 31 * thinning);
	printf("ok - matches are found across every boundary of the layout\n");
}
