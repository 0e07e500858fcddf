/*
 * joining.c
 *	  Step 6 of a tailoring: pieces become units.
 *
 * Each unit looks ahead no further than the options are long, so reading stays
 * linear in the text.
 */
#include "core/text/joining.h"

#include "core/text/piece.h"

/* With a unit for each byte of the longest text, counts still fit an int32. */
#define MAX_EXTRA_UNITS (1U << 30)

static bool
is_piece(const AnaTailoring *tailoring, size_t number, const AnaUnit *piece)
{
	const AnaStoredPiece *stored = &tailoring->pieces.at[number];

	return piece->code != ANA_UNIT_WILDCARD &&
		   stored->skipped == (piece->code == ANA_CHAR_SKIPPED) &&
		   ana_run_is(tailoring, stored->points, piece->points, piece->count);
}

/* Pass the rest of a letter's pieces.  Returns false if they do not follow. */
static bool
pass_rest(const AnaReader *reader, AnaTrail *trail, AnaRun pieces)
{
	for (size_t i = 1; i < pieces.count; i++)
	{
		AnaUnit piece;

		if (!ana_read_piece(reader, trail, &piece) ||
			!is_piece(&reader->rules->tailoring, pieces.start + i, &piece))
			return false;
	}
	return true;
}

/* Make a piece the longest letter that starts with it, if there is one. */
static void
join_longest(const AnaReader *reader, AnaTrail *trail, AnaUnit *unit)
{
	const AnaTailoring *tailoring = &reader->rules->tailoring;
	const AnaRewrite *best = NULL;
	const AnaTrail after_first = *trail;

	for (size_t i = 0; i < tailoring->joined_count; i++)
	{
		const AnaRewrite *letter = &tailoring->joined.at[i];
		AnaTrail ahead = after_first;

		if ((best == NULL || letter->pieces.count > best->pieces.count) &&
			is_piece(tailoring, letter->pieces.start, unit) &&
			pass_rest(reader, &ahead, letter->pieces))
		{
			best = letter;
			*trail = ahead;
		}
	}
	if (best != NULL)
	{
		ana_set_points(unit, tailoring->points.at + best->points.start,
					   best->points.count);
		unit->span.end = trail->end;
	}
}

/* Has the stored cluster last read another unit to give? */
static bool
has_more_units(const AnaReader *reader, AnaTrail trail)
{
	size_t end = trail.end;
	AnaUnit piece;

	while ((trail.offset < end || trail.stored.count > 0) &&
		   ana_read_piece(reader, &trail, &piece) && piece.span.start < end)
	{
		if (piece.code != ANA_CHAR_SKIPPED)
			return true;
	}
	return false;
}

bool
ana_read_joined(AnaReader *reader, AnaUnit *unit)
{
	AnaRules *rules = reader->rules;
	AnaTrail trail = reader->inside
						 ? reader->trail
						 : (AnaTrail){.offset = (uint32_t) reader->offset};
	AnaPointArray holder;

	ana_reader_poll(reader);
	do
	{
		if (!ana_read_piece(reader, &trail, unit))
		{
			reader->offset = reader->text.size;
			return false;
		}
	} while (unit->code == ANA_CHAR_SKIPPED);

	/* Looking ahead must not overwrite the unit's points. */
	holder = rules->cluster;
	rules->cluster = rules->held;
	rules->held = holder;

	join_longest(reader, &trail, unit);
	unit->starts_cluster = !reader->inside;
	unit->ends_cluster = !has_more_units(reader, trail);

	reader->inside = !unit->ends_cluster;
	reader->offset = reader->inside ? trail.start : trail.end;
	if (reader->inside)
	{
		if (++reader->extra_units == MAX_EXTRA_UNITS)
			ana_host_too_many_units(MAX_EXTRA_UNITS);
		reader->trail = trail;
		reader->splits = true;
		reader->poll_at = 0; /* keeps ana_read() off its short cut */
	}
	return true;
}

bool
ana_may_begin_letter(const AnaRules *rules, const AnaUnit *unit)
{
	const AnaTailoring *tailoring = &rules->tailoring;
	uint32_t first =
		unit->code == ANA_UNIT_CLUSTER ? unit->points[0] : unit->code;

	for (size_t i = 0; i < tailoring->joined_count; i++)
	{
		if (tailoring->points.at[tailoring->joined.at[i].points.start] ==
			first)
			return true;
	}
	return false;
}

bool
ana_is_joined(const AnaRules *rules, const AnaUnit *unit)
{
	const AnaTailoring *tailoring = &rules->tailoring;

	for (size_t i = 0; i < tailoring->joined_count; i++)
	{
		if (unit->code == ANA_UNIT_CLUSTER &&
			ana_run_is(tailoring, tailoring->joined.at[i].points, unit->points,
					   unit->count))
			return true;
	}
	return false;
}
