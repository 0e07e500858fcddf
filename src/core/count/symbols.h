/*
 * symbols.h
 *	  Turns units into symbols, a block at a time.
 */
#ifndef ANA_SYMBOLS_H
#define ANA_SYMBOLS_H

#include "core/count/alphabet.h"
#include "core/kernel/kernel.h"

/* The memo is cleared in pages, and only where it was written. */
#define ANA_MEMO_PAGE 128

/* An alphabet, and what has been learned about single characters */
typedef struct AnaSymbolMap
{
	AnaRules *rules;
	const AnaAlphabet *alphabet;
	bool memo_valid;
	ANA_ARRAY(uint8_t) memo; /* by code; allocated once a text needs it */
	uint64_t written[ANA_MEMO_CHARS / ANA_MEMO_PAGE / 64];
} AnaSymbolMap;

/*
 * Start again whenever the rules or the alphabet have changed.  "map" is all
 * zeroes, or has been started before in the same memory.
 */
ANA_INLINE void
ana_symbol_map_start(AnaSymbolMap *map, AnaRules *rules,
					 const AnaAlphabet *alphabet)
{
	map->rules = rules;
	map->alphabet = alphabet;
	map->memo_valid = false;
}

/* ASCII stands for itself, so that its symbols do not depend on a pattern. */
ANA_INLINE uint8_t
ana_symbol(uint32_t code, uint32_t id)
{
	return (uint8_t) (code < 0x80 ? code : 0x80 | id);
}

/*
 * Read "wanted" units, or as many as are left, and return their number.
 *
 * "symbols" has room for ANA_MAX_VECTOR more.  "ids" may be NULL.
 */
extern size_t ana_read_symbols(AnaSymbolMap *map, AnaReader *reader,
							   size_t wanted, uint8_t *symbols, uint32_t *ids);

#endif
