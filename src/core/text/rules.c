/*
 * rules.c
 *	  What the options make of a single character.
 */
#include "core/text/rules.h"

void
ana_rules_set(AnaRules *rules, AnaMemory *memory, const AnaCharset *charset,
			  AnaOptions options)
{
	rules->memory = memory;
	rules->charset = charset;
	rules->options = options;

	for (uint32_t code = 0; code < sizeof(rules->ascii); code++)
		rules->ascii[code] = (uint8_t) ana_fold_point(rules, code);

	/* CR LF is the only cluster of several ASCII characters. */
	if (ana_has(rules, ANA_GRAPHEMES) && !ana_has(rules, ANA_SKIPPING))
		rules->ascii['\r'] = ANA_BYTE_IN_CONTEXT;
}

/* What a code point counts as, or ANA_CHAR_SKIPPED. */
uint32_t
ana_fold_point(const AnaRules *rules, uint32_t point)
{
	const AnaCharInfo *info = ana_char_info(point);

	if ((ana_has(rules, ANA_IGNORE_SPACES) && (info->flags & ANA_SPACE)) ||
		(ana_has(rules, ANA_IGNORE_PUNCTUATION) && !ana_is_written(info)) ||
		(ana_has(rules, ANA_IGNORE_ACCENTS) && ana_is_accent(point)))
		return ANA_CHAR_SKIPPED;

	if (ana_has(rules, ANA_IGNORE_ACCENTS) && info->to_base != 0)
	{
		point += info->to_base;
		info = ana_char_info(point);
	}
	if (ana_has(rules, ANA_IGNORE_CASE))
		point += info->to_folded;
	return point;
}

/* The unit that a character is, ANA_CHAR_SKIPPED or ANA_CHAR_IN_CONTEXT. */
uint32_t
ana_fold_char(const AnaRules *rules, uint32_t code)
{
	bool accents = ana_has(rules, ANA_IGNORE_ACCENTS);
	AnaPoints points;
	uint32_t folded;

	if (!ana_has(rules, ANA_FOLDING))
		return code;
	if (ana_has(rules, ANA_GRAPHEMES))
		return ANA_CHAR_IN_CONTEXT;

	points = ana_to_unicode(rules->charset, code);
	if (accents && ana_is_cyrillic_i(points.first))
		return ANA_CHAR_IN_CONTEXT;

	/* A character of two code points equals no other. */
	folded = ana_fold_point(rules, points.first);
	if (points.second != 0 && folded != ANA_CHAR_SKIPPED &&
		!(accents && ana_is_accent(points.second)))
		return code | ANA_UNMAPPED;
	return folded;
}
