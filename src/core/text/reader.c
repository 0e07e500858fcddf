/*
 * reader.c
 *	  Text as a sequence of units.
 */
#include "core/text/reader.h"

#include "core/text/cluster.h"
#include "core/text/joining.h"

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

/* The same for one cluster. */
static bool
read_cluster(AnaReader *reader, AnaUnit *unit)
{
	AnaTrail trail = {.offset = (uint32_t) reader->offset};

	ana_read_cluster(reader, reader->rules->charset, &trail, unit, false);
	reader->offset = trail.offset;
	return unit->code != ANA_CHAR_SKIPPED;
}

/* ana_read(), for any character. */
bool
ana_read_slowly(AnaReader *reader, AnaUnit *unit)
{
	bool graphemes = ana_has(reader->rules, ANA_GRAPHEMES);

	if (ana_has(reader->rules, ANA_TAILORED))
		return ana_read_joined(reader, unit);

	while (reader->offset < reader->text.size)
	{
		ana_reader_poll(reader);
		unit->span.start = reader->offset;
		if (graphemes ? read_cluster(reader, unit) : read_char(reader, unit))
		{
			unit->span.end = reader->offset;
			unit->starts_cluster = unit->ends_cluster = true;
			return true;
		}
	}
	return false;
}

/* Does it join neither a character like itself nor any that follows it? */
static bool
stands_alone(const AnaRules *rules, uint32_t code)
{
	uint8_t kind = ana_info_of(rules->charset, code)->grapheme_class;

	if (!ana_has(rules, ANA_GRAPHEMES))
		return !ana_clings(rules, code);
	return kind == ANA_GC_OTHER || kind == ANA_GC_LV || kind == ANA_GC_LVT ||
		   kind == ANA_GC_CONTROL || code < 0x80;
}

void
ana_read_alone(AnaRules *rules, AnaText character, AnaUnit *unit)
{
	AnaReader reader = ana_reader(rules, character, false, SIZE_MAX);
	size_t offset = 0;
	bool alone =
		stands_alone(rules, ana_decode(rules->charset, character, &offset));

	if (alone && !ana_read_slowly(&reader, unit))
		unit->code = ANA_CHAR_SKIPPED;
	else if (!alone || !unit->ends_cluster ||
			 ana_may_begin_letter(rules, unit))
		unit->code = ANA_CHAR_IN_CONTEXT;
}

bool
ana_clings(const AnaRules *rules, uint32_t code)
{
	uint32_t point;
	uint8_t kind;

	if (!ana_has(rules, ANA_GRAPHEMES | ANA_IGNORE_ACCENTS))
		return false;
	point = ana_to_unicode(rules->charset, code).first;
	if (!ana_has(rules, ANA_GRAPHEMES))
		return ana_is_accent(point);
	kind = ana_char_info(point)->grapheme_class;
	return kind == ANA_GC_EXTEND || kind == ANA_GC_ZWJ ||
		   kind == ANA_GC_SPACINGMARK || kind == ANA_GC_V || kind == ANA_GC_T;
}
