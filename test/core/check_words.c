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
		c, ANA_ALL_OPTIONS & ~(equals ? 0 : ANA_EXCLUDE_SELF), &memory);
	bool (*compare)(AnaOperand *, AnaText) = equals ? ana_equals : ana_fits;
	OracleString word = oracle_read(&oracle, c->text, false);
	AnaRules rules = {0};
	AnaOperand operand = {0};
	size_t count = 0;

	ATTEMPT(ana_rules_set(&rules, &memory, c->charset, oracle.options));
	for (int i = 0; i < c->pattern_count; i++)
	{
		OracleString letters = oracle_read(&oracle, c->patterns[i], true);
		bool expected =
			(equals ? oracle_equals : oracle_fits)(&oracle, &word, &letters);

		ATTEMPT(ana_operand_prepare(&operand, &rules, c->text, ANA_WORD_SIDE));
		ATTEMPT(CHECK(compare(&operand, c->patterns[i]) == expected));
		ATTEMPT(ana_operand_prepare(&operand, &rules, c->patterns[i],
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

	ATTEMPT(
		out = (AnaOutput){.memory = writer->rules->memory, .limit = SIZE_MAX};
		status = word ? ana_remainder(writer, *word, letters, &out)
					  : ana_key(writer, letters, &out));

	/* The made-up encodings lack some of what folding gives. */
	if (status == ANA_KEY_UNSPELLABLE && writer->rules->charset->to_unicode &&
		ana_has(writer->rules, ANA_GRAPHEMES))
		return (AnaText){NULL, 0};
	CHECK(status == ANA_KEY_OK);
	return (AnaText){out.bytes.at, out.size};
}

/* The remainder is the letters' unused units, and the unused wildcards. */
static void
check_remainder(Oracle *oracle, AnaKeyWriter *writer, AnaText word_text,
				AnaText letters_text)
{
	OracleString word = oracle_read(oracle, word_text, false);
	OracleString letters = oracle_read(oracle, letters_text, true);
	OracleString left;
	AnaText key;

	if (!oracle_fits(oracle, &word, &letters))
		return;
	key = make_key(writer, &word_text, letters_text);

	/*
	 * A key reads back as its units, unless it has boundary marks or a unit
	 * has been folded into the wildcard.
	 */
	if (!key.bytes || memchr(key.bytes, 1, key.size) ||
		(ana_has(writer->rules, ANA_WILDCARD) &&
		 oracle->options.wildcard != '?'))
		return;
	left = oracle_read(oracle, key, true);
	CHECK(left.unit_count == letters.unit_count - word.unit_count);

	for (int id = 0; id < oracle->id_count; id++)
	{
		const OracleString *strings[] = {&letters, &word, &left};
		long counts[] = {0, 0, 0};

		for (int i = 0; i < 3; i++)
		{
			for (size_t j = 0; j < strings[i]->unit_count; j++)
				counts[i] += strings[i]->units[j].id == id;
		}
		CHECK(counts[2] == ANA_MAX(counts[0] - counts[1], 0));
	}
}

size_t
check_keys(const Case *c)
{
	AnaMemory memory = {0};
	Oracle oracle = start_check(c, ANA_FOLDING, &memory);
	OracleString text = oracle_read(&oracle, c->text, false);
	AnaRules rules = {0};
	AnaKeyWriter writer = {0};
	size_t count = 0;
	AnaText key;

	ATTEMPT(ana_rules_set(&rules, &memory, c->charset, oracle.options));
	ana_key_writer_start(&writer, &rules);
	key = make_key(&writer, NULL, c->text);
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
	ATTEMPT(ana_rules_set(&rules, &memory, c->charset, oracle.options));
	ana_key_writer_start(&writer, &rules);
	for (int i = 0; i < c->pattern_count; i++)
		check_remainder(&oracle, &writer, c->text, c->patterns[i]);

	free_memory(&memory);
	return count;
}
