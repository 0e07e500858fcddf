/*
 * fuzz_kernels.c
 *	  Every kernel, and the list scanner, against the oracle.
 */
#include "fuzz.h"

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	AnaText input = {data, size};
	AnaMemory memory = {0};
	uint8_t added = take_byte(&input);
	Case c = take_case(input, &memory);

	take_added_options(&c, added);
	check_regions(&c);

	/* A fuzzer seldom guesses a long match, so take one from the text. */
	c.patterns[1].size = ANA_MIN(c.patterns[1].size * 4, c.text.size);
	c.patterns[1].bytes = c.text.bytes + c.text.size - c.patterns[1].size;
	check_search(&c);
	check_list(&c);
	free_memory(&memory);
	return 0;
}
