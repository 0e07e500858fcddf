/*
 * stems.h
 *	  What the word and window indexes keep of a character.
 *
 * A character stands for one stem or none, whatever the options are.  Any
 * two characters that some option makes equal have the same stem, and one
 * that some option skips has none.  So strings with the same units have the
 * same stems, and one index serves all options.  test/core/index_test.c
 * proves this for every code point.
 *
 * That leaves out the options that tailor the reading, which can make one
 * character two letters or two the same: stems say nothing under those.
 *
 * Of the rest, only "graphemes" can break the argument, in the two ways that
 * the traits below name.  Both indexes record them, and do not trust such a
 * value's stems for a query that they affect.
 *
 * Stems are stored.  Changing them takes a new index format.
 */
#ifndef ANA_STEMS_H
#define ANA_STEMS_H

#include "core/text/options.h"
#include "core/unicode/grapheme.h"

/* A cluster starts with no stem, so may be skipped, and then has one. */
#define ANA_HIDDEN_STEM 0x1

/* A cluster has several stems, all of which one wildcard can stand for. */
#define ANA_COMPOUND_CLUSTER 0x2

typedef struct AnaStemReader
{
	const AnaCharset *charset;
	AnaText text;
	uint32_t wildcard; /* a character that has no stem, or ANA_NO_CHAR */
	size_t offset;
	AnaGraphemeState segmentation;
	bool cluster_has_stem;

	/* Of the text so far */
	int traits;
	size_t stems;
	size_t others; /* characters without a stem, wildcards included */
	size_t wildcards;
} AnaStemReader;

/* A code point's stem, or 0. */
extern uint32_t ana_stem(uint32_t point);

extern AnaStemReader ana_stem_reader(const AnaCharset *charset, AnaText text,
									 uint32_t wildcard);

/* The next stem, or 0 at the end of the text. */
extern uint32_t ana_next_stem(AnaStemReader *reader);

/* The traits that make stems unreliable under these options. */
extern int ana_harmful_traits(const AnaOptions *options, bool slack);

#endif
