/*
 * rules.h
 *	  Builds the rules for an encoding and options.
 */
#ifndef ANA_RULES_H
#define ANA_RULES_H

#include "core/text/ruledefs.h"

/* "rules" is all zeroes, or has been set before with the same memory. */
extern void ana_rules_set(AnaRules *rules, AnaMemory *memory,
						  const AnaCharset *charset, AnaOptions options);

/*
 * Find what is wrong with the letters and folds of options that have been
 * parsed.  Only those that pass may be given to ana_rules_set().
 */
extern AnaOptionStatus ana_check_rules(AnaMemory *memory,
									   const AnaCharset *charset,
									   AnaOptions options,
									   AnaOptionError *error);

#endif
