/*
 * check_words.c
 *	  Compares the functions on whole strings with the oracle.
 */
#include "core/check.h"
#include "core/word/compare.h"
#include "core/word/key.h"

static size_t
check_comparison(const Case *c, bool equals)
{
	AnaMemory memory = {0};
	Oracle oracle = start_check(
		c, ANA_MATCHING & ~(equals ? 0 : ANA_EXCLUDE_SELF), &memory);
	bool (*compare)(AnaOperand *, AnaText) = equals ? ana_equals : ana_fits;
	OracleString word = oracle_read(&oracle, c->text, false);
	AnaWorkspace work = {0};
	AnaOperand operand = {0};
	size_t count = 0;

	ATTEMPT(ana_workspace_for(&work, &memory, c->charset, oracle.options));
	for (int i = 0; i < c->pattern_count; i++)
	{
		OracleString letters = oracle_read(&oracle, c->patterns[i], true);
		bool expected =
			(equals ? oracle_equals : oracle_fits)(&oracle, &word, &letters);

		ATTEMPT(ana_operand_prepare(&operand, &work, c->text, ANA_WORD_SIDE));
		ATTEMPT(CHECK(compare(&operand, c->patterns[i]) == expected));
		ATTEMPT(ana_operand_prepare(&operand, &work, c->patterns[i],
									ANA_RACK_SIDE));
		ATTEMPT(CHECK(compare(&operand, c->text) == expected));
		count += expected;
	}
	free_memory(&memory);
	return count;
}

size_t
check_words(const Case *c)
{
	return check_comparison(c, true) + check_comparison(c, false);
}

/* The key of "letters", or what is left of them after a word. */
static AnaText
make_key(AnaKeyWriter *writer, const AnaText *word, AnaText letters)
{
	AnaOutput out;
	AnaKeyStatus status;

	ATTEMPT(out =
				(AnaOutput){.memory = writer->work->memory, .limit = SIZE_MAX};
			status = word ? ana_remainder(writer, *word, letters, &out)
						  : ana_key(writer, letters, &out));

	/* The made-up encodings lack some of what folding gives. */
	if (status == ANA_KEY_UNSPELLABLE &&
		writer->work->rules->charset->to_unicode &&
		ana_has(writer->work->rules, ANA_GRAPHEMES))
		return (AnaText){NULL, 0};
	CHECK(status == ANA_KEY_OK);
	return (AnaText){out.bytes.at, out.size};
}

/*
 * A tailoring skips boundary marks, so all of its keys read back as their
 * units.  Any key fails to if a unit has been folded into the wildcard.
 */
static bool
reads_back(const Oracle *oracle, AnaText key)
{
	uint32_t flags = oracle->options.flags;

	return key.bytes &&
		   ((flags & ANA_TAILORED) || !memchr(key.bytes, 1, key.size)) &&
		   (!(flags & ANA_WILDCARD) || oracle->options.wildcard == '?');
}

static long
count_of(const OracleString *string, int id)
{
	long count = 0;

	for (size_t i = 0; i < string->unit_count; i++)
		count += string->units[i].id == id;
	return count;
}

/* Without a tailoring, a key can join such a stray to the next. */
static bool
has_prepended_stray(const OracleString *string)
{
	for (size_t i = 1; i < string->char_count; i++)
	{
		if (string->chars[i].point > ANA_MAX_POINT &&
			ana_char_info(string->chars[i - 1].point)->grapheme_class ==
				ANA_GC_PREPEND)
			return true;
	}
	return false;
}

/* The key is the letters' unused units, and the unused wildcards. */
static void
check_left(Oracle *oracle, AnaText key, const OracleString *word,
		   const OracleString *letters)
{
	OracleString left;

	if (!reads_back(oracle, key) ||
		((oracle->options.flags & (ANA_GRAPHEMES | ANA_TAILORED)) ==
			 ANA_GRAPHEMES &&
		 has_prepended_stray(letters)))
		return;
	left = oracle_read(oracle, key, true);
	CHECK(left.unit_count == letters->unit_count - word->unit_count);
	for (int id = 0; id < oracle->id_count; id++)
		CHECK(count_of(&left, id) ==
			  ANA_MAX(count_of(letters, id) - count_of(word, id), 0));
}

static void
check_remainder(Oracle *oracle, AnaKeyWriter *writer, AnaText word_text,
				AnaText letters_text)
{
	OracleString word = oracle_read(oracle, word_text, false);
	OracleString letters = oracle_read(oracle, letters_text, true);

	if (oracle_fits(oracle, &word, &letters))
		check_left(oracle, make_key(writer, &word_text, letters_text), &word,
				   &letters);
}

size_t
check_keys(const Case *c)
{
	AnaMemory memory = {0};
	Oracle oracle = start_check(c, ANA_FOLDING, &memory);
	OracleString text = oracle_read(&oracle, c->text, false);
	AnaWorkspace work = {0};
	AnaKeyWriter writer = {0};
	size_t count = 0;
	AnaText key;

	ATTEMPT(ana_workspace_for(&work, &memory, c->charset, oracle.options));
	ana_key_writer_start(&writer, &work);
	key = make_key(&writer, NULL, c->text);
	check_left(&oracle, key, &(OracleString){0}, &text);
	for (int i = 0; i < c->pattern_count; i++)
	{
		OracleString other = oracle_read(&oracle, c->patterns[i], false);
		AnaText other_key = make_key(&writer, NULL, c->patterns[i]);
		bool expected = oracle_equals(&oracle, &text, &other);

		if (!key.bytes || !other_key.bytes)
			continue;
		CHECK(expected == (key.size == other_key.size &&
						   !memcmp(key.bytes, other_key.bytes, key.size)));
		count += expected;
	}

	oracle = start_check(c, ANA_FOLDING | ANA_WILDCARD, &memory);
	ATTEMPT(ana_workspace_for(&work, &memory, c->charset, oracle.options));
	ana_key_writer_start(&writer, &work);
	for (int i = 0; i < c->pattern_count; i++)
		check_remainder(&oracle, &writer, c->text, c->patterns[i]);

	free_memory(&memory);
	return count;
}
