/*
 * unit_words.h
 *	  Units that are words.
 */
#ifndef ANA_UNIT_WORDS_H
#define ANA_UNIT_WORDS_H

#include "core/text/unit.h"

/* In AnaRules.in_words, beside letters and ANA_BYTE_IN_CONTEXT */
#define ANA_BYTE_SEPARATOR 0x80

#define ANA_WORD_MEMO_CHARS 256

/* Enough for a letter with two accents, or a syllable of Hangul */
#define ANA_WORD_CHAR_POINTS 3

/* What a character is in a word; code 0 marks a free entry. */
typedef struct AnaWordChar
{
	uint32_t code;
	uint8_t entry; /* as in AnaRules.in_words, but a letter has its count */
	uint32_t points[ANA_WORD_CHAR_POINTS];
} AnaWordChar;

/* The part of a workspace that only words need */
typedef struct AnaWordSpace
{
	AnaWorkspace letters; /* for AnaRules.letters */
	AnaPointArray points; /* of the word last read */
	AnaWordChar memo[ANA_WORD_MEMO_CHARS];
} AnaWordSpace;

/* The entry of AnaRules.in_words for an ASCII character */
extern uint8_t ana_word_byte(const AnaRules *letters, uint8_t byte);

/* The workspace in which the letters of a unit are read and spelled */
ANA_INLINE AnaWorkspace *
ana_letters_of(AnaWorkspace *work)
{
	return work->rules->letters != NULL ? &work->words->letters : work;
}

#endif
