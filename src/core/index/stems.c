/*
 * stems.c
 *	  What the word and window indexes keep of a character.
 */
#include "core/index/stems.h"

#define SMALL_IOTA 0x3B9

/*
 * Decompose, keep the first part, drop its stroke and fold its case.
 *
 * Iota has no stem, because ignore_case makes it equal to U+0345, which
 * ignore_accents skips.  Nor have Hangul's vowels and final consonants, so
 * that a syllable is one stem whether it is composed or not.
 */
uint32_t
ana_stem(uint32_t point)
{
	uint32_t parts[ANA_MAX_DECOMPOSITION];
	const AnaCharInfo *info;
	uint32_t stem;

	ana_decompose(point, parts);
	info = ana_char_info(parts[0]);
	if (!ana_is_written(info) || (info->flags & ANA_MARK) ||
		info->grapheme_class == ANA_GC_V || info->grapheme_class == ANA_GC_T)
		return 0;

	stem = parts[0] + info->to_base;
	stem += ana_char_info(stem)->to_folded;
	return stem == SMALL_IOTA ? 0 : stem;
}

AnaStemReader
ana_stem_reader(const AnaCharset *charset, AnaText text, uint32_t wildcard)
{
	return (AnaStemReader){
		.charset = charset,
		.text = text,
		.wildcard = wildcard,
		.segmentation = ANA_GRAPHEME_START,
	};
}

uint32_t
ana_next_stem(AnaStemReader *reader)
{
	while (reader->offset < reader->text.size)
	{
		uint32_t code =
			ana_decode(reader->charset, reader->text, &reader->offset);
		uint32_t point = ana_to_unicode(reader->charset, code).first;
		uint32_t stem = code == reader->wildcard ? 0 : ana_stem(point);

		if (ana_grapheme_step(&reader->segmentation, ana_char_info(point)))
			reader->cluster_has_stem = stem != 0;
		else if (stem != 0)
			reader->traits |= reader->cluster_has_stem ? ANA_COMPOUND_CLUSTER
													   : ANA_HIDDEN_STEM;

		ana_poll_at(reader->stems + reader->others);
		if (stem != 0)
		{
			reader->stems++;
			return stem;
		}
		reader->others++;
		reader->wildcards += code == reader->wildcard;
	}
	return 0;
}

int
ana_harmful_traits(const AnaOptions *options, bool slack)
{
	if (!(options->flags & ANA_GRAPHEMES))
		return 0;
	return ANA_HIDDEN_STEM | (slack ? ANA_COMPOUND_CLUSTER : 0);
}
