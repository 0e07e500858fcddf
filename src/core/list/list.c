/*
 * list.c
 *	  Prepares many patterns for searching together.
 */
#include "core/list/list.h"

/* A slot goes with this many bits of the bitmap, as a power of two. */
#define LOG_BITS_PER_SLOT 5
#define LOG_FEWEST_SLOTS 7

/* The seed is secret, so no input can aim at collisions. */
static uint64_t
class_weight(const AnaSet *set, uint32_t cls)
{
	return ana_mix(set->alphabet.seed + cls);
}

void
ana_set_start(AnaSet *set, AnaRules *rules)
{
	set->rules = rules;
	set->entry_count = 0;
	set->order_used = 0;
	set->longest = 0;
	ana_alphabet_clear(&set->alphabet, rules->memory);
}

/* Patterns are added in the order of their labels. */
void
ana_set_add(AnaSet *set, AnaText pattern, uint32_t label)
{
	AnaMemory *memory = set->rules->memory;
	AnaReader reader = ana_reader(set->rules, pattern, true, SIZE_MAX);
	AnaEntry entry = {.label = label, .start = (uint32_t) set->order_used};
	AnaUnit unit;

	ana_host_poll();
	ANA_RESERVE(memory, set->order, set->order_used + pattern.size);
	for (; ana_read(&reader, &unit); entry.length++)
	{
		if (unit.code == ANA_UNIT_WILDCARD)
			entry.wildcards++;
		else
		{
			uint32_t cls = ana_alphabet_add(&set->alphabet, &unit);

			set->order.at[set->order_used++] = cls;
			entry.hash += class_weight(set, cls);
		}
	}
	if (entry.length == 0)
		return;

	ANA_RESERVE(memory, set->entries, set->entry_count + 1);
	set->entries.at[set->entry_count++] = entry;
	set->longest = ANA_MAX(set->longest, entry.length);
}

static void
clear_table(AnaSet *set)
{
	int log_slots = LOG_FEWEST_SLOTS;
	size_t slots;
	size_t words;

	while ((size_t) 1 << log_slots < 2 * set->entry_count)
		log_slots++;
	slots = (size_t) 1 << log_slots;
	words = (slots << LOG_BITS_PER_SLOT) / 64;

	ANA_RESERVE(set->rules->memory, set->slots, slots);
	ANA_RESERVE(set->rules->memory, set->bitmap, words);
	ana_fill(set->slots.at, 0xFF, slots * sizeof(uint32_t));
	ana_fill(set->bitmap.at, 0, words * sizeof(uint64_t));
	set->slot_mask = slots - 1;
	set->bitmap_shift = 64 - log_slots - LOG_BITS_PER_SLOT;
}

static void
set_bit(uint64_t *bitmap, uint64_t bit)
{
	bitmap[bit / 64] |= UINT64_C(1) << bit % 64;
}

void
ana_set_finish(AnaSet *set)
{
	AnaMemory *memory = set->rules->memory;
	size_t length_words = set->longest / 64 + 1;

	ANA_RESERVE(memory, set->weights, set->alphabet.classes);
	for (uint32_t cls = 0; cls < set->alphabet.classes; cls++)
	{
		set->weights.at[cls] = class_weight(set, cls);
		ana_poll_at(cls);
	}

	clear_table(set);
	ANA_RESERVE(memory, set->seen_lengths, length_words);
	ana_fill(set->seen_lengths.at, 0, length_words * sizeof(uint64_t));
	set->listed_count = 0;

	/* Go backwards, so that each chain ends up in ascending order. */
	for (size_t i = set->entry_count; i-- > 0; ana_poll_at(i))
	{
		AnaEntry *entry = &set->entries.at[i];
		uint32_t *slot;

		if (ana_entry_slack(set, entry) > 0)
		{
			ANA_RESERVE(memory, set->listed, set->listed_count + 1);
			set->listed.at[set->listed_count++] = (uint32_t) i;
			continue;
		}
		slot = ana_set_slot(set, entry->hash);
		entry->next = *slot;
		*slot = (uint32_t) i;
		set_bit(set->bitmap.at, entry->hash >> set->bitmap_shift);
		set_bit(set->seen_lengths.at, entry->length);
	}

	set->length_count = 0;
	for (size_t word = 0; word < length_words; word++)
	{
		for (uint64_t bits = set->seen_lengths.at[word]; bits != 0;)
		{
			ANA_RESERVE(memory, set->lengths, set->length_count + 1);
			set->lengths.at[set->length_count++] =
				(uint32_t) (word * 64 + ana_take_bit(&bits));
		}
	}
}
