/*
 * group.c
 *	  Builds the groups of a list: their screens, and the table of hashes.
 */
#include "core/list/group.h"

#define FEWEST_SLOTS 128

/* The least bits in a Bloom filter for each hash */
#define BITS_PER_ENTRY 32
#define BITS_PER_NEIGHBOUR 16

/* That is 16 MB.  Adding a few costs as much as a window's look-ups. */
#define MOST_NEIGHBOURS ((size_t) 1 << 23)
#define NEIGHBOURS_PER_UNIT 8

/* With more items, a screen's hashes would let most windows pass. */
#define MOST_SCREENED_ITEMS 1500

/* A length and a slack as one number, in the order of the groups */
static size_t
kind(size_t length, size_t slack)
{
	return 2 * length + slack;
}

AnaGroup *
ana_group_of(const AnaList *list, const AnaItem *item)
{
	size_t wanted = kind(item->length, ana_item_slack(list, item));
	AnaGroup *group = list->groups.at;

	for (size_t left = list->group_count; left > 1; left -= left / 2)
	{
		const AnaScreen *middle = &group[left / 2].screen;

		group += kind(middle->width, middle->slack) <= wanted ? left / 2 : 0;
	}
	return group;
}

void
ana_count_groups(AnaList *list)
{
	AnaMemory *memory = list->rules->memory;
	size_t words = 0;

	for (size_t i = 0; i < list->item_count; ana_poll_at(i++))
	{
		const AnaItem *item = &list->items.at[i];
		size_t bit = kind(item->length, ana_item_slack(list, item));

		if (item->route != ANA_IN_GROUP)
			continue;
		ANA_RESERVE(memory, list->seen_kinds, bit / 64 + 1);
		while (words <= bit / 64)
			list->seen_kinds.at[words++] = 0;
		list->seen_kinds.at[bit / 64] |= UINT64_C(1) << bit % 64;
	}

	list->group_count = 0;
	for (size_t word = 0; word < words; word++)
	{
		for (uint64_t bits = list->seen_kinds.at[word]; bits != 0;)
		{
			size_t bit = word * 64 + ana_take_bit(&bits);

			ANA_RESERVE(memory, list->groups, list->group_count + 1);
			list->groups.at[list->group_count++] =
				(AnaGroup){.screen = {.width = bit / 2, .slack = bit % 2}};
		}
	}

	for (size_t i = 0; i < list->item_count; ana_poll_at(i++))
	{
		if (list->items.at[i].route == ANA_IN_GROUP)
			ana_group_of(list, &list->items.at[i])->item_count++;
	}
}

/* The seed is secret, so no input can aim at collisions. */
static void
choose_weights(AnaList *list)
{
	AnaScreenWeights *screen = &list->screen_weights;
	uint64_t seed = list->alphabet.seed;

	ana_screen_start_weights(screen, seed);
	ANA_RESERVE(list->rules->memory, list->weights, list->alphabet.id_count);
	list->weights.at[ANA_OTHER_ID] = 1;
	for (uint32_t id = 1; id < list->alphabet.id_count; ana_poll_at(id++))
	{
		list->weights.at[id] = ana_mix(seed + id) << ANA_STRANGER_BITS;
		ana_screen_add_member(screen, ana_list_symbol(list, id));
	}
}

static void
clear_entries(AnaListEntries *entries, AnaMemory *memory, size_t room)
{
	size_t slots = FEWEST_SLOTS;

	while (slots < 2 * room)
		slots *= 2;
	ANA_RESERVE(memory, entries->all, room);
	ANA_RESERVE(memory, entries->slots, slots);
	ana_fill(entries->slots.at, 0xFF, slots * sizeof(uint32_t));
	ana_bloom_clear(&entries->bloom, memory, BITS_PER_ENTRY * room);
	entries->count = 0;
	entries->slot_mask = slots - 1;
}

/* Enter an item, unless it was the last to be entered under this hash. */
static void
enter(AnaListEntries *entries, uint64_t hash, uint32_t item)
{
	uint32_t *slot = ana_entries_slot(entries, hash);

	if (*slot != ANA_NO_ENTRY && entries->all.at[*slot].item == item)
		return;
	entries->all.at[entries->count] = (AnaListEntry){hash, item, *slot};
	*slot = (uint32_t) entries->count;
	ana_bloom_add(&entries->bloom, hash);
	ana_poll_at(entries->count++);
}

static void
admit_item(const AnaList *list, AnaScreen *screen, const AnaItem *item)
{
	uint8_t sums[ANA_SCREEN_HASHES] = {0};

	for (size_t i = 0; i < item->length; ana_poll_at(i++))
		ana_screen_weigh(
			&list->screen_weights,
			ana_list_symbol(list, list->order.at[item->start + i]), sums);
	ana_screen_admit(screen, sums);
	ana_host_poll();
}

static void
enter_item(AnaList *list, uint32_t number)
{
	const AnaItem *item = &list->items.at[number];
	AnaGroup *group = ana_group_of(list, item);
	const uint64_t *weights = list->weights.at;
	uint64_t hash = ana_group_salt(group);

	for (size_t i = 0; i < ana_item_id_count(item); ana_poll_at(i++))
		hash += weights[list->order.at[item->start + i]];

	if (list->rules->options.mismatches == 0)
		enter(&list->entries, hash, number);
	else
	{
		for (size_t i = 0; i < item->length; i++)
			enter(&list->entries,
				  hash - weights[list->order.at[item->start + i]], number);
	}
	if (group->screen.has_hashes)
		admit_item(list, &group->screen, item);
}

/*
 * Under exclude_self, a window that is left out for one item is for all its
 * copies.  Only the first is entered, so that the others then cost nothing.
 */
static void
link_copies(AnaList *list)
{
	clear_entries(&list->entries, list->rules->memory, list->item_count);
	for (size_t i = list->item_count; i-- > 0; ana_poll_at(i))
	{
		const AnaItem *item = &list->items.at[i];
		const uint32_t *ids = list->order.at + item->start;
		uint64_t hash = list->alphabet.seed;
		uint32_t entry;

		if (item->route != ANA_IN_GROUP)
			continue;
		for (size_t j = 0; j < item->length; ana_poll_at(j++))
			hash = ana_mix(hash + ids[j]);
		entry = *ana_entries_slot(&list->entries, hash);
		if (entry != ANA_NO_ENTRY)
		{
			uint32_t later = list->entries.all.at[entry].item;

			if (list->items.at[later].length == item->length &&
				memcmp(list->order.at + list->items.at[later].start, ids,
					   item->length * sizeof(uint32_t)) == 0)
			{
				list->selves.at[i].next_copy = later;
				list->selves.at[later].is_copy = true;
			}
		}
		enter(&list->entries, hash, (uint32_t) i);
	}
}

void
ana_fill_groups(AnaList *list)
{
	AnaMemory *memory = list->rules->memory;
	bool mismatches = list->rules->options.mismatches > 0;
	bool excludes_self = ana_has(list->rules, ANA_EXCLUDE_SELF);
	size_t near_room = 0;
	size_t neighbours;
	size_t room = 0;

	if (list->group_count == 0)
		return;

	choose_weights(list);
	list->screen_weights.lane_count = 1;
	for (size_t i = 0; i < list->group_count; i++)
	{
		AnaGroup *group = &list->groups.at[i];
		size_t entries =
			group->item_count * (mismatches ? group->screen.width : 1);

		group->screen.has_hashes = group->screen.slack == 0 &&
								   group->item_count <= MOST_SCREENED_ITEMS;
		if (group->screen.has_hashes)
			list->screen_weights.lane_count = ANA_SCREEN_LANES;
		room += entries;
		near_room += group->screen.slack > 0 ? entries : 0;
	}

	neighbours = near_room * list->alphabet.id_count;
	list->has_neighbours = false;
	list->neighbours_due =
		neighbours <= MOST_NEIGHBOURS
			? list->units_scanned + neighbours / NEIGHBOURS_PER_UNIT
			: UINT64_MAX;
	list->neighbour_count = neighbours;
	if (near_room > 0)
	{
		ANA_RESERVE(memory, list->last_tried, list->item_count);
		ana_fill(list->last_tried.at, 0, list->item_count * sizeof(uint64_t));
	}

	if (excludes_self)
		link_copies(list);

	/* Go backwards, so that each chain ends up in ascending order. */
	clear_entries(&list->entries, memory, room);
	for (size_t i = list->item_count; i-- > 0; ana_poll_at(i))
	{
		if (list->items.at[i].route == ANA_IN_GROUP &&
			!(excludes_self && list->selves.at[i].is_copy))
			enter_item(list, (uint32_t) i);
	}
}

void
ana_add_neighbours(AnaList *list)
{
	ana_bloom_clear(&list->neighbours, list->rules->memory,
					BITS_PER_NEIGHBOUR * list->neighbour_count);
	for (size_t i = 0; i < list->entries.count; i++)
	{
		AnaListEntry entry = list->entries.all.at[i];

		ana_host_poll();
		if (ana_item_slack(list, &list->items.at[entry.item]) == 0)
			continue;
		for (uint32_t id = 0; id < list->alphabet.id_count; ana_poll_at(id++))
			ana_bloom_add(&list->neighbours,
						  entry.hash + list->weights.at[id]);
	}
	list->has_neighbours = true;
	list->neighbours_due = UINT64_MAX;
}
