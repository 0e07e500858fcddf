/*
 * list.c
 *	  Prepares a list of patterns for searching together.
 */
#include "core/list/list.h"

/* A slot goes with this many bits of the bitmap, as a power of two. */
#define LOG_BITS_PER_SLOT 5
#define LOG_FEWEST_SLOTS 7

/* The seed is secret, so no input can aim at collisions. */
static uint64_t
id_weight(const AnaList *list, uint32_t id)
{
	return ana_mix(list->alphabet.seed + id);
}

void
ana_list_start(AnaList *list, AnaRules *rules)
{
	list->rules = rules;
	list->item_count = 0;
	list->order_used = 0;
	list->longest = 0;
	ana_alphabet_clear(&list->alphabet, rules->memory);
}

/* Patterns are added in the order of their labels. */
void
ana_list_add(AnaList *list, AnaText pattern, uint32_t label)
{
	AnaMemory *memory = list->rules->memory;
	AnaReader reader = ana_reader(list->rules, pattern, true, SIZE_MAX);
	AnaItem item = {.label = label, .start = (uint32_t) list->order_used};
	AnaUnit unit;

	ana_host_poll();
	ANA_RESERVE(memory, list->order, list->order_used + pattern.size);
	for (; ana_read(&reader, &unit); item.length++)
	{
		if (unit.code == ANA_UNIT_WILDCARD)
			item.wildcards++;
		else
		{
			uint32_t id = ana_alphabet_add(&list->alphabet, &unit);

			list->order.at[list->order_used++] = id;
			item.hash += id_weight(list, id);
		}
	}
	if (item.length == 0)
		return;

	ANA_RESERVE(memory, list->items, list->item_count + 1);
	list->items.at[list->item_count++] = item;
	list->longest = ANA_MAX(list->longest, item.length);
}

static void
clear_table(AnaList *list)
{
	int log_slots = LOG_FEWEST_SLOTS;
	size_t slots;
	size_t words;

	while ((size_t) 1 << log_slots < 2 * list->item_count)
		log_slots++;
	slots = (size_t) 1 << log_slots;
	words = (slots << LOG_BITS_PER_SLOT) / 64;

	ANA_RESERVE(list->rules->memory, list->slots, slots);
	ANA_RESERVE(list->rules->memory, list->bitmap, words);
	ana_fill(list->slots.at, 0xFF, slots * sizeof(uint32_t));
	ana_fill(list->bitmap.at, 0, words * sizeof(uint64_t));
	list->slot_mask = slots - 1;
	list->bitmap_shift = 64 - log_slots - LOG_BITS_PER_SLOT;
}

static void
set_bit(uint64_t *bitmap, uint64_t bit)
{
	bitmap[bit / 64] |= UINT64_C(1) << bit % 64;
}

void
ana_list_finish(AnaList *list)
{
	AnaMemory *memory = list->rules->memory;
	size_t length_words = list->longest / 64 + 1;

	ANA_RESERVE(memory, list->weights, list->alphabet.id_count);
	for (uint32_t id = 0; id < list->alphabet.id_count; id++)
	{
		list->weights.at[id] = id_weight(list, id);
		ana_poll_at(id);
	}

	clear_table(list);
	ANA_RESERVE(memory, list->seen_lengths, length_words);
	ana_fill(list->seen_lengths.at, 0, length_words * sizeof(uint64_t));
	list->unhashed_count = 0;

	/* Go backwards, so that each chain ends up in ascending order. */
	for (size_t i = list->item_count; i-- > 0; ana_poll_at(i))
	{
		AnaItem *item = &list->items.at[i];
		uint32_t *slot;

		if (ana_item_slack(list, item) > 0)
		{
			ANA_RESERVE(memory, list->unhashed, list->unhashed_count + 1);
			list->unhashed.at[list->unhashed_count++] = (uint32_t) i;
			continue;
		}
		slot = ana_list_slot(list, item->hash);
		item->next = *slot;
		*slot = (uint32_t) i;
		set_bit(list->bitmap.at, item->hash >> list->bitmap_shift);
		set_bit(list->seen_lengths.at, item->length);
	}

	list->length_count = 0;
	for (size_t word = 0; word < length_words; word++)
	{
		for (uint64_t bits = list->seen_lengths.at[word]; bits != 0;)
		{
			ANA_RESERVE(memory, list->lengths, list->length_count + 1);
			list->lengths.at[list->length_count++] =
				(uint32_t) (word * 64 + ana_take_bit(&bits));
		}
	}
}
