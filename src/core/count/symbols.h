/*
 * symbols.h
 *	  Turns units into symbols, a block at a time.
 *
 * Kernels work on bytes, so a search sees its text as a string of one-byte
 * symbols.  The pattern and the options decide what those are.
 */
#ifndef ANA_SYMBOLS_H
#define ANA_SYMBOLS_H

#include "core/count/word_symbols.h"
#include "core/kernel/kernel.h"

/* The memo is cleared in pages, and only where it was written. */
#define ANA_MEMO_PAGE 128

typedef enum AnaCoding
{
	/* The text's own bytes; each that can be part of a match is a unit. */
	ANA_CODING_BYTES,

	/*
	 * The text's own bytes, which are UTF-8.  A rearrangement of characters is
	 * one of bytes too, so a filter loses nothing, but the count array must
	 * decode them.
	 */
	ANA_CODING_UTF8,

	/* A symbol for each unit, from ana_symbol(), which tells its id. */
	ANA_CODING_UNITS,

	/* The same with too many ids for that; they are kept alongside. */
	ANA_CODING_WIDE
} AnaCoding;

/* Some consecutive units of a text, or all of a pattern */
typedef struct AnaBlock
{
	AnaText symbols;
	const uint32_t *ids; /* of the same under ANA_CODING_WIDE, or else NULL */
} AnaBlock;

/* An alphabet's symbols, and what has been learned about single characters */
typedef struct AnaSymbolMap
{
	AnaWorkspace *work;
	const AnaAlphabet *alphabet;
	AnaCoding coding;

	uint8_t id_of[256]; /* by symbol, for BYTES and UNITS */

	AnaShapes shapes; /* if units are words */

	bool memo_valid;
	ANA_ARRAY(uint8_t) memo; /* by code; allocated once a text needs it */
	uint64_t written[ANA_MEMO_CHARS / ANA_MEMO_PAGE / 64];
} AnaSymbolMap;

/*
 * Start again whenever the rules or the alphabet have changed.  "map" is all
 * zeroes, or has been started before in the same memory.
 */
extern void ana_symbol_map_start(AnaSymbolMap *map, AnaWorkspace *work,
								 const AnaAlphabet *alphabet,
								 AnaCoding coding);

/* Is the text itself a string of symbols, so that nothing need be read? */
ANA_INLINE bool
ana_is_stored(AnaCoding coding)
{
	return coding == ANA_CODING_BYTES || coding == ANA_CODING_UTF8;
}

ANA_INLINE uint8_t
ana_symbol_of(const AnaSymbolMap *map, uint32_t id)
{
	uint32_t code = map->alphabet->members.at[id].code;

	ANA_ASSERT(map->coding != ANA_CODING_UTF8);
	return map->coding == ANA_CODING_BYTES ? (uint8_t) code
										   : ana_symbol(code, id);
}

/* The id at a place of a block, under any coding but UTF8 */
ANA_INLINE uint32_t
ana_id_at(const AnaSymbolMap *map, const AnaBlock *block, size_t place)
{
	ANA_ASSERT(place < block->symbols.size);
	return block->ids ? block->ids[place]
					  : map->id_of[block->symbols.bytes[place]];
}

/*
 * Read "wanted" units, or as many as are left, and return their number.
 *
 * "symbols" has room for ANA_MAX_VECTOR more.  "ids" may be NULL.
 */
extern size_t ana_read_symbols(AnaSymbolMap *map, AnaReader *reader,
							   size_t wanted, uint8_t *symbols, uint32_t *ids);

#endif
