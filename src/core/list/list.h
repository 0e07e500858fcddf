/*
 * list.h
 *	  A list of patterns, prepared for searching together.
 *
 * Each id has a random weight, and a pattern's hash is the sum of its
 * units' weights.  That does not depend on their order, so one look-up finds
 * the patterns that a window may be an anagram of, however many there are.
 * Patterns with wildcards or mismatches have no such hash, and are tried one
 *by one.
 */
#ifndef ANA_LIST_H
#define ANA_LIST_H

#include "core/count/alphabet.h"

#define ANA_NO_ITEM UINT32_MAX

/* One pattern */
typedef struct AnaItem
{
	uint64_t hash;
	uint32_t label;	 /* the caller's number for it */
	uint32_t start;	 /* of its ids, wildcards left out, in AnaList.order */
	uint32_t length; /* in units */
	uint32_t wildcards;
	uint32_t next; /* the next item with this hash */

	/* For exclude_self: its last occurrence as it stands, and a period */
	uint32_t period;
	uint64_t self_end;
} AnaItem;

typedef struct AnaList
{
	AnaRules *rules;
	AnaAlphabet alphabet;
	ANA_ARRAY(uint64_t) weights; /* by id */
	ANA_ARRAY(AnaItem) items;	 /* those that have units, in order */
	size_t item_count;
	ANA_ARRAY(uint32_t) order;
	size_t order_used;
	size_t longest;

	/* The first item with each hash, behind a bitmap of the hashes */
	ANA_ARRAY(uint32_t) slots;
	size_t slot_mask;
	ANA_ARRAY(uint64_t) bitmap;
	int bitmap_shift;

	ANA_ARRAY(uint64_t) seen_lengths;
	ANA_ARRAY(uint32_t) lengths; /* of hashed items; distinct, ascending */
	size_t length_count;
	ANA_ARRAY(uint32_t) unhashed; /* the other items */
	size_t unhashed_count;

	uint64_t units_scanned; /* in all texts, so self_end needs no reset */
} AnaList;

/* "list" is all zeroes, or has been started before with these rules. */
extern void ana_list_start(AnaList *list, AnaRules *rules);
extern void ana_list_add(AnaList *list, AnaText pattern, uint32_t label);
extern void ana_list_finish(AnaList *list);

ANA_INLINE size_t
ana_item_slack(const AnaList *list, const AnaItem *item)
{
	return (size_t) item->wildcards + list->rules->options.mismatches;
}

/* False for nearly all hashes that no item has. */
ANA_INLINE bool
ana_list_may_have(const AnaList *list, uint64_t hash)
{
	uint64_t bit = hash >> list->bitmap_shift;

	return list->bitmap.at[bit / 64] >> bit % 64 & 1;
}

/* The slot of the first item with this hash; it may hold ANA_NO_ITEM. */
ANA_INLINE uint32_t *
ana_list_slot(const AnaList *list, uint64_t hash)
{
	for (size_t i = hash;; i++)
	{
		uint32_t *slot = &list->slots.at[i & list->slot_mask];

		if (*slot == ANA_NO_ITEM || list->items.at[*slot].hash == hash)
			return slot;
	}
}

#endif
