/*
 * unit.h
 *	  A unit, and the state of reading a text.
 */
#ifndef ANA_UNIT_H
#define ANA_UNIT_H

#include "core/text/rules.h"

/* Codes of units that are not one character or code point */
#define ANA_UNIT_WILDCARD 0xFFFFFFFDU
#define ANA_UNIT_CLUSTER 0xFFFFFFFCU

typedef struct AnaUnit
{
	uint32_t code;

	/* ANA_UNIT_CLUSTER only: its NFD, valid until the rules read again */
	const uint32_t *points;
	size_t count;

	AnaSpan span;
} AnaUnit;

typedef struct AnaReader
{
	AnaRules *rules;
	AnaText text;
	size_t offset;
	size_t poll_at;	   /* the offset of the next poll; at most the size */
	uint32_t wildcard; /* or ANA_NO_CHAR */

	/*
	 * Clusters are cut off just past this many code points.  A caller that
	 * only compares them with known ones sets it, to bound the memory.
	 */
	size_t longest;
} AnaReader;

ANA_INLINE void
ana_reader_poll(AnaReader *reader)
{
	if (ANA_UNLIKELY(reader->offset >= reader->poll_at))
	{
		ana_host_poll();
		reader->poll_at =
			ANA_MIN(reader->text.size, reader->offset + ANA_POLL_STEPS);
	}
}

#endif
