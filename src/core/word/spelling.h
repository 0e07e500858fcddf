/*
 * spelling.h
 *	  Writes a unit as characters of the server encoding.
 */
#ifndef ANA_SPELLING_H
#define ANA_SPELLING_H

#include "core/count/alphabet.h"

typedef struct AnaSpeller
{
	AnaWorkspace *work; /* that reads letters */
	bool spells_words;
	AnaPointArray chars;	  /* the result */
	AnaPointArray word;		  /* the same, while a word is being spelled */
	ANA_ARRAY(uint8_t) bytes; /* to read it back from */

	/* Units that the encoding has been searched for, and what was found */
	uint64_t generation; /* of the workspace */
	AnaAlphabet searched;
	ANA_ARRAY(uint32_t) found;
} AnaSpeller;

/* "speller" is all zeroes, or has been started before in the same memory. */
extern void ana_speller_start(AnaSpeller *speller, AnaWorkspace *work);

/*
 * Store characters that read as this unit, and return their number; 0 if the
 * encoding has none.  The same unit always gets the same characters.
 */
extern size_t ana_spell(AnaSpeller *speller, const AnaUnit *unit);

#endif
