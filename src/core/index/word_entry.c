/*
 * word_entry.c
 *	  Keys of the word index, and the test of a key against a query.
 *
 * Units that are partners have the same letters, and a unit has at most one.
 * So where at most k units of a string lack a partner, at most k of its
 * letters do.  That also holds when different letters share a byte.
 */
#include "core/index/word_entry.h"

/* The header byte */
#define OTHERS_MASK 0x07 /* characters without a letter; 7 is 7 or more */
#define TRAITS_SHIFT 3
#define TRUNCATED 0x20

#define UNBOUNDED (SIZE_MAX / 2)

/* An alphabet's letters are adjacent, so they get different bytes. */
static uint8_t
letter_byte(uint32_t letter)
{
	return (uint8_t) (letter < 0x80 ? letter : letter | 0x80);
}

/* Count the letters by byte, into an array of zeroes. */
static void
count_letters(AnaLetterReader *reader, uint32_t *counts)
{
	for (uint32_t letter; (letter = ana_next_letter(reader)) != 0;)
		counts[letter_byte(letter)]++;
}

size_t
ana_word_key(const AnaCharset *charset, AnaText value, uint8_t *key)
{
	AnaLetterReader reader = ana_letter_reader(charset, value, ANA_NO_CHAR);
	uint32_t counts[256] = {0};
	size_t size = 1;

	count_letters(&reader, counts);
	key[0] = (uint8_t) (ANA_MIN(reader.others, OTHERS_MASK) |
						reader.traits << TRAITS_SHIFT |
						(reader.letters >= ANA_MAX_WORD_KEY ? TRUNCATED : 0));
	for (int byte = 0; byte < 256; byte++)
	{
		for (; counts[byte] > 0 && size < ANA_MAX_WORD_KEY; counts[byte]--)
			key[size++] = (uint8_t) byte;
	}
	return size;
}

void
ana_word_query(AnaWordQuery *query, const AnaCharset *charset,
			   const AnaOptions *options, AnaText text, AnaSide value_side,
			   bool equals)
{
	bool is_word = value_side == ANA_WORD_SIDE;
	AnaLetterReader reader = ana_letter_reader(
		charset, text, is_word ? options->wildcard : ANA_NO_CHAR);
	size_t of_word;
	size_t of_letters = equals ? options->mismatches : UNBOUNDED;

	memset(query->below, 0, sizeof(query->below));
	count_letters(&reader, query->below + 1);
	for (int byte = 0; byte < 256; byte++)
		query->below[byte + 1] += query->below[byte];

	/* How many units of each side may lack a partner */
	of_word = options->mismatches + reader.wildcards;
	query->most_extra = is_word ? of_word : of_letters;
	query->most_missing = is_word ? of_letters : of_word;
	query->value_has_wildcards = !is_word && (options->flags & ANA_WILDCARD);

	query->harmful_traits =
		ana_harmful_traits(options, of_word > 0 || query->value_has_wildcards);
	query->prunes = !(reader.traits & query->harmful_traits);

	/* A key counts a value's wildcards only among its non-letters. */
	if (query->value_has_wildcards &&
		ana_letter(ana_to_unicode(charset, options->wildcard).first) != 0)
		query->prunes = false;
}

bool
ana_word_may_match(const AnaWordQuery *query, AnaText prefix)
{
	size_t most_missing = query->most_missing;
	size_t matched = 0;
	size_t next = 0; /* the query's first letter that can still be matched */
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

	/* Merge the two sorted lists of letters. */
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
