/*
 * scanner.h
 *	  Finds the matches of a pattern in a text, in O(n + m) time.
 *
 * Start a scan, then ask it one thing: whether there is a match, how many, or
 * the next one again and again.  A pattern serves one scan at a time.
 */
#ifndef ANA_SCANNER_H
#define ANA_SCANNER_H

#include "core/search/verify.h"

/* Finds a unit's place in the text by its number, only ever going forward. */
typedef struct AnaLocator
{
	AnaReader reader;
	size_t units; /* read so far */
	AnaUnit unit; /* the last of them, without its points */
} AnaLocator;

typedef struct AnaScanner
{
	AnaPattern *pattern;
	AnaText text;

	/* The symbols are the text itself, or one buffer of it after another. */
	AnaSegment segment;
	size_t segment_start; /* the number of its first symbol in the text */
	size_t windows;		  /* in the segment */
	AnaReader feed;
	ANA_ARRAY(uint8_t) symbols;
	ANA_ARRAY(uint32_t) ids;

	/* The filter runs up to this window, and then skipping is tried again. */
	size_t filter_until;
	int vain_skips; /* in a row */

	AnaChunk chunk; /* matches that have not been returned yet */

	/* Used only when it matters where a match lies */
	bool locating;
	AnaLocator first_unit;
	AnaLocator last_unit;
	AnaCursor before;
} AnaScanner;

/* "scanner" is all zeroes, or was last used under the same rules. */
extern void ana_scan_start(AnaScanner *scanner, AnaPattern *pattern,
						   AnaText text);
extern bool ana_scan_any(AnaScanner *scanner);
extern size_t ana_scan_count(AnaScanner *scanner);
extern bool ana_scan_next(AnaScanner *scanner, AnaSpan *match);

#endif
