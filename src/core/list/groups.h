/*
 * groups.h
 *	  Finds, among any number of patterns, those that a window may match.
 *
 * A group holds the patterns of one length that allow no unit without a
 * partner, or those that allow one.  Each id has a random weight, and a
 * string's hash is the sum of its units' weights.  That does not depend on
 * their order, so one look-up finds a window's anagrams.
 *
 * A window that may have one unit without a partner is looked up once without
 * each of its units.  A pattern with a wildcard is posted without that, and
 * one that allows a mismatch once without each of its own units.
 *
 * Once enough text has been searched to pay for it, and if the alphabet is
 * small, each such hash is completed with each unit.  These "neighbours" are
 * the hashes of all windows that match, so one test rules out most others.
 */
#ifndef ANA_GROUPS_H
#define ANA_GROUPS_H

#include "core/count/bloom.h"
#include "core/count/order.h"
#include "core/list/items.h"

/* The longest pattern in a group with slack, which bounds a step's cost */
#define ANA_LONGEST_NEAR 64

/*
 * ANA_OTHER_ID weighs 1, and the weights of the rest leave these bits clear.
 * So a short window's hash tells how many of its units no pattern has.
 */
#define ANA_OTHER_BITS 8
#define ANA_OTHERS(hash) ((hash) % (1U << ANA_OTHER_BITS))

/* The items whose length and slack are the screen's width and slack */
typedef struct AnaGroup
{
	AnaScreen screen;
	size_t item_count;

	/* In a block: how far the screen has run, and what is left of its yield */
	size_t screened;
	AnaWindows passed;
} AnaGroup;

/* One of an item's hashes */
typedef struct AnaPosting
{
	uint64_t hash;
	uint32_t item;
	uint32_t next; /* the number of the next with this hash, from 1; or 0 */
} AnaPosting;

/* What an item needs under ANA_ORDER_OPTIONS */
typedef struct AnaItemOrder
{
	uint64_t block; /* the number of the one that the automaton is in */
	AnaAutomaton automaton;

	/* The first of equal items stands for all. */
	bool is_copy;
	uint32_t next_copy; /* or 0 */
} AnaItemOrder;

typedef struct AnaGroups
{
	AnaItems *items;
	const AnaSymbolMap *map;
	ANA_ARRAY(AnaGroup) all;
	size_t count;

	ANA_ARRAY(uint64_t) weights; /* by id */
	AnaScreenWeights screen_weights;

	/* The first posting with each hash, behind a Bloom filter of the hashes */
	ANA_ARRAY(AnaPosting) postings;
	size_t posting_count;
	AnaHashTable table;
	AnaBloom bloom;

	AnaBloom neighbours;
	size_t neighbour_count; /* at most; 0 if no group has slack */
	bool has_neighbours;

	/* Under ANA_ORDER_OPTIONS: by item, and beside AnaItems.ids */
	ANA_ARRAY(AnaItemOrder) orders;
	ANA_ARRAY(uint8_t) symbols;
	ANA_ARRAY(uint32_t) borders;
} AnaGroups;

/*
 * Group the items that have that route, and give each its group's number.
 * "groups" is all zeroes, or has been built before in the same memory.
 */
extern void ana_groups_build(AnaGroups *groups, AnaItems *items,
							 const AnaSymbolMap *map);

/* Add the neighbours, unless too few units have been searched to pay. */
extern bool ana_add_neighbours(AnaGroups *groups, uint64_t units);

/* What is added to all hashes of a group, to keep them from the others' */
ANA_INLINE uint64_t
ana_group_salt(const AnaGroup *group)
{
	return group->screen.slack * UINT64_C(0x9E3779B97F4A7C00);
}

/* The slot of the first posting with this hash, which may be free */
ANA_INLINE uint32_t *
ana_postings_of(const AnaGroups *groups, uint64_t hash)
{
	uint32_t *slot;

	ANA_PROBE(slot, &groups->table, hash >> ANA_OTHER_BITS)
	{
		if (groups->postings.at[*slot - 1].hash == hash)
			break;
	}
	return slot;
}

ANA_INLINE AnaOrder
ana_item_order(const AnaGroups *groups, const AnaItem *item)
{
	return (AnaOrder){{{groups->symbols.at + item->start, item->length},
					   groups->map->coding == ANA_CODING_WIDE
						   ? ana_item_ids(groups->items, item)
						   : NULL},
					  groups->borders.at + item->start};
}

#endif
