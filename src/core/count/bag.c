/*
 * bag.c
 *	  The units of a string, as a multiset.
 */
#include "core/count/bag.h"

void
ana_bag_fill(AnaBag *bag, AnaRules *rules, AnaText text, int flags)
{
	AnaReader reader =
		ana_reader(rules, text, flags & ANA_BAG_WILDCARDS, SIZE_MAX);
	AnaUnit unit;
	size_t classes = 1;
	size_t length = 0;

	ana_alphabet_clear(&bag->alphabet, rules->memory);
	ANA_RESERVE(rules->memory, bag->counts, classes);
	bag->counts.at[ANA_OTHER_CLASS] = 0;
	bag->wildcards = 0;
	if (flags & ANA_BAG_ORDER)
		ANA_RESERVE(rules->memory, bag->order, text.size);

	while (ana_read(&reader, &unit))
	{
		uint32_t cls;

		if (unit.code == ANA_UNIT_WILDCARD)
		{
			bag->wildcards++;
			continue;
		}
		cls = ana_alphabet_add(&bag->alphabet, &unit);
		if (cls == classes)
		{
			classes++;
			ANA_RESERVE(rules->memory, bag->counts, classes);
			bag->counts.at[cls] = 0;
		}
		bag->counts.at[cls]++;
		if (flags & ANA_BAG_ORDER)
			bag->order.at[length] = cls;
		length++;
	}
	bag->length = length + bag->wildcards;
	ANA_RESERVE(rules->memory, bag->wanted, classes);
}
