/*
 * piece.c
 *	  Step 5 of a tailoring: folds, and other pieces that are stored.
 *
 * Nearly every cluster is one character, and a text has few different ones.
 * So the pieces of such a cluster are stored, as those of a fold are, and the
 * next one like it goes through none of the steps.
 */
#include "core/text/piece.h"

#include "core/text/letter.h"
#include "core/unicode/grapheme.h"

#define KNOWN_SLOT_BITS 10
#define KNOWN_SLOTS (1U << KNOWN_SLOT_BITS)
#define GOLDEN_RATIO 0x9E3779B1U

const AnaRewrite *
ana_find_fold(const AnaTailoring *tailoring, const uint32_t *points,
			  size_t count)
{
	for (size_t i = 0; i < tailoring->fold_count; i++)
	{
		if (ana_run_is(tailoring, tailoring->folds.at[i].points, points,
					   count))
			return &tailoring->folds.at[i];
	}
	return NULL;
}

AnaRun
ana_store_points(AnaRules *rules, const AnaUnit *unit)
{
	AnaTailoring *tailoring = &rules->tailoring;
	AnaRun run = {(uint32_t) tailoring->point_count, (uint32_t) unit->count};

	ANA_RESERVE(rules->memory, tailoring->points,
				tailoring->point_count + unit->count);
	ana_copy(tailoring->points.at + run.start, unit->points,
			 unit->count * sizeof(uint32_t));
	tailoring->point_count += unit->count;
	return run;
}

void
ana_store_piece(AnaRules *rules, const AnaUnit *piece)
{
	AnaTailoring *tailoring = &rules->tailoring;
	AnaRun points = ana_store_points(rules, piece);

	ANA_RESERVE(rules->memory, tailoring->pieces, tailoring->piece_count + 1);
	tailoring->pieces.at[tailoring->piece_count++] =
		(AnaStoredPiece){piece->code == ANA_CHAR_SKIPPED, points};
}

/* Pass the first of the stored pieces that the trail has still to give. */
ANA_INLINE void
take_stored(AnaRules *rules, AnaTrail *trail, AnaUnit *piece)
{
	const AnaTailoring *tailoring = &rules->tailoring;
	const AnaStoredPiece *stored = &tailoring->pieces.at[trail->stored.start];

	ana_set_points(piece, tailoring->points.at + stored->points.start,
				   stored->points.count);
	piece->span = (AnaSpan){trail->start, trail->end};
	if (stored->skipped)
		piece->code = ANA_CHAR_SKIPPED;
	trail->stored.start++;
	trail->stored.count--;
	ana_rules_poll(rules, 1);
}

/*
 * Step 5, before the end of the text.  Returns whether the piece stands.  If a
 * fold replaces it, the trail has the replacement, which is not folded again.
 */
static bool
read_and_fold(const AnaReader *reader, AnaTrail *trail, AnaUnit *piece)
{
	AnaRules *rules = reader->rules;
	const AnaRewrite *fold = NULL;

	ana_rules_poll(rules, rules->tailoring.own_count);
	ana_read_unfolded(reader, rules->charset, trail, piece);
	if (piece->code != ANA_CHAR_SKIPPED && piece->code != ANA_UNIT_WILDCARD)
		fold = ana_find_fold(&rules->tailoring, piece->points, piece->count);
	if (fold != NULL)
		trail->stored = fold->pieces;
	return fold == NULL;
}

/* Units point into the arrays, so these must not move while text is read. */
void
ana_forget_chars(AnaRules *rules)
{
	AnaTailoring *tailoring = &rules->tailoring;

	ANA_RESERVE(rules->memory, tailoring->points,
				tailoring->point_count + KNOWN_SLOTS);
	ANA_RESERVE(rules->memory, tailoring->pieces,
				tailoring->piece_count + KNOWN_SLOTS);
	ANA_RESERVE(rules->memory, tailoring->known, KNOWN_SLOTS);
	memset(tailoring->known.at, 0, KNOWN_SLOTS * sizeof(AnaKnownChar));
	tailoring->known_room = KNOWN_SLOTS / 2;
}

/* Store a character's pieces in a free slot, unless room runs out. */
static void
learn_char(AnaRules *rules, uint32_t code, AnaText bytes, AnaKnownChar *slot)
{
	AnaTailoring *tailoring = &rules->tailoring;
	AnaReader reader = ana_reader(rules, bytes, false, SIZE_MAX);
	AnaRun pieces = {(uint32_t) tailoring->piece_count, 0};
	AnaTrail trail = {0};
	AnaUnit piece;

	while (trail.offset < bytes.size || trail.stored.count > 0)
	{
		if (trail.stored.count > 0)
			take_stored(rules, &trail, &piece);
		else if (!read_and_fold(&reader, &trail, &piece))
			continue;

		if (tailoring->piece_count == tailoring->pieces.capacity ||
			tailoring->point_count + piece.count > tailoring->points.capacity)
		{
			tailoring->known_room = 0;
			return;
		}
		ana_store_piece(rules, &piece);
		pieces.count++;
	}
	*slot = (AnaKnownChar){code, pieces};
	tailoring->known_room--;
}

/* Is a character that starts a cluster, and ends at "end", all of it? */
ANA_INLINE bool
is_whole_cluster(const AnaReader *reader, uint32_t code, size_t end)
{
	const AnaCharset *charset = reader->rules->charset;
	AnaGraphemeState state = ANA_GRAPHEME_START;
	uint32_t next;

	if (end == reader->text.size)
		return true;
	next = ana_decode(charset, reader->text, &end);
	if ((code | next) < 0x80)
		return code != '\r' || next != '\n';
	ana_grapheme_step(&state, ana_info_of(charset, code));
	return ana_grapheme_step(&state, ana_info_of(charset, next));
}

/* The slot that has this character, or the free one where it belongs */
ANA_INLINE AnaKnownChar *
find_slot(const AnaTailoring *tailoring, uint32_t code)
{
	AnaKnownChar *slots = tailoring->known.at;
	uint32_t i = code * GOLDEN_RATIO >> (32 - KNOWN_SLOT_BITS);

	while (slots[i].code != code && slots[i].code != 0)
		i = (i + 1) % KNOWN_SLOTS;
	return &slots[i];
}

/* Pass the next cluster if its pieces are stored, and give the trail those. */
ANA_INLINE bool
pass_known_char(const AnaReader *reader, AnaTrail *trail)
{
	AnaRules *rules = reader->rules;
	size_t end = trail->offset;
	uint32_t code = ana_decode(rules->charset, reader->text, &end);
	AnaText bytes = {reader->text.bytes + trail->offset, end - trail->offset};
	AnaKnownChar *slot = find_slot(&rules->tailoring, code);

	if (trail->in_forms || trail->second_half || code == reader->wildcard)
		return false;
	if (slot->code == 0 && code != 0 && rules->tailoring.known_room > 0)
		learn_char(rules, code, bytes, slot);
	if (slot->code == 0 || !is_whole_cluster(reader, code, end))
		return false;

	trail->start = trail->offset;
	trail->end = trail->offset = (uint32_t) end;
	trail->stored = slot->pieces;
	ana_rules_poll(rules, bytes.size);
	return true;
}

bool
ana_read_piece(const AnaReader *reader, AnaTrail *trail, AnaUnit *piece)
{
	while (trail->stored.count == 0)
	{
		if (trail->offset == reader->text.size)
			return false;
		if (!pass_known_char(reader, trail) &&
			read_and_fold(reader, trail, piece))
			return true;
	}
	take_stored(reader->rules, trail, piece);
	return true;
}
