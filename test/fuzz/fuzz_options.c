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

static char *
write_text(char *end, const char *before, AnaText text)
{
	return mempcpy(stpcpy(end, before), text.bytes, text.size);
}

static char *
write_option(char *end, const AnaCharset *charset, const AnaOptions *options,
			 const AnaOptionName *option)
{
	end += sprintf(end, ",%s", option->name);
	if (option->flags == ANA_MISMATCHES)
		end += sprintf(end, "=%u", options->mismatches);
	if (option->flags == ANA_SWAPS)
		end += sprintf(end, "=%u", options->swaps);
	if (option->flags == ANA_LANGUAGE)
		end += sprintf(end, "=%s", options->language->name);
	if (option->flags == ANA_WILDCARD)
	{
		*end++ = '=';
		end += ana_encode(charset, options->wildcard, (uint8_t *) end);
	}
	return end;
}

/* What was accepted parses to the same when written out in full. */
static void
check_accepted(const AnaCharset *charset, AnaOptions options)
{
	char written[512 + options.source.size];
	char *end = written;
	AnaOptions again;
	AnaOptionError error;
	AnaTailoringOption rule;

	for (const AnaOptionName *option = ana_option_names; option->name;
		 option++)
	{
		if (!(option->flags & (~options.flags | ANA_OWN_LETTER | ANA_FOLD)))
			end = write_option(end, charset, &options, option);
	}
	for (size_t at = 0; ana_next_tailoring(charset, &options, &at, &rule);)
	{
		end = write_text(end, rule.is_fold ? ",fold=" : ",letter=", rule.x);
		if (rule.is_fold)
			end = write_text(end, ":", rule.y);
	}
	CHECK(ana_parse_options(charset,
							(AnaText){(uint8_t *) written, end - written},
							options.flags, &again, &error) == ANA_OPTIONS_OK);
	CHECK(again.flags == options.flags && again.wildcard == options.wildcard &&
		  again.mismatches == options.mismatches &&
		  again.swaps == options.swaps &&
		  ana_same_reading(charset, &options, &again));
}

/* Rules are judged as the oracle judges them, and can read their own text. */
static void
check_tailoring(const AnaCharset *charset, AnaOptions options)
{
	Case c = {.charset = charset,
			  .options = options,
			  .text = options.source,
			  .patterns = {options.source},
			  .pattern_count = 1};

	c.options.flags &= DRAWN_FLAGS | ANA_TAILORED | ANA_BY_WORD;
	if ((options.flags & ANA_TAILORED) && check_rules(&c))
		check_units(&c);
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
		uint32_t implied = 0;

		for (const AnaOptionName *option = ana_option_names; option->name;
			 option++)
			implied |= option->flags & options.flags ? option->implied : 0;
		CHECK((options.flags & ~(allowed | implied)) == 0);
		check_accepted(charset, options);
		check_tailoring(charset, options);
	}
	else /* A message will quote these. */
		CHECK(is_part_of(error.name, input) &&
			  (error.value.size == 0 || is_part_of(error.value, input)));
	return 0;
}
