/*
 * window_entry.c
 *	  Keys of the window index, and those that a pattern looks up.
 *
 * The letters of a match are adjacent among the value's, and are the
 * pattern's in some order.  So each stored window inside the match is some
 * choice of the pattern's letters, and between them they hold every letter.
 * We look up all choices, and pass a row if those that it has do the same.
 */
#include "core/index/window_entry.h"

#define RESERVED_KEYS 3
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

/* The key of a window whose letters' ana_mix() add up to "sum". */
static int32_t
window_key(uint64_t sum)
{
	return (int32_t) ANA_MAX(sum >> 33, RESERVED_KEYS);
}

static void
add_key(AnaWindowKeys *out, AnaMemory *memory, int32_t key)
{
	ANA_RESERVE(memory, out->keys, out->count + 1);
	out->keys.at[out->count++] = key;
}

void
ana_window_keys(const AnaCharset *charset, AnaText value, AnaLengths lengths,
				AnaMemory *memory, AnaWindowKeys *out)
{
	AnaLetterReader reader = ana_letter_reader(charset, value, ANA_NO_CHAR);
	uint64_t sums[RING] = {0}; /* of the first n letters, at n % RING */

	for (uint32_t letter; (letter = ana_next_letter(&reader)) != 0;)
	{
		size_t n = reader.letters;

		sums[n % RING] = sums[(n - 1) % RING] + ana_mix(letter);
		for (AnaLengths left = lengths; left != 0;)
		{
			size_t length = ana_take_bit(&left);

			if (length <= n)
				add_key(
					out, memory,
					window_key(sums[n % RING] - sums[(n - length) % RING]));
		}
		if (out->count > ANA_MAX_WINDOWS)
		{
			out->count = 0;
			add_key(out, memory, ANA_KEY_OVERSIZED);
			break;
		}
	}
	if (reader.traits & ANA_HIDDEN_LETTER)
		add_key(out, memory, ANA_KEY_HIDDEN_LETTER);
	add_key(out, memory, ANA_KEY_EVERY_ROW);
}

/* The distinct letters of a pattern */
typedef struct Rack
{
	int size;
	uint32_t letters[ANA_MAX_QUERY_LETTERS + 1];
	size_t counts[ANA_MAX_QUERY_LETTERS + 1];
} Rack;

static void
add_to_rack(Rack *rack, uint32_t letter)
{
	int i = 0;

	while (i < rack->size && rack->letters[i] != letter)
		i++;
	rack->letters[i] = letter;
	rack->counts[i]++;
	rack->size = ANA_MAX(rack->size, i + 1);
}

static void
add_query_key(AnaWindowQuery *query, int32_t key, uint64_t covers)
{
	query->keys[query->count] = key;
	query->covers[query->count++] = covers;
}

/* Add a key for each way to leave out "extra" letters, from "first" on. */
static void
add_choices(AnaWindowQuery *query, Rack *rack, int first, size_t extra)
{
	uint64_t sum = 0;
	uint64_t covers = 0;

	for (int i = first; i < rack->size && extra > 0; i++)
	{
		if (rack->counts[i] == 0)
			continue;
		rack->counts[i]--;
		add_choices(query, rack, i, extra - 1);
		rack->counts[i]++;
	}
	if (extra > 0)
		return;

	for (int i = 0; i < rack->size; i++)
	{
		sum += rack->counts[i] * ana_mix(rack->letters[i]);
		covers |= (uint64_t) (rack->counts[i] > 0) << i;
	}
	add_query_key(query, window_key(sum), covers);
}

bool
ana_window_query(AnaWindowQuery *query, const AnaCharset *charset,
				 const AnaOptions *options, AnaText pattern,
				 AnaLengths lengths)
{
	AnaLetterReader reader =
		ana_letter_reader(charset, pattern, options->wildcard);
	int harmful = ana_harmful_traits(options, false);
	Rack rack = {0};
	size_t extra = 0;
	uint32_t letter;

	while (reader.letters <= ANA_MAX_QUERY_LETTERS &&
		   (letter = ana_next_letter(&reader)) != 0)
		add_to_rack(&rack, letter);

	/* The longest stored length that fits is the most selective. */
	while (extra < reader.letters &&
		   !(lengths >> (reader.letters - extra) & 1))
		extra++;

	query->count = 0;
	if (extra == reader.letters || extra > ANA_MAX_EXTRA_LETTERS ||
		reader.wildcards > 0 || options->mismatches > 0 ||
		(reader.traits & harmful))
	{
		query->whole = 1;
		add_query_key(query, ANA_KEY_EVERY_ROW, query->whole);
		return false;
	}

	query->whole = (UINT64_C(1) << rack.size) - 1;
	add_choices(query, &rack, 0, extra);
	add_query_key(query, ANA_KEY_OVERSIZED, query->whole);
	if (harmful)
		add_query_key(query, ANA_KEY_HIDDEN_LETTER, query->whole);
	return true;
}
