/*
 * unit_letters.c
 *	  Units that are the letters of a tailoring.  This is its step 6.
 *
 * Each unit looks ahead no further than the options are long, so reading stays
 * linear in the text.
 */
#include "core/text/unit_letters.h"

#include "core/text/token.h"
#include "core/text/unit_clusters.h"

/* With a unit for each byte of the longest text, counts still fit an int32. */
#define MAX_EXTRA_UNITS (1U << 30)

static bool
is_token(const AnaTailoring *tailoring, size_t number, const AnaUnit *token)
{
	const AnaStoredToken *stored = &tailoring->store.tokens.at[number];

	return token->code != ANA_UNIT_WILDCARD &&
		   stored->skipped == (token->code == ANA_CHAR_SKIPPED) &&
		   ana_slice_is(tailoring, stored->points, token->points,
						token->count);
}

/* Pass the rest of a letter's tokens.  Returns false if they do not follow. */
static bool
pass_rest(const AnaReader *reader, AnaBookmark *bookmark, AnaSlice tokens)
{
	for (size_t i = 1; i < tokens.count; i++)
	{
		AnaUnit token;

		if (!ana_read_token(reader, bookmark, &token) ||
			!is_token(&reader->rules->tailoring, tokens.start + i, &token))
			return false;
	}
	return true;
}

/* Make a token the longest letter that starts with it, if there is one. */
static void
join_longest(const AnaReader *reader, AnaBookmark *bookmark, AnaUnit *unit)
{
	const AnaTailoring *tailoring = &reader->rules->tailoring;
	const AnaRewrite *best = NULL;
	const AnaBookmark after_first = *bookmark;

	for (size_t i = 0; i < tailoring->joined_count; i++)
	{
		const AnaRewrite *letter = &tailoring->joined.at[i];
		AnaBookmark ahead = after_first;

		if ((best == NULL || letter->tokens.count > best->tokens.count) &&
			is_token(tailoring, letter->tokens.start, unit) &&
			pass_rest(reader, &ahead, letter->tokens))
		{
			best = letter;
			*bookmark = ahead;
		}
	}
	if (best != NULL)
	{
		ana_set_points(unit, tailoring->store.points.at + best->points.start,
					   best->points.count);
		unit->span.end = bookmark->end;
	}
}

/* Has the stored cluster last read another unit to give? */
static bool
has_more_units(const AnaReader *reader, AnaBookmark bookmark)
{
	size_t end = bookmark.end;
	AnaUnit token;

	while ((bookmark.offset < end || bookmark.stored.count > 0) &&
		   ana_read_token(reader, &bookmark, &token) && token.span.start < end)
	{
		if (token.code != ANA_CHAR_SKIPPED)
			return true;
	}
	return false;
}

static bool
read_unit(AnaReader *reader, AnaUnit *unit)
{
	AnaWorkspace *work = reader->work;
	AnaBookmark bookmark =
		reader->inside ? reader->bookmark
					   : (AnaBookmark){.offset = (uint32_t) reader->offset};
	AnaPointArray holder;

	ana_reader_poll(reader);
	do
	{
		if (!ana_read_token(reader, &bookmark, unit))
		{
			reader->offset = reader->text.size;
			return false;
		}
	} while (unit->code == ANA_CHAR_SKIPPED);

	/* Looking ahead must not overwrite the unit's points. */
	holder = work->cluster;
	work->cluster = work->held;
	work->held = holder;

	join_longest(reader, &bookmark, unit);
	unit->starts_cluster = !reader->inside;
	unit->ends_cluster = !has_more_units(reader, bookmark);

	reader->inside = !unit->ends_cluster;
	reader->offset = reader->inside ? bookmark.start : bookmark.end;
	if (reader->inside)
	{
		if (++reader->extra_units == MAX_EXTRA_UNITS)
			ana_host_too_many_units(MAX_EXTRA_UNITS);
		reader->bookmark = bookmark;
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
		if (tailoring->store.points.at[tailoring->joined.at[i].points.start] ==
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
			ana_slice_is(tailoring, tailoring->joined.at[i].points,
						 unit->points, unit->count))
			return true;
	}
	return false;
}

/* Could a cluster that starts with this token of ASCII be the stored one? */
static bool
may_be_token(const AnaTailoring *tailoring, size_t number, uint32_t code)
{
	const AnaStoredToken *stored = &tailoring->store.tokens.at[number];

	if (code == ANA_CHAR_SKIPPED)
		return stored->skipped;

	/* Turkish I is a dotless i, unless marks follow. */
	return code >= 0x80 ||
		   tailoring->store.points.at[stored->points.start] == code;
}

/*
 * Most often, what may begin a letter is followed by what cannot go on with
 * it.  Without folds, a cluster that starts with ASCII gives first a token
 * that starts as that character's own does, so two bytes are enough to tell.
 */
void
ana_find_bigrams(AnaRules *rules, AnaWorkspace *work)
{
	const AnaTailoring *tailoring = &rules->tailoring;

	rules->has_bigrams =
		tailoring->joined_count > 0 && tailoring->fold_count == 0;
	for (uint8_t byte = 0; byte < 0x80 && rules->has_bigrams; byte++)
	{
		AnaReader reader =
			ana_reader(work, (AnaText){&byte, 1}, false, SIZE_MAX);
		AnaUnit token = {0};
		bool is_plain;

		ana_read_token(&reader, &(AnaBookmark){0}, &token);
		is_plain =
			token.code < 0x80 && ana_is_lone_cluster(rules, byte, &token);
		if (is_plain)
			rules->by_itself[byte] = (uint8_t) token.code;

		for (size_t i = 0; i < tailoring->joined_count; i++)
		{
			AnaSlice tokens = tailoring->joined.at[i].tokens;

			if (is_plain && may_be_token(tailoring, tokens.start, token.code))
				ana_add_weight(&rules->bigrams.firsts, byte, i % 8);
			if (tokens.count < 2 ||
				may_be_token(tailoring, tokens.start + 1, token.code))
				ana_add_weight(&rules->bigrams.seconds, byte, i % 8);
		}
	}
}

static bool
stands_alone(const AnaRules *rules, uint32_t code, const AnaUnit *unit)
{
	return ana_is_lone_cluster(rules, code, unit) &&
		   (unit == NULL ||
			(unit->ends_cluster && !ana_may_begin_letter(rules, unit)));
}

const AnaUnitKind ana_unit_letters = {read_unit, ana_extends_cluster,
									  stands_alone};
