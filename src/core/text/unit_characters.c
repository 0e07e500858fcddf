/*
 * unit_characters.c
 *	  Units that are characters, with any accents that are dropped from them.
 */
#include "core/text/unit.h"

/*
 * Pass the accents that belong to the character just read.  Returns whether
 * one of them is a breve that NFC would join to a Cyrillic i.
 */
static bool
pass_accents(AnaReader *reader)
{
	const AnaCharset *charset = reader->rules->charset;
	bool blocked = false;
	bool breve = false;

	while (reader->offset < reader->text.size)
	{
		size_t next = reader->offset;
		uint32_t code = ana_decode(charset, reader->text, &next);
		uint32_t point = ana_to_unicode(charset, code).first;

		if (!ana_is_accent(point) || code == reader->wildcard)
			break;
		breve |= point == ANA_BREVE && !blocked;
		blocked |= ana_blocks_breve(point);
		ana_reader_poll(reader);
		reader->offset = next;
	}
	return breve;
}

/* Pass one character with its accents.  Returns whether it is a unit. */
static bool
read_char(AnaReader *reader, AnaUnit *unit)
{
	const AnaRules *rules = reader->rules;
	uint32_t code = ana_decode(rules->charset, reader->text, &reader->offset);
	bool breve = ana_has(rules, ANA_IGNORE_ACCENTS) && pass_accents(reader);

	if (code == reader->wildcard)
		unit->code = ANA_UNIT_WILDCARD;
	else
		unit->code = ana_fold_char(rules, code);

	if (unit->code == ANA_CHAR_IN_CONTEXT)
	{
		uint32_t i = ana_to_unicode(rules->charset, code).first;

		unit->code = ana_fold_point(rules, breve ? i + 1 : i);
	}
	return unit->code != ANA_CHAR_SKIPPED;
}

static bool
read_unit(AnaReader *reader, AnaUnit *unit)
{
	while (reader->offset < reader->text.size)
	{
		ana_reader_poll(reader);
		unit->span.start = reader->offset;
		if (read_char(reader, unit))
		{
			unit->span.end = reader->offset;
			unit->starts_cluster = unit->ends_cluster = true;
			return true;
		}
	}
	return false;
}

static bool
extends(const AnaRules *rules, uint32_t code)
{
	return ana_has(rules, ANA_IGNORE_ACCENTS) &&
		   ana_is_accent(ana_to_unicode(rules->charset, code).first);
}

static bool
stands_alone(const AnaRules *rules, uint32_t code,
			 const AnaUnit *unit __attribute__((unused)))
{
	return !extends(rules, code);
}

const AnaUnitKind ana_unit_characters = {read_unit, extends, stands_alone};
