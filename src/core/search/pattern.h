/*
 * pattern.h
 *	  A pattern, prepared for searching.
 *
 * Filters work on bytes, so a search sees its text as a string of one-byte
 * symbols.  The pattern and the options decide what those are.
 */
#ifndef ANA_PATTERN_H
#define ANA_PATTERN_H

#include "core/count/bag.h"
#include "core/count/pairing.h"
#include "core/count/symbols.h"
#include "core/kernel/filter.h"

typedef enum AnaSource
{
	/* The text's own bytes; each that can be part of a match is a unit. */
	ANA_SOURCE_BYTES,

	/*
	 * The text's own bytes, which are UTF-8.  A rearrangement of characters is
	 * one of bytes too, so the filter loses nothing, but the count array must
	 * decode them.
	 */
	ANA_SOURCE_UTF8,

	/* A symbol for each unit, from ana_symbol(), which tells its id. */
	ANA_SOURCE_UNITS,

	/* The same with too many ids for that; they are kept alongside. */
	ANA_SOURCE_WIDE
} AnaSource;

typedef struct AnaPattern
{
	AnaRules *rules;
	AnaBag bag;
	bool ordered; /* search for it as it stands, not for its anagrams */
	size_t slack; /* how many units of a match need no partner */

	AnaSource source;
	AnaFilter filter;	 /* not set for a pattern without units */
	bool filter_decides; /* what it passes needs no second look */
	ANA_ARRAY(uint8_t) symbols;

	/*
	 * Ids by symbol, for BYTES and UNITS.  For UTF8, a guess by the low
	 * byte of a code point, which is ANA_OTHER_ID only if that is right.
	 */
	uint8_t id_of[256];

	/*
	 * If its order matters, the length of the longest proper border of each
	 * prefix, for the Knuth-Morris-Pratt automaton.
	 */
	ANA_ARRAY(uint32_t) borders;

	AnaSymbolMap map; /* for UNITS and WIDE */

	/* With classes, this is the count array, and the ids above are kinds. */
	AnaPairing pairing;
} AnaPattern;

/* "pattern" is all zeroes, or has been prepared before with these rules. */
extern void ana_pattern_prepare(AnaPattern *pattern, AnaRules *rules,
								AnaText text, bool ordered);

ANA_INLINE bool
ana_reads_units(const AnaPattern *pattern)
{
	return pattern->source >= ANA_SOURCE_UNITS;
}

/* What the automaton expects at this place of a window. */
ANA_INLINE uint32_t
ana_pattern_at(const AnaPattern *pattern, size_t place)
{
	return pattern->source == ANA_SOURCE_WIDE ? pattern->bag.order.at[place]
											  : pattern->symbols.at[place];
}

/* How much of the pattern is matched after one more symbol or id. */
ANA_INLINE size_t
ana_pattern_step(const AnaPattern *pattern, size_t matched, uint32_t next)
{
	if (matched == pattern->filter.width)
		matched = pattern->borders.at[matched];
	while (ana_pattern_at(pattern, matched) != next)
	{
		if (matched == 0)
			return 0;
		matched = pattern->borders.at[matched];
	}
	return matched + 1;
}

#endif
