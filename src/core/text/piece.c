/*
 * piece.c
 *	  Steps 3 to 5 of a tailoring: own letters, accents and folds.
 *
 * Nearly every cluster is one character, and a text has few different ones.
 * So the pieces of such a cluster are stored, as those of a fold are, and the
 * next one like it goes through none of the steps.
 */
#include "core/text/piece.h"

#include "core/text/cluster.h"
#include "core/text/grapheme.h"

#define TATWEEL 0x640
#define MODIFIER_APOSTROPHE 0x2BC

#define KNOWN_SLOT_BITS 10
#define KNOWN_SLOTS (1U << KNOWN_SLOT_BITS)

/* What these are in a language that does not have them as letters */
static const struct
{
	uint32_t point;
	char letters[3];
} spelled_out[] = {{0xDF, "ss"}, {0xE6, "ae"}, {0x153, "oe"}, {0x131, "i"}};

/* Is the cluster this letter, but for further accents that are ignored? */
static bool
carries(const AnaRules *rules, const AnaUnit *cluster, AnaRun letter)
{
	const uint32_t *wanted = rules->tailoring.points.at + letter.start;
	size_t found = 0;

	if (wanted[0] != cluster->points[0])
		return false;
	for (size_t i = 0; i < cluster->count; i++)
	{
		if (found < letter.count && cluster->points[i] == wanted[found])
			found++;
		else if (!ana_is_ignored_accent(rules, cluster->points[i]))
			return false;
	}
	return found == letter.count;
}

/* Step 3.  Returns whether the cluster is an own letter. */
static bool
keep_own_letter(AnaRules *rules, AnaUnit *cluster)
{
	const AnaTailoring *tailoring = &rules->tailoring;
	const AnaOwnLetter *best = NULL;

	for (size_t i = 0; i < tailoring->own_count; i++)
	{
		const AnaOwnLetter *letter = &tailoring->own.at[i];

		if ((best == NULL || letter->written.count > best->written.count) &&
			carries(rules, cluster, letter->written))
			best = letter;
	}
	if (best == NULL)
		return false;

	ANA_RESERVE(rules->memory, rules->cluster, best->meant.count);
	memcpy(rules->cluster.at, tailoring->points.at + best->meant.start,
		   best->meant.count * sizeof(uint32_t));
	ana_set_points(cluster, rules->cluster.at, best->meant.count);
	return true;
}

static void
drop_accents(AnaRules *rules, AnaUnit *cluster)
{
	uint32_t *points = rules->cluster.at;
	size_t kept = 0;

	if (!ana_has(rules, ANA_IGNORE_ACCENTS))
		return;
	for (size_t i = 0; i < cluster->count; i++)
	{
		if (!ana_is_ignored_accent(rules, points[i]))
			points[kept++] = points[i] + ana_char_info(points[i])->to_base;
		ana_poll_at(i);
	}
	ana_set_points(cluster, points, kept);
}

/*
 * The rest of step 4.  Returns whether the cluster is the first of two
 * letters, of which the second keeps any marks.
 */
static bool
spell_out(AnaRules *rules, AnaUnit *cluster, bool second_half)
{
	uint32_t *points = rules->cluster.at;

	if (points[0] == TATWEEL || points[0] == MODIFIER_APOSTROPHE)
		cluster->code = ANA_CHAR_SKIPPED;
	for (size_t i = 0; i < ANA_LENGTHOF(spelled_out); i++)
	{
		if (points[0] == spelled_out[i].point)
		{
			const char *rest = spelled_out[i].letters + second_half;

			points[0] = (uint8_t) rest[0];
			ana_set_points(cluster, points, rest[1] ? 1 : cluster->count);
			return rest[1] != 0;
		}
	}
	return false;
}

bool
ana_read_unfolded(const AnaReader *reader, const AnaCharset *charset,
				  AnaTrail *trail, AnaUnit *piece)
{
	AnaRules *rules = reader->rules;
	AnaTrail before = *trail;

	if (trail->offset == reader->text.size)
		return false;
	ana_read_cluster(reader, charset, trail, piece, false);
	trail->second_half = false;

	if (piece->code != ANA_CHAR_SKIPPED && piece->code != ANA_UNIT_WILDCARD &&
		!keep_own_letter(rules, piece))
	{
		drop_accents(rules, piece);
		if (ana_has(rules, ANA_LANGUAGE) &&
			spell_out(rules, piece, before.second_half))
		{
			/* The same cluster is read again for the other letter. */
			before.start = trail->start;
			before.end = trail->end;
			before.second_half = true;
			*trail = before;
		}
	}

	if (piece->code == ANA_CHAR_SKIPPED && rules->tailoring.names_skipped)
	{
		ana_read_cluster(reader, charset, &before, piece, true);
		piece->code = ANA_CHAR_SKIPPED;
	}
	return true;
}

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

/* Store a character's pieces in a free slot.  Returns false if out of room. */
static bool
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
			return false;
		}
		ana_store_piece(rules, &piece);
		pieces.count++;
	}
	*slot = (AnaKnownChar){code, pieces};
	tailoring->known_room--;
	return true;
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

/* Pass the next cluster if its pieces are stored, and give the trail those. */
ANA_INLINE bool
pass_known_char(const AnaReader *reader, AnaTrail *trail)
{
	AnaRules *rules = reader->rules;
	AnaKnownChar *known = rules->tailoring.known.at;
	size_t start = trail->offset;
	size_t end = start;
	uint32_t code = ana_decode(rules->charset, reader->text, &end);
	uint32_t slot = code * 0x9E3779B1U >> (32 - KNOWN_SLOT_BITS);

	if (trail->in_forms || trail->second_half || code == 0 ||
		code == reader->wildcard)
		return false;
	while (known[slot].code != code && known[slot].code != 0)
		slot = (slot + 1) % KNOWN_SLOTS;
	if (known[slot].code == 0 &&
		(rules->tailoring.known_room == 0 ||
		 !learn_char(rules, code,
					 (AnaText){reader->text.bytes + start, end - start},
					 &known[slot])))
		return false;
	if (!is_whole_cluster(reader, code, end))
		return false;

	trail->start = (uint32_t) start;
	trail->end = trail->offset = (uint32_t) end;
	trail->stored = known[slot].pieces;
	ana_rules_poll(rules, end - start);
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
