/*
 * check_indexes.c
 *	  Checks that neither index rules out a value that the oracle matches.
 */
#include "core/check_indexes.h"

#include "core/index/window_entry.h"
#include "core/index/word_entry.h"

/*
 * Every step of the way down the trie must be open.  If a mutual question
 * allows any distance, returns the most that a step claims for the value.
 */
static size_t
check_word_passes(const Oracle *oracle, AnaOptions reading, AnaText value,
				  const AnaWordQuestion *question)
{
	AnaWorkspace *work = allocate(oracle->memory, sizeof(AnaWorkspace));
	uint8_t entry[ANA_MAX_WORD_ENTRY + 1] = {0};
	volatile size_t size;
	AnaWordQuery query;
	volatile size_t least = 0;

	ATTEMPT(ana_workspace_for(work, oracle->memory, oracle->charset, reading));
	ATTEMPT(size = ana_word_entry(work, value, entry));
	ATTEMPT(ana_word_query(&query, oracle->memory, &reading, question));
	for (size_t prefix = 0; prefix <= size + 1; prefix++)
	{
		AnaText step = {entry, prefix};

		CHECK(ana_word_may_match(&query, step));
		if (question->options->mismatches == ANA_MAX_WORD_QUERY_DISTANCE)
			least = ANA_MAX(least, ana_word_least_distance(&query, step));
	}
	return least;
}

/* The same with either string as the value, in either kind of index */
static size_t
check_word_entries(const Oracle *oracle, AnaText word, AnaText rack,
				   bool is_mutual)
{
	AnaText texts[] = {[ANA_WORD_SIDE] = word, [ANA_RACK_SIDE] = rack};
	AnaOptions plain = {.wildcard = ANA_NO_CHAR};
	AnaOptions own = {.flags =
						  oracle->options.flags & ANA_FOLDING & ~ANA_BY_WORD,
					  .wildcard = ANA_NO_CHAR,
					  .language = oracle->options.language,
					  .source = oracle->options.source};
	size_t least = 0;

	for (AnaSide side = ANA_WORD_SIDE; side <= ANA_RACK_SIDE; side++)
	{
		AnaWordQuestion question = {oracle->charset, &oracle->options,
									texts[!side], side, is_mutual};
		size_t by_stems =
			check_word_passes(oracle, plain, texts[side], &question);
		size_t by_own = check_word_passes(oracle, own, texts[side], &question);

		least = ANA_MAX(least, ANA_MAX(by_stems, by_own));
	}
	return least;
}

void
check_word_index(const Oracle *oracle, AnaText word, AnaText rack, bool equals)
{
	check_word_entries(oracle, word, rack, equals);
}

/* A value passes at its own distance, and is never ranked as farther. */
size_t
check_nearness(const Case *c)
{
	AnaMemory memory = {0};
	Oracle oracle = start_check(c, ANA_KEY_OPTIONS, &memory);
	OracleString text = oracle_read(&oracle, c->text, false);
	OracleString other = oracle_read(&oracle, c->patterns[0], false);
	size_t distance = oracle_distance(&oracle, &text, &other);

	oracle.options.flags |= ANA_MISMATCHES;
	oracle.options.mismatches = (uint32_t) distance;
	check_word_entries(&oracle, c->text, c->patterns[0], true);
	oracle.options.mismatches = ANA_MAX_WORD_QUERY_DISTANCE;
	CHECK(check_word_entries(&oracle, c->text, c->patterns[0], true) <=
		  distance);
	free_memory(&memory);
	return distance;
}

static void
check_window_passes(const Oracle *oracle, AnaText value, AnaText pattern,
					AnaLengths lengths)
{
	AnaWindowEntries stored = {0};
	AnaWindowQuery query;
	uint64_t covered = 0;

	ana_window_entries(oracle->charset, value, lengths, oracle->memory,
					   &stored);
	ana_window_query(&query, oracle->charset, &oracle->options, pattern,
					 lengths);
	for (size_t i = 0; i < query.count; i++)
	{
		for (size_t j = 0; j < stored.count; j++)
		{
			if (stored.entries.at[j] == query.entries[i])
				covered |= query.covers[i];
		}
	}
	CHECK(covered == query.whole);
}

size_t
check_indexes(const Case *c)
{
	AnaMemory memory = {0};
	Oracle oracle = start_check(c, ANA_MATCHING | ANA_IGNORE_REPEATS, &memory);
	OracleString text = oracle_read(&oracle, c->text, false);
	size_t count = 0;

	for (int i = 0; i < c->pattern_count; i++)
	{
		AnaText other = c->patterns[i];
		OracleString pattern = oracle_read(&oracle, other, true);
		bool contains = false;

		for (int equals = 0; equals < 2; equals++)
		{
			if (!(equals ? oracle_equals : oracle_fits)(&oracle, &text,
														&pattern))
				continue;
			check_word_index(&oracle, c->text, other, equals);
			count++;
		}

		for (size_t start = 0; start < text.unit_count && !contains; start++)
			contains = oracle_matches(&oracle, &text, start, &pattern, false);
		if (contains && !(oracle.options.flags & ANA_IGNORE_REPEATS))
			check_window_passes(&oracle, c->text, other,
								ana_parse_lengths(text_of("2,5,8,32")));
		count += contains;
	}
	free_memory(&memory);
	return count;
}
