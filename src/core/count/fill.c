/*
 * fill.c
 *	  Reads a string into a bag.
 */
#include "core/count/fill.h"

#include "core/count/syntax.h"

ANA_INLINE void
read_units(AnaBag *bag, AnaWorkspace *work, AnaText text, int flags)
{
	AnaReader reader =
		ana_reader(work, text, flags & ANA_BAG_WILDCARDS, SIZE_MAX);
	int32_t most_copies =
		ana_has(work->rules, ANA_IGNORE_REPEATS) ? 1 : INT32_MAX;
	AnaUnit unit;
	size_t count = 0;

	while (ana_read(&reader, &unit))
	{
		uint32_t id;

		if (unit.code == ANA_UNIT_WILDCARD)
		{
			if (flags & ANA_BAG_PLACES)
				ana_bag_append(bag, count + bag->wildcards,
							   ANA_PLACE_WILDCARD);
			bag->wildcards++;
			continue;
		}
		id = ana_bag_count(bag, &unit);
		if (bag->counts.at[id] > most_copies)
		{
			bag->counts.at[id]--;
			continue;
		}
		if (flags & ANA_BAG_BOUNDED)
			ana_check_length(count + 1);
		if ((flags & ANA_BAG_ORDER) && count < ANA_MAX_PATTERN_UNITS)
			ana_bag_append(
				bag, count + ((flags & ANA_BAG_PLACES) ? bag->wildcards : 0),
				id);
		count++;
	}
	bag->length = count + bag->wildcards;
}

bool
ana_has_classes(const AnaRules *rules, AnaText pattern)
{
	if (!ana_has(rules, ANA_CLASSES))
		return false;
	for (size_t i = 0; i < pattern.size; ana_poll_at(i++))
	{
		if (ana_is_class_syntax(pattern.bytes[i]))
			return true;
	}
	return false;
}

AnaSyntaxStatus
ana_bag_try_fill(AnaBag *bag, AnaWorkspace *work, AnaText text, int flags,
				 AnaSyntaxFault *fault)
{
	AnaSyntaxStatus status = ANA_SYNTAX_OK;

	ana_alphabet_clear(&bag->alphabet, work->memory);
	ANA_RESERVE(work->memory, bag->counts, 1);
	bag->counts.at[ANA_OTHER_ID] = 0;
	bag->length = bag->wildcards = bag->ranged = 0;
	bag->has_classes = false;
	if (flags & ANA_BAG_ORDER)
		ANA_RESERVE(work->memory, bag->order, text.size);

	if ((flags & ANA_BAG_WILDCARDS) && ana_has_classes(work->rules, text))
		status = ana_parse_pattern(bag, work, text, flags, fault);
	else
		read_units(bag, work, text, flags);
	ANA_RESERVE(work->memory, bag->wanted, bag->alphabet.id_count);
	return status;
}

void
ana_bag_fill(AnaBag *bag, AnaWorkspace *work, AnaText text, int flags)
{
	AnaSyntaxFault fault;
	AnaSyntaxStatus status = ana_bag_try_fill(bag, work, text, flags, &fault);

	if (ANA_UNLIKELY(status != ANA_SYNTAX_OK))
	{
		uint8_t member[ANA_MAX_CHAR_BYTES + 1] = {0};
		AnaCursor cursor = {0};

		if (fault.member != ANA_NO_CHAR)
			ana_encode(work->rules->charset, fault.member, member);
		ana_cursor_advance(&cursor, work->rules->charset, text, fault.offset);
		ana_host_bad_pattern(status, cursor.chars + 1, (const char *) member);
	}
}

bool
ana_is_small_pattern(AnaBag *scratch, AnaWorkspace *work, AnaText pattern,
					 size_t most)
{
	AnaSyntaxFault fault;

	return ana_bag_try_fill(scratch, work, pattern,
							ANA_BAG_WILDCARDS | ANA_BAG_QUICK,
							&fault) == ANA_SYNTAX_OK &&
		   scratch->length <= most;
}
