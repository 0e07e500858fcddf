/*
 * reader.h
 *	  Text as a sequence of units.
 *
 * The rules' AnaUnitKind is the one definition of what a unit is.  The tables
 * here and in symbols.c take over only where a character's unit does not
 * depend on its neighbours.  Reading polls the host, so a loop over units
 * need not.
 */
#ifndef ANA_READER_H
#define ANA_READER_H

#include "core/text/unit.h"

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
	return offset < reader->text.size &&
		   reader->rules->kind->read(reader, unit);
}

/* Can this character belong to one before it that was read alone? */
ANA_INLINE bool
ana_extends(const AnaRules *rules, uint32_t code)
{
	return rules->kind->extends(rules, code);
}

/*
 * Read one character, given as its bytes, for a table of them.  The code is
 * ANA_CHAR_SKIPPED if it gives no unit, and ANA_CHAR_IN_CONTEXT unless it
 * gives this one unit wherever it is not followed by a character that
 * ana_extends() it.
 */
static inline void
ana_read_alone(AnaWorkspace *work, AnaText character, AnaUnit *unit)
{
	AnaReader reader = ana_reader(work, character, false, SIZE_MAX);
	size_t offset = 0;
	uint32_t code = ana_decode(work->rules->charset, character, &offset);
	bool gives_unit = work->rules->kind->read(&reader, unit);

	ANA_ASSERT(offset == character.size);
	if (!work->rules->kind->stands_alone(work->rules, code,
										 gives_unit ? unit : NULL))
		unit->code = ANA_CHAR_IN_CONTEXT;
	else if (!gives_unit)
		unit->code = ANA_CHAR_SKIPPED;
}

#endif
