/*
 * alphabet.h
 *	  Dense numbers, called ids, for the distinct units of a pattern.
 *
 * Ids count from 1.  Id 0 stands for every other unit, which keeps an
 * array of counts as small as the pattern, in any script.
 */
#ifndef ANA_ALPHABET_H
#define ANA_ALPHABET_H

#include "core/hash_table.h"
#include "core/text/reader.h"

#define ANA_OTHER_ID 0

typedef struct AnaMember
{
	uint32_t code;
	uint32_t hash;	/* unless it is ASCII */
	uint32_t count; /* of a cluster's points */
	uint32_t start; /* of the same, in the pool */
} AnaMember;

typedef struct AnaAlphabet
{
	AnaMemory *memory;
	uint32_t id_count;			  /* id 0 included */
	size_t longest;				  /* the most code points in one member */
	ANA_ARRAY(AnaMember) members; /* by id */
	ANA_ARRAY(uint32_t) pool;
	size_t pool_used;

	/* Ids by unit: directly for ASCII, else by hash */
	uint32_t ascii[128];
	bool is_ascii; /* all members are, and the table is not in use */
	AnaHashTable table;
	uint64_t seed;
	const uint32_t *renamed; /* or NULL */
} AnaAlphabet;

extern void ana_alphabet_clear(AnaAlphabet *alphabet, AnaMemory *memory);
extern uint32_t ana_alphabet_find_slowly(const AnaAlphabet *alphabet,
										 const AnaUnit *unit);
extern uint32_t ana_alphabet_add_slowly(AnaAlphabet *alphabet,
										const AnaUnit *unit);
extern AnaUnit ana_alphabet_unit(const AnaAlphabet *alphabet, uint32_t id);

/*
 * From now on, find a unit as renamed[id], which several may share.  Nothing
 * more can be added.
 */
extern void ana_alphabet_rename(AnaAlphabet *alphabet,
								const uint32_t *renamed);

/*
 * The byte that stands for a unit in a kernel.  ASCII stands for itself, so
 * that its symbols do not depend on a pattern.
 */
ANA_INLINE uint8_t
ana_symbol(uint32_t code, uint32_t id)
{
	return (uint8_t) (code < 0x80 ? code : 0x80 | id);
}

ANA_INLINE uint32_t
ana_alphabet_find(const AnaAlphabet *alphabet, const AnaUnit *unit)
{
	if (unit->code < 0x80)
		return alphabet->ascii[unit->code];
	return ana_alphabet_find_slowly(alphabet, unit);
}

ANA_INLINE uint32_t
ana_alphabet_append(AnaAlphabet *alphabet, AnaMember member)
{
	ANA_RESERVE(alphabet->memory, alphabet->members,
				(size_t) alphabet->id_count + 1);
	alphabet->members.at[alphabet->id_count] = member;
	return alphabet->id_count++;
}

/* The unit's id, which is the next free one if the unit is new. */
ANA_INLINE uint32_t
ana_alphabet_add(AnaAlphabet *alphabet, const AnaUnit *unit)
{
	uint32_t code = unit->code;

	ANA_ASSERT(alphabet->renamed == NULL && code != ANA_UNIT_WILDCARD);
	if (code >= 0x80)
		return ana_alphabet_add_slowly(alphabet, unit);
	if (alphabet->ascii[code] == ANA_OTHER_ID)
		alphabet->ascii[code] =
			ana_alphabet_append(alphabet, (AnaMember){.code = code});
	return alphabet->ascii[code];
}

#endif
