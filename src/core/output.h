/*
 * output.h
 *	  A string that the core writes for its caller.
 */
#ifndef ANA_OUTPUT_H
#define ANA_OUTPUT_H

#include "core/base.h"

/* The caller sets all but "bytes", which is zeroes. */
typedef struct AnaOutput
{
	AnaMemory *memory;
	size_t size;  /* starts at the size of the caller's header */
	size_t limit; /* on the size */
	ANA_ARRAY(uint8_t) bytes;
} AnaOutput;

/* Returns false, and appends nothing, if the size would pass its limit. */
static inline bool
ana_append(AnaOutput *out, const uint8_t *bytes, size_t size)
{
	if (out->size + size > out->limit)
		return false;
	ANA_RESERVE(out->memory, out->bytes, out->size + size + 1);
	ana_copy(out->bytes.at + out->size, bytes, size);
	out->size += size;
	return true;
}

#endif
