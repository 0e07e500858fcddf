/*
 * repeats.h
 *	  Reads a whole string, less the units that "ignore_repeats" drops.
 *
 * To know a repeat takes memory for each distinct unit, so a string that is
 * read in this way is never cut short by AnaReader.longest.
 */
#ifndef ANA_REPEATS_H
#define ANA_REPEATS_H

#include "core/count/alphabet.h"

/*
 * Returns what ana_read_kept() is to be given along with this reader.  It ends
 * any earlier such reading under the same rules.
 */
ANA_INLINE AnaAlphabet *
ana_watch_repeats(AnaReader *reader)
{
	AnaWorkspace *work = reader->work;

	if (!ANA_UNLIKELY(ana_has(work->rules, ANA_IGNORE_REPEATS)))
		return NULL;
	if (work->seen == NULL)
		work->seen = ana_allocate(work->memory, sizeof(AnaAlphabet));
	ana_alphabet_clear(work->seen, work->memory);
	reader->longest = SIZE_MAX;
	return work->seen;
}

ANA_INLINE bool
ana_read_kept(AnaReader *reader, AnaAlphabet *seen, AnaUnit *unit)
{
	while (ana_read(reader, unit))
	{
		uint32_t new_id;

		if (seen == NULL || unit->code == ANA_UNIT_WILDCARD)
			return true;
		new_id = seen->id_count;
		if (ana_alphabet_add(seen, unit) == new_id)
			return true;
	}
	return false;
}

#endif
