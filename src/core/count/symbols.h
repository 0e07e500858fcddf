/*
 * symbols.h
 *	  Turns units into symbols, a block at a time.
 */
#ifndef ANA_SYMBOLS_H
#define ANA_SYMBOLS_H

#include "core/kernel/kernel.h"
#include "core/search/pattern.h"

/*
 * Read "wanted" units, or as many as are left, and return their number.
 *
 * "symbols" has room for ANA_MAX_VECTOR more.  "ids" may be NULL.
 */
extern size_t ana_read_symbols(AnaPattern *pattern, AnaReader *reader,
							   size_t wanted, uint8_t *symbols, uint32_t *ids);

#endif
