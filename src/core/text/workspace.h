/*
 * workspace.h
 *	  The memory and scratch space of one user of some rules.
 */
#ifndef ANA_WORKSPACE_H
#define ANA_WORKSPACE_H

#include "core/hash_table.h"
#include "core/text/ruledefs.h"

typedef ANA_ARRAY(uint32_t) AnaPointArray;

/* The tokens of a character that is a whole cluster; see token.c */
typedef struct AnaKnownChar
{
	uint32_t code;
	AnaSlice tokens;
} AnaKnownChar;

typedef struct AnaKnownChars
{
	AnaTokenStore store; /* a copy of the tailoring's, and then their tokens */
	ANA_ARRAY(AnaKnownChar) all;
	size_t count;
	bool is_full;
	AnaHashTable table;
} AnaKnownChars;

typedef struct AnaWorkspace
{
	const AnaRules *rules;
	AnaMemory *memory;	 /* for all that is prepared in this workspace */
	uint64_t generation; /* counts the times that it has been started */

	/* The cluster last read, one that is kept meanwhile, and space to sort */
	AnaPointArray cluster;
	AnaPointArray held;
	AnaPointArray spare;
	AnaKnownChars known;
	struct AnaWordSpace *words; /* see unit_words.h */
	struct AnaAlphabet *seen;	/* see count/repeats.h */
	size_t steps;				/* since the last poll */
} AnaWorkspace;

/* Poll from a loop that can pass over the same bytes more than once. */
ANA_INLINE void
ana_spend(AnaWorkspace *work, size_t steps)
{
	work->steps += steps;
	if (ANA_UNLIKELY(work->steps >= ANA_POLL_STEPS))
	{
		work->steps = 0;
		ana_host_poll();
	}
}

#endif
