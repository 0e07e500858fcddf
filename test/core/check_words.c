/*
 * check_words.c
 *	  Compares the functions on whole strings with the oracle.
 */
#include "core/check.h"
#include "core/oracle_tailoring.h"
#include "core/word/bag_hash.h"
#include "core/word/compare.h"
#include "core/word/key.h"

static size_t
check_comparison(const Case *c, bool equals)
{
	AnaMemory memory = {0};
	Oracle oracle = start_check(c,
								(ANA_MATCHING | ANA_IGNORE_REPEATS) &
									~(equals ? 0 : ANA_ORDER_OPTIONS),
								&memory);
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

typedef enum KeyKind
{
	KEY, /* of the letters; there is no word */
	REMAINDER,
	DIFFERENCE /* of the letters, less the word */
} KeyKind;

static AnaText
make_key(AnaKeyWriter *writer, KeyKind kind, AnaText word, AnaText letters)
{
	AnaOutput out;
	AnaKeyStatus status;

	ATTEMPT(
		out = (AnaOutput){.memory = writer->work->memory, .limit = SIZE_MAX};
		status = kind == REMAINDER ? ana_remainder(writer, word, letters, &out)
				 : kind == DIFFERENCE
					 ? ana_difference(writer, letters, word, &out)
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

	/* A rule that names the boundary mark defeats it. */
	if (oracle->options.source.size > 0 &&
		memchr(oracle->options.source.bytes, 1, oracle->options.source.size))
		return false;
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

/* The id of a word of a key in UTF-8, which is in NFC under "graphemes" */
static int
id_as_written(Oracle *oracle, AnaText word)
{
	uint32_t points[word.size * ANA_MAX_DECOMPOSITION];
	size_t count = 0;

	for (size_t offset = 0; offset < word.size;)
	{
		points[count] = ana_decode(oracle->charset, word, &offset);
		count += (oracle->options.flags & ANA_GRAPHEMES)
					 ? ana_decompose(points[count], points + count)
					 : 1;
	}
	if (oracle->options.flags & ANA_GRAPHEMES)
		oracle_sort_marks(points, count);
	return oracle_id(oracle, points, count);
}

/*
 * A key of words need not read back: a mark can join the space before it.  So
 * cut it at the spaces.  In valid UTF-8, the pieces are the words in order.
 */
static void
check_words_left(Oracle *oracle, AnaText key, const OracleString *word,
				 const OracleString *letters, size_t length)
{
	bool is_plain = oracle->charset->encoding == ANA_UTF8 &&
					!memchr(key.bytes, 1, key.size);
	OracleString left = {
		.units = allocate(oracle->memory, key.size * sizeof(OracleUnit))};
	size_t words = 0;
	AnaText before = {key.bytes, 0};

	if (oracle->options.wildcard == ' ') /* as no user can have it */
		return;
	for (int id = 0; id < oracle->id_count; id++)
		words += ANA_MAX(count_of(letters, id) - count_of(word, id), 0);
	for (size_t start = 0; start < key.size; left.unit_count++)
	{
		const uint8_t *space =
			memchr(key.bytes + start, ' ', key.size - start);
		AnaText piece = {key.bytes + start,
						 (space ? (size_t) (space - key.bytes) : key.size) -
							 start};
		int order = memcmp(before.bytes, piece.bytes,
						   ANA_MIN(before.size, piece.size));

		start += piece.size + 1;
		CHECK(piece.size > 0 && start != key.size);
		left.units[left.unit_count].id = ORACLE_WILDCARD;
		if (!is_plain || left.unit_count >= words)
			continue;
		CHECK(order < 0 || (order == 0 && before.size <= piece.size));
		left.units[left.unit_count].id = id_as_written(oracle, piece);
		before = piece;
	}
	CHECK(left.unit_count == length);
	for (int id = 0; is_plain && id < oracle->id_count; id++)
		CHECK(count_of(&left, id) ==
			  ANA_MAX(count_of(letters, id) - count_of(word, id), 0));
}

/* The key is the letters' unused units, and the unused wildcards. */
static void
check_left(Oracle *oracle, AnaText key, const OracleString *word,
		   const OracleString *letters, size_t length)
{
	OracleString left;

	if ((oracle->options.flags & ANA_BY_WORD) && key.bytes)
	{
		check_words_left(oracle, key, word, letters, length);
		return;
	}
	if (!reads_back(oracle, key) ||
		((oracle->options.flags & (ANA_GRAPHEMES | ANA_TAILORED)) ==
			 ANA_GRAPHEMES &&
		 has_prepended_stray(letters)))
		return;
	left = oracle_read(oracle, key, true);
	CHECK(left.unit_count == length);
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
		check_left(oracle,
				   make_key(writer, REMAINDER, word_text, letters_text), &word,
				   &letters, letters.unit_count - word.unit_count);
}

/* Such a key can hold the wildcard, as an ordinary character. */
static void
check_difference(Oracle *oracle, AnaKeyWriter *writer, AnaText text,
				 AnaText other)
{
	OracleString whole = oracle_read(oracle, text, false);
	OracleString taken = oracle_read(oracle, other, true);
	Oracle plain = *oracle;

	plain.options.flags &= ~ANA_WILDCARD;
	plain.options.wildcard = ANA_NO_CHAR;
	check_left(
		&plain, make_key(writer, DIFFERENCE, other, text), &taken, &whole,
		oracle_unpartnered(oracle, whole.units, whole.unit_count, &taken));
}

size_t
check_keys(const Case *c)
{
	AnaMemory memory = {0};
	Oracle oracle = start_check(c, ANA_KEY_OPTIONS, &memory);
	OracleString text = oracle_read(&oracle, c->text, false);
	AnaWorkspace work = {0};
	AnaKeyWriter writer = {0};
	size_t count = 0;
	AnaText key;

	ATTEMPT(ana_workspace_for(&work, &memory, c->charset, oracle.options));
	ana_key_writer_start(&writer, &work);
	key = make_key(&writer, KEY, c->text, c->text);
	check_left(&oracle, key, &(OracleString){0}, &text, text.unit_count);
	for (int i = 0; i < c->pattern_count; i++)
	{
		OracleString other = oracle_read(&oracle, c->patterns[i], false);
		AnaText other_key = make_key(&writer, KEY, c->text, c->patterns[i]);
		bool expected = oracle_equals(&oracle, &text, &other);

		if (!key.bytes || !other_key.bytes)
			continue;
		CHECK(expected == (key.size == other_key.size &&
						   !memcmp(key.bytes, other_key.bytes, key.size)));
		count += expected;
	}

	oracle = start_check(c, ANA_KEY_OPTIONS | ANA_WILDCARD, &memory);
	ATTEMPT(ana_workspace_for(&work, &memory, c->charset, oracle.options));
	ana_key_writer_start(&writer, &work);
	for (int i = 0; i < c->pattern_count; i++)
	{
		check_remainder(&oracle, &writer, c->text, c->patterns[i]);
		check_difference(&oracle, &writer, c->text, c->patterns[i]);
	}

	free_memory(&memory);
	return count;
}

/* Strings at most one unit apart share a hash, whole or less a unit. */
static void
check_hashes(AnaWorkspace *work, AnaText a, AnaText b, size_t distance)
{
	uint64_t whole_a = ana_bag_hash(work, a);
	uint64_t whole_b = ana_bag_hash(work, b);
	AnaHashes of_a = {0};
	AnaHashes of_b = {0};
	size_t count_a = ana_near_hashes(work, a, &of_a);
	size_t count_b = ana_near_hashes(work, b, &of_b);
	bool shared = false;

	for (size_t i = 0; i < count_a; i++)
	{
		for (size_t j = 0; j < count_b; j++)
			shared |= of_a.at[i] == of_b.at[j] || of_a.at[i] == whole_b ||
					  of_b.at[j] == whole_a;
	}
	CHECK((whole_a == whole_b) == (distance == 0));
	CHECK(shared == (distance <= 1));
}

size_t
check_distances(const Case *c)
{
	AnaMemory memory = {0};
	Oracle oracle = start_check(c, ANA_KEY_OPTIONS, &memory);
	OracleString text = oracle_read(&oracle, c->text, false);
	AnaWorkspace work = {0};
	AnaOperand operand = {0};
	size_t total = 0;

	ATTEMPT(ana_workspace_for(&work, &memory, c->charset, oracle.options));
	for (int i = 0; i < c->pattern_count; i++)
	{
		OracleString other = oracle_read(&oracle, c->patterns[i], false);
		size_t expected = oracle_distance(&oracle, &text, &other);
		AnaText texts[] = {c->text, c->patterns[i]};

		for (AnaSide side = ANA_WORD_SIDE; side <= ANA_RACK_SIDE; side++)
		{
			ATTEMPT(ana_operand_prepare(&operand, &work, texts[side], side));
			ATTEMPT(CHECK(ana_distance(&operand, texts[!side]) == expected));
		}
		ATTEMPT(check_hashes(&work, c->text, c->patterns[i], expected));
		total += expected;
	}
	free_memory(&memory);
	return total;
}

size_t
check_whole(const Case *c)
{
	return check_words(c) + check_keys(c) + check_distances(c);
}
