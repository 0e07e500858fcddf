/*
 * groups.c
 *	  Builds the groups of a list: their screens, and the table of hashes.
 */
#include "core/list/groups.h"

/* The least bits in a Bloom filter for each hash */
#define BITS_PER_POSTING 32
#define BITS_PER_NEIGHBOUR 16

/* That is 16 MB.  Adding a few costs as much as a window's look-ups. */
#define MOST_NEIGHBOURS ((size_t) 1 << 23)
#define NEIGHBOURS_PER_UNIT 8

/* With more items, a screen's hashes would let most windows pass. */
#define MOST_SCREENED_ITEMS 1500

/* Different lengths, each with two slacks, soon add up to any limit. */
#define MOST_GROUPS ((size_t) 1 << 17)

static void
join_group(AnaGroups *groups, AnaItem *item)
{
	size_t slack = ana_item_slack(groups->items, item);
	uint32_t *slot;

	ANA_ASSERT(slack == 0 || (slack == 1 && item->length <= ANA_LONGEST_NEAR));
	ANA_PROBE(slot, &groups->table, ana_mix(item->length))
	{
		const AnaScreen *screen = &groups->all.at[*slot - 1].screen;

		if (screen->width == item->length && screen->slack == slack)
			break;
	}
	if (*slot == 0)
	{
		ANA_ASSERT(groups->count < ana_hash_table_room(&groups->table));
		ANA_RESERVE(groups->items->work->memory, groups->all,
					groups->count + 1);
		groups->all.at[groups->count++] =
			(AnaGroup){.screen = {.width = item->length, .slack = slack}};
		*slot = (uint32_t) groups->count;
	}
	item->number = *slot - 1;
	groups->all.at[item->number].item_count++;
}

/* The seed is secret, so no input can aim at collisions. */
static void
choose_weights(AnaGroups *groups)
{
	const AnaAlphabet *alphabet = &groups->items->alphabet;
	AnaScreenWeights *screen = &groups->screen_weights;

	ana_screen_start_weights(screen, alphabet->seed);
	screen->lane_count = 1;
	ANA_RESERVE(alphabet->memory, groups->weights, alphabet->id_count);
	groups->weights.at[ANA_OTHER_ID] = 1;
	for (uint32_t id = 1; id < alphabet->id_count; ana_poll_at(id++))
	{
		groups->weights.at[id] = ana_mix(alphabet->seed + id)
								 << ANA_OTHER_BITS;
		ana_add_member(&screen->members, ana_symbol_of(groups->map, id));
	}
}

static void
clear_postings(AnaGroups *groups, size_t room)
{
	AnaMemory *memory = groups->items->work->memory;

	ANA_RESERVE(memory, groups->postings, room);
	ana_hash_table_clear(&groups->table, memory, room);
	ana_bloom_clear(&groups->bloom, memory, BITS_PER_POSTING * room);
	groups->posting_count = 0;
}

/* Post an item, unless it was the last to be posted under this hash. */
static void
post(AnaGroups *groups, uint64_t hash, uint32_t item)
{
	uint32_t *slot = ana_postings_of(groups, hash);

	if (*slot != 0 && groups->postings.at[*slot - 1].item == item)
		return;
	ANA_ASSERT(groups->posting_count < groups->postings.capacity);
	groups->postings.at[groups->posting_count++] =
		(AnaPosting){hash, item, *slot};
	*slot = (uint32_t) groups->posting_count;
	ana_bloom_add(&groups->bloom, hash);
	ana_poll_at(groups->posting_count);
}

static void
admit_item(const AnaGroups *groups, AnaScreen *screen, const AnaItem *item)
{
	const uint32_t *ids = ana_item_ids(groups->items, item);
	uint8_t sums[ANA_SCREEN_HASHES] = {0};

	for (size_t i = 0; i < item->length; ana_poll_at(i++))
		ana_screen_weigh(&groups->screen_weights,
						 ana_symbol_of(groups->map, ids[i]), sums);
	ana_screen_admit(screen, sums);
	ana_host_poll();
}

static void
post_item(AnaGroups *groups, uint32_t number)
{
	const AnaItem *item = &groups->items->all.at[number];
	const uint32_t *ids = ana_item_ids(groups->items, item);
	const uint64_t *weights = groups->weights.at;
	AnaGroup *group = &groups->all.at[item->number];
	uint64_t hash = ana_group_salt(group);

	for (size_t i = 0; i < ana_item_id_count(item); ana_poll_at(i++))
		hash += weights[ids[i]];

	if (groups->items->work->rules->options.mismatches == 0)
		post(groups, hash, number);
	else
	{
		for (size_t i = 0; i < item->length; i++)
			post(groups, hash - weights[ids[i]], number);
	}
	if (group->screen.has_hashes)
		admit_item(groups, &group->screen, item);
}

/*
 * A window that is in the wrong order for one item is so for all its copies.
 * Only the first will be posted, so that the others then cost nothing.
 */
static void
prepare_order(AnaGroups *groups, uint32_t number)
{
	const AnaItems *items = groups->items;
	const AnaItem *item = &items->all.at[number];
	const uint32_t *ids = ana_item_ids(items, item);
	uint64_t hash = items->alphabet.seed;
	uint32_t posting;

	ANA_ASSERT(item->wildcards == 0);
	for (size_t i = 0; i < item->length; ana_poll_at(i++))
	{
		groups->symbols.at[item->start + i] =
			ana_symbol_of(groups->map, ids[i]);
		hash = ana_mix(hash + ids[i]);
	}
	ana_order(ana_item_order(groups, item).pattern,
			  groups->borders.at + item->start);

	posting = *ana_postings_of(groups, hash);
	if (posting != 0)
	{
		uint32_t later = groups->postings.at[posting - 1].item;

		if (items->all.at[later].length == item->length &&
			memcmp(ana_item_ids(items, &items->all.at[later]), ids,
				   item->length * sizeof(uint32_t)) == 0)
		{
			groups->orders.at[number].next_copy = later;
			groups->orders.at[later].is_copy = true;
		}
	}
	post(groups, hash, number);
}

static void
prepare_orders(AnaGroups *groups)
{
	const AnaItems *items = groups->items;
	AnaMemory *memory = items->work->memory;

	ANA_RESERVE(memory, groups->symbols, items->id_count);
	ANA_RESERVE(memory, groups->borders, items->id_count);
	ANA_RESERVE(memory, groups->orders, items->count);
	ana_fill(groups->orders.at, 0, items->count * sizeof(AnaItemOrder));
	clear_postings(groups, items->count);
	for (size_t i = items->count; i-- > 0; ana_poll_at(i))
	{
		if (items->all.at[i].in_group)
			prepare_order(groups, (uint32_t) i);
	}
}

/* Decide on each group's screen, and return the number of postings. */
static size_t
plan_groups(AnaGroups *groups)
{
	const AnaItems *items = groups->items;
	size_t room = 0;

	groups->neighbour_count = 0;
	groups->has_neighbours = false;
	for (size_t i = 0; i < groups->count; i++)
	{
		AnaScreen *screen = &groups->all.at[i].screen;
		size_t count = groups->all.at[i].item_count;

		screen->has_hashes =
			screen->slack == 0 && count <= MOST_SCREENED_ITEMS;
		if (screen->has_hashes)
			groups->screen_weights.lane_count = ANA_SCREEN_LANES;
		if (items->work->rules->options.mismatches > 0)
			count *= screen->width;
		if (screen->slack > 0)
			groups->neighbour_count += count * items->alphabet.id_count;
		room += count;
	}
	return room;
}

void
ana_groups_build(AnaGroups *groups, AnaItems *items, const AnaSymbolMap *map)
{
	bool order_matters = ana_has(items->work->rules, ANA_ORDER_OPTIONS);

	groups->items = items;
	groups->map = map;
	groups->count = 0;
	ana_hash_table_clear(&groups->table, items->work->memory,
						 ANA_MIN(items->count, MOST_GROUPS));
	for (size_t i = 0; i < items->count; ana_poll_at(i++))
	{
		if (items->all.at[i].in_group)
			join_group(groups, &items->all.at[i]);
	}
	choose_weights(groups);
	if (order_matters)
		prepare_orders(groups);

	/* Go backwards, so that each chain ends up in ascending order. */
	clear_postings(groups, plan_groups(groups));
	for (size_t i = items->count; i-- > 0; ana_poll_at(i))
	{
		if (items->all.at[i].in_group &&
			!(order_matters && groups->orders.at[i].is_copy))
			post_item(groups, (uint32_t) i);
	}
}

bool
ana_add_neighbours(AnaGroups *groups, uint64_t units)
{
	const AnaItems *items = groups->items;

	if (groups->neighbour_count > MOST_NEIGHBOURS ||
		units < groups->neighbour_count / NEIGHBOURS_PER_UNIT)
		return false;

	ana_bloom_clear(&groups->neighbours, items->work->memory,
					BITS_PER_NEIGHBOUR * groups->neighbour_count);
	for (size_t i = 0; i < groups->posting_count; i++)
	{
		AnaPosting posting = groups->postings.at[i];

		ana_host_poll();
		if (ana_item_slack(items, &items->all.at[posting.item]) == 0)
			continue;
		for (uint32_t id = 0; id < items->alphabet.id_count; ana_poll_at(id++))
			ana_bloom_add(&groups->neighbours,
						  posting.hash + groups->weights.at[id]);
	}
	groups->has_neighbours = true;
	return true;
}
