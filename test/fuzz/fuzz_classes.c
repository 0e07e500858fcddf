/*
 * fuzz_classes.c
 *	  The syntax of classes, and searches with what it accepts.
 */
#include "fuzz.h"

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	AnaText input = {data, size};
	AnaMemory memory = {0};
	uint32_t merging = take_byte(&input) % 2 ? ANA_MERGE_OVERLAPS : 0;
	Case c = take_case(input, &memory);

	c.options.flags |= ANA_CLASSES | ANA_WILDCARD | merging;
	if (check_rules(&c))
		check_class_patterns(&c);
	free_memory(&memory);
	return 0;
}
