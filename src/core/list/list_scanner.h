/*
 * list_scanner.h
 *	  Merges the scans of a list's groups and single patterns.
 *
 * Start a scan, then ask either whether there is a match, or for the next one
 * again and again.  A list serves one scan at a time.
 */
#ifndef ANA_LIST_SCANNER_H
#define ANA_LIST_SCANNER_H

#include "core/list/list.h"

typedef struct AnaListScanner
{
	AnaList *list;
	AnaScanner of_groups;
	size_t groups_end; /* of their match that is waiting to be returned */

	/* The waiting matches, by start and item.  The top has been returned. */
	AnaHeap waiting;
	bool has_begun;
} AnaListScanner;

/*
 * "scanner" is all zeroes, or was last used in the same memory.  The text
 * has less than 4 GB.
 */
extern void ana_list_scan_start(AnaListScanner *scanner, AnaList *list,
								AnaText text);
extern bool ana_list_scan_any(AnaListScanner *scanner);

/* Matches come in the order of their starts, and then of their labels. */
extern bool ana_list_scan_next(AnaListScanner *scanner, AnaSpan *match,
							   uint32_t *label);

#endif
