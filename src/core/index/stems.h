/*
 * stems.h
 *	  The fold that index keys are made from.
 *
 * A character stands for one letter or none, whatever the options are.  Any
 * two characters that some option makes equal have the same letter, and one
 * that some option skips has none.  So strings with the same units have the
 * same letters, and one index serves all options.  test/core/index_test.c
 * proves this for every code point.
 *
 * Only "graphemes" can break the argument, in the two ways that the traits
 * below name.  Both indexes record them, and do not trust such a value's
 * letters for a query that they affect.
 *
 * Letters are stored.  Changing them takes a new index format.
 */
#ifndef ANA_LETTERS_H
#define ANA_LETTERS_H

#include "core/text/grapheme.h"
#include "core/text/options.h"

/* A cluster starts with no letter, so may be skipped, and then has one. */
#define ANA_HIDDEN_LETTER 0x1

/* A cluster has several letters, all of which one wildcard can stand for. */
#define ANA_COMPOUND_CLUSTER 0x2

typedef struct AnaLetterReader
{
	const AnaCharset *charset;
	AnaText text;
	uint32_t wildcard; /* a character that has no letter, or ANA_NO_CHAR */
	size_t offset;
	AnaGraphemeState segmentation;
	bool cluster_has_letter;

	/* Of the text so far */
	int traits;
	size_t letters;
	size_t others; /* characters without a letter, wildcards included */
	size_t wildcards;
} AnaLetterReader;

/* A code point's letter, or 0. */
extern uint32_t ana_letter(uint32_t point);

extern AnaLetterReader ana_letter_reader(const AnaCharset *charset,
										 AnaText text, uint32_t wildcard);

/* The next letter, or 0 at the end of the text. */
extern uint32_t ana_next_letter(AnaLetterReader *reader);

/* The traits that make letters unreliable under these options. */
extern int ana_harmful_traits(const AnaOptions *options, bool slack);

#endif
