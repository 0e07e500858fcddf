/*
 * reader.h
 *	  Text as a sequence of units.
 *
 * This is the one definition of what a unit is; the faster paths in symbols.c
 * take over only where a character's unit does not depend on its neighbours.
 * Reading polls the host, so a loop over units need not.
 */
#ifndef ANA_READER_H
#define ANA_READER_H

#include "core/text/unit.h"

extern bool ana_read_slowly(AnaReader *reader, AnaUnit *unit);

/*
 * Read one character, given as its bytes, for a table of them.  The code is
 * ANA_CHAR_SKIPPED if it gives no unit, and ANA_CHAR_IN_CONTEXT unless it
 * gives this one unit wherever it is not followed by a character that
 * ana_clings().
 */
extern void ana_read_alone(AnaRules *rules, AnaText character, AnaUnit *unit);

/* Can this character belong to one before it that was read alone? */
extern bool ana_clings(const AnaRules *rules, uint32_t code);

/* Read the next unit.  Returns false at the end of the text. */
ANA_INLINE bool
ana_read(AnaReader *reader, AnaUnit *unit)
{
	size_t offset = reader->offset;

	if (offset < reader->poll_at)
	{
		const uint8_t *at = reader->text.bytes + offset;
		uint8_t next = at[offset + 1 < reader->text.size];

		if ((at[0] | next) < 0x80 && at[0] != reader->wildcard &&
			reader->rules->ascii[at[0]] < 0x80)
		{
			unit->code = reader->rules->ascii[at[0]];
			unit->span = (AnaSpan){offset, offset + 1};
			unit->starts_cluster = unit->ends_cluster = true;
			reader->offset = offset + 1;
			return true;
		}
	}
	return offset < reader->text.size && ana_read_slowly(reader, unit);
}

#endif
