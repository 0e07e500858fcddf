/*
 * bag.c
 *	  The units of a string, as a multiset.
 */
#include "core/count/bag.h"

/* Under a tailoring, a string can have more units than bytes. */
static void
reserve_order(AnaBag *bag, const AnaRules *rules, size_t length)
{
	if (length > ANA_MAX_PATTERN_UNITS)
		ana_host_too_many_units(ANA_MAX_PATTERN_UNITS);
	ANA_RESERVE(rules->memory, bag->order, length);
}

void
ana_bag_fill(AnaBag *bag, AnaRules *rules, AnaText text, int flags)
{
	AnaReader reader =
		ana_reader(rules, text, flags & ANA_BAG_WILDCARDS, SIZE_MAX);
	AnaUnit unit;
	size_t id_count = 1;
	size_t length = 0;

	ana_alphabet_clear(&bag->alphabet, rules->memory);
	ANA_RESERVE(rules->memory, bag->counts, id_count);
	bag->counts.at[ANA_OTHER_ID] = 0;
	bag->wildcards = 0;
	if (flags & ANA_BAG_ORDER)
		ANA_RESERVE(rules->memory, bag->order, text.size);

	while (ana_read(&reader, &unit))
	{
		uint32_t id;

		if (unit.code == ANA_UNIT_WILDCARD)
		{
			bag->wildcards++;
			continue;
		}
		id = ana_alphabet_add(&bag->alphabet, &unit);
		if (id == id_count)
		{
			id_count++;
			ANA_RESERVE(rules->memory, bag->counts, id_count);
			bag->counts.at[id] = 0;
		}
		bag->counts.at[id]++;
		if (flags & ANA_BAG_ORDER)
		{
			if (ANA_UNLIKELY(length >= text.size))
				reserve_order(bag, rules, length + 1);
			bag->order.at[length] = id;
		}
		length++;
	}
	bag->length = length + bag->wildcards;
	ANA_RESERVE(rules->memory, bag->wanted, id_count);
}
