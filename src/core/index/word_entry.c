/*
 * word_entry.c
 *	  Entries of the word index, and the test of an entry against a query.
 *
 * Units that are partners have the same stems, and a unit has at most one.
 * So where at most k units of a string lack a partner, at most k of its
 * stems do.  That also holds when different stems share a byte.
 */
#include "core/index/word_entry.h"

/* The header byte */
#define OTHERS_MASK 0x07 /* characters without a stem; 7 is 7 or more */
#define TRAITS_SHIFT 3
#define TRUNCATED 0x20

#define UNBOUNDED (SIZE_MAX / 2)

/* An alphabet's letters are adjacent, so they get different bytes. */
static uint8_t
stem_byte(uint32_t stem)
{
	return (uint8_t) (stem < 0x80 ? stem : stem | 0x80);
}

/* Count the stems by byte, into an array of zeroes. */
static void
count_stems(AnaStemReader *reader, uint32_t *counts)
{
	for (uint32_t stem; (stem = ana_next_stem(reader)) != 0;)
		counts[stem_byte(stem)]++;
}

size_t
ana_word_entry(const AnaCharset *charset, AnaText value, uint8_t *entry)
{
	AnaStemReader reader = ana_stem_reader(charset, value, ANA_NO_CHAR);
	uint32_t counts[256] = {0};
	size_t size = 1;

	count_stems(&reader, counts);
	entry[0] =
		(uint8_t) (ANA_MIN(reader.others, OTHERS_MASK) |
				   reader.traits << TRAITS_SHIFT |
				   (reader.stems >= ANA_MAX_WORD_ENTRY ? TRUNCATED : 0));
	for (int byte = 0; byte < 256; byte++)
	{
		for (; counts[byte] > 0 && size < ANA_MAX_WORD_ENTRY; counts[byte]--)
			entry[size++] = (uint8_t) byte;
	}
	return size;
}

void
ana_word_query(AnaWordQuery *query, const AnaCharset *charset,
			   const AnaOptions *options, AnaText text, AnaSide value_side,
			   bool equals)
{
	bool is_word = value_side == ANA_WORD_SIDE;
	AnaStemReader reader = ana_stem_reader(
		charset, text, is_word ? options->wildcard : ANA_NO_CHAR);
	size_t of_word;
	size_t of_rack = equals ? options->mismatches : UNBOUNDED;

	memset(query->below, 0, sizeof(query->below));
	count_stems(&reader, query->below + 1);
	for (int byte = 0; byte < 256; byte++)
		query->below[byte + 1] += query->below[byte];

	/* How many units of each side may lack a partner */
	of_word = options->mismatches + reader.wildcards;
	query->most_extra = is_word ? of_word : of_rack;
	query->most_missing = is_word ? of_rack : of_word;
	query->value_has_wildcards = !is_word && (options->flags & ANA_WILDCARD);

	query->harmful_traits =
		ana_harmful_traits(options, of_word > 0 || query->value_has_wildcards);
	query->prunes = !(reader.traits & query->harmful_traits) &&
					!(options->flags & ANA_TAILORED);

	/* An entry counts a value's wildcards only among its non-stems. */
	if (query->value_has_wildcards &&
		ana_stem(ana_to_unicode(charset, options->wildcard).first) != 0)
		query->prunes = false;
}

bool
ana_word_may_match(const AnaWordQuery *query, AnaText prefix)
{
	size_t most_missing = query->most_missing;
	size_t matched = 0;
	size_t next = 0; /* the query's first stem that can still be matched */
	uint8_t header;

	if (prefix.size == 0 || !query->prunes)
		return true;
	header = prefix.bytes[0];
	if (header >> TRAITS_SHIFT & query->harmful_traits)
		return true;
	if (query->value_has_wildcards)
		most_missing = (header & OTHERS_MASK) == OTHERS_MASK
						   ? UNBOUNDED
						   : most_missing + (header & OTHERS_MASK);

	/* Merge the two sorted lists of stems. */
	for (size_t i = 1; i < prefix.size; i++)
	{
		uint8_t byte = prefix.bytes[i];

		if (byte == 0)
			return (header & TRUNCATED) ||
				   query->below[256] - matched <= most_missing;

		next = ANA_MAX(next, query->below[byte]);
		if (next < query->below[byte + 1])
		{
			next++;
			matched++;
		}
		if (i - matched > query->most_extra || next - matched > most_missing)
			return false;
	}
	return true;
}
