/*
 * options.c
 *	  Parser for the "options" argument.
 */
#include "core/text/options.h"

const AnaOptionName ana_option_names[] = {
	{"ignore_case", ANA_IGNORE_CASE, 0},
	{"ignore_accents", ANA_IGNORE_ACCENTS, 0},
	{"ignore_spaces", ANA_IGNORE_SPACES, 0},
	{"ignore_punctuation", ANA_IGNORE_PUNCTUATION, 0},
	{"loose", ANA_LOOSE, 0},
	{"graphemes", ANA_GRAPHEMES, 0},
	{"wildcard", ANA_WILDCARD, 0},
	{"mismatches", ANA_MISMATCHES, 0},
	{"whole_words", ANA_WHOLE_WORDS, 0},
	{"exclude_self", ANA_EXCLUDE_SELF, 0},
	{"language", ANA_LANGUAGE, ANA_LOOSE | ANA_GRAPHEMES},
	{"tiles", ANA_TILES, 0},
	{"letter", ANA_OWN_LETTER, ANA_GRAPHEMES},
	{"fold", ANA_FOLD, ANA_GRAPHEMES},
	{"classes", ANA_CLASSES, ANA_WILDCARD},
	{"merge_overlaps", ANA_MERGE_OVERLAPS, 0},
	{"by_word", ANA_BY_WORD, ANA_IGNORE_SPACES},
	{"swaps", ANA_SWAPS, 0},
	{"ignore_repeats", ANA_IGNORE_REPEATS, 0},
	{NULL, 0, 0},
};

/* "classes" implies "wildcard", so its rows come first. */
static const AnaOptionConflict conflicts[] = {
	{ANA_EXCLUDE_SELF, ANA_CLASSES,
	 "A pattern with classes has no order of its own, so leave out exclude_self."},
	{ANA_BY_WORD, ANA_CLASSES,
	 "A class cannot list words. For any one word, use wildcard."},
	{ANA_SWAPS, ANA_CLASSES,
	 "To match classes in the pattern's own order, use substring_positions."},
	{ANA_IGNORE_REPEATS, ANA_CLASSES,
	 "Classes and counts say how often a unit occurs, so leave out one of these options."},
	{ANA_EXCLUDE_SELF, ANA_WILDCARD,
	 "Use mismatches=N instead of wildcards, or leave out exclude_self."},
	{ANA_SWAPS, ANA_WILDCARD,
	 "To match wildcards in the pattern's own order, use substring_positions."},
	{ANA_SWAPS, ANA_MISMATCHES,
	 "Test for swaps and for mismatches in separate calls."},
	{ANA_IGNORE_REPEATS, ANA_SWAPS,
	 "Swaps depend on the place of every unit, so leave out one of these options."},
	{ANA_IGNORE_REPEATS, ANA_EXCLUDE_SELF,
	 "Leave out exclude_self, and compare the two strings with <>."},
};

const AnaOptionConflict *
ana_find_conflict(uint32_t flags)
{
	for (size_t i = 0; i < ANA_LENGTHOF(conflicts); i++)
	{
		if ((flags & conflicts[i].first) && (flags & conflicts[i].second))
			return &conflicts[i];
	}
	return NULL;
}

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

/* Take the next item from *offset on.  Without "=", its value is NULL. */
static bool
next_item(const AnaCharset *charset, AnaText text, size_t *offset,
		  AnaOptionItem *item)
{
	size_t start = pass_run(charset, text, *offset, true);
	const uint8_t *equals;

	if (start == text.size)
		return false;
	*offset = pass_run(charset, text, start, false);
	*item = (AnaOptionItem){.name = {text.bytes + start, *offset - start}};
	equals = memchr(item->name.bytes + 1, '=', item->name.size - 1);
	if (equals && item->name.bytes[0] != '=')
	{
		item->name.size = equals - item->name.bytes;
		item->value = (AnaText){equals + 1, text.bytes + *offset - equals - 1};
	}

	for (const AnaOptionName *option = ana_option_names; option->name;
		 option++)
	{
		if (ana_is_name(item->name, ana_string(option->name)))
			item->option = option;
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
		if (number > ANA_MAX_COUNT)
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

static bool
parse_rule(const AnaOptionItem *item, AnaTailoringOption *rule)
{
	AnaText value = item->value;
	const uint8_t *colon;

	*rule = (AnaTailoringOption){
		*item, item->option->flags == ANA_FOLD, value, {0}};
	if (!rule->is_fold || value.size == 0)
		return value.size > 0;

	colon = memchr(value.bytes, ':', value.size);
	if (colon == NULL)
		return false;
	rule->x.size = colon - value.bytes;
	rule->y = (AnaText){colon + 1, value.size - rule->x.size - 1};
	return rule->x.size > 0;
}

/* Store an item's value, if it can have one.  Returns whether it is valid. */
static bool
parse_value(const AnaCharset *charset, const AnaOptionItem *item,
			AnaOptions *options)
{
	AnaTailoringOption rule;

	switch (item->option->flags)
	{
		case ANA_WILDCARD:
			options->wildcard = ANA_DEFAULT_WILDCARD;
			return !item->value.bytes ||
				   parse_char(charset, item->value, &options->wildcard);
		case ANA_MISMATCHES:
			return parse_count(item->value, &options->mismatches);
		case ANA_SWAPS:
			return parse_count(item->value, &options->swaps);
		case ANA_LANGUAGE:
			options->language = ana_find_language(item->value);
			return options->language != NULL;
		case ANA_OWN_LETTER:
		case ANA_FOLD:
			return parse_rule(item, &rule);
		default:
			return !item->value.bytes;
	}
}

static AnaOptionStatus
apply_item(const AnaCharset *charset, const AnaOptionItem *item,
		   uint32_t allowed, AnaOptions *options)
{
	const AnaOptionName *option = item->option;
	AnaOptions before = *options;

	if (option == NULL)
		return ANA_OPTION_UNKNOWN;
	if (option->flags & ~allowed)
		return ANA_OPTION_NOT_ALLOWED;
	if (!parse_value(charset, item, options))
		return ANA_OPTION_BAD_VALUE;
	if ((before.flags & option->flags) &&
		(options->wildcard != before.wildcard ||
		 options->mismatches != before.mismatches ||
		 options->swaps != before.swaps ||
		 options->language != before.language))
		return ANA_OPTION_REPEATED;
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
	uint32_t implied = 0;

	*options = (AnaOptions){.wildcard = ANA_NO_CHAR, .source = text};
	for (size_t offset = 0; next_item(charset, text, &offset, error);)
	{
		AnaOptionStatus status = apply_item(charset, error, allowed, options);

		if (status != ANA_OPTIONS_OK)
			return status;
		implied |= error->option->implied;
	}
	if (implied & ~options->flags & ANA_WILDCARD)
		options->wildcard = ANA_DEFAULT_WILDCARD;
	options->flags |= implied;

	if (ana_find_conflict(options->flags) != NULL)
		return ANA_OPTION_CONFLICT;
	if ((options->flags & ANA_CLASSES) &&
		ana_is_class_syntax(options->wildcard))
		return ANA_OPTION_RESERVED_WILDCARD;
	if ((options->flags & ANA_TILES) && options->language == NULL)
		return ANA_OPTION_TILES_ALONE;
	return ANA_OPTIONS_OK;
}

bool
ana_next_tailoring(const AnaCharset *charset, const AnaOptions *options,
				   size_t *offset, AnaTailoringOption *rule)
{
	AnaOptionItem item;

	while (next_item(charset, options->source, offset, &item))
	{
		if (item.option && (item.option->flags & (ANA_OWN_LETTER | ANA_FOLD)))
			return parse_rule(&item, rule);
	}
	return false;
}

bool
ana_same_reading(const AnaCharset *charset, const AnaOptions *a,
				 const AnaOptions *b)
{
	uint32_t differences = (a->flags ^ b->flags) & ANA_FOLDING;
	size_t in_a = 0;
	size_t in_b = 0;
	AnaTailoringOption of_a;
	AnaTailoringOption of_b;

	if (a->flags & ANA_IGNORE_PUNCTUATION)
		differences &= ~ANA_IGNORE_SPACES;
	if (differences != 0 || a->language != b->language)
		return false;

	/* The order of rules breaks ties between letters, so it has to agree. */
	while (ana_next_tailoring(charset, a, &in_a, &of_a))
	{
		if (!ana_next_tailoring(charset, b, &in_b, &of_b) ||
			of_a.is_fold != of_b.is_fold ||
			of_a.item.value.size != of_b.item.value.size ||
			memcmp(of_a.item.value.bytes, of_b.item.value.bytes,
				   of_a.item.value.size) != 0)
			return false;
	}
	return !ana_next_tailoring(charset, b, &in_b, &of_b);
}
