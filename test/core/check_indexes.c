/*
 * check_indexes.c
 *	  Checks that neither index rules out a value that the oracle matches.
 */
#include "core/check_indexes.h"

#include "core/index/window_entry.h"
#include "core/index/word_entry.h"

/* Every step of the way down the trie must be open. */
static void
check_word_passes(const Oracle *oracle, AnaOptions reading, AnaText value,
				  const AnaWordQuestion *question)
{
	AnaWorkspace *work = allocate(oracle->memory, sizeof(AnaWorkspace));
	uint8_t entry[ANA_MAX_WORD_ENTRY + 1] = {0};
	volatile size_t size;
	AnaWordQuery query;

	ATTEMPT(ana_workspace_for(work, oracle->memory, oracle->charset, reading));
	ATTEMPT(size = ana_word_entry(work, value, entry));
	ATTEMPT(ana_word_query(&query, oracle->memory, &reading, question));
	for (size_t prefix = 0; prefix <= size + 1; prefix++)
		CHECK(ana_word_may_match(&query, (AnaText){entry, prefix}));
}

void
check_word_index(const Oracle *oracle, AnaText word, AnaText rack, bool equals)
{
	AnaText texts[] = {[ANA_WORD_SIDE] = word, [ANA_RACK_SIDE] = rack};
	AnaOptions plain = {.wildcard = ANA_NO_CHAR};
	AnaOptions own = {.flags = oracle->options.flags & ANA_FOLDING,
					  .wildcard = ANA_NO_CHAR,
					  .language = oracle->options.language,
					  .source = oracle->options.source};

	for (AnaSide side = ANA_WORD_SIDE; side <= ANA_RACK_SIDE; side++)
	{
		AnaWordQuestion question = {oracle->charset, &oracle->options,
									texts[!side], side, equals};

		check_word_passes(oracle, plain, texts[side], &question);
		check_word_passes(oracle, own, texts[side], &question);
	}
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
	Oracle oracle = start_check(c, ANA_MATCHING, &memory);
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
		if (contains)
			check_window_passes(&oracle, c->text, other,
								ana_parse_lengths(text_of("2,5,8,32")));
		count += contains;
	}
	free_memory(&memory);
	return count;
}
