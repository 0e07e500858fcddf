/*
 * check_packed.c
 *	  Checks that the packed index rules out no value that the oracle matches.
 */
#include "core/check_packed.h"

#include "core/kernel/kernel.h"
#include "core/text/unit_words.h"

/* The smallest that PostgreSQL can have, so that values are often cut */
#define SMALL_PAGE 1024

#define VALUE_BLOCK 7

static AnaPage
page_with_room(Shelf *shelf, size_t needed)
{
	if (shelf->count == 0 ||
		ana_page_room(shelf->pages[shelf->count - 1]) < (ptrdiff_t) needed)
	{
		AnaPage page = {allocate(shelf->memory, shelf->page_size),
						shelf->page_size};

		CHECK(shelf->count < MAX_SHELF_PAGES);
		ana_page_init(page);
		shelf->pages[shelf->count++] = page;
	}
	return shelf->pages[shelf->count - 1];
}

void
shelve(Shelf *shelf, AnaText value, uint32_t block)
{
	AnaCutter *cutter = &shelf->cutter;

	ATTEMPT(ana_cutter_start(cutter, shelf->memory, shelf->charset,
							 shelf->page_size, value, block, 1));
	while (!cutter->finished)
	{
		AnaPage page = page_with_room(shelf, ana_cutter_prepare(cutter));

		ana_cutter_place(cutter, page);
		CHECK(ana_header_is_sound(page) && ana_entries_are_sound(page));
	}
}

void
unshelve(Shelf *shelf, uint32_t block)
{
	for (size_t i = 0; i < shelf->count; i++)
	{
		AnaPage page = shelf->pages[i];
		bool doomed[ANA_MAX_PAGE_ENTRIES];

		for (size_t j = 0; j < page.header->count; j++)
			doomed[j] = ana_page_entry(page, j)->block == block;
		ana_page_remove(page, doomed);
		CHECK(ana_header_is_sound(page) && ana_entries_are_sound(page));
	}
}

static bool
page_passes(AnaPage page, const AnaDemand *demand, uint32_t block)
{
	AnaFound found;
	bool passes = false;

	CHECK(ana_page_search(page, demand, 1, page.header, &found));
	for (size_t i = 0; i < found.count; i++)
		passes |= ana_page_entry(page, found.entries[i])->block == block;
	return passes;
}

bool
shelf_passes(const Shelf *shelf, const AnaDemand *demand, uint32_t block)
{
	bool first = true;
	bool result = false;

	for (const AnaKernel *const *kernel = ana_kernels; *kernel; kernel++)
	{
		bool passes = false;

		if (!(*kernel)->supported())
			continue;
		ana_kernel = *kernel;
		for (size_t i = 0; i < shelf->count && !passes; i++)
			passes = page_passes(shelf->pages[i], demand, block);
		CHECK(first || passes == result);
		result = passes;
		first = false;
	}
	return result;
}

/* Takes a value's nibbles one by one. */
typedef struct Stream
{
	AnaNibbleReader reader;
	uint8_t nibbles[1 + ANA_MAX_CHAR_NIBBLES];
	size_t count;
	size_t taken;
} Stream;

static int
take_nibble(Stream *stream)
{
	if (stream->taken == stream->count)
	{
		stream->count = ana_read_nibbles(&stream->reader, stream->nibbles, 1);
		stream->taken = 0;
	}
	return stream->count == 0 ? -1 : stream->nibbles[stream->taken++];
}

void
check_nibbles(AnaWorkspace *work, AnaText value)
{
	Stream stream = {.reader = ana_nibble_reader(work->rules->charset, value)};
	AnaReader reader = ana_reader(work, value, false, SIZE_MAX);
	size_t broadest = 0;
	bool same = true;
	AnaAllowance allowance;
	AnaUnit unit = {0};

	if (!ana_allow_for(work->rules, &allowance))
		return;
	while (ana_read(&reader, &unit))
	{
		size_t breadth = 0;

		for (size_t place = 0; place < ana_unit_places(&unit); place++)
		{
			uint8_t nibbles[ANA_MAX_CHAR_NIBBLES];
			size_t count =
				ana_unit_nibbles(work->rules, &unit, place, nibbles);

			for (size_t i = 0; i < count; i++)
			{
				int stored = take_nibble(&stream);

				same &= stored >= 0 && allowance.merged[stored] ==
										   allowance.merged[nibbles[i]];
			}
			breadth += count;
		}
		broadest = ANA_MAX(broadest, breadth);
	}
	while (take_nibble(&stream) >= 0)
		same = false;

	if (stream.reader.irregular && ana_has(work->rules, ANA_GRAPHEMES))
		return;
	CHECK(same);
	CHECK(broadest <= ANA_MAX(stream.reader.breadth, allowance.breadth));
}

/* Other rows move the value to any place in a page, and some go again. */
static void
fill_shelf(Shelf *shelf, const Case *c)
{
	uint64_t choice = ana_mix(c->text.size + 1000 * c->patterns[0].size);
	size_t size = choice % shelf->page_size * 2;
	uint8_t *filler = memset(allocate(shelf->memory, size), 'e', size);

	shelve(shelf, (AnaText){filler, size}, VALUE_BLOCK - 2);
	for (int i = 0; i < c->pattern_count; i++)
		shelve(shelf, c->patterns[i], VALUE_BLOCK - 1);
	shelve(shelf, c->text, VALUE_BLOCK);
	if (choice >> 32 & 1)
		shelve(shelf, c->patterns[0], VALUE_BLOCK + 1);
	if (choice >> 33 & 1)
		unshelve(shelf, VALUE_BLOCK - 1);
}

void
check_packed_match(const Case *c, AnaWorkspace *work, AnaText pattern)
{
	Shelf shelf = {.memory = work->memory,
				   .charset = c->charset,
				   .page_size = SMALL_PAGE};
	AnaBag bag = {0};
	AnaDemand demand;

	shelve(&shelf, c->text, VALUE_BLOCK);
	ATTEMPT(ana_demand_pattern(&demand, &bag, work, pattern));
	CHECK(shelf_passes(&shelf, &demand, VALUE_BLOCK));
}

size_t
check_packed(const Case *c)
{
	AnaMemory memory = {0};
	Oracle oracle = start_check(c, ANA_MATCHING, &memory);
	OracleString text = oracle_read(&oracle, c->text, false);
	Shelf shelf = {
		.memory = &memory, .charset = c->charset, .page_size = SMALL_PAGE};
	AnaWorkspace work = {0};
	AnaBag bag = {0};
	size_t count = 0;

	ATTEMPT(ana_workspace_for(&work, &memory, c->charset, oracle.options));
	check_nibbles(ana_letters_of(&work), c->text);
	fill_shelf(&shelf, c);

	for (int i = 0; i < c->pattern_count; i++)
	{
		OracleString pattern = oracle_read(&oracle, c->patterns[i], true);
		bool contains = false;
		AnaDemand demand;

		for (size_t start = 0; start < text.unit_count && !contains; start++)
			contains = oracle_matches(&oracle, &text, start, &pattern, false);
		ATTEMPT(ana_demand_pattern(&demand, &bag, &work, c->patterns[i]));
		CHECK(shelf_passes(&shelf, &demand, VALUE_BLOCK) || !contains);
		count += contains;
	}
	free_memory(&memory);
	return count;
}
