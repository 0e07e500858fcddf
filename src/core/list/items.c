/*
 * items.c
 *	  The patterns of a list, read into one alphabet.
 */
#include "core/list/items.h"

/* The most bytes in all patterns, written out; see limits.md. */
#define MOST_EFFORT ((size_t) 1 << 28)

void
ana_items_clear(AnaItems *items, AnaWorkspace *work)
{
	items->work = work;
	items->count = items->id_count = items->texts_used = items->effort = 0;
	ANA_RESERVE(work->memory, items->ids, 1);
	ana_alphabet_clear(&items->alphabet, work->memory);
}

static void
append_id(AnaItems *items, uint32_t id)
{
	if (items->id_count >= ANA_MAX_LIST_UNITS)
		ana_host_too_many_units(ANA_MAX_LIST_UNITS);
	ANA_RESERVE(items->work->memory, items->ids, items->id_count + 1);
	items->ids.at[items->id_count++] = id;
}

/* A caller bounds the stored bytes, but counts and ranges stand for more. */
static void
set_effort(AnaItems *items, AnaItem *item, size_t effort)
{
	items->effort += effort;
	if (items->effort > MOST_EFFORT)
		ana_host_too_many_units(MOST_EFFORT);
	item->effort = (uint32_t) effort;
}

/* Read a pattern that is only units and wildcards. */
static void
read_item(AnaItems *items, AnaItem *item, AnaText pattern)
{
	AnaReader reader = ana_reader(items->work, pattern, true, SIZE_MAX);
	AnaUnit unit;

	set_effort(items, item, pattern.size);
	for (; ana_read(&reader, &unit); item->length++)
	{
		ana_check_length((size_t) item->length + 1);
		if (unit.code == ANA_UNIT_WILDCARD)
			item->wildcards++;
		else
			append_id(items, ana_alphabet_add(&items->alphabet, &unit));
	}
}

/* Read one that has syntax.  Counts and escapes alone leave it plain. */
static void
parse_item(AnaItems *items, AnaItem *item, AnaText pattern)
{
	AnaBag *bag = &items->parsed;
	uint32_t id = ANA_OTHER_ID;

	ana_bag_fill(bag, items->work, pattern, ANA_BAG_WILDCARDS | ANA_BAG_ORDER);
	item->members = bag->classes->units.id_count - 1;
	set_effort(items, item,
			   ANA_MAX(pattern.size,
					   bag->length + ANA_MAX(item->members, bag->ranged)));
	item->length = (uint32_t) bag->length;
	item->wildcards = (uint32_t) bag->wildcards;
	item->has_class = bag->has_classes;
	if (item->has_class)
		return;

	for (size_t i = 0; i < ana_item_id_count(item); ana_poll_at(i++))
	{
		/* The unit that a count repeats can be a cluster of any size. */
		if (i == 0 || bag->order.at[i] != bag->order.at[i - 1])
		{
			AnaUnit unit = ana_alphabet_unit(&bag->alphabet, bag->order.at[i]);

			id = ana_alphabet_add(&items->alphabet, &unit);
		}
		append_id(items, id);
	}
}

void
ana_items_add(AnaItems *items, AnaText pattern, uint32_t label)
{
	AnaMemory *memory = items->work->memory;
	AnaItem item = {.label = label,
					.start = (uint32_t) items->id_count,
					.text_start = (uint32_t) items->texts_used,
					.text_size = (uint32_t) pattern.size};

	ANA_ASSERT(items->count == 0 ||
			   label > items->all.at[items->count - 1].label);
	ana_host_poll();
	if (ana_has_classes(items->work->rules, pattern))
		parse_item(items, &item, pattern);
	else
		read_item(items, &item, pattern);
	if (item.length == 0)
		return;

	ANA_RESERVE(memory, items->texts, items->texts_used + pattern.size);
	ana_copy(items->texts.at + items->texts_used, pattern.bytes, pattern.size);
	items->texts_used += pattern.size;
	ANA_RESERVE(memory, items->all, items->count + 1);
	items->all.at[items->count++] = item;
}
