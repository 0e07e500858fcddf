/*
 * spelling.c
 *	  Writes a unit as characters of the server encoding.
 *
 * In UTF-8 that is the unit's NFC.  Other encodings can lack it: the micro
 * sign of LATIN1 folds to a Greek letter, and WIN1258 writes most Vietnamese
 * vowels only half composed.  Keys are stored, so these choices are final.
 */
#include "core/word/spelling.h"

#include "core/text/unit_words.h"
#include "core/unicode/grapheme.h"
#include "core/unicode/normalize.h"

/* The bytes that follow the first in an EUC character */
#define FIRST_TRAIL 0xA1
#define LAST_TRAIL 0xFE

void
ana_speller_start(AnaSpeller *speller, AnaWorkspace *work)
{
	speller->spells_words = work != ana_letters_of(work);
	work = ana_letters_of(work);
	if (speller->work != work || speller->generation != work->generation)
		ana_alphabet_clear(&speller->searched, work->memory);
	speller->work = work;
	speller->generation = work->generation;
}

/* Step to the next bytes with the same lead.  Returns false after the last. */
static bool
next_trail(uint8_t *bytes, size_t length)
{
	while (--length > 0)
	{
		if (bytes[length]++ < LAST_TRAIL)
			return true;
		bytes[length] = FIRST_TRAIL;
	}
	return false;
}

/* The first character with this lead byte that reads as the unit of "id". */
static uint32_t
search_lead(AnaSpeller *speller, uint8_t lead, size_t length, uint32_t id)
{
	uint8_t bytes[] = {lead, FIRST_TRAIL, FIRST_TRAIL, FIRST_TRAIL};
	AnaText text = {bytes, length};

	do
	{
		AnaReader reader = ana_reader(speller->work, text, false, SIZE_MAX);
		size_t offset = 0;
		AnaUnit unit;

		ana_host_poll();
		if (ana_read(&reader, &unit) && unit.ends_cluster &&
			ana_alphabet_find(&speller->searched, &unit) == id)
			return ana_decode(speller->work->rules->charset, text, &offset);
	} while (next_trail(bytes, length));
	return ANA_NO_CHAR;
}

/*
 * The shortest, then lowest, character that reads as the unit, if any.  It can
 * be ASCII: in Turkish, I is the only dotless i that most encodings have.
 */
static uint32_t
search_encoding(AnaSpeller *speller, const AnaUnit *unit)
{
	const AnaCharset *charset = speller->work->rules->charset;
	uint32_t id = ana_alphabet_find(&speller->searched, unit);
	uint32_t code = ANA_NO_CHAR;

	if (id != ANA_OTHER_ID && speller->found.at[id] != 0)
		return speller->found.at[id];

	/* The answer stays 0 if an error cuts the search short. */
	ANA_RESERVE(speller->work->memory, speller->found,
				(size_t) speller->searched.id_count + 1);
	id = ana_alphabet_add(&speller->searched, unit);
	speller->found.at[id] = 0;
	for (size_t length = 1; length <= ANA_MAX_CHAR_BYTES; length++)
	{
		for (int lead = 1; lead <= 0xFF && code == ANA_NO_CHAR; lead++)
		{
			if (length == (charset->encoding == ANA_MULTIBYTE
							   ? charset->length_of[lead]
							   : 1))
				code = search_lead(speller, (uint8_t) lead, length, id);
		}
	}
	speller->found.at[id] = code;
	return code;
}

static bool
is_encodable(uint32_t point, void *speller)
{
	return ana_from_unicode(((AnaSpeller *) speller)->work->rules->charset,
							point) != ANA_NO_CHAR;
}

/*
 * Compose the unit and encode each code point.  As a "last_resort", compose
 * only what the encoding has, and search it for each point that it lacks.
 */
static size_t
spell_points(AnaSpeller *speller, const AnaUnit *unit, bool last_resort)
{
	uint32_t *chars = speller->chars.at;
	size_t count;

	ana_copy(chars, unit->points, unit->count * sizeof(uint32_t));
	count = ana_compose_points(chars, unit->count,
							   last_resort ? is_encodable : NULL, speller);
	for (size_t i = 0; i < count; i++)
	{
		AnaUnit part = {.code = chars[i]};

		chars[i] = ana_from_unicode(speller->work->rules->charset, part.code);
		if (chars[i] == ANA_NO_CHAR && last_resort)
			chars[i] = search_encoding(speller, &part);
		if (chars[i] == ANA_NO_CHAR)
			return 0;
		ana_poll_at(i);
	}
	return count;
}

static size_t
spell_composed(AnaSpeller *speller, const AnaUnit *unit)
{
	size_t count;

	ANA_RESERVE(speller->work->memory, speller->chars, unit->count);
	if (!ana_has(speller->work->rules, ANA_FOLDING))
	{
		speller->chars.at[0] = unit->code;
		return 1;
	}

	count = spell_points(speller, unit, false);
	if (count > 0)
		return count;
	speller->chars.at[0] = search_encoding(speller, unit);
	if (speller->chars.at[0] != ANA_NO_CHAR)
		return 1;
	return spell_points(speller, unit, true);
}

/* How many of these points are spelled together: a cluster, or just one */
static size_t
letter_size(const AnaRules *rules, const uint32_t *points, size_t count)
{
	AnaGraphemeState state = ANA_GRAPHEME_START;
	size_t size = 1;

	if (!ana_has(rules, ANA_GRAPHEMES))
		return size;
	ana_grapheme_step(&state, ana_char_info(points[0]));
	while (size < count &&
		   !ana_grapheme_step(&state, ana_char_info(points[size])))
		ana_poll_at(size++);
	return size;
}

/* Equal words can have been read as other letters, so cut the points anew. */
static size_t
spell_word(AnaSpeller *speller, const AnaUnit *word)
{
	AnaWorkspace *work = speller->work;
	AnaPointArray spelled;
	size_t length = 0;

	for (size_t done = 0; done < word->count;)
	{
		const uint32_t *rest = word->points + done;
		AnaUnit letter;
		size_t count;

		ana_set_points(&letter, rest,
					   letter_size(work->rules, rest, word->count - done));
		count = spell_composed(speller, &letter);
		if (count == 0)
			return 0;
		ANA_RESERVE(work->memory, speller->word, length + count);
		ana_copy(speller->word.at + length, speller->chars.at,
				 count * sizeof(uint32_t));
		length += count;
		done += letter.count;
		ana_spend(work, letter.count);
	}
	spelled = speller->word;
	speller->word = speller->chars;
	speller->chars = spelled;
	return length;
}

/* ASCII is the same in every encoding, and composes with nothing. */
static bool
spell_ascii(AnaSpeller *speller, const AnaUnit *unit)
{
	ANA_RESERVE(speller->work->memory, speller->chars, unit->count);
	for (size_t i = 0; i < unit->count; ana_poll_at(i++))
	{
		if (unit->points[i] >= 0x80)
			return false;
		speller->chars.at[i] = unit->points[i];
	}
	return true;
}

/* Do these characters read as the letter, and no more? */
static bool
reads_back(AnaSpeller *speller, const uint32_t *chars, size_t count,
		   AnaSlice letter)
{
	AnaWorkspace *work = speller->work;
	size_t size = 0;
	AnaReader reader;
	AnaUnit read = {.points = chars};

	ANA_RESERVE(work->memory, speller->bytes, count * ANA_MAX_CHAR_BYTES);
	for (size_t i = 0; i < count; i++)
		size += ana_encode(work->rules->charset, chars[i],
						   speller->bytes.at + size);
	reader =
		ana_reader(work, (AnaText){speller->bytes.at, size}, false, SIZE_MAX);
	return ana_read(&reader, &read) && read.code == ANA_UNIT_CLUSTER &&
		   ana_slice_is(&work->rules->tailoring, letter, read.points,
						read.count) &&
		   !ana_read(&reader, &read);
}

/*
 * The parts of a letter can run together once their forms are replaced, as
 * Hangul's compatibility jamo do with a syllable.  They would then read as
 * other units, so such a letter is spelled as its rule has it.
 */
static size_t
spell_letter(AnaSpeller *speller, const AnaUnit *unit)
{
	const AnaTailoring *tailoring = &speller->work->rules->tailoring;
	size_t count = spell_composed(speller, unit);

	for (size_t i = 0; i < tailoring->joined_count && count > 0; i++)
	{
		const AnaRewrite *letter = &tailoring->joined.at[i];
		const uint32_t *typed =
			tailoring->store.points.at + letter->typed.start;

		if (letter->typed.count > 0 &&
			ana_slice_is(tailoring, letter->points, unit->points,
						 unit->count) &&
			!reads_back(speller, speller->chars.at, count, letter->points) &&
			reads_back(speller, typed, letter->typed.count, letter->points))
		{
			count = letter->typed.count;
			ANA_RESERVE(speller->work->memory, speller->chars, count);
			memcpy(speller->chars.at, typed, count * sizeof(uint32_t));
		}
	}
	return count;
}

size_t
ana_spell(AnaSpeller *speller, const AnaUnit *unit)
{
	if (!speller->spells_words)
		return spell_letter(speller, unit);
	return spell_ascii(speller, unit) ? unit->count
									  : spell_word(speller, unit);
}
