/*
 * oracle_tailoring.c
 *	  The six steps of docs/languages.md, each done to the whole string in
 *	  turn.
 */
#include "core/oracle_tailoring.h"

#include "core/charsets.h"

typedef struct Rule
{
	struct Rule *next;
	Pieces x;		/* after step 2; after step 4 if there are several */
	Pieces y;		/* of a fold, or the letter that a variant stands for */
	AnaText y_text; /* of a fold */
	bool is_fold;
	bool is_several;
} Rule;

static bool
has(const Oracle *oracle, uint32_t flags)
{
	return (oracle->options.flags & flags) != 0;
}

static Piece
with_points(Oracle *oracle, Piece piece, const uint32_t *points, size_t count)
{
	piece.points = allocate(oracle->memory, count * sizeof(uint32_t));
	memcpy(piece.points, points, count * sizeof(uint32_t));
	piece.count = count;
	return piece;
}

static bool
same_pieces(const Piece *a, const Piece *b, size_t count)
{
	for (size_t i = 0; i < count; i++)
	{
		if (a[i].kind != b[i].kind || a[i].count != b[i].count ||
			memcmp(a[i].points, b[i].points, a[i].count * sizeof(uint32_t)) !=
				0)
			return false;
	}
	return true;
}

static uint32_t
plain_form(uint32_t point)
{
	if (point == 0x5DA || point == 0x5DD || point == 0x5DF || point == 0x5E3 ||
		point == 0x5E5)
		return point + 1;
	return point >= 0x30A1 && point <= 0x30F6 ? point - 0x60 : point;
}

/* Step 1, for one stored cluster */
static void
replace_forms(Oracle *oracle, Piece cluster, Pieces *out)
{
	size_t room = cluster.count * ANA_MAX_COMPATIBLE;
	uint32_t points[room];
	OracleChar chars[room];
	size_t count = 0;

	for (size_t i = 0; i < cluster.count; i++)
	{
		uint32_t parts[ANA_MAX_COMPATIBLE];
		int length = ana_decompose_compatibly(cluster.points[i], parts);

		for (int j = 0; j < length; j++)
		{
			if (!(ana_char_info(parts[j])->flags & ANA_IGNORABLE))
				points[count++] = plain_form(parts[j]);
		}
	}
	oracle_sort_marks(points, count);
	for (size_t i = 0; i < count; i++)
		chars[i].point = points[i];

	for (size_t first = 0, end = 1; first < count; first = end++)
	{
		while (end < count && !oracle_is_boundary(chars, first, end))
			end++;
		cluster.kind = oracle_is_skipped(oracle, points[first]) ? GAP : LETTER;
		oracle_append(
			oracle, out,
			with_points(oracle, cluster, points + first, end - first));
	}
}

/* Step 2.  The options skip within a cluster too, but accents stay for now. */
static void
fold_case(const Oracle *oracle, Piece *piece)
{
	const AnaLanguage *language = oracle->options.language;
	uint32_t *points = piece->points;
	bool accented = false;
	size_t kept = 0;

	for (size_t i = 0; i < piece->count; i++)
	{
		bool accent =
			oracle_is_accent(oracle, points[i]) && points[i] != 0x34F;

		accented |= accent;
		if (accent || !oracle_is_skipped(oracle, points[i]))
			points[kept++] = points[i];
	}
	piece->count = kept;
	oracle_sort_marks(points, kept);

	if (language && language->dotless_i && points[0] == 'I' && !accented)
		points[0] = 0x131;
	for (size_t i = 0; i < kept && has(oracle, ANA_IGNORE_CASE); i++)
	{
		if (i == 0 || points[i] != 0x345)
			points[i] += ana_char_info(points[i])->to_folded;
	}
}

static Pieces
steps_1_and_2(Oracle *oracle, Pieces clusters)
{
	Pieces out = {0};

	for (size_t i = 0; i < clusters.count; i++)
	{
		if (clusters.all.at[i].kind == LETTER && has(oracle, ANA_LANGUAGE))
			replace_forms(oracle, clusters.all.at[i], &out);
		else
			oracle_append(oracle, &out, clusters.all.at[i]);
	}
	for (size_t i = 0; i < out.count; i++)
	{
		if (out.all.at[i].kind == LETTER)
			fold_case(oracle, &out.all.at[i]);
	}
	return out;
}

/* Is the piece this letter, with any further accents that are ignored? */
static bool
carries(const Oracle *oracle, const Piece *piece, const Piece *letter)
{
	size_t found = 0;

	for (size_t i = 0; i < piece->count; i++)
	{
		if (found < letter->count && piece->points[i] == letter->points[found])
			found++;
		else if (!oracle_is_accent(oracle, piece->points[i]))
			return false;
	}
	return found == letter->count;
}

/* Step 3 */
static bool
find_own_letter(const Oracle *oracle, Piece *piece)
{
	const Rule *best = NULL;
	const Piece *letter;

	for (const Rule *rule = oracle->rules; rule; rule = rule->next)
	{
		if (!rule->is_several && carries(oracle, piece, rule->x.all.at) &&
			(!best || rule->x.all.at->count > best->x.all.at->count))
			best = rule;
	}
	if (best == NULL)
		return false;
	letter = best->y.count && !best->is_fold ? best->y.all.at : best->x.all.at;
	piece->points = letter->points;
	piece->count = letter->count;
	return true;
}

/* Step 4 */
static void
simplify(Oracle *oracle, Piece piece, Pieces *out)
{
	static const uint32_t expansions[][3] = {{0xDF, 's', 's'},
											 {0xE6, 'a', 'e'},
											 {0x153, 'o', 'e'},
											 {0x131, 0, 'i'}};
	size_t kept = 0;

	if (has(oracle, ANA_LANGUAGE) &&
		(piece.points[0] == 0x640 || piece.points[0] == 0x2BC))
	{
		piece.kind = GAP;
		oracle_append(oracle, out, piece);
		return;
	}
	for (size_t i = 0; i < piece.count && has(oracle, ANA_IGNORE_ACCENTS); i++)
	{
		uint32_t point = piece.points[i];

		if (!oracle_is_accent(oracle, point))
			piece.points[kept++] = point + ana_char_info(point)->to_base;
	}
	if (has(oracle, ANA_IGNORE_ACCENTS))
		piece.count = kept;
	oracle_sort_marks(piece.points, piece.count);

	for (size_t i = 0; i < ANA_LENGTHOF(expansions); i++)
	{
		if (!has(oracle, ANA_LANGUAGE) || piece.points[0] != expansions[i][0])
			continue;
		if (expansions[i][1] != 0)
			oracle_append(oracle, out,
						  with_points(oracle, piece, &expansions[i][1], 1));
		piece.points[0] = expansions[i][2];
	}
	oracle_append(oracle, out, piece);
}

static Pieces
steps_3_and_4(Oracle *oracle, Pieces pieces)
{
	Pieces out = {0};

	for (size_t i = 0; i < pieces.count; i++)
	{
		Piece piece = pieces.all.at[i];

		if (piece.kind != LETTER || find_own_letter(oracle, &piece))
			oracle_append(oracle, &out, piece);
		else
			simplify(oracle, piece, &out);
	}
	return out;
}

static const Rule *
find_fold(const Oracle *oracle, const Piece *piece)
{
	for (const Rule *rule = oracle->rules; rule; rule = rule->next)
	{
		if (rule->is_fold && same_pieces(piece, rule->x.all.at, 1))
			return rule;
	}
	return NULL;
}

static Pieces
step_5(Oracle *oracle, Pieces pieces)
{
	Pieces out = {0};

	for (size_t i = 0; i < pieces.count; i++)
	{
		const Piece *piece = &pieces.all.at[i];
		const Rule *fold = find_fold(oracle, piece);

		if (fold == NULL)
			oracle_append(oracle, &out, *piece);
		for (size_t j = 0; fold && j < fold->y.count; j++)
		{
			Piece part = fold->y.all.at[j];

			part.first = piece->first;
			part.end = piece->end;
			oracle_append(oracle, &out, part);
		}
	}
	return out;
}

static Piece
join(Oracle *oracle, const Piece *pieces, size_t count)
{
	Piece whole = {LETTER, NULL, 0, pieces[0].first, pieces[count - 1].end};
	size_t total = 0;

	for (size_t i = 0; i < count; i++)
		total += pieces[i].count;
	whole.points = allocate(oracle->memory, total * sizeof(uint32_t));
	for (size_t i = 0; i < count; whole.count += pieces[i++].count)
		memcpy(whole.points + whole.count, pieces[i].points,
			   pieces[i].count * sizeof(uint32_t));
	return whole;
}

static Pieces
step_6(Oracle *oracle, Pieces pieces)
{
	Pieces out = {0};

	for (size_t at = 0, longest = 1; at < pieces.count; at += longest)
	{
		const Piece *next = &pieces.all.at[at];

		longest = 1;
		for (const Rule *rule = oracle->rules; rule; rule = rule->next)
		{
			if (rule->x.count > longest &&
				rule->x.count <= pieces.count - at &&
				same_pieces(next, rule->x.all.at, rule->x.count))
				longest = rule->x.count;
		}
		oracle_append(oracle, &out,
					  longest > 1 ? join(oracle, next, longest) : *next);
	}
	return out;
}

static Pieces
read_rule_text(Oracle *oracle, const AnaCharset *charset, AnaText text)
{
	OracleString string;

	return steps_1_and_2(
		oracle, oracle_clusters(oracle, charset, text, ANA_NO_CHAR, &string));
}

static Rule *
add_rule(Oracle *oracle, const AnaCharset *charset, AnaText x)
{
	Rule **last = &oracle->rules;

	while (*last)
		last = &(*last)->next;
	*last = allocate(oracle->memory, sizeof(Rule));
	(*last)->x = read_rule_text(oracle, charset, x);
	(*last)->is_several = (*last)->x.count > 1;
	return *last;
}

/* Each word is a letter, or "X:Y" for another way to write one. */
static void
add_letters(Oracle *oracle, const char *list)
{
	for (AnaText word; (word = ana_take_word(&list)).size > 0;)
	{
		const uint8_t *colon = memchr(word.bytes, ':', word.size);
		size_t size = colon ? (size_t) (colon - word.bytes) : word.size;
		Rule *rule =
			add_rule(oracle, test_charset(0), (AnaText){word.bytes, size});

		if (colon)
			rule->y =
				read_rule_text(oracle, test_charset(0),
							   (AnaText){colon + 1, word.size - size - 1});
	}
}

static bool
holds_wildcard(Oracle *oracle, AnaText text)
{
	OracleString string;
	Pieces clusters = oracle_clusters(oracle, oracle->charset, text,
									  oracle->options.wildcard, &string);

	for (size_t i = 0; i < clusters.count; i++)
	{
		if (clusters.all.at[i].kind == BLANK)
			return true;
	}
	return false;
}

static bool
is_valid_fold(Oracle *oracle, const Rule *fold)
{
	const Rule *first = find_fold(oracle, fold->x.all.at);

	for (size_t i = 0; i < fold->y.count; i++)
	{
		if (find_fold(oracle, &fold->y.all.at[i]))
			return false;
	}
	return first->y.count == fold->y.count &&
		   same_pieces(first->y.all.at, fold->y.all.at, fold->y.count) &&
		   !holds_wildcard(oracle, fold->y_text);
}

bool
oracle_read_rules(Oracle *oracle)
{
	const AnaLanguage *language = oracle->options.language;
	AnaTailoringOption given;

	oracle->rules = NULL;
	if (language)
	{
		add_letters(oracle, language->letters);
		add_letters(oracle, language->variants);
		add_letters(oracle, has(oracle, ANA_TILES) ? language->tiles : NULL);
	}
	add_letters(oracle, "й Й");

	for (size_t offset = 0; ana_next_tailoring(
			 oracle->charset, &oracle->options, &offset, &given);)
	{
		Rule *rule = add_rule(oracle, oracle->charset, given.x);

		rule->is_fold = given.is_fold;
		rule->y_text = given.y;
		if (rule->x.count == 0 || rule->x.all.at->kind == GAP ||
			(rule->is_fold && rule->is_several))
			return false;
	}

	/* Only now are all the own letters known, which step 3 needs. */
	for (Rule *rule = oracle->rules; rule; rule = rule->next)
	{
		if (rule->is_several)
			rule->x = steps_3_and_4(oracle, rule->x);
		CHECK(rule->x.all.at != NULL);
		if (rule->x.all.at->kind == GAP)
			return false;
		if (rule->is_fold) /* X may be a variant */
			find_own_letter(oracle, rule->x.all.at);
		if (rule->is_fold)
			rule->y = steps_3_and_4(
				oracle, read_rule_text(oracle, oracle->charset, rule->y_text));
	}
	for (const Rule *rule = oracle->rules; rule; rule = rule->next)
	{
		if (rule->is_fold && !is_valid_fold(oracle, rule))
			return false;
	}
	return true;
}

Pieces
oracle_tailor(Oracle *oracle, Pieces clusters)
{
	if (oracle->rules == NULL)
		CHECK(oracle_read_rules(oracle));
	clusters = steps_3_and_4(oracle, steps_1_and_2(oracle, clusters));
	return step_6(oracle, step_5(oracle, clusters));
}
