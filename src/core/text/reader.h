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

/* Only a pattern, or the letters of a rack, have wildcards. */
ANA_INLINE AnaReader
ana_reader(AnaRules *rules, AnaText text, bool wildcards, size_t longest)
{
	return (AnaReader){
		.rules = rules,
		.text = text,
		.poll_at = ANA_MIN(text.size, ANA_POLL_STEPS),
		.wildcard = wildcards ? rules->options.wildcard : ANA_NO_CHAR,
		.longest = longest,
	};
}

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
			reader->offset = offset + 1;
			return true;
		}
	}
	return offset < reader->text.size && ana_read_slowly(reader, unit);
}

#endif
