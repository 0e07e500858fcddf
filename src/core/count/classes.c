/*
 * classes.c
 *	  The classes of a pattern, such as [aeiou].
 */
#include "core/count/classes.h"

void
ana_classes_clear(AnaClasses *classes, AnaMemory *memory)
{
	classes->total = 0;
	classes->count = 0;
	classes->negated = 0;
	classes->fresh_count = 0;
	ana_alphabet_clear(&classes->units, memory);
	ANA_RESERVE(memory, classes->listed_in, 1);
	classes->listed_in.at[ANA_OTHER_ID] = 0;
}

static uint32_t
add_unit(AnaClasses *classes, const AnaUnit *unit)
{
	size_t next = classes->units.id_count;

	ANA_RESERVE(classes->units.memory, classes->listed_in, next + 1);
	classes->listed_in.at[next] = 0;
	return ana_alphabet_add(&classes->units, unit);
}

void
ana_classes_list(AnaClasses *classes, const AnaUnit *unit)
{
	uint32_t id = add_unit(classes, unit);
	uint32_t bit = 1U << classes->count;

	if (classes->listed_in.at[id] & bit)
		return;
	classes->listed_in.at[id] |= bit;
	ANA_RESERVE(classes->units.memory, classes->fresh,
				classes->fresh_count + 1);
	classes->fresh.at[classes->fresh_count++] = id;
}

AnaClass *
ana_classes_close(AnaClasses *classes, bool negated, AnaText source)
{
	uint32_t alike = negated ? classes->negated : ~classes->negated;
	size_t listed = classes->fresh_count;

	classes->fresh_count = 0;
	for (size_t i = 0; i < listed; ana_poll_at(i++))
		alike &= classes->listed_in.at[classes->fresh.at[i]];
	for (int same = 0; same < classes->count; same++)
	{
		if (!(alike >> same & 1) || classes->at[same].listed != listed)
			continue;
		for (size_t i = 0; i < listed; ana_poll_at(i++))
			classes->listed_in.at[classes->fresh.at[i]] ^= 1U
														   << classes->count;
		return &classes->at[same];
	}

	if (classes->count == ANA_MAX_CLASSES)
		return NULL;
	classes->negated |= (uint32_t) negated << classes->count;
	classes->at[classes->count] = (AnaClass){0, listed, source};
	return &classes->at[classes->count++];
}

void
ana_classes_finish(AnaClasses *classes, const AnaAlphabet *plain,
				   const int32_t *counts)
{
	AnaMemory *memory = classes->units.memory;
	uint32_t used = 0;

	for (int i = 0; i < classes->count; i++)
	{
		classes->total += classes->at[i].copies;
		used |= (uint32_t) (classes->at[i].copies > 0) << i;
	}
	if (classes->total == 0)
		return;

	for (uint32_t id = 1; id < plain->id_count; ana_poll_at(id++))
	{
		AnaUnit unit = ana_alphabet_unit(plain, id);

		add_unit(classes, &unit);
	}

	/* Units that nothing names have id 0, membership 1 and color 0. */
	ana_alphabet_clear(&classes->memberships, memory);
	ANA_RESERVE(memory, classes->color_of, classes->units.id_count);
	for (uint32_t id = 0; id < classes->units.id_count; ana_poll_at(id++))
	{
		AnaUnit bits = {
			.code = (classes->listed_in.at[id] ^ classes->negated) & used};
		uint32_t membership = ana_alphabet_add(&classes->memberships, &bits);
		uint32_t own = ANA_OTHER_ID;
		uint32_t shared =
			membership == 1 ? ANA_OTHER_ID : plain->id_count + membership - 2;

		if (id != ANA_OTHER_ID)
		{
			AnaUnit unit = ana_alphabet_unit(&classes->units, id);

			own = ana_alphabet_find(plain, &unit);
		}
		classes->color_count =
			plain->id_count + classes->memberships.id_count - 2;
		ANA_RESERVE(memory, classes->colors, classes->color_count);
		classes->colors.at[shared] = (AnaColor){0, membership};
		if (own != ANA_OTHER_ID)
			classes->colors.at[own] = (AnaColor){counts[own], membership};
		classes->color_of.at[id] = own != ANA_OTHER_ID ? own : shared;
	}
	ana_alphabet_rename(&classes->units, classes->color_of.at);
}
