/*
 * dictionary.h
 *	  The words that phrases are made of, read once for any letters.
 */
#ifndef ANA_DICTIONARY_H
#define ANA_DICTIONARY_H

#include "core/count/alphabet.h"

/* The most units in the letters of a phrase.  docs/limits.md repeats this. */
#define ANA_MOST_LETTERS 1000

typedef struct AnaWord
{
	uint64_t signature; /* a bit for each of its ids, modulo 64 */
	uint32_t start;		/* of its ids, in AnaDictionary.order */
	uint32_t length;	/* in units */
	uint32_t text_start;
	uint32_t text_size;
} AnaWord;

typedef struct AnaDictionary
{
	AnaWorkspace *work;
	AnaAlphabet alphabet;

	/* In the order given: those that can be in a phrase, each only once */
	ANA_ARRAY(AnaWord) words;
	size_t word_count;
	ANA_ARRAY(uint32_t) order;
	size_t order_used;
	ANA_ARRAY(uint8_t) texts;
	size_t texts_used;

	AnaHashTable table; /* of the words by their bytes, to find repeats */
} AnaDictionary;

/*
 * Start one for at most "most" words, of less than 4 GB in all.  "dictionary"
 * is all zeroes, or has been started before in this workspace.
 */
extern void ana_dictionary_start(AnaDictionary *dictionary, AnaWorkspace *work,
								 size_t most);
extern void ana_dictionary_add(AnaDictionary *dictionary, AnaText text);

/* A word as it was given */
ANA_INLINE AnaText
ana_dictionary_text(const AnaDictionary *dictionary, uint32_t number)
{
	const AnaWord *word = &dictionary->words.at[number];

	return (AnaText){dictionary->texts.at + word->text_start, word->text_size};
}

ANA_INLINE uint64_t
ana_signature_bit(uint32_t id)
{
	return UINT64_C(1) << id % 64;
}

#endif
