/*
 * fuzz.h
 *	  What the libFuzzer targets share.
 */
#ifndef FUZZ_H
#define FUZZ_H

#include "core/charsets.h"
#include "core/generate.h"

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

/* A language by its number, or none, and then rules made of any bytes */
static inline AnaText
take_tailoring(AnaText *input, AnaMemory *memory)
{
	char *source = allocate(memory, 256);
	char *end = source;
	uint8_t choice = take_byte(input);

	for (int i = 0; ana_languages[i].name; i++)
	{
		if (i == choice / 2)
			end += sprintf(end, "language=%s%s", ana_languages[i].name,
						   choice % 2 ? ",tiles" : "");
	}
	for (int work = take_byte(input) % 4; work > 0; work--)
	{
		uint8_t sizes = take_byte(input);
		AnaText x = take_text(input, sizes % 8, memory);
		AnaText y = take_text(input, sizes < 0x80 ? 0 : sizes / 8 % 8, memory);

		end = stpcpy(end, sizes < 0x80 ? ",letter=" : ",fold=");
		end = mempcpy(end, x.bytes, x.size);
		end = mempcpy(stpcpy(end, sizes < 0x80 ? "" : ":"), y.bytes, y.size);
	}
	return (AnaText){(uint8_t *) source, end - source};
}

/* Add some of the options that not every check can be given. */
static inline void
take_added_options(Case *c, uint8_t choice)
{
	add_options(c, (choice & 1 ? ANA_BY_WORD : 0) |
					   (choice & 2 ? ANA_SWAPS : 0) |
					   (choice & 4 ? ANA_IGNORE_REPEATS : 0));
	c->options.swaps = choice / 8;
}

/* Read the input as an encoding, options, two patterns and a text. */
static inline Case
take_case(AnaText input, AnaMemory *memory)
{
	Case c = {.pattern_count = 2};
	uint8_t first = take_byte(&input);

	c.charset = test_charset(first % CHARSET_COUNT);
	c.options.flags = (take_byte(&input) & DRAWN_FLAGS) |
					  (first & 0x80 ? ANA_EXCLUDE_SELF : 0);
	c.options.wildcard = '?';
	c.options.mismatches = take_byte(&input);
	if (first & 0x40)
		set_tailoring(&c, c.options, take_tailoring(&input, memory));
	for (int i = 0; i < c.pattern_count; i++)
		c.patterns[i] = take_text(&input, take_byte(&input), memory);
	c.text = take_text(&input, SIZE_MAX, memory);
	return c;
}

#endif
