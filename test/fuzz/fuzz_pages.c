/*
 * fuzz_pages.c
 *	  Damaged pages of the packed index: refused, or else safe to use.
 */
#include "core/check_packed.h"
#include "core/kernel/kernel.h"
#include "fuzz.h"

#define PAGE_SIZE 1024

/* Aim most damage at the header and the entries, which are what is checked. */
static void
damage(AnaPage page, AnaText *input)
{
	uint8_t *bytes = (uint8_t *) page.header;

	for (int count = take_byte(input) % 8; count > 0; count--)
	{
		size_t at = take_byte(input);

		if (at < 128)
			at = offsetof(AnaPageHeader, magic) + at % 16;
		else
			at = page.size - 1 - at % 128;
		bytes[at] ^= take_byte(input);
	}
}

static void
use_page(Shelf *shelf, const Case *c)
{
	AnaPage page = shelf->pages[shelf->count - 1];
	Oracle oracle = start_check(c, ANA_MATCHING, shelf->memory);
	AnaDemand demands[MAX_PATTERNS];
	AnaWorkspace work = {0};
	AnaBag bag = {0};
	AnaFound found;
	bool searched;

	ana_workspace_for(&work, shelf->memory, c->charset, oracle.options);
	for (int i = 0; i < c->pattern_count; i++)
		ana_demand_pattern(&demands[i], &bag, &work, c->patterns[i]);

	ana_kernel = ana_find_kernel(c->text.size % 2 ? NULL : "scalar");
	searched =
		ana_page_search(page, demands, c->pattern_count, page.header, &found);
	if (!ana_entries_are_sound(page))
	{
		CHECK(found.count == 0);
		return;
	}
	CHECK(searched);
	for (size_t i = 0; i < found.count; i++)
		CHECK(found.entries[i] < page.header->count);

	/* These check that the page stays sound. */
	shelve(shelf, c->patterns[0], 1);
	unshelve(shelf, 0);
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	AnaMemory memory = {0};
	AnaText input = {data, size};
	AnaText harm = take_text(&input, 16, &memory);
	Case c = take_case(input, &memory);
	Shelf shelf = {
		.memory = &memory, .charset = c.charset, .page_size = PAGE_SIZE};
	size_t step = 1 + take_byte(&harm);

	take_added_options(&c, take_byte(&harm));
	check_packed(&c);

	shelve(&shelf, c.text, 0);
	for (size_t at = 0; at < c.text.size; at += step)
		shelve(&shelf,
			   (AnaText){c.text.bytes + at, ANA_MIN(step, c.text.size - at)},
			   at % 3);
	damage(shelf.pages[shelf.count - 1], &harm);
	if (ana_header_is_sound(shelf.pages[shelf.count - 1]))
		use_page(&shelf, &c);
	free_memory(&memory);
	return 0;
}
