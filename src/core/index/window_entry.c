/*
 * window_entry.c
 *	  Entries of the window index, and those that a pattern looks up.
 *
 * The stems of a match are adjacent among the value's, and are the
 * pattern's in some order.  So each stored window inside the match is some
 * choice of the pattern's stems, and between them they hold every stem.
 * We look up all choices, and pass a row if those that it has do the same.
 */
#include "core/index/window_entry.h"

#define RESERVED_ENTRIES 3
#define RING 64 /* more than the longest window */

static size_t
pass_spaces(AnaText text, size_t at)
{
	while (at < text.size && text.bytes[at] == ' ')
		at++;
	return at;
}

AnaLengths
ana_parse_lengths(AnaText text)
{
	AnaLengths lengths = 0;

	for (size_t at = 0;; at++)
	{
		unsigned length = 0;

		at = pass_spaces(text, at);
		while (at < text.size && text.bytes[at] >= '0' &&
			   text.bytes[at] <= '9' && length <= ANA_LONGEST_WINDOW)
			length = length * 10 + (text.bytes[at++] - '0');
		if (length < ANA_SHORTEST_WINDOW || length > ANA_LONGEST_WINDOW)
			return 0;
		lengths |= UINT64_C(1) << length;

		at = pass_spaces(text, at);
		if (at == text.size)
			return lengths;
		if (text.bytes[at] != ',')
			return 0;
	}
}

/* The entry of a window whose stems' ana_mix() add up to "sum". */
static int32_t
window_entry(uint64_t sum)
{
	return (int32_t) ANA_MAX(sum >> 33, RESERVED_ENTRIES);
}

static void
add_entry(AnaWindowEntries *out, AnaMemory *memory, int32_t entry)
{
	ANA_RESERVE(memory, out->entries, out->count + 1);
	out->entries.at[out->count++] = entry;
}

void
ana_window_entries(const AnaCharset *charset, AnaText value,
				   AnaLengths lengths, AnaMemory *memory,
				   AnaWindowEntries *out)
{
	AnaStemReader reader = ana_stem_reader(charset, value, ANA_NO_CHAR);
	uint64_t sums[RING] = {0}; /* of the first n stems, at n % RING */

	for (uint32_t stem; (stem = ana_next_stem(&reader)) != 0;)
	{
		size_t n = reader.stems;

		sums[n % RING] = sums[(n - 1) % RING] + ana_mix(stem);
		for (AnaLengths left = lengths; left != 0;)
		{
			size_t length = ana_take_bit(&left);

			if (length <= n)
				add_entry(
					out, memory,
					window_entry(sums[n % RING] - sums[(n - length) % RING]));
		}
		if (out->count > ANA_MAX_WINDOWS)
		{
			out->count = 0;
			add_entry(out, memory, ANA_ENTRY_OVERSIZED);
			break;
		}
	}
	if (reader.traits & ANA_HIDDEN_STEM)
		add_entry(out, memory, ANA_ENTRY_HIDDEN_STEM);
	add_entry(out, memory, ANA_ENTRY_EVERY_ROW);
}

/* The distinct stems of a pattern */
typedef struct Stems
{
	int size;
	uint32_t stems[ANA_MAX_QUERY_STEMS + 1];
	size_t counts[ANA_MAX_QUERY_STEMS + 1];
} Stems;

static void
count_stem(Stems *counted, uint32_t stem)
{
	int i = 0;

	while (i < counted->size && counted->stems[i] != stem)
		i++;
	counted->stems[i] = stem;
	counted->counts[i]++;
	counted->size = ANA_MAX(counted->size, i + 1);
}

static void
add_query_entry(AnaWindowQuery *query, int32_t entry, uint64_t covers)
{
	query->entries[query->count] = entry;
	query->covers[query->count++] = covers;
}

/* Add an entry for each way to leave out "extra" stems, from "first" on. */
static void
add_choices(AnaWindowQuery *query, Stems *counted, int first, size_t extra)
{
	uint64_t sum = 0;
	uint64_t covers = 0;

	for (int i = first; i < counted->size && extra > 0; i++)
	{
		if (counted->counts[i] == 0)
			continue;
		counted->counts[i]--;
		add_choices(query, counted, i, extra - 1);
		counted->counts[i]++;
	}
	if (extra > 0)
		return;

	for (int i = 0; i < counted->size; i++)
	{
		sum += counted->counts[i] * ana_mix(counted->stems[i]);
		covers |= (uint64_t) (counted->counts[i] > 0) << i;
	}
	add_query_entry(query, window_entry(sum), covers);
}

bool
ana_window_query(AnaWindowQuery *query, const AnaCharset *charset,
				 const AnaOptions *options, AnaText pattern,
				 AnaLengths lengths)
{
	AnaStemReader reader =
		ana_stem_reader(charset, pattern, options->wildcard);
	int harmful = ana_harmful_traits(options, false);
	Stems counted = {0};
	size_t extra = 0;
	uint32_t stem;

	while (reader.stems <= ANA_MAX_QUERY_STEMS &&
		   (stem = ana_next_stem(&reader)) != 0)
		count_stem(&counted, stem);

	/* The longest stored length that fits is the most selective. */
	while (extra < reader.stems && !(lengths >> (reader.stems - extra) & 1))
		extra++;

	query->count = 0;
	if (extra == reader.stems || extra > ANA_MAX_EXTRA_STEMS ||
		reader.wildcards > 0 || options->mismatches > 0 ||
		(options->flags & (ANA_TAILORED | ANA_CLASSES)) ||
		(reader.traits & harmful))
	{
		query->whole = 1;
		add_query_entry(query, ANA_ENTRY_EVERY_ROW, query->whole);
		return false;
	}

	query->whole = (UINT64_C(1) << counted.size) - 1;
	add_choices(query, &counted, 0, extra);
	add_query_entry(query, ANA_ENTRY_OVERSIZED, query->whole);
	if (harmful)
		add_query_entry(query, ANA_ENTRY_HIDDEN_STEM, query->whole);
	return true;
}
