/*
 * ruledefs.h
 *	  An encoding and options, with what is worked out once for them.
 *
 * Rules never change once they are built, so any number of users can share
 * them.  What does change is in each user's workspace.
 */
#ifndef ANA_RULEDEFS_H
#define ANA_RULEDEFS_H

#include "core/kernel/filter.h"
#include "core/kernel/translation.h"
#include "core/text/options.h"
#include "core/text/tailoring.h"

typedef struct AnaRules
{
	const AnaCharset *charset;
	AnaOptions options;

	const struct AnaUnitKind *kind;
	AnaTailoring tailoring;
	size_t growth; /* the most units that one byte can give */

	/* The unit of an ASCII character that is followed by ASCII */
	uint8_t ascii[128];

	/* ASCII that may begin a joined letter, and "ascii" where it does not */
	bool has_bigrams;
	AnaBigrams bigrams;
	uint8_t by_itself[128];

	/* If units are words: the rules for their letters, or else NULL */
	const struct AnaRules *letters;
	uint8_t in_words[128]; /* like "ascii"; see unit_words.h */
} AnaRules;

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

#endif
