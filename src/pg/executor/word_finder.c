/*
 * word_finder.c
 *	  Finds the strings that may be anagrams of another, by their hashes.
 *
 * Either side of anagram_equals can be the one that is kept, since without
 * wildcards the two are alike.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "port/pg_bitutils.h"

#include "core/word/bag_hash.h"
#include "pg/executor/finder.h"
#include "pg/functions/arguments.h"
#include "pg/host/host.h"

/* Under a mismatch, each unit of a string takes memory while it is read. */
#define LONGEST_NEAR ((size_t) 1 << 18)

#define MOST_ENTRIES ((size_t) 1 << 30)
#define NO_ENTRY PG_UINT32_MAX

typedef struct Entry
{
	uint32 hash;
	uint32 row;
	uint32 next; /* in its bucket */
} Entry;

typedef struct WordFinder
{
	AnaFinder finder;
	ANA_ARRAY(Entry) entries;
	size_t count;
	ANA_ARRAY(uint32) buckets; /* the first entry of each */
	size_t mask;

	/* The hashes of the last key, and how far a search has come */
	AnaHashes hashes;
	size_t hash_count;
	size_t tried;
	uint32 entry;
} WordFinder;

static bool
serves_words(const AnaOptions *options)
{
	return !(options->flags & (ANA_WILDCARD | ANA_CLASSES)) &&
		   options->mismatches <= 1;
}

static void
start_words(AnaFinder *finder)
{
	ANA_RESERVE(finder->work.memory, ((WordFinder *) finder)->hashes, 1);
}

static bool
hash_key(WordFinder *state, Datum key)
{
	AnaWorkspace *work = &state->finder.work;
	bool is_near = work->rules->options.mismatches > 0;

	if (ana_most_units(work->rules, ana_size(key)) >
		(is_near ? LONGEST_NEAR : ana_pattern_limit.size))
		return false;

	state->hash_count = 1;
	if (is_near)
		state->hash_count =
			ana_near_hashes(work, ana_text(key), &state->hashes);
	else
		state->hashes.at[0] = ana_bag_hash(work, ana_text(key));
	return true;
}

static bool
add_word(AnaFinder *finder, Datum key, uint32 row)
{
	WordFinder *state = (WordFinder *) finder;

	if (!hash_key(state, key))
		return false;
	ANA_RESERVE(finder->work.memory, state->entries,
				state->count + state->hash_count);
	for (size_t i = 0; i < state->hash_count; i++)
		state->entries.at[state->count++] =
			(Entry){(uint32) state->hashes.at[i], row, NO_ENTRY};

	finder->reserved = pg_nextpower2_size_t(state->count) * sizeof(uint32);
	finder->is_full = state->count > MOST_ENTRIES;
	return true;
}

/* Link the entries from the last, so that rows are found in their order. */
static void
finish_words(AnaFinder *finder)
{
	WordFinder *state = (WordFinder *) finder;
	size_t size = pg_nextpower2_size_t(Max(state->count, 1));

	ANA_RESERVE(finder->work.memory, state->buckets, size);
	ana_fill(state->buckets.at, 0xFF, size * sizeof(uint32));
	state->mask = size - 1;
	for (size_t i = state->count; i-- > 0;)
	{
		Entry *entry = &state->entries.at[i];
		uint32 *first = &state->buckets.at[entry->hash & state->mask];

		CHECK_FOR_INTERRUPTS();
		entry->next = *first;
		*first = (uint32) i;
	}
}

static bool
search_words(AnaFinder *finder, Datum key)
{
	WordFinder *state = (WordFinder *) finder;

	state->tried = 0;
	state->entry = NO_ENTRY;
	return hash_key(state, key);
}

static bool
next_word(AnaFinder *finder, uint32 *row)
{
	WordFinder *state = (WordFinder *) finder;

	for (;;)
	{
		while (state->entry != NO_ENTRY)
		{
			const Entry *entry = &state->entries.at[state->entry];

			state->entry = entry->next;
			*row = entry->row;
			if (entry->hash == (uint32) state->hashes.at[state->tried - 1])
				return true;
			CHECK_FOR_INTERRUPTS();
		}
		if (state->tried == state->hash_count)
			return false;
		state->entry =
			state->buckets.at[state->hashes.at[state->tried++] & state->mask];
	}
}

const AnaFinderKind ana_word_finder = {
	.size = sizeof(WordFinder),
	.is_exact = false,
	.serves = serves_words,
	.start = start_words,
	.add = add_word,
	.finish = finish_words,
	.search = search_words,
	.next = next_word,
};
