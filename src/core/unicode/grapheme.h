/*
 * grapheme.h
 *	  Boundaries of extended grapheme clusters (UAX #29).
 */
#ifndef ANA_GRAPHEME_H
#define ANA_GRAPHEME_H

#include "core/unicode/unicode.h"

/* What the rules need to know of the characters so far. */
typedef struct AnaGraphemeState
{
	uint8_t previous; /* AnaGraphemeClass */
	bool in_conjunct; /* a consonant, then only extenders and linkers */
	bool linked;	  /* and there was a linker among them */
	bool in_emoji;	  /* a pictograph, extenders, at most one ZWJ */
	bool half_flag;	  /* an odd number of regional indicators */
} AnaGraphemeState;

/* A text starts as if after a control character: with a boundary. */
#define ANA_GRAPHEME_START ((AnaGraphemeState){.previous = ANA_GC_CONTROL})

/* Step over one character.  Returns whether it starts a cluster. */
extern bool ana_grapheme_step(AnaGraphemeState *state,
							  const AnaCharInfo *next);

#endif
