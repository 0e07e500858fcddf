/*
 * alphabet.c
 *	  Dense numbers, called ids, for the distinct units of a pattern.
 */
#include "core/count/alphabet.h"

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
	alphabet->is_ascii = true;
	alphabet->renamed = NULL;
	memset(alphabet->ascii, 0, sizeof(alphabet->ascii));
}

static uint32_t
hash_unit(const AnaAlphabet *alphabet, const AnaUnit *unit)
{
	uint64_t hash = ana_mix(alphabet->seed + unit->code);

	if (unit->code == ANA_UNIT_CLUSTER)
	{
		const uint32_t *points = unit->points;

		/* Two points a step; an odd count starts with one alone. */
		if (unit->count % 2 != 0)
			hash = ana_mix(hash + *points++);
		for (size_t i = 0; i < unit->count / 2; ana_poll_at(i++))
			hash = ana_mix(
				hash + (points[2 * i] | (uint64_t) points[2 * i + 1] << 32));
	}
	return (uint32_t) hash;
}

/* The slot that holds the unit's id, or the empty one where it belongs. */
ANA_INLINE uint32_t *
find_slot(const AnaAlphabet *alphabet, const AnaUnit *unit, uint32_t hash)
{
	uint32_t *slot;

	ANA_PROBE(slot, &alphabet->table, hash)
	{
		const AnaMember *member = &alphabet->members.at[*slot];

		if (member->code == unit->code &&
			(unit->code != ANA_UNIT_CLUSTER ||
			 (member->count == unit->count &&
			  memcmp(alphabet->pool.at + member->start, unit->points,
					 unit->count * sizeof(uint32_t)) == 0)))
			break;
	}
	return slot;
}

uint32_t
ana_alphabet_find_slowly(const AnaAlphabet *alphabet, const AnaUnit *unit)
{
	uint32_t id;

	if (alphabet->is_ascii)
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
grow_table(AnaAlphabet *alphabet)
{
	ana_hash_table_clear(&alphabet->table, alphabet->memory,
						 2 * (size_t) alphabet->id_count);
	alphabet->is_ascii = false;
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

	if (alphabet->is_ascii ||
		alphabet->id_count > ana_hash_table_room(&alphabet->table))
		grow_table(alphabet);
	slot = find_slot(alphabet, unit, member.hash);
	if (*slot != ANA_OTHER_ID)
		return *slot;

	if (unit->code == ANA_UNIT_CLUSTER)
	{
		if (alphabet->pool_used + unit->count > UINT32_MAX)
			ana_host_too_many_units(UINT32_MAX);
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
