/*
 * finder.h
 *	  Finds the rows of a join's one side that a row of the other may match.
 *
 * A finder holds the keys of rows that have the same options.  It raises no
 * error that depends on a key.  Where a call might, or where the finder cannot
 * tell the answer, it says so, and the join leaves those pairs to the call.
 */
#ifndef ANA_PG_FINDER_H
#define ANA_PG_FINDER_H

#include "core/text/rules.h"
#include "pg/functions/functions.h"

/* Each kind's state starts with this, and is at first all zeroes. */
typedef struct AnaFinder
{
	const AnaFunction *function;
	AnaWorkspace work;
	size_t reserved; /* bytes that finishing and searching will allocate */
	bool is_full;	 /* it may be given no more keys */
} AnaFinder;

typedef struct AnaFinderKind
{
	size_t size;
	bool is_exact; /* the call is true for each row that it finds */

	/* Does it serve these options? */
	bool (*serves)(const AnaOptions *options);

	void (*start)(AnaFinder *finder);

	/* Returns false if it cannot take the key.  Rows come in order. */
	bool (*add)(AnaFinder *finder, Datum key, uint32 row);
	void (*finish)(AnaFinder *finder);

	/*
	 * Returns false if it cannot tell what the key matches.  The key, and the
	 * current memory context, last while its rows are fetched.
	 */
	bool (*search)(AnaFinder *finder, Datum key);

	/* The next row found, which may have come before. */
	bool (*next)(AnaFinder *finder, uint32 *row);
} AnaFinderKind;

extern const AnaFinderKind ana_list_finder;
extern const AnaFinderKind ana_word_finder;

/* The kind for a join on this function, or NULL. */
static inline const AnaFinderKind *
ana_finder_for(const AnaFunction *function)
{
	if (function->result != ANA_TRUTH)
		return NULL;
	switch (function->method)
	{
		case ANA_SEARCH:
		case ANA_LIST_SEARCH:
			return &ana_list_finder;
		case ANA_EQUALS:
		case ANA_DISTANCE:
			return &ana_word_finder;
		default:
			return NULL;
	}
}

#endif
