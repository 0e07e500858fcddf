/*
 * pattern.h
 *	  A prepared pattern, and what it means for a window to match it.
 *
 * A kind of match is a file that defines an AnaMatchKind, and a line in the
 * table in route.c.
 */
#ifndef ANA_PATTERN_H
#define ANA_PATTERN_H

#include "core/count/fill.h"
#include "core/count/order.h"
#include "core/count/pairing.h"
#include "core/scan/scanner.h"

typedef struct AnaPattern AnaPattern;

typedef struct AnaMatchKind
{
	const char *name;
	bool takes_utf8; /* it can work under ANA_CODING_UTF8 */

	/* Is it for this pattern, of which only the bag has been filled? */
	bool (*suits)(const AnaPattern *pattern);

	/* Design a filter that passes all matches.  Returns true if no others. */
	bool (*prepare)(AnaPattern *pattern);

	/* Clear the bits of windows that do not match.  Chunks come in order. */
	void (*verify)(AnaPattern *pattern, const AnaBlock *block,
				   AnaChunk *chunk);
} AnaMatchKind;

typedef struct AnaRoute
{
	const AnaMatchKind *kind;
	AnaCoding coding;
	const char *reason; /* for that coding, as a sentence */
} AnaRoute;

/* How far the search has come in a block.  It starts as all zeroes. */
typedef struct AnaPatternProgress
{
	/* The filter runs up to this window, and then skipping is tried again. */
	size_t filter_until;
	int short_skips; /* in a row */

	/* The count array covers symbols tail..head-1; nothing if head is 0. */
	size_t tail;
	size_t head;
	size_t surplus;

	AnaAutomaton automaton;
} AnaPatternProgress;

struct AnaPattern
{
	AnaMatcher matcher;
	AnaWorkspace *work;
	AnaBag bag;
	bool ordered; /* search for it as it stands, not for its anagrams */
	size_t slack; /* how many units of a match need no partner */
	int scans;	  /* counted until it has its pretest */

	/* The rest is not set for a pattern without units. */
	AnaRoute route;
	AnaFilter filter;
	bool filter_decides; /* what it passes needs no second look */
	AnaPatternProgress progress;

	/* Its units less wildcards, unless it has classes or is a motif */
	AnaOrder order;
	ANA_ARRAY(uint8_t) symbols;
	ANA_ARRAY(uint32_t) borders;

	AnaPairing pairing; /* the count array under classes */

	/* For a motif */
	ANA_ARRAY(AnaPlaceTest) places;
	ANA_ARRAY(uint64_t) sightings; /* by id */
	bool sightings_clean; /* all zeroes, as after any use that ends well */
};

#endif
