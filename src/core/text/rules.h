/*
 * rules.h
 *	  What the options make of a single character.
 */
#ifndef ANA_RULES_H
#define ANA_RULES_H

#include "core/kernel/translation.h"
#include "core/text/options.h"

/* Results of ana_fold_char() that are not the code of a unit */
#define ANA_CHAR_SKIPPED 0xFFFFFFFFU
#define ANA_CHAR_IN_CONTEXT 0xFFFFFFFEU /* depends on what follows */

#define ANA_BREVE 0x306

/* An encoding and options, with what is worked out once for them. */
typedef struct AnaRules
{
	AnaMemory *memory; /* for all that is built on these rules */
	const AnaCharset *charset;
	AnaOptions options;

	/* ana_fold_char() of an ASCII character that is followed by ASCII */
	uint8_t ascii[128];

	/* the grapheme cluster last read, and space to sort it */
	ANA_ARRAY(uint32_t) cluster;
	ANA_ARRAY(uint32_t) spare;
} AnaRules;

/* "rules" is all zeroes, or has been set before with the same memory. */
extern void ana_rules_set(AnaRules *rules, AnaMemory *memory,
						  const AnaCharset *charset, AnaOptions options);

extern uint32_t ana_fold_point(const AnaRules *rules, uint32_t point);
extern uint32_t ana_fold_char(const AnaRules *rules, uint32_t code);

ANA_INLINE bool
ana_has(const AnaRules *rules, uint32_t flags)
{
	return (rules->options.flags & flags) != 0;
}

/*
 * Cyrillic short i is a letter of its own, also when it is typed as i and a
 * breve.  Both letters fold alike, and short i is the next code point.
 */
ANA_INLINE bool
ana_is_cyrillic_i(uint32_t point)
{
	return point == 0x418 || point == 0x438;
}

/* Would this keep a breve that follows it from composing with the i? */
ANA_INLINE bool
ana_blocks_breve(uint32_t point)
{
	uint8_t combining = ana_char_info(point)->combining_class;

	return combining == 0 ||
		   combining == ana_char_info(ANA_BREVE)->combining_class;
}

#endif
