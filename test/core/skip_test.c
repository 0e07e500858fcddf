/*
 * skip_test.c
 *	  One match among symbols that are skipped, at every alignment.
 *
 * Random texts seldom put a match exactly where a skip lands.
 */
#include "core/charsets.h"
#include "core/check.h"
#include "core/tests.h"

#define LONGEST 200

static void
check_planted(size_t width, size_t before, size_t after)
{
	static uint8_t text[ANA_POLL_STEPS + 4 * LONGEST];
	uint8_t *match = text + before;
	Case c = {
		.charset = test_charset(0),
		.text = {text, before + width + after},
		.patterns = {{match, width}},
		.pattern_count = 1,
	};

	memset(text, '.', c.text.size);
	for (size_t i = 0; i < width; i++)
		match[i] = 'a' + i % 26;

	/* Once as an anagram, and once as it stands */
	CHECK(check_search(&c) == 2);
}

void
test_skips(void)
{
	static const size_t widths[] = {5,	8,	31, 32,	 33,  63,	  64,
									65, 95, 96, 191, 192, LONGEST};

	for (size_t i = 0; i < ANA_LENGTHOF(widths); i++)
	{
		for (size_t before = 0; before < 2 * (size_t) LONGEST; before++)
			check_planted(widths[i], before, before % 3 * 50);

		/* The kernel is shown a long text in parts. */
		for (size_t extra = 1; extra <= widths[i] + 64;
			 extra += widths[i] / 2 + 19)
			check_planted(widths[i], ANA_POLL_STEPS + extra, 100);
	}
	printf("ok - no skip passes a match\n");
}
