/*
 * ruledefs.h
 *	  An encoding and options, with what is worked out once for them.
 */
#ifndef ANA_RULEDEFS_H
#define ANA_RULEDEFS_H

#include "core/hash_table.h"
#include "core/kernel/translation.h"
#include "core/text/options.h"
#include "core/text/tailoring.h"

typedef ANA_ARRAY(uint32_t) AnaPointArray;

/* The tokens of a character that is a whole cluster; see token.c */
typedef struct AnaKnownChar
{
	uint32_t code;
	AnaRun tokens;
} AnaKnownChar;

typedef struct AnaKnownChars
{
	AnaTokenStore store; /* a copy of the tailoring's, and then their tokens */
	ANA_ARRAY(AnaKnownChar) all;
	size_t count;
	bool is_full;
	AnaHashTable table;
} AnaKnownChars;

typedef struct AnaRules
{
	AnaMemory *memory; /* for all that is built on these rules */
	const AnaCharset *charset;
	AnaOptions options;

	const struct AnaUnitKind *kind;
	AnaTailoring tailoring;
	size_t growth;		 /* the most units that one byte can give */
	uint64_t generation; /* counts the times that they have been set */

	/* The unit of an ASCII character that is followed by ASCII */
	uint8_t ascii[128];

	/* The cluster last read, one that is kept meanwhile, and space to sort */
	AnaPointArray cluster;
	AnaPointArray held;
	AnaPointArray spare;
	AnaKnownChars known;
	size_t work; /* since the last poll */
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
