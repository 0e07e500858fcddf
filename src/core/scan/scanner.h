/*
 * scanner.h
 *	  Runs a matcher over the blocks of a text.
 *
 * Start a scan, then ask it one thing: whether there is a match, how many, or
 * the next one again and again.  A matcher serves one scan at a time.
 */
#ifndef ANA_SCANNER_H
#define ANA_SCANNER_H

#include "core/scan/source.h"

/* Some windows of a block that have one width, and match one pattern */
typedef struct AnaMatches
{
	AnaChunk chunk; /* as the matcher left it, less those that were taken */
	size_t width;
	size_t width_number;
	uint32_t pattern; /* its number, if the matcher has several */
} AnaMatches;

/* One pattern, or many.  It is the first member of what it stands for. */
typedef struct AnaMatcher AnaMatcher;
struct AnaMatcher
{
	AnaSymbolMap map;
	AnaLayout layout;

	/*
	 * Find the next matches in the source's block, in the order of their
	 * starts and then of their patterns; or, if "any" will do, in any order.
	 * In a new block, matches->chunk.end is 0.
	 */
	bool (*find)(AnaMatcher *matcher, AnaSource *source, bool any,
				 AnaMatches *matches);
};

typedef struct AnaScanner
{
	AnaMatcher *matcher;
	AnaSource source;
	bool in_block; /* the matcher has not finished with it */
	AnaMatches matches;
} AnaScanner;

extern bool ana_scan_any(AnaScanner *scanner);
extern size_t ana_scan_count(AnaScanner *scanner);

/* Under merge_overlaps, the next region; all windows must have one width. */
extern bool ana_scan_next(AnaScanner *scanner, AnaSpan *match);

/* The next region, with or without that option */
extern bool ana_scan_next_region(AnaScanner *scanner, AnaSpan *region);

/* "scanner" is all zeroes, or was last used in the same memory. */
ANA_INLINE void
ana_scanner_start(AnaScanner *scanner, AnaMatcher *matcher, AnaText text)
{
	scanner->matcher = matcher;
	scanner->in_block = false;
	scanner->matches.chunk.occupied = 0;
	ana_source_start(&scanner->source, &matcher->map, &matcher->layout, text);
}

#endif
