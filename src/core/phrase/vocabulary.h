/*
 * vocabulary.h
 *	  The words that fit some letters, arranged for the search for phrases.
 *
 * Words that are anagrams of each other form a family, and the search deals
 * only in families.  The distinct units of the letters are ranked, from the
 * one that the fewest words have.  Families are numbered by the rank of their
 * rarest unit, and within that from the longest.
 *
 * A multiset of the units is kept as counts, packed by rank into one or more
 * 64-bit limbs.  Above each count is a guard bit that takes any borrow, so one
 * subtraction compares all counts of a limb.  It also has a hash, the sum of a
 * random weight for each unit, so that hashes too can be subtracted.
 */
#ifndef ANA_VOCABULARY_H
#define ANA_VOCABULARY_H

#include "core/count/bloom.h"
#include "core/phrase/dictionary.h"

#define ANA_NO_FAMILY UINT32_MAX
#define ANA_NO_FIT UINT32_MAX

/* A count takes at most two bits a unit, and a limb is over half full. */
#define ANA_MOST_LIMBS (2 * ANA_MOST_LETTERS / 32 + 1)

/* What the letters have of one id */
typedef struct AnaSupply
{
	int32_t count;
	int32_t left;	 /* while a word is tried */
	uint32_t demand; /* how many of the words that fit have it */
	uint32_t rank;
	uint32_t bit; /* the lowest of its count, through all limbs */
	uint64_t weight;
} AnaSupply;

/* A word that fits the letters */
typedef struct AnaFit
{
	uint32_t word;
	uint32_t next; /* in its family, or ANA_NO_FIT */
} AnaFit;

typedef struct AnaFamily
{
	uint64_t hash;
	uint32_t length;
	uint32_t first; /* fit */
} AnaFamily;

typedef struct AnaVocabulary
{
	const AnaDictionary *dictionary;

	/* The letters */
	ANA_ARRAY(AnaSupply) supplies; /* by id */
	ANA_ARRAY(uint32_t) ids;	   /* by rank */
	size_t id_count;
	size_t length;
	uint64_t hash;
	size_t limbs;
	uint64_t counts[ANA_MOST_LIMBS];
	uint64_t guards[ANA_MOST_LIMBS];
	ANA_ARRAY(uint32_t) rank_at; /* by bit of the counts */

	ANA_ARRAY(AnaFit) fits;
	size_t fit_count;
	ANA_ARRAY(AnaFit) spare_fits; /* for sorting */
	ANA_ARRAY(uint32_t) places;	  /* the same */

	ANA_ARRAY(AnaFamily) families;
	size_t family_count;
	ANA_ARRAY(uint64_t) family_counts;
	ANA_ARRAY(uint32_t) first_of_rank; /* family; then their number */

	/* Families by hash */
	AnaBloom bloom;
	AnaHashTable table;
} AnaVocabulary;

/*
 * Returns false if the letters have too many units.  If it is plain that they
 * have no phrases, there are no families.  "vocabulary" is all zeroes, or has
 * been filled before in the same memory.
 */
extern bool ana_vocabulary_fill(AnaVocabulary *vocabulary,
								const AnaDictionary *dictionary,
								AnaText letters);

ANA_INLINE const uint64_t *
ana_family_counts(const AnaVocabulary *vocabulary, uint32_t family)
{
	return vocabulary->family_counts.at + family * vocabulary->limbs;
}

/* The slot of the family with these counts, or the free one for it */
ANA_INLINE uint32_t *
ana_family_slot(const AnaVocabulary *vocabulary, uint64_t hash,
				const uint64_t *counts)
{
	uint32_t *slot;

	ANA_PROBE(slot, &vocabulary->table, hash)
	{
		if (vocabulary->families.at[*slot - 1].hash == hash &&
			memcmp(ana_family_counts(vocabulary, *slot - 1), counts,
				   vocabulary->limbs * sizeof(uint64_t)) == 0)
			break;
	}
	return slot;
}

/* The family with these counts, or ANA_NO_FAMILY */
ANA_INLINE uint32_t
ana_find_family(const AnaVocabulary *vocabulary, uint64_t hash,
				const uint64_t *counts)
{
	uint32_t number = *ana_family_slot(vocabulary, hash, counts);

	return number != 0 ? number - 1 : ANA_NO_FAMILY;
}

#endif
