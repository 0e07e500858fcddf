/*
 * fold.h
 *	  What the options make of a single character.
 */
#ifndef ANA_FOLD_H
#define ANA_FOLD_H

#include "core/text/ruledefs.h"

/* Results of folding that are not the code of a unit */
#define ANA_CHAR_SKIPPED 0xFFFFFFFFU
#define ANA_CHAR_IN_CONTEXT 0xFFFFFFFEU /* depends on its neighbours */

#define ANA_BREVE 0x306

/* What a key has between units that would otherwise read as one */
#define ANA_BOUNDARY_MARK 0x01

extern bool ana_is_ignored_accent(const AnaRules *rules, uint32_t point);
extern uint32_t ana_fold_point(const AnaRules *rules, uint32_t point);
extern uint32_t ana_fold_char(const AnaRules *rules, uint32_t code);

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
