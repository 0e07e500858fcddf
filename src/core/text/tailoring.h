/*
 * tailoring.h
 *	  The rules that "language", "tiles", "letter" and "fold" add.
 *
 * Under these options a cluster goes through six steps, which
 * docs/languages.md defines:
 *
 *	1, 2	forms and case					unit_clusters.c
 *	3, 4	own letters and accents			accents.c
 *	5		folds							token.c
 *	6		letters of several characters	unit_letters.c
 *
 * A language has no code of its own.  tailor.c turns its row and the user's
 * rules into these tables, which hold code points whatever the encoding is.
 */
#ifndef ANA_TAILORING_H
#define ANA_TAILORING_H

#include "core/base.h"

/* Some elements of one of a tailoring's arrays */
typedef struct AnaSlice
{
	uint32_t start;
	uint32_t count;
} AnaSlice;

/* A token (see token.h) of a rule */
typedef struct AnaStoredToken
{
	bool skipped;
	AnaSlice points;
} AnaStoredToken;

/* Step 3.  Both are points, and differ only for a language's variants. */
typedef struct AnaOwnLetter
{
	AnaSlice written;
	AnaSlice meant;
} AnaOwnLetter;

/* Steps 5 and 6: a fold's X and Y, or a whole letter and its parts */
typedef struct AnaRewrite
{
	AnaSlice points;
	AnaSlice tokens;
	AnaSlice typed; /* the characters of a "letter=", unless they are ASCII */
} AnaRewrite;

/* What the slices are parts of */
typedef struct AnaTokenStore
{
	ANA_ARRAY(uint32_t) points;
	size_t point_count;
	ANA_ARRAY(AnaStoredToken) tokens;
	size_t token_count;
} AnaTokenStore;

typedef struct AnaTailoring
{
	AnaTokenStore store;
	ANA_ARRAY(AnaOwnLetter) own;
	size_t own_count;
	ANA_ARRAY(AnaRewrite) folds;
	size_t fold_count;
	ANA_ARRAY(AnaRewrite) joined;
	size_t joined_count;

	size_t longest;		/* the most points in any letter */
	bool names_skipped; /* some letter has a skipped character in it */
} AnaTailoring;

ANA_INLINE bool
ana_slice_is(const AnaTailoring *tailoring, AnaSlice slice,
			 const uint32_t *points, size_t count)
{
	const uint32_t *stored = tailoring->store.points.at + slice.start;

	return slice.count == count && stored[0] == points[0] &&
		   (count == 1 ||
			memcmp(stored, points, count * sizeof(uint32_t)) == 0);
}

#endif
