/*
 * trial.h
 *	  Runs a search on the sample of a column that ANALYZE keeps.
 *
 * These functions work in a memory context that they delete.  That is safe
 * because they are not given the planner's state, which its functions extend
 * in whichever context is current.
 */
#ifndef ANA_PG_TRIAL_H
#define ANA_PG_TRIAL_H

#include "access/htup.h"

#include "core/text/options.h"
#include "pg/functions/functions.h"

/* Planning has to stay quick, so longer constants are not tried. */
#define ANA_LONGEST_TRIED 16384

/* A call with one argument left open */
typedef struct AnaQuestion
{
	const AnaFunction *function;
	AnaOptions options;
	int open_side;
	Datum constant; /* the other argument */
	double budget;	/* the bytes that may be searched */
} AnaQuestion;

/* Does the function compare two whole strings? */
static inline bool
ana_compares_words(const AnaFunction *function)
{
	return function->method == ANA_EQUALS || function->method == ANA_FITS ||
		   function->method == ANA_DISTANCE;
}

/* The mean result for a value or a column, or -1 if it cannot be tried. */
extern double ana_try_on_value(const AnaQuestion *question, Datum value);
extern double ana_try_on_column(const AnaQuestion *question,
								HeapTuple statistics);

/* What share of a sample's pairs match, and of its patterns match any text */
typedef struct AnaShares
{
	double pairs;
	double patterns;
} AnaShares;

/* For a search of one column for the patterns in another; or both -1. */
extern AnaShares ana_try_on_columns(const AnaQuestion *question,
									HeapTuple texts, HeapTuple patterns);

#endif
