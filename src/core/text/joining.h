/*
 * joining.h
 *	  Step 6 of a tailoring: pieces become units.
 */
#ifndef ANA_JOINING_H
#define ANA_JOINING_H

#include "core/text/unit.h"

/* ana_read(), under a tailoring. */
extern bool ana_read_joined(AnaReader *reader, AnaUnit *unit);

/* False if no letter of several characters starts with this unit. */
extern bool ana_may_begin_letter(const AnaRules *rules, const AnaUnit *unit);

/* Is this unit a letter of several characters? */
extern bool ana_is_joined(const AnaRules *rules, const AnaUnit *unit);

#endif
