/*
 * word_entry.c
 *	  Entries of the word index, and the test of an entry against a query.
 *
 * Units that are partners have the same stems, and a unit has at most one.
 * So where at most k units of a string lack a partner, at most k of its
 * stems do.  That also holds when different stems share a byte, and for an
 * index of units.  A class has partners only where a wildcard would, so a
 * query counts it as one.  But it takes no stem that none of its members has,
 * which leaves those to the true wildcards.
 *
 * The same goes for distinct units and stems, under ignore_repeats.  Words
 * that are partners have the same stems too, but a word has any number of
 * them.
 */
#include "core/index/word_entry.h"

#include "core/text/rules.h"

/* The header byte */
#define OTHERS_MASK 0x07 /* characters without a stem; 7 is 7 or more */
#define TRAITS_SHIFT 3
#define TRUNCATED 0x20
#define HAS_BLANK 0x40 /* in an index of units: the default wildcard */

/* Longer clusters all have one byte, so that none need be read whole. */
#define LONGEST_CLUSTER 8

/* Only folds can make more units than this of the longest query. */
#define MOST_QUERY_UNITS (32 * ANA_MAX_WORD_QUERY)

_Static_assert(MOST_QUERY_UNITS < ANA_MAX_WORD_QUERY_DISTANCE,
			   "a distance is at most the length of the longer string");

#define UNBOUNDED (SIZE_MAX / 2)
#define SEVERAL_STEMS (-1)

/* An alphabet's letters are adjacent, so they get different bytes. */
static uint8_t
stem_byte(uint32_t stem)
{
	return (uint8_t) (stem < 0x80 ? stem : stem | 0x80);
}

static uint8_t
unit_byte(const AnaUnit *unit)
{
	uint32_t hash = 0;

	/* A zero byte would end the entry. */
	if (unit->code != ANA_UNIT_CLUSTER)
		return ANA_MAX(stem_byte(unit->code), 1);
	for (size_t i = 0; i < unit->count && unit->count <= LONGEST_CLUSTER; i++)
		hash = hash * 31 + unit->points[i];
	return (uint8_t) (hash | 0x80);
}

/* Stems serve every reading that is not tailored, and none that is. */
static bool
stores_units(const AnaOptions *reading)
{
	return reading->flags & ANA_TAILORED;
}

/* These two count by byte, into an array of zeroes, and return the header. */
static int
count_stems(AnaStemReader *reader, uint32_t *counts)
{
	for (uint32_t stem; (stem = ana_next_stem(reader)) != 0;)
		counts[stem_byte(stem)]++;
	return (int) ANA_MIN(reader->others, OTHERS_MASK) | reader->traits
															<< TRAITS_SHIFT;
}

static int
count_units(AnaWorkspace *work, AnaText value, uint32_t *counts)
{
	AnaReader reader = ana_reader(work, value, false, LONGEST_CLUSTER);

	for (AnaUnit unit; ana_read(&reader, &unit);)
		counts[unit_byte(&unit)]++;
	return value.size > 0 &&
				   memchr(value.bytes, ANA_DEFAULT_WILDCARD, value.size)
			   ? HAS_BLANK
			   : 0;
}

size_t
ana_word_entry(AnaWorkspace *work, AnaText value, uint8_t *entry)
{
	AnaStemReader reader =
		ana_stem_reader(work->rules->charset, value, ANA_NO_CHAR);
	uint32_t counts[256] = {0};
	size_t size = 1;

	entry[0] = (uint8_t) (stores_units(&work->rules->options)
							  ? count_units(work, value, counts)
							  : count_stems(&reader, counts));
	for (int byte = 0; byte < 256; byte++)
	{
		for (; counts[byte] > 0 && size < ANA_MAX_WORD_ENTRY; counts[byte]--)
			entry[size++] = (uint8_t) byte;
		if (counts[byte] > 0)
			entry[0] |= TRUNCATED;
	}
	return size;
}

/* The text of a question, in the terms of the entries */
typedef struct Census
{
	uint32_t *counts; /* by byte */
	bool *listed;	  /* the same: is it a member of a class? */
	size_t wildcards; /* classes included */
	size_t listing;	  /* those classes that take only what is listed */
	int traits;
} Census;

static void
take_stems(Census *census, const AnaWordQuestion *question)
{
	AnaStemReader reader = ana_stem_reader(
		question->charset, question->text,
		question->value_side == ANA_WORD_SIDE ? question->options->wildcard
											  : ANA_NO_CHAR);

	count_stems(&reader, census->counts);
	census->wildcards = reader.wildcards;
	census->traits = reader.traits;
}

/* What a unit is in an entry: a byte, 0 for nothing, or SEVERAL_STEMS */
static int
byte_of_unit(const AnaRules *rules, const AnaUnit *unit)
{
	uint32_t stem;

	if (stores_units(&rules->options))
		return unit_byte(unit);
	if (unit->code == ANA_UNIT_CLUSTER)
		return SEVERAL_STEMS;
	stem = ana_stem(ana_has(rules, ANA_FOLDING)
						? unit->code
						: ana_to_unicode(rules->charset, unit->code).first);
	return stem_byte(stem);
}

/* Note the members of each class for which they are all known. */
static void
take_classes(Census *census, const AnaRules *rules, const AnaClasses *classes)
{
	uint32_t unknown = classes->negated;

	for (uint32_t id = 1; id < classes->units.id_count; id++)
	{
		AnaUnit unit = ana_alphabet_unit(&classes->units, id);
		uint32_t listed_in = classes->listed_in.at[id] & ~classes->negated;
		int byte = byte_of_unit(rules, &unit);

		if (byte == SEVERAL_STEMS)
			unknown |= listed_in;
		else if (listed_in != 0)
			census->listed[byte] = true;
	}
	for (int i = 0; i < classes->count; i++)
		census->listing += (unknown >> i & 1) ? 0 : classes->at[i].copies;
}

/* Returns false if the text is not valid, or would take long to read. */
static bool
take_units(Census *census, const AnaWordQuestion *question, AnaMemory *memory)
{
	int flags =
		ANA_BAG_QUICK |
		(question->value_side == ANA_WORD_SIDE ? ANA_BAG_WILDCARDS : 0);
	AnaWorkspace work = {0};
	AnaBag bag = {0};
	AnaSyntaxFault fault;

	ana_workspace_for(&work, memory, question->charset, *question->options);
	if (ana_most_units(work.rules, question->text.size) > MOST_QUERY_UNITS ||
		ana_bag_try_fill(&bag, &work, question->text, flags, &fault) !=
			ANA_SYNTAX_OK)
		return false;

	census->wildcards = bag.wildcards;
	for (uint32_t id = 1; id < bag.alphabet.id_count; id++)
	{
		AnaUnit unit = ana_alphabet_unit(&bag.alphabet, id);
		int byte = byte_of_unit(work.rules, &unit);

		/* It is safe to take a cluster for a blank. */
		if (byte == SEVERAL_STEMS)
			census->wildcards += bag.counts.at[id];
		else if (byte != 0)
			census->counts[byte] += bag.counts.at[id];
	}
	if (bag.has_classes)
		take_classes(census, work.rules, bag.classes);
	return true;
}

/* Do the entries of such an index say anything about this question? */
static bool
entries_apply(const AnaOptions *reading, const AnaWordQuestion *question)
{
	const AnaCharset *charset = question->charset;
	const AnaOptions *options = question->options;

	/* Words can be equal and yet be cut into different units. */
	if ((stores_units(reading) || stores_units(options)) &&
		((options->flags & ANA_BY_WORD) ||
		 !ana_same_reading(charset, reading, options)))
		return false;
	if (question->value_side == ANA_WORD_SIDE ||
		!(options->flags & ANA_WILDCARD))
		return true;

	/* The values are racks, and were not read as such. */
	if (options->flags & (ANA_CLASSES | ANA_BY_WORD))
		return false;
	if (stores_units(reading))
		return options->wildcard == ANA_DEFAULT_WILDCARD;
	return ana_stem(ana_to_unicode(charset, options->wildcard).first) == 0;
}

static size_t
most_stems(const AnaOptions *options, size_t units)
{
	return units > 0 && (options->flags & ANA_BY_WORD) ? UNBOUNDED : units;
}

void
ana_word_query(AnaWordQuery *query, AnaMemory *memory,
			   const AnaOptions *reading, const AnaWordQuestion *question)
{
	const AnaOptions *options = question->options;
	bool is_word = question->value_side == ANA_WORD_SIDE;
	Census census = {.counts = query->below + 1, .listed = query->listed};
	size_t of_word;
	size_t of_rack;
	int harmful_traits;

	*query = (AnaWordQuery){.prunes = false};
	if (question->text.size > ANA_MAX_WORD_QUERY ||
		!entries_apply(reading, question))
		return;
	if (!(options->flags & (ANA_TAILORED | ANA_CLASSES)))
		take_stems(&census, question);
	else if (!take_units(&census, question, memory))
		return;
	query->ignores_repeats = options->flags & ANA_IGNORE_REPEATS;
	for (int byte = 0; byte < 256; byte++)
	{
		if (query->ignores_repeats)
			census.counts[byte] = ANA_MIN(census.counts[byte], 1);
		query->below[byte + 1] += query->below[byte];
	}

	/* How many stems of each side may lack a partner */
	of_word = most_stems(options, options->mismatches + census.wildcards);
	of_rack = question->is_mutual ? most_stems(options, options->mismatches)
								  : UNBOUNDED;
	query->most_extra = is_word ? of_word : of_rack;
	query->most_unlisted = query->most_extra - census.listing;
	query->most_missing = is_word ? of_rack : of_word;
	query->value_has_wildcards = !is_word && (options->flags & ANA_WILDCARD);

	harmful_traits =
		ana_harmful_traits(options, of_word > 0 || query->value_has_wildcards);
	query->harmful_bits = harmful_traits << TRAITS_SHIFT |
						  (query->value_has_wildcards ? HAS_BLANK : 0);
	query->prunes = !(census.traits & harmful_traits) &&
					ANA_MIN(of_word, of_rack) < UNBOUNDED;
}

/* Is it a whole entry, whose stems are all there and all count? */
ANA_INLINE bool
shows_length(const AnaWordQuery *query, AnaText prefix)
{
	return prefix.size > 2 && prefix.bytes[prefix.size - 1] == 0 &&
		   prefix.bytes[prefix.size - 2] != 0 &&
		   !(prefix.bytes[0] & TRUNCATED) && !query->ignores_repeats;
}

/*
 * Merge the two sorted lists of stems.  Returns how many of them at least lack
 * a partner, on the side that has more such; or UNBOUNDED for too many.
 */
ANA_INLINE size_t
count_unpaired(const AnaWordQuery *query, AnaText prefix)
{
	size_t most_extra = query->most_extra;
	size_t most_missing = query->most_missing;
	size_t matched = 0;
	size_t extra = 0;
	size_t unlisted = 0;
	size_t next = 0; /* the query's first stem that can still be matched */
	uint8_t header;

	if (prefix.size == 0 || !query->prunes)
		return 0;
	header = prefix.bytes[0];
	if (header & query->harmful_bits)
		return 0;
	if (query->value_has_wildcards)
		most_missing = (header & OTHERS_MASK) == OTHERS_MASK
						   ? UNBOUNDED
						   : most_missing + (header & OTHERS_MASK);

	/* The extra stems outnumber the missing by the difference in length. */
	if (shows_length(query, prefix))
	{
		uint64_t length = prefix.size - 2;
		uint64_t wanted = query->below[256];

		if (length > wanted + most_extra || wanted > length + most_missing)
			return UNBOUNDED;
		most_extra = ANA_MIN(most_extra, most_missing + length - wanted);
		most_missing = ANA_MIN(most_missing, most_extra + wanted - length);
	}

	for (size_t i = 1; i < prefix.size; i++)
	{
		uint8_t byte = prefix.bytes[i];

		if (byte == 0)
		{
			next = (header & TRUNCATED) ? next : query->below[256];
			break;
		}
		if (query->ignores_repeats && i > 1 && byte == prefix.bytes[i - 1])
			continue;

		next = ANA_MAX(next, query->below[byte]);
		if (next < query->below[byte + 1])
		{
			next++;
			matched++;
		}
		else
		{
			extra++;
			unlisted += !query->listed[byte];
		}
		if (extra > most_extra || unlisted > query->most_unlisted ||
			next - matched > most_missing)
			return UNBOUNDED;
	}
	return next - matched > most_missing ? UNBOUNDED
										 : ANA_MAX(extra, next - matched);
}

bool
ana_word_may_match(const AnaWordQuery *query, AnaText prefix)
{
	return count_unpaired(query, prefix) != UNBOUNDED;
}

size_t
ana_word_least_distance(const AnaWordQuery *query, AnaText prefix)
{
	size_t distance = count_unpaired(query, prefix);

	ANA_ASSERT(distance != UNBOUNDED);
	return distance;
}
