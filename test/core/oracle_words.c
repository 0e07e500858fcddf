/*
 * oracle_words.c
 *	  What by_word and ignore_repeats make of a string that has been read.
 */
#include "core/oracle_tailoring.h"

static bool
is_separator(const Oracle *oracle, uint32_t point)
{
	const AnaCharInfo *info = ana_char_info(point);

	if (info->flags & ANA_SPACE)
		return true;
	if (point == 0x27 || point == 0x2019 || (info->flags & ANA_IGNORABLE))
		return false;
	return (oracle->options.flags & ANA_IGNORE_PUNCTUATION) &&
		   !ana_is_written(info);
}

/* Are this letter and the one before it in the same word? */
static bool
goes_on(const Oracle *oracle, const OracleString *string, size_t at)
{
	const OracleUnit *before = &string->units[at - 1];
	const OracleUnit *letter = &string->units[at];

	for (size_t i = before->end; i < letter->first; i++)
	{
		if (is_separator(oracle, string->chars[i].point))
			return false;
	}
	return before->id != ORACLE_WILDCARD && letter->id != ORACLE_WILDCARD;
}

static int
word_id(Oracle *oracle, const OracleUnit *letters, size_t count)
{
	ANA_ARRAY(uint32_t) word = {0};
	size_t length = 0;

	for (size_t i = 0; i < count; i++)
	{
		size_t size;
		const uint32_t *points = oracle_points(oracle, letters[i].id, &size);

		ANA_RESERVE(oracle->memory, word, length + size);
		for (size_t j = 0; j < size; j++)
		{
			if (!(ana_char_info(points[j])->flags & ANA_SPACE))
				word.at[length++] = points[j];
		}
	}
	if (oracle->options.flags & ANA_GRAPHEMES)
		oracle_sort_marks(word.at, length);
	return oracle_id(oracle, word.at, length);
}

void
oracle_join_words(Oracle *oracle, OracleString *string)
{
	size_t words = 0;

	for (size_t first = 0, end = 1; first < string->unit_count; first = end++)
	{
		OracleUnit word = string->units[first];

		while (end < string->unit_count && goes_on(oracle, string, end))
			word.end = string->units[end++].end;
		if (word.id != ORACLE_WILDCARD)
			word.id = word_id(oracle, &string->units[first], end - first);
		string->units[words++] = word;
	}
	string->unit_count = words;
}

void
oracle_drop_repeats(OracleString *string)
{
	size_t kept = 0;

	for (size_t i = 0; i < string->unit_count; i++)
	{
		bool is_repeat = false;

		for (size_t j = 0; j < kept; j++)
			is_repeat |= string->units[j].id == string->units[i].id;
		if (!is_repeat || string->units[i].id == ORACLE_WILDCARD)
			string->units[kept++] = string->units[i];
	}
	string->unit_count = kept;
}
