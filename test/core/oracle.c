/*
 * oracle.c
 *	  Decides each window by itself, from nothing.
 */
#include "core/oracle.h"

size_t
oracle_unpartnered(const Oracle *oracle, const OracleUnit *units, size_t count,
				   const OracleString *letters)
{
	size_t available[oracle->id_count + 1];
	size_t unpartnered = 0;

	memset(available, 0, sizeof(available));
	for (size_t i = 0; i < letters->unit_count; i++)
	{
		if (letters->units[i].id != ORACLE_WILDCARD)
			available[letters->units[i].id]++;
	}
	for (size_t i = 0; i < count; i++)
	{
		if (available[units[i].id] > 0)
			available[units[i].id]--;
		else
			unpartnered++;
	}
	return unpartnered;
}

static bool
can_be_laid(const Oracle *oracle, const OracleUnit *units, size_t count,
			const OracleString *letters)
{
	size_t allowed = oracle->options.mismatches;

	for (size_t i = 0; i < letters->unit_count; i++)
		allowed += letters->units[i].id == ORACLE_WILDCARD;
	return oracle_unpartnered(oracle, units, count, letters) <= allowed;
}

/* How many units differ from the pattern's at the same place */
static size_t
count_differences(const OracleUnit *units, const OracleString *pattern)
{
	size_t count = 0;

	for (size_t i = 0; i < pattern->unit_count; i++)
		count += units[i].id != pattern->units[i].id &&
				 pattern->units[i].id != ORACLE_WILDCARD;
	return count;
}

/* The fewest swaps that make the units the pattern, for each prefix in turn */
static size_t
count_swaps(const OracleUnit *units, const OracleString *pattern)
{
	const size_t impossible = SIZE_MAX / 2;
	const OracleUnit *wanted = pattern->units;
	size_t fewest[pattern->unit_count + 1];

	fewest[0] = 0;
	for (size_t i = 0; i < pattern->unit_count; i++)
	{
		fewest[i + 1] = units[i].id == wanted[i].id ? fewest[i] : impossible;
		if (i > 0 && units[i].id == wanted[i - 1].id &&
			units[i - 1].id == wanted[i].id)
			fewest[i + 1] = ANA_MIN(fewest[i + 1], fewest[i - 1] + 1);
	}
	return fewest[pattern->unit_count] >= impossible
			   ? SIZE_MAX
			   : fewest[pattern->unit_count];
}

static bool
is_anagram(const Oracle *oracle, const OracleUnit *units,
		   const OracleString *pattern)
{
	uint32_t flags = oracle->options.flags;

	return can_be_laid(oracle, units, pattern->unit_count, pattern) &&
		   (!(flags & ANA_EXCLUDE_SELF) ||
			count_differences(units, pattern) > 0) &&
		   (!(flags & ANA_SWAPS) ||
			count_swaps(units, pattern) <= oracle->options.swaps);
}

static bool
is_word_char(const OracleString *text, size_t at)
{
	return at < text->char_count &&
		   (ana_char_info(text->chars[at].point)->flags & ANA_WORD);
}

bool
oracle_can_place(const Oracle *oracle, const OracleString *text, size_t start,
				 size_t length)
{
	const OracleUnit *window = text->units + start;

	if (length == 0 || start + length > text->unit_count ||
		!oracle_can_cut(text, start) || !oracle_can_cut(text, start + length))
		return false;
	return !(oracle->options.flags & ANA_WHOLE_WORDS) ||
		   !(is_word_char(text, window[0].first - 1) ||
			 is_word_char(text, window[length - 1].end));
}

bool
oracle_matches(const Oracle *oracle, const OracleString *text, size_t start,
			   const OracleString *pattern, bool ordered)
{
	const OracleUnit *window = text->units + start;

	if (!oracle_can_place(oracle, text, start, pattern->unit_count))
		return false;
	return ordered ? count_differences(window, pattern) <=
						 oracle->options.mismatches
				   : is_anagram(oracle, window, pattern);
}

bool
oracle_equals(const Oracle *oracle, const OracleString *text,
			  const OracleString *pattern)
{
	return text->unit_count == pattern->unit_count &&
		   is_anagram(oracle, text->units, pattern);
}

bool
oracle_fits(const Oracle *oracle, const OracleString *word,
			const OracleString *letters)
{
	return can_be_laid(oracle, word->units, word->unit_count, letters);
}

size_t
oracle_distance(const Oracle *oracle, const OracleString *a,
				const OracleString *b)
{
	size_t of_a = oracle_unpartnered(oracle, a->units, a->unit_count, b);
	size_t of_b = oracle_unpartnered(oracle, b->units, b->unit_count, a);

	return ANA_MAX(of_a, of_b);
}
