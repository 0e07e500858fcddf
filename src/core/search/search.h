/*
 * search.h
 *	  The search for one pattern, in O(n + m) time.
 *
 * Prepare the pattern, start a scan of a text, and go on as scanner.h says.
 */
#ifndef ANA_SEARCH_H
#define ANA_SEARCH_H

#include "core/search/pattern.h"

/* "pattern" is all zeroes, or has been prepared before in the same memory. */
extern void ana_pattern_prepare(AnaPattern *pattern, AnaWorkspace *work,
								AnaText text, bool ordered);

ANA_INLINE void
ana_scan_start(AnaScanner *scanner, AnaPattern *pattern, AnaText text)
{
	ana_scanner_start(scanner, &pattern->matcher, text);
}

#endif
