/*
 * pretest.h
 *	  Rules out a short text by its stored bytes.
 *
 * On a short row, reading the text as units, or preparing a new pattern, takes
 * longer than the search itself.  Most rows have no match, and their bytes are
 * usually enough to show that.
 */
#ifndef ANA_PRETEST_H
#define ANA_PRETEST_H

#include "core/count/bag.h"
#include "core/count/symbols.h"

/* A longer text seldom fails a pretest. */
#define ANA_PRETEST_SIZE 4096

/* All zeroes passes any text. */
typedef struct AnaPretest
{
	size_t size_limit; /* texts of this size or more pass */
	AnaRunTest run;	   /* for a pattern of ASCII */

	/* For one with ideographs: a bit of the bigrams for each of a few */
	uint8_t ideographs;
	AnaBigrams bigrams;
} AnaPretest;

/* "pretest" is all zeroes, and stays so where none would be right, or pay. */
extern void ana_pretest_prepare(AnaPretest *pretest, const AnaSymbolMap *map,
								const AnaBag *bag);

extern bool ana_may_have_ideographs(const AnaPretest *pretest, AnaText text);

/* False only if the text has no match. */
ANA_INLINE bool
ana_pretest_passes(const AnaPretest *pretest, AnaText text)
{
	if (text.size >= pretest->size_limit)
		return true;
	return pretest->run.length > 0
			   ? ana_kernel->may_have_run(&pretest->run, text)
			   : ana_may_have_ideographs(pretest, text);
}

/* The same for a pattern that has not been prepared */
extern bool ana_may_occur(const AnaRules *rules, AnaText pattern,
						  AnaText text);

#endif
