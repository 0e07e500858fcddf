/*
 * rules.h
 *	  An encoding and options, with what is worked out once for them.
 */
#ifndef ANA_RULES_H
#define ANA_RULES_H

#include "core/kernel/translation.h"
#include "core/text/options.h"
#include "core/text/tailoring.h"

typedef ANA_ARRAY(uint32_t) AnaPointArray;

typedef struct AnaRules
{
	AnaMemory *memory; /* for all that is built on these rules */
	const AnaCharset *charset;
	AnaOptions options;

	AnaTailoring tailoring;
	size_t growth;		 /* the most units that one byte can give */
	uint64_t generation; /* counts the times that they have been set */

	/* The unit of an ASCII character that is followed by ASCII */
	uint8_t ascii[128];

	/* The cluster last read, one that is kept meanwhile, and space to sort */
	AnaPointArray cluster;
	AnaPointArray held;
	AnaPointArray spare;
	size_t work; /* since the last poll */
} AnaRules;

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

ANA_INLINE bool
ana_has(const AnaRules *rules, uint32_t flags)
{
	return (rules->options.flags & flags) != 0;
}

/* A bound on the number of units in a text of this size */
ANA_INLINE size_t
ana_most_units(const AnaRules *rules, size_t size)
{
	return ANA_MIN((uint64_t) size * rules->growth, SIZE_MAX / 2);
}

/* Poll from work that can pass over the same bytes more than once. */
ANA_INLINE void
ana_rules_poll(AnaRules *rules, size_t work)
{
	rules->work += work;
	if (ANA_UNLIKELY(rules->work >= ANA_POLL_STEPS))
	{
		rules->work = 0;
		ana_host_poll();
	}
}

#endif
