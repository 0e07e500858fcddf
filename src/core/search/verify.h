/*
 * verify.h
 *	  Decides which of the filter's candidates are matches.
 */
#ifndef ANA_VERIFY_H
#define ANA_VERIFY_H

#include "core/kernel/kernel.h"
#include "core/search/pattern.h"

/* A stretch of symbols in memory, and how far it has been verified */
typedef struct AnaSegment
{
	AnaText symbols;
	const uint32_t *ids; /* of the same, for ANA_SOURCE_WIDE */

	/* The count array covers symbols tail..head-1; nothing if head is 0. */
	size_t tail;
	size_t head;
	size_t surplus;

	/* The automaton has read up to here, and matched so much. */
	size_t read;
	size_t matched;
} AnaSegment;

/* Clear the bits of windows that do not match.  Chunks come in order. */
extern void ana_verify(AnaPattern *pattern, AnaSegment *segment,
					   AnaChunk *chunk);

#endif
