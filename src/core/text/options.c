/*
 * options.c
 *	  Parser for the "options" argument.
 */
#include "core/text/options.h"

const AnaOptionName ana_option_names[] = {
	{"ignore_case", ANA_IGNORE_CASE},
	{"ignore_accents", ANA_IGNORE_ACCENTS},
	{"ignore_spaces", ANA_IGNORE_SPACES},
	{"ignore_punctuation", ANA_IGNORE_PUNCTUATION},
	{"loose", ANA_LOOSE},
	{"graphemes", ANA_GRAPHEMES},
	{"wildcard", ANA_WILDCARD},
	{"mismatches", ANA_MISMATCHES},
	{"whole_words", ANA_WHOLE_WORDS},
	{"exclude_self", ANA_EXCLUDE_SELF},
	{NULL, 0},
};

/* Pass a run of separators, or a run of anything else. */
static size_t
pass_run(const AnaCharset *charset, AnaText text, size_t offset,
		 bool separators)
{
	while (offset < text.size)
	{
		size_t next = offset;
		uint32_t point =
			ana_to_unicode(charset, ana_decode(charset, text, &next)).first;

		if ((point == ',' || (ana_char_info(point)->flags & ANA_SPACE)) !=
			separators)
			break;
		offset = next;
	}
	return offset;
}

/* Letter case is ASCII's, so that no locale changes what a name means. */
static bool
is_named(const AnaOptionName *option, AnaText name)
{
	if (strlen(option->name) != name.size)
		return false;
	for (size_t i = 0; i < name.size; i++)
	{
		int byte = name.bytes[i];

		if (byte >= 'A' && byte <= 'Z')
			byte += 'a' - 'A';
		if (byte != option->name[i])
			return false;
	}
	return true;
}

static bool
parse_count(AnaText value, uint32_t *count)
{
	uint64_t number = 0;

	for (size_t i = 0; i < value.size; i++)
	{
		if (value.bytes[i] < '0' || value.bytes[i] > '9')
			return false;
		number = number * 10 + (value.bytes[i] - '0');
		if (number > ANA_MAX_MISMATCHES)
			return false;
	}
	*count = (uint32_t) number;
	return value.size > 0;
}

static bool
parse_char(const AnaCharset *charset, AnaText value, uint32_t *code)
{
	size_t offset = 0;

	if (value.size == 0)
		return false;
	*code = ana_decode(charset, value, &offset);
	return offset == value.size;
}

/* Apply one "name" or "name=value". */
static AnaOptionStatus
parse_item(const AnaCharset *charset, AnaText item, uint32_t allowed,
		   AnaOptions *options, AnaOptionError *error)
{
	const uint8_t *equals = memchr(item.bytes, '=', item.size);
	const AnaOptionName *option = ana_option_names;
	uint32_t *setting = NULL;
	uint32_t value = '?';
	bool valid = equals == NULL;

	*error = (AnaOptionError){NULL, item, {item.bytes, 0}};
	if (equals && equals != item.bytes)
	{
		error->name.size = equals - item.bytes;
		error->value = (AnaText){equals + 1, item.size - error->name.size - 1};
	}

	while (option->name && !is_named(option, error->name))
		option++;
	if (!option->name)
		return ANA_OPTION_UNKNOWN;
	error->option = option;
	if (option->flags & ~allowed)
		return ANA_OPTION_NOT_ALLOWED;

	if (option->flags == ANA_WILDCARD)
	{
		setting = &options->wildcard;
		valid = !equals || parse_char(charset, error->value, &value);
	}
	else if (option->flags == ANA_MISMATCHES)
	{
		setting = &options->mismatches;
		valid = parse_count(error->value, &value);
	}
	if (!valid)
		return ANA_OPTION_BAD_VALUE;

	if (setting)
	{
		if ((options->flags & option->flags) && *setting != value)
			return ANA_OPTION_REPEATED;
		*setting = value;
	}
	options->flags |= option->flags;
	return ANA_OPTIONS_OK;
}

/*
 * Parse options, of which only those in "allowed" may appear.
 *
 * A name that we do not know is refused.  If we skipped it, "ignorecase" would
 * lose rows with nothing to tell the user why.
 */
AnaOptionStatus
ana_parse_options(const AnaCharset *charset, AnaText text, uint32_t allowed,
				  AnaOptions *options, AnaOptionError *error)
{
	size_t start = pass_run(charset, text, 0, true);

	*options = (AnaOptions){.wildcard = ANA_NO_CHAR};
	while (start < text.size)
	{
		size_t end = pass_run(charset, text, start, false);
		AnaText item = {text.bytes + start, end - start};
		AnaOptionStatus status =
			parse_item(charset, item, allowed, options, error);

		if (status != ANA_OPTIONS_OK)
			return status;
		start = pass_run(charset, text, end, true);
	}

	if ((options->flags & ANA_WILDCARD) && (options->flags & ANA_EXCLUDE_SELF))
		return ANA_OPTION_SELF_WITH_WILDCARD;
	return ANA_OPTIONS_OK;
}
