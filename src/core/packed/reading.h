/*
 * reading.h
 *	  Which options the packed index serves, and what it must allow for them.
 */
#ifndef ANA_READING_H
#define ANA_READING_H

#include "core/kernel/sieve.h"
#include "core/packed/nibbles.h"

/* What becomes of the claims in nibbles.h under a tailoring */
typedef struct AnaAllowance
{
	/* (1) holds once each nibble is replaced by this one. */
	uint8_t merged[ANA_NIBBLE_VALUES];

	/* (2) holds but for letters of several characters, with up to so many. */
	size_t breadth;
} AnaAllowance;

/* False if the index can rule out no row, whatever the options' values are. */
extern bool ana_packed_serves(const AnaOptions *options);

/* Returns false if no allowance will do. */
extern bool ana_allow_for(const AnaRules *rules, AnaAllowance *allowance);

#endif
