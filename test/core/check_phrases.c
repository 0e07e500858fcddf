/*
 * check_phrases.c
 *	  Compares the search for phrases with trying every choice of words.
 *
 * The case's text is the letters.  The words are cut from it in several ways,
 * so that phrases are common, and so are words that are each other's anagrams.
 */
#include "core/check.h"
#include "core/phrase/phrases.h"

#define MOST_WORDS 5 /* in a phrase */
#define CUTS 4
#define LIST_ROOM (CUTS * MOST_WORDS * 2 + MAX_PATTERNS)

typedef struct Word
{
	AnaText text;
	OracleString read;
} Word;

typedef struct Trial
{
	Oracle oracle;
	uint64_t random;
	AnaText given[LIST_ROOM];
	size_t given_count;
	size_t most_words;

	/* The given words that count */
	Word words[LIST_ROOM];
	size_t word_count;

	int *left; /* what is left of the letters, by the oracle's id */
	ANA_ARRAY(uint64_t) expected;
	size_t expected_count;
} Trial;

/* The characters first..end-1, rotated to start with "middle" */
static AnaText
rotate(Trial *trial, AnaText text, const OracleChar *first,
	   const OracleChar *middle, const OracleChar *end)
{
	uint8_t *bytes = allocate(trial->oracle.memory, end->start - first->start);
	size_t head = end->start - middle->start;

	memcpy(bytes, text.bytes + middle->start, head);
	memcpy(bytes + head, text.bytes + first->start,
		   middle->start - first->start);
	return (AnaText){bytes, end->start - first->start};
}

/* Cut all of the letters into words, some of which are given twice. */
static void
cut_words(Trial *trial, AnaText text, const OracleString *letters)
{
	const OracleChar *first = letters->chars;
	size_t left = letters->char_count;

	for (size_t pieces = 1 + draw_below(&trial->random, MOST_WORDS);
		 pieces > 0; pieces--)
	{
		size_t count = pieces == 1
						   ? left
						   : draw_below(&trial->random, 2 * left / pieces + 1);

		for (size_t copies = 1 + draw_below(&trial->random, 2); copies > 0;
			 copies--)
			trial->given[trial->given_count++] = rotate(
				trial, text, first,
				first + draw_below(&trial->random, count + 1), first + count);
		first += count;
		left -= count;
	}
}

static void
make_list(Trial *trial, const Case *c, const OracleString *letters)
{
	for (size_t cuts = 1 + draw_below(&trial->random, CUTS); cuts > 0; cuts--)
		cut_words(trial, c->text, letters);
	for (int i = 0; i < c->pattern_count; i++)
		trial->given[trial->given_count++] = c->patterns[i];

	for (size_t i = 1; i < trial->given_count; i++)
	{
		size_t other = draw_below(&trial->random, i + 1);
		AnaText word = trial->given[i];

		trial->given[i] = trial->given[other];
		trial->given[other] = word;
	}
}

/* The number of the word with these bytes, or else the number of words */
static size_t
find_word(const Trial *trial, AnaText text)
{
	size_t i = 0;

	while (i < trial->word_count &&
		   (trial->words[i].text.size != text.size ||
			memcmp(trial->words[i].text.bytes, text.bytes, text.size) != 0))
		i++;
	return i;
}

static void
read_list(Trial *trial)
{
	for (size_t i = 0; i < trial->given_count; i++)
	{
		Word word = {trial->given[i],
					 oracle_read(&trial->oracle, trial->given[i], false)};

		if (word.read.unit_count > 0 &&
			find_word(trial, word.text) == trial->word_count)
			trial->words[trial->word_count++] = word;
	}
}

/* A phrase is a number with a digit for each word, and 0 is the empty one. */
static uint64_t
append_word(uint64_t phrase, size_t word)
{
	return phrase * (LIST_ROOM + 1) + word + 1;
}

/* Add units to those left, or take them.  Returns false if any is short. */
static bool
move_units(Trial *trial, const OracleString *string, int sign)
{
	bool enough = true;

	for (size_t i = 0; i < string->unit_count; i++)
		enough &= (trial->left[string->units[i].id] += sign) >= 0;
	return enough;
}

/* Expect each way to use the rest with "count" words from "first" on. */
static void
complete(Trial *trial, uint64_t phrase, size_t first, size_t count,
		 size_t length)
{
	if (count == 0 && length == 0)
	{
		ANA_RESERVE(trial->oracle.memory, trial->expected,
					trial->expected_count + 1);
		trial->expected.at[trial->expected_count++] = phrase;
	}
	for (size_t i = first; count > 0 && i < trial->word_count; i++)
	{
		const OracleString *word = &trial->words[i].read;

		if (move_units(trial, word, -1))
			complete(trial, append_word(phrase, i), i, count - 1,
					 length - word->unit_count);
		move_units(trial, word, 1);
	}
}

static int
compare_phrases(const void *a, const void *b)
{
	uint64_t first = *(const uint64_t *) a;
	uint64_t second = *(const uint64_t *) b;

	return (first > second) - (first < second);
}

/* Each phrase is expected, and is new.  "seen" has room for them all. */
static void
check_all(const Trial *trial, const AnaDictionary *dictionary,
		  AnaPhrases *phrases, bool *seen)
{
	size_t fewest = 1;
	size_t count = 0;

	memset(seen, false, trial->expected_count);
	for (; ana_phrases_next(phrases); count++)
	{
		const uint64_t *found;
		uint64_t phrase = 0;

		CHECK(count < trial->expected_count);
		CHECK(phrases->word_count >= fewest);
		fewest = phrases->word_count;
		for (size_t i = 0; i < phrases->word_count; i++)
			phrase = append_word(
				phrase,
				find_word(trial, ana_dictionary_text(dictionary,
													 phrases->words.at[i])));
		found = bsearch(&phrase, trial->expected.at, trial->expected_count,
						sizeof(uint64_t), compare_phrases);
		CHECK(found != NULL && !seen[found - trial->expected.at]);
		seen[found - trial->expected.at] = true;
	}
	CHECK(count == trial->expected_count);
}

static void
prepare(const Trial *trial, size_t first, AnaWorkspace *work,
		AnaDictionary *dictionary)
{
	ana_dictionary_start(dictionary, work, trial->given_count - first);
	for (size_t i = first; i < trial->given_count; i++)
		ana_dictionary_add(dictionary, trial->given[i]);
}

static void
check_searches(const Case *c, const Trial *trial, bool too_long)
{
	AnaMemory *memory = trial->oracle.memory;
	AnaWorkspace *work = allocate(memory, sizeof(AnaWorkspace));
	AnaDictionary *dictionary = allocate(memory, sizeof(AnaDictionary));
	AnaPhrases *phrases = allocate(memory, sizeof(AnaPhrases));
	bool *seen = allocate(memory, trial->expected_count);

	ana_workspace_for(work, memory, c->charset, trial->oracle.options);

	/* The state has served another list, and a search that was abandoned. */
	ATTEMPT(prepare(trial, trial->given_count / 2, work, dictionary));
	ATTEMPT(if (ana_phrases_start(phrases, dictionary, c->patterns[0], 3))
				ana_phrases_next(phrases));

	ATTEMPT(prepare(trial, 0, work, dictionary));
	ATTEMPT(CHECK(ana_phrases_start(phrases, dictionary, c->text,
									trial->most_words) == !too_long);
			check_all(trial, dictionary, phrases, seen));
}

size_t
check_phrases(const Case *c)
{
	AnaMemory memory = {0};
	Trial trial = {.oracle = start_check(c, ANA_FOLDING, &memory)};
	OracleString letters = oracle_read(&trial.oracle, c->text, false);
	bool too_long = letters.unit_count > ANA_MOST_LETTERS;

	for (size_t i = 0; i < c->text.size; i++)
		trial.random = ana_mix(trial.random + c->text.bytes[i]);
	trial.most_words =
		MOST_WORDS -
		draw_below(&trial.random, 1 + draw_below(&trial.random, MOST_WORDS));
	make_list(&trial, c, &letters);
	read_list(&trial);

	/* They come out in ascending order. */
	trial.left = allocate(&memory, trial.oracle.id_count * sizeof(int));
	move_units(&trial, &letters, 1);
	for (size_t count = 1; count <= trial.most_words && !too_long; count++)
		complete(&trial, 0, 0, count, letters.unit_count);

	check_searches(c, &trial, too_long);
	free_memory(&memory);
	return trial.expected_count;
}
