/*
 * phrases.h
 *	  Finds the choices of words that together use up some letters.
 *
 * Start a search, then ask for the next phrase again and again.  Those of
 * fewer words come first, and the order does not depend on any random seed.
 */
#ifndef ANA_PHRASES_H
#define ANA_PHRASES_H

#include "core/phrase/vocabulary.h"

/* Families, ascending, as a part of AnaPhrases.pool */
typedef struct AnaChoices
{
	size_t start;
	size_t end;
	uint32_t shortest;
	uint32_t longest;
} AnaChoices;

/* The choice of one word of a phrase */
typedef struct AnaStep
{
	/* What the words before it have left; the counts are kept apart */
	uint64_t hash;
	uint32_t length;

	AnaChoices choices; /* for this word and all later ones */
	size_t next;		/* those still to be tried for this word */
	size_t end;

	uint32_t family;
	uint32_t fit;
} AnaStep;

typedef struct AnaPhrases
{
	AnaVocabulary vocabulary;
	size_t most_words;
	AnaChoices all;

	ANA_ARRAY(AnaStep) steps;
	ANA_ARRAY(uint64_t) counts; /* for each step */
	ANA_ARRAY(uint32_t) pool;
	size_t depth; /* how many steps have choices left */
	bool on_phrase;

	/* The last phrase: numbers in the dictionary, ascending */
	ANA_ARRAY(uint32_t) words;
	size_t word_count;
} AnaPhrases;

/*
 * Returns false if the letters have more than ANA_MOST_LETTERS units.
 * "phrases" is all zeroes, or has been started before in the same memory.
 */
extern bool ana_phrases_start(AnaPhrases *phrases,
							  const AnaDictionary *dictionary, AnaText letters,
							  size_t most_words);
extern bool ana_phrases_next(AnaPhrases *phrases);

#endif
