/*
 * list_scanner.h
 *	  Finds the matches of many patterns in one pass over a text.
 *
 * Start a scan, then ask either whether there is a match, or for the next one
 * again and again.  A set serves one scan at a time.
 */
#ifndef ANA_SET_SCANNER_H
#define ANA_SET_SCANNER_H

#include "core/list/track.h"

typedef struct AnaSetScanner
{
	AnaReader reader;
	AnaCursor before; /* for whole_words */
	AnaStretch stretch;

	/* The tracks that rest on a match: a heap, with the earliest on top */
	ANA_ARRAY(AnaTrack) heap;
	size_t heap_size;
} AnaSetScanner;

/*
 * "scanner" is all zeroes, or was last used under the same rules.  The text
 * has less than 4 GB.
 */
extern void ana_set_scan_start(AnaSetScanner *scanner, AnaSet *set,
							   AnaText text);
extern bool ana_set_scan_any(AnaSetScanner *scanner);

/* Matches come in the order of their starts, and then of their labels. */
extern bool ana_set_scan_next(AnaSetScanner *scanner, AnaSpan *match,
							  uint32_t *label);

#endif
