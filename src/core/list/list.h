/*
 * list.h
 *	  Many patterns, prepared for searching together.
 *
 * Each class has a random weight, and a pattern's hash is the sum of its
 * units' weights.  That does not depend on their order, so one look-up finds
 * the patterns that a window may be an anagram of, however many there are.
 * Patterns with wildcards or mismatches have no such hash, and are listed.
 */
#ifndef ANA_SET_H
#define ANA_SET_H

#include "core/count/alphabet.h"

#define ANA_NO_ENTRY UINT32_MAX

/* One pattern */
typedef struct AnaEntry
{
	uint64_t hash;
	uint32_t label;	 /* the caller's number for it */
	uint32_t start;	 /* of its classes, wildcards left out, in AnaSet.order */
	uint32_t length; /* in units */
	uint32_t wildcards;
	uint32_t next; /* the next entry with this hash */

	/* For exclude_self: its last occurrence as it stands, and a period */
	uint32_t period;
	uint64_t self_end;
} AnaEntry;

typedef struct AnaSet
{
	AnaRules *rules;
	AnaAlphabet alphabet;
	ANA_ARRAY(uint64_t) weights; /* by class */
	ANA_ARRAY(AnaEntry) entries; /* those that have units, in order */
	size_t entry_count;
	ANA_ARRAY(uint32_t) order;
	size_t order_used;
	size_t longest;

	/* The first entry with each hash, behind a bitmap of the hashes */
	ANA_ARRAY(uint32_t) slots;
	size_t slot_mask;
	ANA_ARRAY(uint64_t) bitmap;
	int bitmap_shift;

	ANA_ARRAY(uint64_t) seen_lengths;
	ANA_ARRAY(uint32_t) lengths; /* of hashed entries; distinct, ascending */
	size_t length_count;
	ANA_ARRAY(uint32_t) listed; /* the other entries */
	size_t listed_count;

	uint64_t units_scanned; /* in all texts, so self_end needs no reset */
} AnaSet;

/* "set" is all zeroes, or has been started before with these rules. */
extern void ana_set_start(AnaSet *set, AnaRules *rules);
extern void ana_set_add(AnaSet *set, AnaText pattern, uint32_t label);
extern void ana_set_finish(AnaSet *set);

ANA_INLINE size_t
ana_entry_slack(const AnaSet *set, const AnaEntry *entry)
{
	return (size_t) entry->wildcards + set->rules->options.mismatches;
}

/* False for nearly all hashes that no entry has. */
ANA_INLINE bool
ana_set_may_have(const AnaSet *set, uint64_t hash)
{
	uint64_t bit = hash >> set->bitmap_shift;

	return set->bitmap.at[bit / 64] >> bit % 64 & 1;
}

/* The slot of the first entry with this hash; it may hold ANA_NO_ENTRY. */
ANA_INLINE uint32_t *
ana_set_slot(const AnaSet *set, uint64_t hash)
{
	for (size_t i = hash;; i++)
	{
		uint32_t *slot = &set->slots.at[i & set->slot_mask];

		if (*slot == ANA_NO_ENTRY || set->entries.at[*slot].hash == hash)
			return slot;
	}
}

#endif
