/*
 * replace.h
 *	  Writes a text with each region of matches replaced.
 */
#ifndef ANA_REPLACE_H
#define ANA_REPLACE_H

#include "core/output.h"
#include "core/scan/scanner.h"

/*
 * Run a scan that has just been started.  In the replacement, \& is the region
 * and \\ is a backslash.  Returns false if the output would pass its limit.
 */
extern bool ana_replace(AnaScanner *scanner, AnaText replacement,
						AnaOutput *out);

#endif
