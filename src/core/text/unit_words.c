/*
 * unit_words.c
 *	  Units that are words.
 *
 * The other options cut the text into letters, and a word is a run of those
 * with no separator between them.  Its points are theirs, one after another,
 * so the rest of the core takes it for a long cluster.
 *
 * Separators are characters as they are stored, and lie between the spans of
 * letters.  So a word is made of whole stored clusters, whatever a language
 * or a fold makes of them.
 */
#include "core/text/unit_words.h"

#include "core/text/reader.h"
#include "core/unicode/normalize.h"

#define RIGHT_QUOTE 0x2019

/* Only a language or a fold can give a word more; see limits.md. */
#define MOST_POINTS ((size_t) 1 << 30)

/* The most points of a word that is read from the tables alone */
#define SHORT_WORD 64

/* Does this character, which the letters skip, end a word? */
static bool
separates(const AnaRules *rules, uint32_t code)
{
	uint32_t point = ana_to_unicode(rules->charset, code).first;
	uint16_t flags = ana_char_info(point)->flags;

	if (flags & ANA_SPACE)
		return true;
	return ana_has(rules, ANA_IGNORE_PUNCTUATION) &&
		   !(flags & (ANA_WORD | ANA_IGNORABLE)) && point != '\'' &&
		   point != RIGHT_QUOTE;
}

static bool
has_separator(const AnaReader *reader, size_t offset, size_t end)
{
	for (size_t i = 0; offset < end; ana_poll_at(i++))
	{
		if (separates(reader->rules, ana_decode(reader->rules->charset,
												reader->text, &offset)))
			return true;
	}
	return false;
}

/*
 * Add a letter's points to the "count" that the word has, and return their new
 * number.  A letter of several characters can name white space, by way of a
 * ligature.  That is left out, so that a key has spaces only between words.
 */
static size_t
append_letter(AnaWorkspace *work, const AnaUnit *letter, size_t count)
{
	AnaPointArray *points = &work->words->points;
	bool is_cluster = letter->code == ANA_UNIT_CLUSTER;
	size_t added = is_cluster ? letter->count : 1;

	if (count + added > MOST_POINTS)
		ana_host_too_many_units(MOST_POINTS);
	ANA_RESERVE(work->memory, *points, count + added);
	if (!is_cluster)
		points->at[count++] = letter->code;
	for (size_t i = 0; is_cluster && i < added; i++)
	{
		if (!(ana_char_info(letter->points[i])->flags & ANA_SPACE))
			points->at[count++] = letter->points[i];
		ana_spend(work, 1);
	}
	return count;
}

/* This defines a word.  It reads the first letter of the next one as well. */
static bool
read_by_letters(AnaReader *reader, AnaUnit *word)
{
	AnaWorkspace *work = reader->work;
	AnaReader letters = ana_reader(&work->words->letters, reader->text, false,
								   reader->longest);
	size_t count = 0;
	AnaUnit letter = {0};

	letters.offset = reader->offset;
	letters.poll_at = reader->poll_at;
	letters.wildcard = reader->wildcard;
	if (!ana_read(&letters, &letter))
	{
		reader->offset = reader->text.size;
		return false;
	}
	word->span = letter.span;
	word->code = ANA_UNIT_WILDCARD;

	while (letter.code != ANA_UNIT_WILDCARD &&
		   !has_separator(reader, word->span.end, letter.span.start))
	{
		if (count <= reader->longest)
			count = append_letter(work, &letter, count);
		word->span.end = letter.span.end;
		if (!ana_read(&letters, &letter))
			break;
	}
	reader->offset = word->span.end;
	if (count == 0)
		return true;

	/* A letter can start with a mark, which then follows those before it. */
	if (ana_has(reader->rules, ANA_GRAPHEMES))
	{
		ANA_RESERVE(work->memory, work->spare, count);
		ana_order_marks(work->words->points.at, count, work->spare.at);
	}
	ana_set_points(word, work->words->points.at, count);
	return true;
}

uint8_t
ana_word_byte(const AnaRules *letters, uint8_t byte)
{
	if (letters->ascii[byte] != ANA_BYTE_SKIPPED)
		return letters->ascii[byte];
	return separates(letters, byte) ? ANA_BYTE_SEPARATOR : ANA_BYTE_IN_CONTEXT;
}

/* The same for any other character */
static AnaWordChar
learn_char(AnaWorkspace *letters, uint32_t code, AnaText bytes)
{
	AnaWordChar known = {code, ANA_BYTE_IN_CONTEXT, {0}};
	AnaUnit letter;

	ana_read_alone(letters, bytes, &letter);
	if (letter.code == ANA_CHAR_SKIPPED && separates(letters->rules, code))
		known.entry = ANA_BYTE_SEPARATOR;
	if (letter.code == ANA_CHAR_SKIPPED || letter.code == ANA_CHAR_IN_CONTEXT)
		return known;

	if (letter.code != ANA_UNIT_CLUSTER)
		ana_set_points(&letter, &letter.code, 1);
	if (letter.count <= ANA_WORD_CHAR_POINTS &&
		ana_char_info(letter.points[0])->combining_class == 0)
	{
		memcpy(known.points, letter.points, letter.count * sizeof(uint32_t));
		known.entry = (uint8_t) letter.count;
	}
	return known;
}

/* Pass a character, and return its entry.  A letter's points are stored. */
ANA_INLINE uint8_t
take_char(const AnaReader *reader, size_t *offset, uint32_t *points)
{
	size_t start = *offset;
	uint32_t code = ana_decode(reader->rules->charset, reader->text, offset);
	AnaWordChar *known;

	if (code == reader->wildcard)
		return ANA_BYTE_IN_CONTEXT;
	if (code < 0x80)
	{
		uint8_t entry = reader->rules->in_words[code];

		*points = entry;
		return entry < 0x80 ? 1 : entry;
	}

	known = &reader->work->words->memo[code % ANA_WORD_MEMO_CHARS];
	if (ANA_UNLIKELY(known->code != code))
		*known =
			learn_char(&reader->work->words->letters, code,
					   (AnaText){reader->text.bytes + start, *offset - start});
	memcpy(points, known->points, sizeof(known->points));
	return known->entry;
}

/*
 * Most words are short, and each of their characters is one letter whatever
 * its neighbours are.  Returns false, having passed nothing, for any other.
 * No character that extends the one before it is of that sort.
 */
static bool
read_by_tables(AnaReader *reader, AnaUnit *word)
{
	const AnaReader copy = *reader; /* which stores of points cannot change */
	AnaSpan span = {copy.offset, copy.offset};
	size_t count = 0;
	uint32_t *points;

	ANA_RESERVE(copy.work->memory, copy.work->words->points,
				SHORT_WORD + ANA_WORD_CHAR_POINTS);
	points = copy.work->words->points.at;
	while (span.end < copy.poll_at && count <= SHORT_WORD)
	{
		size_t next = span.end;
		uint8_t entry = take_char(&copy, &next, points + count);

		if (entry <= ANA_WORD_CHAR_POINTS)
			count += entry;
		else if (entry == ANA_BYTE_IN_CONTEXT)
			return false;
		else if (count > 0)
			break;
		else
			span.start = next;
		span.end = next;
	}
	if (count == 0 || count > SHORT_WORD ||
		(span.end >= copy.poll_at && span.end < copy.text.size))
		return false;
	ana_set_points(word, points, count);
	word->span = span;
	reader->offset = span.end;
	return true;
}

static bool
read_unit(AnaReader *reader, AnaUnit *word)
{
	ana_reader_poll(reader);
	word->starts_cluster = word->ends_cluster = true;
	return read_by_tables(reader, word) || read_by_letters(reader, word);
}

/* Any character may go on with a word, so none stands alone. */
static bool
extends(const AnaRules *rules __attribute__((unused)),
		uint32_t code __attribute__((unused)))
{
	return true;
}

static bool
stands_alone(const AnaRules *rules, uint32_t code,
			 const AnaUnit *unit __attribute__((unused)))
{
	return !extends(rules, code);
}

const AnaUnitKind ana_unit_words = {read_unit, extends, stands_alone};
