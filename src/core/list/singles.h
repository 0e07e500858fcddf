/*
 * singles.h
 *	  The patterns of a list that are searched for one by one.
 *
 * A prepared pattern and its scanner take kilobytes, so only so many patterns
 * have a search of their own.  The others take turns with a shared one, and
 * find their matches in batches.
 */
#ifndef ANA_SINGLES_H
#define ANA_SINGLES_H

#include "core/list/items.h"
#include "core/search/search.h"

/* docs/limits.md repeats this. */
#ifndef ANA_MOST_SEARCHES /* a test lowers it */
#define ANA_MOST_SEARCHES 4096
#endif

typedef struct AnaSearch
{
	AnaPattern pattern;
	AnaScanner scanner;
	struct AnaSearch *next;
} AnaSearch;

typedef struct AnaSingle
{
	const AnaItem *item;
	AnaSearch *search; /* its own, or NULL */
	size_t end;		   /* of its match that is waiting to be returned */

	/* Without one: its batch, which is a part of AnaSingles.batches */
	size_t first;
	uint32_t found;
	uint32_t taken;
} AnaSingle;

/* A span of a text that has less than 4 GB */
typedef struct AnaShortSpan
{
	uint32_t start;
	uint32_t end;
} AnaShortSpan;

typedef struct AnaSingles
{
	const AnaItems *items;
	ANA_ARRAY(AnaSingle) all;
	size_t count;

	AnaSearch *searches; /* all that were ever needed, as a linked list */
	AnaSearch *shared;
	const AnaSingle *sharer; /* what that is prepared for, or NULL */

	AnaText text;
	ANA_ARRAY(AnaShortSpan) batches;
	size_t batches_used;
} AnaSingles;

/*
 * Prepare for the items that are in no group, and give each its number.
 * "singles" is all zeroes, or has been prepared before in the same memory.
 */
extern void ana_singles_prepare(AnaSingles *singles, AnaItems *items);

/* Start on a text.  Then ask for any match, or for those of each pattern. */
ANA_INLINE void
ana_singles_start(AnaSingles *singles, AnaText text)
{
	singles->text = text;
	singles->batches_used = 0;
}

extern bool ana_singles_any(AnaSingles *singles);
extern bool ana_single_first(AnaSingles *singles, size_t number,
							 AnaSpan *match);
extern bool ana_single_next(AnaSingles *singles, size_t number,
							AnaSpan *match);

#endif
