/*
 * oracle_units.c
 *	  Splits a whole string into characters, and those into units.
 */
#include "core/oracle_tailoring.h"

#define NOT_UNICODE 0x80000000U

typedef struct Spelling
{
	struct Spelling *next;
	int id;
	size_t count;
	uint32_t points[];
} Spelling;

/* By table 3-7 of the Unicode standard; 0 if it is not well formed. */
static size_t
utf8_length(const uint8_t *s, size_t available)
{
	size_t length = s[0] < 0xC2	  ? 0
					: s[0] < 0xE0 ? 2
					: s[0] < 0xF0 ? 3
					: s[0] < 0xF5 ? 4
								  : 0;
	int low = s[0] == 0xE0 ? 0xA0 : s[0] == 0xF0 ? 0x90 : 0x80;
	int high = s[0] == 0xED ? 0x9F : s[0] == 0xF4 ? 0x8F : 0xBF;

	for (size_t i = 1; i < length; i++, low = 0x80, high = 0xBF)
	{
		if (i == available || s[i] < low || s[i] > high)
			return 0;
	}
	return length;
}

static size_t
read_char(const AnaCharset *charset, const uint8_t *s, size_t available,
		  OracleChar *c)
{
	size_t length = 1;

	c->code = c->point = s[0];
	if (s[0] < 0x80)
		return 1;

	if (charset->encoding == ANA_UTF8)
	{
		length = utf8_length(s, available);
		c->code = length ? s[0] % (128U >> length) : s[0] + NOT_UNICODE;
		for (size_t i = 1; i < length; i++)
			c->code = c->code * 64 + s[i] % 64;
		c->point = c->code;
		return length ? length : 1;
	}

	if (charset->encoding == ANA_MULTIBYTE)
		length = charset->length_of[s[0]];
	for (size_t i = 1; i < length; i++)
	{
		if (i == available || s[i] < 0x80)
			length = 1;
	}
	for (size_t i = 1; i < length; i++)
		c->code = c->code * 256 + s[i];
	c->point = charset->to_unicode ? charset->to_unicode(c->code).first : 0;
	if (c->point == 0)
		c->point = c->code + NOT_UNICODE;
	return length;
}

int
oracle_id(Oracle *oracle, const uint32_t *points, size_t count)
{
	size_t size = count * sizeof(uint32_t);
	Spelling *spelling;

	for (spelling = oracle->spellings; spelling; spelling = spelling->next)
	{
		if (spelling->count == count &&
			!memcmp(spelling->points, points, size))
			return spelling->id;
	}
	spelling = allocate(oracle->memory, sizeof(Spelling) + size);
	*spelling = (Spelling){oracle->spellings, oracle->id_count++, count};
	memcpy(spelling->points, points, size);
	oracle->spellings = spelling;
	return spelling->id;
}

const uint32_t *
oracle_points(const Oracle *oracle, int id, size_t *count)
{
	const Spelling *spelling = oracle->spellings;

	while (spelling->id != id)
		spelling = spelling->next;
	*count = spelling->count;
	return spelling->points;
}

bool
oracle_is_accent(const Oracle *oracle, uint32_t point)
{
	if ((oracle->options.flags & ANA_LANGUAGE) &&
		((point >= 0x591 && point <= 0x5C7) ||
		 (point >= 0x610 && point <= 0x6ED)))
		return (ana_char_info(point)->flags & ANA_NONSPACING) != 0;
	return (oracle->options.flags & ANA_IGNORE_ACCENTS) && point >= 0x300 &&
		   point < 0x370;
}

bool
oracle_is_skipped(const Oracle *oracle, uint32_t point)
{
	unsigned has = ana_char_info(point)->flags;

	if ((oracle->options.flags & ANA_IGNORE_SPACES) && (has & ANA_SPACE))
		return true;
	if ((oracle->options.flags & ANA_IGNORE_PUNCTUATION) &&
		(!(has & ANA_WORD) || (has & ANA_IGNORABLE)))
		return true;
	if ((oracle->options.flags & ANA_TAILORED) && point == 1)
		return true;
	return oracle_is_accent(oracle, point);
}

static uint32_t
fold(const Oracle *oracle, uint32_t point)
{
	if (oracle->options.flags & ANA_IGNORE_ACCENTS)
		point += ana_char_info(point)->to_base;
	if (oracle->options.flags & ANA_IGNORE_CASE)
		point += ana_char_info(point)->to_folded;
	return point;
}

static int
combining(uint32_t point)
{
	return ana_char_info(point)->combining_class;
}

void
oracle_sort_marks(uint32_t *points, size_t count)
{
	for (size_t i = 1; i < count; i++)
	{
		for (size_t j = i; j > 0 && combining(points[j]) != 0 &&
						   combining(points[j - 1]) > combining(points[j]);
			 j--)
		{
			uint32_t mark = points[j];

			points[j] = points[j - 1];
			points[j - 1] = mark;
		}
	}
}

static size_t
to_nfd(const OracleChar *chars, size_t count, uint32_t *points)
{
	size_t length = 0;

	for (size_t i = 0; i < count; i++)
		length += ana_decompose(chars[i].point, points + length);
	oracle_sort_marks(points, length);
	return length;
}

/* In NFD, is this the breve of a Cyrillic short i? */
static bool
is_short_i_breve(const uint32_t *points, size_t at)
{
	if (points[at] != 0x306)
		return false;
	while (at > 0 && combining(points[at - 1]) != 0 &&
		   combining(points[at - 1]) < combining(0x306))
		at--;
	return at > 0 && (points[at - 1] == 0x438 || points[at - 1] == 0x418);
}

/* These two spell a unit in place, under the options that have no rules. */
static void
spell_cluster(const Oracle *oracle, Piece *piece)
{
	uint32_t *points = piece->points;
	uint32_t nfd[piece->count];
	size_t kept = 0;

	memcpy(nfd, points, sizeof(nfd));
	for (size_t i = 0; i < piece->count; i++)
	{
		if (!oracle_is_skipped(oracle, nfd[i]) || is_short_i_breve(nfd, i))
			points[kept++] = nfd[i];
	}
	oracle_sort_marks(points, kept);
	for (size_t i = 0; i < kept; i++)
	{
		if (i == 0 || points[i] != 0x345)
			points[i] = fold(oracle, points[i]);
	}
	piece->count = kept;
}

static void
spell_char(const Oracle *oracle, Piece *piece, uint32_t point)
{
	if (point == 0x438 || point == 0x418)
	{
		for (size_t i = 0; i < piece->count; i++)
			point += is_short_i_breve(piece->points, i);
	}
	piece->points[0] = fold(oracle, point);
	piece->count = 1;
}

void
oracle_append(Oracle *oracle, Pieces *pieces, Piece piece)
{
	ANA_RESERVE(oracle->memory, pieces->all, pieces->count + 1);
	pieces->all.at[pieces->count++] = piece;
}

Pieces
oracle_clusters(Oracle *oracle, const AnaCharset *charset, AnaText text,
				uint32_t wildcard, OracleString *string)
{
	size_t room = text.size + 1;
	uint32_t *points = allocate(oracle->memory, room * ANA_MAX_DECOMPOSITION *
													sizeof(uint32_t));
	OracleChar *chars = allocate(oracle->memory, room * sizeof(OracleChar));
	bool graphemes = oracle->options.flags & ANA_GRAPHEMES;
	Pieces clusters = {0};

	*string = (OracleString){.chars = chars};
	for (size_t at = 0; at < text.size;)
	{
		at += read_char(charset, text.bytes + at, text.size - at,
						&chars[string->char_count]);
		chars[++string->char_count].start = at;
	}

	for (size_t first = 0, end = 1; first < string->char_count; first = end++)
	{
		Piece cluster = {.points = points, .first = first};

		while (end < string->char_count && chars[end].code != wildcard &&
			   (graphemes ? !oracle_is_boundary(chars, first, end)
						  : oracle_is_accent(oracle, chars[end].point)))
			end++;
		cluster.end = end;
		cluster.count = to_nfd(chars + first, end - first, points);
		if (chars[first].code == wildcard)
			cluster.kind = BLANK;
		else if (oracle_is_skipped(oracle,
								   graphemes ? points[0] : chars[first].point))
			cluster.kind = GAP;
		oracle_append(oracle, &clusters, cluster);
		points += cluster.count;
	}
	return clusters;
}

OracleString
oracle_read(Oracle *oracle, AnaText text, bool wildcards)
{
	uint32_t flags = oracle->options.flags;
	uint32_t wildcard = wildcards ? oracle->options.wildcard : ANA_NO_CHAR;
	OracleString string;
	Pieces pieces =
		oracle_clusters(oracle, oracle->charset, text, wildcard, &string);

	if (flags & ANA_TAILORED)
		pieces = oracle_tailor(oracle, pieces);
	string.units = allocate(oracle->memory, pieces.count * sizeof(OracleUnit));
	for (size_t i = 0; i < pieces.count; i++)
	{
		Piece piece = pieces.all.at[i];
		OracleUnit unit = {ORACLE_WILDCARD, piece.first, piece.end};

		if (piece.kind == LETTER)
		{
			if (!(flags & ANA_GRAPHEMES))
				spell_char(oracle, &piece, string.chars[piece.first].point);
			else if (!(flags & ANA_TAILORED))
				spell_cluster(oracle, &piece);
			unit.id = oracle_id(oracle, piece.points, piece.count);
		}
		if (piece.kind != GAP)
			string.units[string.unit_count++] = unit;
	}
	if (flags & ANA_BY_WORD)
		oracle_join_words(oracle, &string);
	if (flags & ANA_IGNORE_REPEATS)
		oracle_drop_repeats(&string);
	return string;
}
