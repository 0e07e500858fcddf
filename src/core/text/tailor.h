/*
 * tailor.h
 *	  Turns a language's row and the user's rules into a tailoring.
 */
#ifndef ANA_TAILOR_H
#define ANA_TAILOR_H

#include "core/text/ruledefs.h"

/* Set the rules' tailoring and growth from their options. */
extern AnaOptionStatus ana_tailor(AnaRules *rules, AnaMemory *memory,
								  AnaOptionError *error);

#endif
