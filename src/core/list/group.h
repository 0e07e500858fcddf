/*
 * group.h
 *	  Finds, among any number of patterns, those that a window may match.
 *
 * Each id has a random weight, and a string's hash is the sum of its units'
 * weights.  That does not depend on their order, so one look-up finds a
 * window's anagrams.
 *
 * A window that may have one unit without a partner is looked up once without
 * each of its units.  A pattern with a wildcard is entered without that, and
 * one that allows a mismatch once without each of its own units.
 *
 * Once enough text has been searched to pay for it, and if the alphabet is
 * small, each such entry is completed with each unit.  These "neighbours" are
 * the hashes of all windows that match, so one test rules out most others.
 */
#ifndef ANA_GROUP_H
#define ANA_GROUP_H

#include "core/list/list.h"

/* The longest pattern in a group with slack, which bounds a step's cost */
#define ANA_LONGEST_NEAR 64

/*
 * A unit that no pattern has weighs 1, and the others' weights leave these
 * bits clear.  So a short window's hash tells how many strangers it holds.
 */
#define ANA_STRANGER_BITS 8
#define ANA_STRANGERS(hash) ((hash) % (1U << ANA_STRANGER_BITS))

/* Make an empty group for each length and slack of the items in groups. */
extern void ana_count_groups(AnaList *list);
extern AnaGroup *ana_group_of(const AnaList *list, const AnaItem *item);
extern void ana_fill_groups(AnaList *list);
extern void ana_add_neighbours(AnaList *list);

/* What is added to all hashes of a group, to keep them from the others' */
ANA_INLINE uint64_t
ana_group_salt(const AnaGroup *group)
{
	return group->screen.slack * UINT64_C(0x9E3779B97F4A7C00);
}

/* The slot of the first entry with this hash; it may hold ANA_NO_ENTRY. */
ANA_INLINE uint32_t *
ana_entries_slot(const AnaListEntries *entries, uint64_t hash)
{
	for (size_t i = hash >> ANA_STRANGER_BITS;; i++)
	{
		uint32_t *slot = &entries->slots.at[i & entries->slot_mask];

		if (*slot == ANA_NO_ENTRY || entries->all.at[*slot].hash == hash)
			return slot;
	}
}

#endif
