/*
 * unit_letters.h
 *	  Units that are the letters of a tailoring.  This is its step 6.
 */
#ifndef ANA_UNIT_LETTERS_H
#define ANA_UNIT_LETTERS_H

#include "core/text/unit.h"

/* False if no letter of several characters starts with this unit. */
extern bool ana_may_begin_letter(const AnaRules *rules, const AnaUnit *unit);

/* Is this unit a letter of several characters? */
extern bool ana_is_joined(const AnaRules *rules, const AnaUnit *unit);

/* Fill in "bigrams" and "by_itself" of rules that are being built. */
extern void ana_find_bigrams(AnaRules *rules, AnaWorkspace *work);

#endif
