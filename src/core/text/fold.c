/*
 * fold.c
 *	  What the options make of a single character.
 */
#include "core/text/fold.h"

/* Under a language, the vowel marks of Hebrew and Arabic are accents too. */
bool
ana_is_ignored_accent(const AnaRules *rules, uint32_t point)
{
	if (ana_is_accent(point))
		return ana_has(rules, ANA_IGNORE_ACCENTS);
	return ana_has(rules, ANA_LANGUAGE) &&
		   ((point >= 0x591 && point <= 0x5C7) ||
			(point >= 0x610 && point <= 0x6ED)) &&
		   (ana_char_info(point)->flags & ANA_NONSPACING);
}

/* What a code point counts as, or ANA_CHAR_SKIPPED. */
uint32_t
ana_fold_point(const AnaRules *rules, uint32_t point)
{
	const AnaCharInfo *info = ana_char_info(point);

	if ((ana_has(rules, ANA_IGNORE_SPACES) && (info->flags & ANA_SPACE)) ||
		(ana_has(rules, ANA_IGNORE_PUNCTUATION) && !ana_is_written(info)) ||
		(ana_has(rules, ANA_TAILORED) && point == ANA_BOUNDARY_MARK) ||
		ana_is_ignored_accent(rules, point))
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

/*
 * The unit that a character is, ANA_CHAR_SKIPPED or ANA_CHAR_IN_CONTEXT, where
 * units are not clusters.
 */
uint32_t
ana_fold_char(const AnaRules *rules, uint32_t code)
{
	bool accents = ana_has(rules, ANA_IGNORE_ACCENTS);
	AnaPoints points;
	uint32_t folded;

	if (!ana_has(rules, ANA_FOLDING))
		return code;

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
