/*
 * search.h
 *	  The search for one pattern, in O(n + m) time.
 *
 * Prepare the pattern, start a scan of a text, and go on as scanner.h says.
 */
#ifndef ANA_SEARCH_H
#define ANA_SEARCH_H

#include "core/search/pattern.h"

/* Preparing a pretest would not pay for a pattern that is new on each row. */
#define ANA_SCANS_BEFORE_PRETEST 2

/* "pattern" is all zeroes, or has been prepared before in the same memory. */
extern void ana_pattern_prepare(AnaPattern *pattern, AnaWorkspace *work,
								AnaText text, bool ordered);

ANA_INLINE void
ana_scan_start(AnaScanner *scanner, AnaPattern *pattern, AnaText text)
{
	if (ANA_UNLIKELY(pattern->scans <= ANA_SCANS_BEFORE_PRETEST) &&
		pattern->scans++ == ANA_SCANS_BEFORE_PRETEST)
		ana_pretest_prepare(&pattern->matcher.layout.pretest,
							&pattern->matcher.map, &pattern->bag);
	ana_scanner_start(scanner, &pattern->matcher, text);
}

#endif
