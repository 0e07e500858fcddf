/*
 * pattern.c
 *	  Prepares a pattern for searching.
 *
 * A join prepares a new pattern for every row, so nothing here costs much
 * more than reading the pattern.
 */
#include "core/search/pattern.h"

#include "core/search/quotas.h"

static AnaSource
choose_source(const AnaPattern *pattern)
{
	const AnaAlphabet *alphabet = &pattern->bag.alphabet;
	AnaEncoding encoding = pattern->rules->charset->encoding;
	AnaSource units =
		alphabet->id_count <= 0x80 ? ANA_SOURCE_UNITS : ANA_SOURCE_WIDE;
	uint32_t highest = 0;

	if (ana_has(pattern->rules, ANA_FOLDING))
		return units;
	if (encoding == ANA_SINGLE_BYTE)
		return alphabet->id_count <= 0x100 ? ANA_SOURCE_BYTES : units;

	/* With slack, matches differ in their number of bytes. */
	if (pattern->slack > 0)
		return units;

	for (uint32_t id = 1; id < alphabet->id_count; id++)
		highest = ANA_MAX(highest, alphabet->members.at[id].code);
	if (highest < 0x80)
		return ANA_SOURCE_BYTES;

	/* Only in valid UTF-8 does a byte show whether it starts a character. */
	return encoding == ANA_UTF8 && highest <= ANA_MAX_POINT &&
				   !ana_has(pattern->rules, ANA_CLASSES)
			   ? ANA_SOURCE_UTF8
			   : units;
}

static uint8_t
id_symbol(const AnaPattern *pattern, uint32_t id)
{
	uint32_t code = pattern->bag.alphabet.members.at[id].code;

	return pattern->source == ANA_SOURCE_BYTES ? (uint8_t) code
											   : ana_symbol(code, id);
}

/* Write the pattern, less its wildcards, as symbols. */
static AnaText
make_symbols(AnaPattern *pattern, AnaText text)
{
	const AnaBag *bag = &pattern->bag;
	size_t count = bag->length - bag->wildcards;

	ANA_RESERVE(pattern->rules->memory, pattern->symbols,
				ANA_MAX(text.size, count));
	memset(pattern->id_of, ANA_OTHER_ID, sizeof(pattern->id_of));
	if (pattern->source == ANA_SOURCE_UTF8)
	{
		/* An id that does not fit leaves a wrong guess, but not 0. */
		for (uint32_t id = 1; id < bag->alphabet.id_count; id++)
		{
			pattern->id_of[(uint8_t) bag->alphabet.members.at[id].code] =
				(uint8_t) ANA_MIN(id, UINT8_MAX);
			ana_poll_at(id);
		}
		ana_copy(pattern->symbols.at, text.bytes, text.size);
		return (AnaText){pattern->symbols.at, text.size};
	}

	for (size_t i = 0; i < count; i++)
	{
		uint8_t symbol = id_symbol(pattern, bag->order.at[i]);

		pattern->symbols.at[i] = symbol;
		pattern->id_of[symbol] = (uint8_t) bag->order.at[i];
		ana_poll_at(i);
	}
	return (AnaText){pattern->symbols.at, count};
}

static void
find_borders(AnaPattern *pattern)
{
	size_t width = pattern->filter.width;
	size_t border = 0;

	ANA_RESERVE(pattern->rules->memory, pattern->borders, width + 1);
	pattern->borders.at[1] = 0;
	for (size_t i = 1; i < width; i++)
	{
		border = ana_pattern_step(pattern, border, ana_pattern_at(pattern, i));
		pattern->borders.at[i + 1] = (uint32_t) border;
		ana_poll_at(i);
	}
}

static void
prepare_classes(AnaPattern *pattern)
{
	const AnaClasses *classes = pattern->bag.classes;
	bool decides = ana_plan_quotas(&pattern->filter, &pattern->bag,
								   pattern->rules->options.mismatches);

	pattern->source =
		classes->kind_count <= 0x80 ? ANA_SOURCE_UNITS : ANA_SOURCE_WIDE;
	pattern->slack -= classes->total;
	pattern->filter_decides = decides && pattern->source != ANA_SOURCE_WIDE;
	for (uint32_t low = 0; low < 0x80; low++)
	{
		pattern->id_of[low] = (uint8_t) classes->units.ascii[low];
		pattern->id_of[0x80 | low] = (uint8_t) low;
	}
	ana_symbol_map_start(&pattern->map, pattern->rules, &classes->units);
	ana_pairing_prepare(&pattern->pairing, classes);
}

void
ana_pattern_prepare(AnaPattern *pattern, AnaRules *rules, AnaText text,
					bool ordered)
{
	AnaBag *bag = &pattern->bag;
	AnaText symbols;

	ana_bag_fill(bag, rules, text,
				 ANA_BAG_WILDCARDS | ANA_BAG_ORDER | ANA_BAG_BOUNDED);
	pattern->rules = rules;
	pattern->ordered = ordered;
	pattern->slack = bag->wildcards + rules->options.mismatches;
	ana_symbol_map_start(&pattern->map, rules, &bag->alphabet);
	if (bag->length == 0)
		return;
	if (bag->has_classes)
	{
		prepare_classes(pattern);
		return;
	}

	pattern->source = choose_source(pattern);
	symbols = make_symbols(pattern, text);
	if (ordered)
		ana_filter_probes(&pattern->filter, symbols);
	else if (pattern->slack > 0)
		ana_filter_near(&pattern->filter, symbols, bag->length,
						pattern->slack);
	else
		ana_filter_sums(&pattern->filter, symbols);

	pattern->filter_decides = pattern->filter.exact &&
							  pattern->source != ANA_SOURCE_WIDE &&
							  (pattern->source != ANA_SOURCE_UTF8 || ordered);
	if (ordered || ana_has(rules, ANA_EXCLUDE_SELF))
		find_borders(pattern);
}
