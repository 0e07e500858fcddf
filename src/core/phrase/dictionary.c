/*
 * dictionary.c
 *	  Reads the words that phrases are made of.
 */
#include "core/phrase/dictionary.h"

#include "core/count/bag.h"

void
ana_dictionary_start(AnaDictionary *dictionary, AnaWorkspace *work,
					 size_t most)
{
	ANA_RESERVE(work->memory, dictionary->words, most);
	ana_hash_table_clear(&dictionary->table, work->memory, most);

	dictionary->work = work;
	dictionary->word_count = 0;
	dictionary->order_used = 0;
	dictionary->texts_used = 0;
	ana_alphabet_clear(&dictionary->alphabet, work->memory);
}

/* The seed is secret, so no input can aim at collisions. */
static uint64_t
hash_text(uint64_t seed, AnaText text)
{
	uint64_t hash = seed + text.size;
	uint64_t eight = 0;

	for (size_t i = 0; i < text.size; ana_poll_at(i++))
	{
		eight = eight << 8 | text.bytes[i];
		if (i % 8 == 7)
			hash = ana_mix(hash) + eight;
	}
	return ana_mix(ana_mix(hash) + eight);
}

/* The slot of the word with these bytes, or the empty one where it belongs. */
static uint32_t *
find_slot(const AnaDictionary *dictionary, AnaText text)
{
	uint32_t *slot;

	ANA_PROBE(slot, &dictionary->table,
			  hash_text(dictionary->alphabet.seed, text))
	{
		AnaText known = ana_dictionary_text(dictionary, *slot - 1);

		if (known.size == text.size &&
			memcmp(known.bytes, text.bytes, text.size) == 0)
			break;
	}
	return slot;
}

/* Put a word's ids after those in use.  False if no phrase can have it. */
static bool
read_word(AnaDictionary *dictionary, AnaText text, AnaWord *word)
{
	AnaReader reader = ana_reader(dictionary->work, text, false, SIZE_MAX);
	AnaUnit unit;

	if (dictionary->order_used > ANA_MAX_LIST_UNITS)
		ana_host_too_many_units(ANA_MAX_LIST_UNITS);
	ANA_RESERVE(dictionary->work->memory, dictionary->order,
				dictionary->order_used + ANA_MOST_LETTERS);

	while (ana_read(&reader, &unit))
	{
		uint32_t id;

		if (word->length == ANA_MOST_LETTERS)
			return false;
		id = ana_alphabet_add(&dictionary->alphabet, &unit);
		dictionary->order.at[word->start + word->length++] = id;
		word->signature |= ana_signature_bit(id);
	}
	return word->length > 0;
}

void
ana_dictionary_add(AnaDictionary *dictionary, AnaText text)
{
	uint32_t *slot = find_slot(dictionary, text);
	AnaWord word = {.start = (uint32_t) dictionary->order_used,
					.text_start = (uint32_t) dictionary->texts_used,
					.text_size = (uint32_t) text.size};

	ana_spend(dictionary->work, text.size + 1);
	if (*slot != 0 || !read_word(dictionary, text, &word))
		return;

	ANA_RESERVE(dictionary->work->memory, dictionary->texts,
				dictionary->texts_used + text.size);
	ana_copy(dictionary->texts.at + word.text_start, text.bytes, text.size);
	dictionary->texts_used += text.size;
	dictionary->order_used += word.length;
	ANA_ASSERT(dictionary->word_count < dictionary->words.capacity);
	dictionary->words.at[dictionary->word_count++] = word;
	*slot = (uint32_t) dictionary->word_count;
}
