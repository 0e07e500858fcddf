/*
 * word_finder.c
 *	  Finds the strings that may be anagrams of another, by their hashes.
 *
 * Strings that differ in one unit have the same hash once it is left out.  So
 * do those at a distance of 1, where the shorter one may have to stay whole.
 *
 * Either side can be the one that is kept, since without wildcards the two are
 * alike.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "port/pg_bitutils.h"

#include "core/hash_table.h"
#include "core/word/bag_hash.h"
#include "pg/executor/finder.h"
#include "pg/functions/arguments.h"
#include "pg/host/host.h"

/* Under a mismatch, each unit of a string takes memory while it is read. */
#define LONGEST_NEAR ((size_t) 1 << 18)

#define MOST_ENTRIES ((size_t) 1 << 30)

/* They are numbered from 1. */
typedef struct Entry
{
	uint32 hash;
	uint32 row;
	uint32 next; /* with this hash, or 0 */
} Entry;

typedef struct WordFinder
{
	AnaFinder finder;
	ANA_ARRAY(Entry) entries;
	size_t count;
	AnaHashTable table; /* of the first entry with each hash */
	uint64 seed;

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
	((WordFinder *) finder)->seed = ana_host_seed();
}

static bool
hash_key(WordFinder *state, Datum key)
{
	AnaWorkspace *work = &state->finder.work;
	bool is_near = work->rules->options.mismatches > 0;
	size_t count = 0;

	if (ana_most_units(work->rules, ana_size(key)) >
		(is_near ? LONGEST_NEAR : ana_pattern_limit.size))
		return false;

	if (is_near)
		count = ana_near_hashes(work, ana_text(key), &state->hashes);
	if (!is_near || state->finder.function->method == ANA_DISTANCE)
	{
		ANA_RESERVE(work->memory, state->hashes, count + 1);
		state->hashes.at[count++] = ana_bag_hash(work, ana_text(key));
	}
	state->hash_count = count;
	return true;
}

static uint32 *
find_slot(WordFinder *state, uint32 hash)
{
	uint32 *slot;

	ANA_PROBE(slot, &state->table, ana_mix(state->seed + hash))
	{
		if (state->entries.at[*slot - 1].hash == hash)
			break;
	}
	return slot;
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
			(Entry){(uint32) state->hashes.at[i], row, 0};

	finder->reserved = pg_nextpower2_size_t(2 * state->count) * sizeof(uint32);
	finder->is_full = state->count > MOST_ENTRIES;
	return true;
}

/* Link the entries from the last, so that rows are found in their order. */
static void
finish_words(AnaFinder *finder)
{
	WordFinder *state = (WordFinder *) finder;

	ana_hash_table_clear(&state->table, finder->work.memory, state->count);
	for (size_t number = state->count; number > 0; number--)
	{
		Entry *entry = &state->entries.at[number - 1];
		uint32 *first = find_slot(state, entry->hash);

		CHECK_FOR_INTERRUPTS();
		entry->next = *first;
		*first = (uint32) number;
	}
}

static bool
search_words(AnaFinder *finder, Datum key)
{
	WordFinder *state = (WordFinder *) finder;

	state->tried = 0;
	state->entry = 0;
	return hash_key(state, key);
}

static bool
next_word(AnaFinder *finder, uint32 *row)
{
	WordFinder *state = (WordFinder *) finder;
	const Entry *entry;

	while (state->entry == 0)
	{
		if (state->tried == state->hash_count)
			return false;
		state->entry =
			*find_slot(state, (uint32) state->hashes.at[state->tried++]);
	}
	entry = &state->entries.at[state->entry - 1];
	state->entry = entry->next;
	*row = entry->row;
	return true;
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
