/*
 * word_symbols.h
 *	  Turns words into symbols.
 */
#ifndef ANA_WORD_SYMBOLS_H
#define ANA_WORD_SYMBOLS_H

#include "core/count/alphabet.h"

/*
 * A word's shape is its two ends and its length.  Most words of a text have a
 * shape that no word of the pattern has, and need not be looked up.
 */
typedef struct AnaShapes
{
	uint32_t lengths[128]; /* by a hash of the ends, a bit for each */
} AnaShapes;

extern void ana_note_shapes(AnaShapes *shapes, const AnaAlphabet *alphabet);

/* ana_read_symbols(), if units are words */
extern size_t ana_read_word_symbols(const AnaShapes *shapes,
									const AnaAlphabet *alphabet,
									AnaReader *reader, size_t wanted,
									uint8_t *symbols, uint32_t *ids);

#endif
