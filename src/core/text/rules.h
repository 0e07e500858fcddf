/*
 * rules.h
 *	  Builds the rules for an encoding and options.
 */
#ifndef ANA_RULES_H
#define ANA_RULES_H

#include "core/text/workspace.h"

extern const AnaRules *ana_rules_create(AnaMemory *memory,
										const AnaCharset *charset,
										AnaOptions options);

/*
 * "work" is all zeroes, or has been started before in the same memory.  All
 * that was prepared in it must then be prepared again.
 */
extern void ana_workspace_start(AnaWorkspace *work, AnaMemory *memory,
								const AnaRules *rules);

/* The same, with new rules in that memory */
static inline void
ana_workspace_for(AnaWorkspace *work, AnaMemory *memory,
				  const AnaCharset *charset, AnaOptions options)
{
	ana_workspace_start(work, memory,
						ana_rules_create(memory, charset, options));
}

/*
 * Find what is wrong with the letters and folds of options that have been
 * parsed.  Only those that pass may be given to ana_rules_create().
 */
extern AnaOptionStatus ana_check_rules(AnaMemory *memory,
									   const AnaCharset *charset,
									   AnaOptions options,
									   AnaOptionError *error);

#endif
