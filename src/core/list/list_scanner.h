/*
 * list_scanner.h
 *	  Finds the matches of a list in a text.
 *
 * Start a scan, then ask either whether there is a match, or for the next one
 * again and again.  A list serves one scan at a time.
 */
#ifndef ANA_LIST_SCANNER_H
#define ANA_LIST_SCANNER_H

#include "core/list/track.h"

typedef struct AnaListScanner
{
	AnaList *list;
	AnaTracker tracker;

	/* The windows that tracks rest on.  Groups come before loners. */
	AnaHeap tracks;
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
