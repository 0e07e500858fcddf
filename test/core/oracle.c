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

static bool
is_pattern_itself(const OracleUnit *units, const OracleString *pattern)
{
	for (size_t i = 0; i < pattern->unit_count; i++)
	{
		if (units[i].id != pattern->units[i].id)
			return false;
	}
	return true;
}

static bool
is_anagram(const Oracle *oracle, const OracleUnit *units,
		   const OracleString *pattern)
{
	return can_be_laid(oracle, units, pattern->unit_count, pattern) &&
		   !((oracle->options.flags & ANA_EXCLUDE_SELF) &&
			 is_pattern_itself(units, pattern));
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
	return ordered ? is_pattern_itself(window, pattern)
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
