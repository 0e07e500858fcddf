/*
 * items.h
 *	  The patterns of a list, read into one alphabet.
 */
#ifndef ANA_ITEMS_H
#define ANA_ITEMS_H

#include "core/count/fill.h"

/* A pattern that has units */
typedef struct AnaItem
{
	uint32_t label;	 /* the caller's number for it */
	uint32_t length; /* in units */
	uint32_t wildcards;
	uint32_t start; /* of its other units' ids, in AnaItems.ids */
	uint32_t text_start;
	uint32_t text_size;
	uint32_t members; /* of its classes */
	uint32_t effort;  /* its size, with counts and ranges written out */
	bool has_class;	  /* then it has no ids */

	/* Its route, and its number among the groups or the single patterns */
	bool in_group;
	uint32_t number;
} AnaItem;

typedef struct AnaItems
{
	AnaWorkspace *work;
	AnaAlphabet alphabet;
	ANA_ARRAY(AnaItem) all;
	size_t count;
	ANA_ARRAY(uint32_t) ids;
	size_t id_count;
	ANA_ARRAY(uint8_t) texts;
	size_t texts_used;
	size_t effort; /* of all */
	AnaBag parsed; /* the last pattern with the syntax of classes */
} AnaItems;

/* "items" is all zeroes, or has been cleared before in the same memory. */
extern void ana_items_clear(AnaItems *items, AnaWorkspace *work);
extern void ana_items_add(AnaItems *items, AnaText pattern, uint32_t label);

/* How many units of a match need no partner */
ANA_INLINE size_t
ana_item_slack(const AnaItems *items, const AnaItem *item)
{
	return (size_t) item->wildcards + items->work->rules->options.mismatches;
}

ANA_INLINE size_t
ana_item_id_count(const AnaItem *item)
{
	return item->length - item->wildcards;
}

ANA_INLINE const uint32_t *
ana_item_ids(const AnaItems *items, const AnaItem *item)
{
	ANA_ASSERT(!item->has_class);
	return items->ids.at + item->start;
}

ANA_INLINE AnaText
ana_item_text(const AnaItems *items, const AnaItem *item)
{
	return (AnaText){items->texts.at + item->text_start, item->text_size};
}

#endif
