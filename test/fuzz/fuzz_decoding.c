/*
 * fuzz_decoding.c
 *	  Any bytes as text: characters, comparisons, keys and index entries.
 */
#include "fuzz.h"

/* Characters tile the text, and each is written back as it was read. */
static void
check_characters(const AnaCharset *charset, AnaText text)
{
	AnaCursor cursor = {0};
	size_t count = 0;

	for (size_t start = 0, end = 0; start < text.size; start = end, count++)
	{
		uint8_t bytes[ANA_MAX_CHAR_BYTES];
		size_t size =
			ana_encode(charset, ana_decode(charset, text, &end), bytes);

		CHECK(end > start && end <= text.size && size == end - start);
		CHECK(memcmp(bytes, text.bytes + start, size) == 0);
	}
	ana_cursor_advance(&cursor, charset, text, text.size);
	CHECK(cursor.chars == count);
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	AnaText input = {data, size};
	AnaMemory memory = {0};
	uint8_t added = take_byte(&input);
	Case c = take_case(input, &memory);

	check_characters(c.charset, c.text);
	take_added_options(&c, added);
	check_units(&c);
	check_whole(&c);
	check_indexes(&c);
	check_nearness(&c);
	free_memory(&memory);
	return 0;
}
