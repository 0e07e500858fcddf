/*
 * fuzz_options.c
 *	  The parser of the "options" argument.
 */
#include "fuzz.h"

static bool
is_part_of(AnaText part, AnaText whole)
{
	return part.bytes >= whole.bytes &&
		   part.bytes + part.size <= whole.bytes + whole.size;
}

/* What was accepted parses to the same when written out in full. */
static void
check_accepted(const AnaCharset *charset, AnaOptions options)
{
	char written[256];
	char *end = written;
	AnaOptions again;
	AnaOptionError error;

	for (const AnaOptionName *option = ana_option_names; option->name;
		 option++)
	{
		if (option->flags & ~options.flags)
			continue;
		end += sprintf(end, ",%s", option->name);
		if (option->flags == ANA_MISMATCHES)
			end += sprintf(end, "=%u", options.mismatches);
		if (option->flags == ANA_WILDCARD)
		{
			*end++ = '=';
			end += ana_encode(charset, options.wildcard, (uint8_t *) end);
		}
	}
	CHECK(ana_parse_options(charset,
							(AnaText){(uint8_t *) written, end - written},
							options.flags, &again, &error) == ANA_OPTIONS_OK);
	CHECK(memcmp(&options, &again, sizeof(options)) == 0);
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	AnaText input = {data, size};
	const AnaCharset *charset =
		test_charset(take_byte(&input) % CHARSET_COUNT);
	uint32_t allowed = ANA_ALL_OPTIONS & ~(take_byte(&input) << 1);
	AnaOptions options;
	AnaOptionError error;

	if (ana_parse_options(charset, input, allowed, &options, &error) ==
		ANA_OPTIONS_OK)
	{
		CHECK((options.flags & ~allowed) == 0);
		check_accepted(charset, options);
	}
	else /* A message will quote these. */
		CHECK(is_part_of(error.name, input) && is_part_of(error.value, input));
	return 0;
}
