/*
 * normalize.h
 *	  Canonical ordering and composition of code points (UAX #15).
 */
#ifndef ANA_NORMALIZE_H
#define ANA_NORMALIZE_H

#include "core/unicode/unicode.h"

/*
 * Put decomposed text into NFD, in linear time.  "spare" is scratch space for
 * "count" points.
 */
extern void ana_order_marks(uint32_t *points, size_t count, uint32_t *spare);

/*
 * Turn NFD into NFC in place, and return the new count.  If "allowed" is not
 * NULL, only the composites that it accepts are formed.
 */
extern size_t ana_compose_points(uint32_t *points, size_t count,
								 bool (*allowed)(uint32_t, void *),
								 void *context);

#endif
