/*
 * check_units.c
 *	  Compares the reader, and its verdict on rules, with the oracle.
 */
#include "core/check.h"
#include "core/text/reader.h"
#include "core/unicode/normalize.h"

bool
check_rules(const Case *c)
{
	AnaMemory memory = {0};
	Oracle oracle = start_check(c, ANA_MATCHING, &memory);
	bool valid = oracle_read_rules(&oracle);
	AnaOptionError error;

	CHECK(valid == (ana_check_rules(&memory, c->charset, oracle.options,
									&error) == ANA_OPTIONS_OK));
	free_memory(&memory);
	return valid;
}

static int
id_of(Oracle *oracle, const AnaUnit *unit)
{
	if (unit->code == ANA_UNIT_WILDCARD)
		return ORACLE_WILDCARD;
	return unit->code == ANA_UNIT_CLUSTER
			   ? oracle_id(oracle, unit->points, unit->count)
			   : oracle_id(oracle, &unit->code, 1);
}

static void
check_reading(Oracle *oracle, AnaWorkspace *work, AnaText text, bool wildcards,
			  const OracleString *expected, bool with_spans)
{
	AnaReader reader = ana_reader(work, text, wildcards, SIZE_MAX);
	AnaUnit unit = {0};

	CHECK(expected->unit_count <= ana_most_units(work->rules, text.size));
	for (size_t i = 0; i < expected->unit_count; i++)
	{
		const OracleUnit *wanted = &expected->units[i];

		CHECK(ana_read(&reader, &unit));
		CHECK(id_of(oracle, &unit) == wanted->id);
		if (!with_spans)
			continue;
		CHECK(unit.span.start == expected->chars[wanted->first].start);
		CHECK(unit.span.end == expected->chars[wanted->end].start);
		CHECK(unit.starts_cluster == oracle_can_cut(expected, i));
		CHECK(unit.ends_cluster == oracle_can_cut(expected, i + 1));
	}
	CHECK(!ana_read(&reader, &unit));
}

/* The text in NFD or NFC.  It is empty if the encoding cannot write that. */
static AnaText
normalized(const Oracle *oracle, const OracleString *text, bool composed)
{
	size_t room = text->char_count * ANA_MAX_DECOMPOSITION;
	uint32_t *points = allocate(oracle->memory, 2 * room * sizeof(uint32_t));
	uint8_t *bytes = allocate(oracle->memory, room * ANA_MAX_CHAR_BYTES);
	size_t count = 0;
	size_t size = 0;

	for (size_t i = 0; i < text->char_count; i++)
		count += ana_decompose(text->chars[i].point, points + count);
	ana_order_marks(points, count, points + room);
	if (composed)
		count = ana_compose_points(points, count, NULL, NULL);
	for (size_t i = 0; i < count; i++)
	{
		uint32_t code = ana_from_unicode(oracle->charset, points[i]);

		if (code == ANA_NO_CHAR || points[i] > ANA_MAX_POINT)
			return (AnaText){bytes, 0};
		size += ana_encode(oracle->charset, code, bytes + size);
	}
	return (AnaText){bytes, size};
}

size_t
check_units(const Case *c)
{
	AnaMemory memory = {0};
	Oracle oracle = start_check(c, ANA_FOLDING | ANA_WILDCARD, &memory);
	OracleString text = oracle_read(&oracle, c->text, false);
	OracleString rack = oracle_read(&oracle, c->patterns[0], true);
	AnaWorkspace work = {0};

	ATTEMPT(ana_workspace_for(&work, &memory, c->charset, oracle.options));

	/* Without these, the reader leaves characters in their encoding. */
	if (ana_has(work.rules, ANA_FOLDING))
	{
		ATTEMPT(check_reading(&oracle, &work, c->text, false, &text, true));
		ATTEMPT(
			check_reading(&oracle, &work, c->patterns[0], true, &rack, true));
	}
	for (int composed = 0; composed < 2; composed++)
	{
		AnaText other = normalized(&oracle, &text, composed);

		if (ana_has(work.rules, ANA_GRAPHEMES) && other.size > 0)
			ATTEMPT(check_reading(&oracle, &work, other, false, &text, false));
	}
	free_memory(&memory);
	return text.unit_count;
}
