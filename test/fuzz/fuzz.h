/*
 * fuzz.h
 *	  What the libFuzzer targets share.
 */
#ifndef FUZZ_H
#define FUZZ_H

#include "core/charsets.h"
#include "core/check.h"

extern int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Take a byte from the front of the input, or 0 if there is none. */
static inline uint8_t
take_byte(AnaText *input)
{
	if (input->size == 0)
		return 0;
	input->size--;
	return *input->bytes++;
}

/* Take some bytes, in a chunk of their own so that ASan guards both ends. */
static inline AnaText
take_text(AnaText *input, size_t size, AnaMemory *memory)
{
	AnaText text;

	size = ANA_MIN(size, input->size);
	text = (AnaText){memcpy(allocate(memory, size), input->bytes, size), size};
	input->bytes += size;
	input->size -= size;
	return text;
}

/* Read the input as an encoding, options, two patterns and a text. */
static inline Case
take_case(AnaText input, AnaMemory *memory)
{
	Case c = {.pattern_count = 2};
	uint8_t first = take_byte(&input);

	c.charset = test_charset(first % CHARSET_COUNT);
	c.options.flags =
		take_byte(&input) | (first & 0x80 ? ANA_EXCLUDE_SELF : 0);
	c.options.wildcard = '?';
	c.options.mismatches = take_byte(&input);
	for (int i = 0; i < c.pattern_count; i++)
		c.patterns[i] = take_text(&input, take_byte(&input), memory);
	c.text = take_text(&input, SIZE_MAX, memory);
	return c;
}

#endif
