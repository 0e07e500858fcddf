/*
 * alphabet.c
 *	  The hash table behind the ids of non-ASCII units.
 */
#include "core/count/alphabet.h"

#define FIRST_SLOT_COUNT 64

/* "alphabet" is all zeroes, or has been cleared before. */
void
ana_alphabet_clear(AnaAlphabet *alphabet, AnaMemory *memory)
{
	if (alphabet->memory == NULL)
		alphabet->seed = ana_host_seed();
	alphabet->memory = memory;
	alphabet->id_count = 1;
	alphabet->longest = 1;
	alphabet->pool_used = 0;
	alphabet->slot_count = 0;
	alphabet->renamed = NULL;
	memset(alphabet->ascii, 0, sizeof(alphabet->ascii));
}

static uint32_t
hash_unit(const AnaAlphabet *alphabet, const AnaUnit *unit)
{
	uint64_t hash = ana_mix(alphabet->seed + unit->code);

	if (unit->code == ANA_UNIT_CLUSTER)
	{
		for (size_t i = 0; i < unit->count; i++)
		{
			hash = ana_mix(hash + unit->points[i]);
			ana_poll_at(i);
		}
	}
	return (uint32_t) hash;
}

/* The slot that holds the unit's id, or the empty one where it belongs. */
ANA_INLINE uint32_t *
find_slot(const AnaAlphabet *alphabet, const AnaUnit *unit, uint32_t hash)
{
	for (size_t i = hash;; i++)
	{
		uint32_t *slot = &alphabet->slots.at[i & (alphabet->slot_count - 1)];
		const AnaMember *member;

		if (*slot == ANA_OTHER_ID)
			return slot;
		member = &alphabet->members.at[*slot];
		if (member->code == unit->code &&
			(unit->code != ANA_UNIT_CLUSTER ||
			 (member->count == unit->count &&
			  memcmp(alphabet->pool.at + member->start, unit->points,
					 unit->count * sizeof(uint32_t)) == 0)))
			return slot;
	}
}

uint32_t
ana_alphabet_find_slowly(const AnaAlphabet *alphabet, const AnaUnit *unit)
{
	uint32_t id;

	if (ana_alphabet_is_ascii(alphabet))
		return ANA_OTHER_ID;
	id = *find_slot(alphabet, unit, hash_unit(alphabet, unit));
	return alphabet->renamed ? alphabet->renamed[id] : id;
}

void
ana_alphabet_rename(AnaAlphabet *alphabet, const uint32_t *renamed)
{
	for (size_t code = 0; code < ANA_LENGTHOF(alphabet->ascii); code++)
		alphabet->ascii[code] = renamed[alphabet->ascii[code]];
	alphabet->renamed = renamed;
}

static void
grow_slots(AnaAlphabet *alphabet)
{
	size_t count = FIRST_SLOT_COUNT;

	while (count < 4 * (size_t) alphabet->id_count)
		count *= 2;
	ANA_RESERVE(alphabet->memory, alphabet->slots, count);
	ana_fill(alphabet->slots.at, 0, count * sizeof(uint32_t));
	alphabet->slot_count = count;

	for (uint32_t id = 1; id < alphabet->id_count; id++)
	{
		const AnaMember *member = &alphabet->members.at[id];

		if (member->code >= 0x80)
		{
			AnaUnit unit = ana_alphabet_unit(alphabet, id);

			*find_slot(alphabet, &unit, member->hash) = id;
		}
		ana_poll_at(id);
	}
}

uint32_t
ana_alphabet_add_slowly(AnaAlphabet *alphabet, const AnaUnit *unit)
{
	AnaMember member = {.code = unit->code, .hash = hash_unit(alphabet, unit)};
	uint32_t *slot;

	if (2 * (size_t) alphabet->id_count > alphabet->slot_count)
		grow_slots(alphabet);
	slot = find_slot(alphabet, unit, member.hash);
	if (*slot != ANA_OTHER_ID)
		return *slot;

	if (unit->code == ANA_UNIT_CLUSTER)
	{
		member.count = (uint32_t) unit->count;
		member.start = (uint32_t) alphabet->pool_used;
		ANA_RESERVE(alphabet->memory, alphabet->pool,
					alphabet->pool_used + unit->count);
		ana_copy(alphabet->pool.at + member.start, unit->points,
				 unit->count * sizeof(uint32_t));
		alphabet->pool_used += unit->count;
		alphabet->longest = ANA_MAX(alphabet->longest, unit->count);
	}
	*slot = ana_alphabet_append(alphabet, member);
	return *slot;
}

/* The unit of an id.  Its points are filled in even if there is one. */
AnaUnit
ana_alphabet_unit(const AnaAlphabet *alphabet, uint32_t id)
{
	const AnaMember *member = &alphabet->members.at[id];
	AnaUnit unit = {.code = member->code, .points = &member->code, .count = 1};

	if (member->code == ANA_UNIT_CLUSTER)
	{
		unit.points = alphabet->pool.at + member->start;
		unit.count = member->count;
	}
	return unit;
}
