/*
 * list.h
 *	  A list of patterns, prepared for searching together.
 *
 * Each pattern takes the cheapest of three routes:
 *
 * - A group holds the patterns of one length that allow no unit without a
 *	 partner, or those that allow one.  A window is looked up among all of
 *	 them at once; see group.h.
 * - A loner allows more, or has too few of its kind for a group.  It is tried
 *	 by itself, but on symbols that were read once for all.
 * - A solo has a scanner of its own, which reads the text again; see solo.h.
 *	 This is the only route for a pattern with a class.
 */
#ifndef ANA_LIST_H
#define ANA_LIST_H

#include "core/count/bloom.h"
#include "core/list/solo.h"

/* With more patterns to share the work, few are better off as solos. */
#define ANA_SHORT_LIST 256

#define ANA_NO_ENTRY UINT32_MAX

typedef enum AnaRoute
{
	ANA_IN_GROUP,
	ANA_LONER,
	ANA_SOLO
} AnaRoute;

/* One pattern */
typedef struct AnaItem
{
	uint32_t start;	 /* of its ids, wildcards left out, in AnaList.order */
	uint32_t label;	 /* the caller's number for it */
	uint32_t length; /* in units */
	uint32_t wildcards;
	uint8_t route;	/* an AnaRoute */
	bool has_class; /* then it has no ids */

	/* If it can be a solo: its bytes in AnaList.texts, and their bulk */
	uint32_t text_start;
	uint32_t text_size;
	uint32_t bulk;
	uint32_t effort; /* with a class: its size, written out */
} AnaItem;

/* For exclude_self: an item's last occurrence as it stands, and a period */
typedef struct AnaSelf
{
	uint64_t end;
	size_t period;

	/* In a group, the first of equal items stands for all. */
	bool is_copy;
	uint32_t next_copy; /* or 0 */
} AnaSelf;

/* The items whose length and slack are the screen's width and slack */
typedef struct AnaGroup
{
	AnaScreen screen;
	size_t item_count;

	/* In a scan: how far the screen has run, and what is left of its yield */
	size_t screened;
	AnaWindows passed;
} AnaGroup;

/* One of an item's hashes */
typedef struct AnaListEntry
{
	uint64_t hash;
	uint32_t item;
	uint32_t next; /* the next entry with this hash */
} AnaListEntry;

/* The first entry with each hash, behind a Bloom filter of the hashes */
typedef struct AnaListEntries
{
	ANA_ARRAY(AnaListEntry) all;
	size_t count;
	ANA_ARRAY(uint32_t) slots;
	size_t slot_mask;
	AnaBloom bloom;
} AnaListEntries;

typedef struct AnaList
{
	AnaRules *rules;
	AnaAlphabet alphabet;
	ANA_ARRAY(AnaItem) items; /* those that have units, in order */
	size_t item_count;
	ANA_ARRAY(uint32_t) order;
	size_t order_used;
	ANA_ARRAY(uint8_t) texts;
	size_t texts_used;
	size_t size;		/* of all patterns, written out */
	size_t plain_count; /* of the items without a class */
	AnaBag parsed;		/* the last pattern with the syntax of classes */

	ANA_ARRAY(uint64_t) seen_kinds;
	ANA_ARRAY(AnaGroup) groups; /* by length, and then by slack */
	size_t group_count;
	ANA_ARRAY(uint32_t) loners;
	size_t loner_count;
	AnaSolos solos;

	/* How groups and loners see a text; not set if there are none */
	size_t longest;	  /* of them, or 0 */
	AnaSource source; /* any but UTF8 */
	AnaSymbolMap map;
	uint32_t id_of[256]; /* by symbol, unless the source is WIDE */

	ANA_ARRAY(uint64_t) weights; /* by id */
	AnaScreenWeights screen_weights;
	AnaListEntries entries;
	AnaBloom neighbours;
	size_t neighbour_count; /* at most */
	bool has_neighbours;
	uint64_t neighbours_due; /* at this many units scanned */

	/* Windows are numbered through all texts, so that these need no reset. */
	uint64_t units_scanned;
	ANA_ARRAY(AnaSelf) selves;		/* by item, under exclude_self */
	ANA_ARRAY(uint64_t) last_tried; /* by item: the end of a window */
} AnaList;

/* "list" is all zeroes, or has been started before with these rules. */
extern void ana_list_start(AnaList *list, AnaRules *rules);

/* Labels ascend. */
extern void ana_list_add(AnaList *list, AnaText pattern, uint32_t label);
extern void ana_list_finish(AnaList *list);

/* How many units of a match need no partner */
ANA_INLINE size_t
ana_item_slack(const AnaList *list, const AnaItem *item)
{
	return (size_t) item->wildcards + list->rules->options.mismatches;
}

/* How many ids it has in AnaList.order */
ANA_INLINE size_t
ana_item_id_count(const AnaItem *item)
{
	return item->length - item->wildcards;
}

ANA_INLINE uint8_t
ana_list_symbol(const AnaList *list, uint32_t id)
{
	uint32_t code = list->alphabet.members.at[id].code;

	return list->source == ANA_SOURCE_BYTES ? (uint8_t) code
											: ana_symbol(code, id);
}

#endif
