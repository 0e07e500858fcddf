/*
 * list_scanner.h
 *	  Finds the matches of a list in one pass over a text.
 *
 * Start a scan, then ask either whether there is a match, or for the next one
 * again and again.  A list serves one scan at a time.
 */
#ifndef ANA_LIST_SCANNER_H
#define ANA_LIST_SCANNER_H

#include "core/list/track.h"

typedef struct AnaListScanner
{
	AnaReader reader;
	AnaCursor before; /* for whole_words */
	AnaStretch stretch;

	/* The tracks that rest on a match: a heap, with the earliest on top */
	ANA_ARRAY(AnaTrack) heap;
	size_t heap_size;
} AnaListScanner;

/*
 * "scanner" is all zeroes, or was last used under the same rules.  The text
 * has less than 4 GB.
 */
extern void ana_list_scan_start(AnaListScanner *scanner, AnaList *list,
								AnaText text);
extern bool ana_list_scan_any(AnaListScanner *scanner);

/* Matches come in the order of their starts, and then of their labels. */
extern bool ana_list_scan_next(AnaListScanner *scanner, AnaSpan *match,
							   uint32_t *label);

#endif
