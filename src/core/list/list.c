/*
 * list.c
 *	  Reads a list of patterns, and chooses a route for each.
 *
 * The aim is that no list costs more than a search for each of its patterns.
 * bench/lists.py measures lists on both sides of the thresholds here.
 */
#include "core/list/list.h"

#include "core/list/group.h"

/*
 * How many single searches cost as much as the work that groups and loners
 * share.  That is little if single searches too must read units.  It is most
 * if only the list must, since UTF-8 can be searched for one pattern as bytes.
 */
#define SHARED_COST_READING 4
#define SHARED_COST_BYTES 12
#define SHARED_COST_UTF8 16
#define SHARED_COST_WIDE 128

/* The same for one screen on bytes.  A long pattern's scanner leaps. */
#define SCREEN_COST(length) (3 + (length) / 16)

/* How many loners cost as much as a group with slack */
#define NEAR_GROUP_COST(length) (5 + (length) / 4)

/* Making a longer loner's filter for each text costs more than reading it. */
#define LONG_LONER 32

/* The most bytes in all patterns, written out; see limits.md. */
#define MOST_BYTES ((size_t) 1 << 28)

/* A member of a class takes the memory of this many units of a pattern. */
#define MEMBER_BULK 16

/* Under mismatches, groups take at most this many units; see limits.md. */
#define MOST_NEAR_UNITS ((size_t) 1 << 22)

void
ana_list_start(AnaList *list, AnaRules *rules)
{
	list->rules = rules;
	list->item_count = 0;
	list->order_used = 0;
	list->texts_used = 0;
	list->size = 0;
	list->plain_count = 0;
	ana_alphabet_clear(&list->alphabet, rules->memory);
}

/* A solo reads its pattern again, and may do so for each text. */
static void
keep_text(AnaList *list, AnaItem *item, AnaText pattern)
{
	ANA_RESERVE(list->rules->memory, list->texts,
				list->texts_used + pattern.size);
	ana_copy(list->texts.at + list->texts_used, pattern.bytes, pattern.size);
	item->text_start = (uint32_t) list->texts_used;
	item->text_size = (uint32_t) pattern.size;
	list->texts_used += pattern.size;
}

static void
append_id(AnaList *list, uint32_t id)
{
	if (list->order_used >= ANA_MAX_LIST_UNITS)
		ana_host_too_many_units(ANA_MAX_LIST_UNITS);
	ANA_RESERVE(list->rules->memory, list->order, list->order_used + 1);
	list->order.at[list->order_used++] = id;
}

/* A caller bounds the stored bytes, but counts and ranges stand for more. */
static void
add_size(AnaList *list, size_t size)
{
	list->size += size;
	if (list->size > MOST_BYTES)
		ana_host_too_many_units(MOST_BYTES);
}

/* Read a pattern that is only units and wildcards. */
static void
read_item(AnaList *list, AnaItem *item, AnaText pattern)
{
	AnaReader reader = ana_reader(list->rules, pattern, true, SIZE_MAX);
	AnaUnit unit;

	add_size(list, pattern.size);
	for (; ana_read(&reader, &unit); item->length++)
	{
		ana_check_length((size_t) item->length + 1);
		if (unit.code == ANA_UNIT_WILDCARD)
			item->wildcards++;
		else
			append_id(list, ana_alphabet_add(&list->alphabet, &unit));
	}
	item->bulk = item->length;
}

/* Read one that has syntax.  Counts and escapes alone leave it plain. */
static void
parse_item(AnaList *list, AnaItem *item, AnaText pattern)
{
	AnaBag *bag = &list->parsed;
	uint32_t id = ANA_OTHER_ID;
	uint32_t members;
	size_t size;

	ana_bag_fill(bag, list->rules, pattern, ANA_BAG_WILDCARDS | ANA_BAG_ORDER);
	members = bag->classes->units.id_count - 1;
	size = ANA_MAX(pattern.size, bag->length + ANA_MAX(members, bag->ranged));
	add_size(list, size);
	item->length = (uint32_t) bag->length;
	item->wildcards = (uint32_t) bag->wildcards;
	item->bulk = item->length + MEMBER_BULK * members;
	item->effort = (uint32_t) size;
	item->has_class = bag->has_classes;
	if (item->has_class)
		return;

	for (size_t i = 0; i < ana_item_id_count(item); ana_poll_at(i++))
	{
		/* The unit that a count repeats can be a cluster of any size. */
		if (i == 0 || bag->order.at[i] != bag->order.at[i - 1])
		{
			AnaUnit unit = ana_alphabet_unit(&bag->alphabet, bag->order.at[i]);

			id = ana_alphabet_add(&list->alphabet, &unit);
		}
		append_id(list, id);
	}
}

void
ana_list_add(AnaList *list, AnaText pattern, uint32_t label)
{
	AnaItem item = {.label = label, .start = (uint32_t) list->order_used};

	ana_host_poll();
	if (ana_has_classes(list->rules, pattern))
		parse_item(list, &item, pattern);
	else
		read_item(list, &item, pattern);
	if (item.length == 0)
		return;

	item.route = item.has_class ? ANA_SOLO : ANA_IN_GROUP;
	list->plain_count += !item.has_class;
	if (item.has_class || list->plain_count <= ANA_MOST_SEATS)
		keep_text(list, &item, pattern);
	ANA_RESERVE(list->rules->memory, list->items, list->item_count + 1);
	list->items.at[list->item_count++] = item;
}

/* Can each byte that may be part of a match stand for a unit? */
static bool
bytes_serve(const AnaList *list, size_t slack)
{
	return !ana_has(list->rules, ANA_FOLDING) &&
		   (list->rules->charset->encoding == ANA_SINGLE_BYTE ||
			(slack == 0 && ana_alphabet_is_ascii(&list->alphabet)));
}

/* The cost, in single searches, of having any groups or loners at all */
static size_t
shared_cost(const AnaList *list, size_t least_slack, size_t most_slack)
{
	const AnaAlphabet *alphabet = &list->alphabet;

	if (bytes_serve(list, most_slack))
		return SHARED_COST_BYTES;
	if (ana_has(list->rules, ANA_FOLDING) || least_slack > 0)
		return alphabet->id_count > 0x80 ? SHARED_COST_BYTES
										 : SHARED_COST_READING;
	return alphabet->id_count > 0x80 ? SHARED_COST_WIDE : SHARED_COST_UTF8;
}

/* Put all items that can have hashes in groups, and make the rest loners. */
static void
route_by_slack(AnaList *list)
{
	size_t near_units = 0;

	for (size_t i = 0; i < list->item_count; ana_poll_at(i++))
	{
		AnaItem *item = &list->items.at[i];
		size_t slack = ana_item_slack(list, item);

		if (item->has_class)
			continue;
		if (slack > 1 || (slack == 1 && item->length > ANA_LONGEST_NEAR))
			item->route = ANA_LONER;
		else if (slack > item->wildcards)
		{
			near_units += item->length;
			if (near_units > MOST_NEAR_UNITS)
				item->route = ANA_LONER;
		}
	}
}

/*
 * Take items out of groups that are too small to pay.  A loner saves only the
 * reading, which for ASCII is less than it loses on each match, or on
 * its filter if it is long.
 */
static void
leave_small_groups(AnaList *list, bool is_short)
{
	for (size_t i = 0; i < list->item_count; ana_poll_at(i++))
	{
		AnaItem *item = &list->items.at[i];

		if (item->route == ANA_IN_GROUP)
		{
			size_t peers = ana_group_of(list, item)->item_count;

			if (ana_item_slack(list, item) > 0)
			{
				if (peers <= NEAR_GROUP_COST(item->length))
					item->route = ANA_LONER;
			}
			else if (is_short && list->source == ANA_SOURCE_BYTES &&
					 peers <= SCREEN_COST(item->length))
				item->route = ANA_SOLO;
		}
		if (item->route == ANA_LONER && item->text_size > 0 &&
			(is_short || item->length > LONG_LONER) &&
			ana_alphabet_is_ascii(&list->alphabet))
			item->route = ANA_SOLO;
	}
}

static size_t
count_sharers(const AnaList *list)
{
	size_t count = 0;

	for (size_t i = 0; i < list->item_count; ana_poll_at(i++))
		count += list->items.at[i].route != ANA_SOLO;
	return count;
}

/* Returns whether all items are better off as solos. */
static bool
choose_routes(AnaList *list)
{
	bool is_short = list->plain_count <= ANA_SHORT_LIST;
	size_t least_slack = SIZE_MAX;
	size_t most_slack = 0;
	size_t cost;

	for (size_t i = 0; i < list->item_count; ana_poll_at(i++))
	{
		size_t slack = ana_item_slack(list, &list->items.at[i]);

		if (list->items.at[i].has_class)
			continue;
		least_slack = ANA_MIN(least_slack, slack);
		most_slack = ANA_MAX(most_slack, slack);
	}
	if (bytes_serve(list, most_slack))
		list->source = ANA_SOURCE_BYTES;
	else
		list->source = list->alphabet.id_count <= 0x80 ? ANA_SOURCE_UNITS
													   : ANA_SOURCE_WIDE;

	cost = shared_cost(list, least_slack, most_slack);
	route_by_slack(list);
	if (list->plain_count <= cost)
		return true;
	ana_count_groups(list);
	leave_small_groups(list, is_short);
	return is_short && count_sharers(list) <= cost;
}

/* Prepare the solos, and note the loners. */
static void
follow_routes(AnaList *list, bool all_solo)
{
	ana_solos_clear(&list->solos, list->rules);
	list->loner_count = 0;
	list->longest = 0;

	for (size_t i = 0; i < list->item_count; ana_poll_at(i++))
	{
		AnaItem *item = &list->items.at[i];

		if (all_solo || item->route == ANA_SOLO)
		{
			if (item->has_class ||
				ana_solos_have_seat(&list->solos, item->bulk))
			{
				AnaText text = {list->texts.at + item->text_start,
								item->text_size};

				item->route = ANA_SOLO;
				ana_solos_add(&list->solos, text, item->bulk, item->effort,
							  item->label);
				continue;
			}
			item->route =
				ana_item_slack(list, item) > 0 ? ANA_LONER : ANA_IN_GROUP;
		}
		if (item->route == ANA_LONER)
		{
			ANA_RESERVE(list->rules->memory, list->loners,
						list->loner_count + 1);
			list->loners.at[list->loner_count++] = (uint32_t) i;
		}
		list->longest = ANA_MAX(list->longest, item->length);
	}
}

void
ana_list_finish(AnaList *list)
{
	follow_routes(list, choose_routes(list));
	if (list->longest == 0)
		return;

	ana_symbol_map_start(&list->map, list->rules, &list->alphabet);
	memset(list->id_of, ANA_OTHER_ID, sizeof(list->id_of));
	for (uint32_t id = 1; id < list->alphabet.id_count; ana_poll_at(id++))
		list->id_of[ana_list_symbol(list, id)] = id;

	if (ana_has(list->rules, ANA_EXCLUDE_SELF))
	{
		ANA_RESERVE(list->rules->memory, list->selves, list->item_count);
		ana_fill(list->selves.at, 0, list->item_count * sizeof(AnaSelf));
	}
	ana_count_groups(list);
	ana_fill_groups(list);
}
