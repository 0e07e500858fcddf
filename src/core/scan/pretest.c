/*
 * pretest.c
 *	  Rules out a short text by its stored bytes.
 */
#include "core/scan/pretest.h"

/* A test for a longer run would take longer, and rule out few texts more. */
#define LONGEST_RUN 16

#define FIRST_IDEOGRAPH 0x4E00
#define LAST_IDEOGRAPH 0x9FFF

/*
 * Every other character that can read as one of those ideographs has one of
 * these bigrams of bytes in UTF-8.  The core's tests try all code points.
 */
static const struct
{
	uint8_t first;
	uint8_t least_second;
	uint8_t most_second;
} variants[] = {
	{0xE2, 0xBA, 0xBF}, /* radicals */
	{0x80, 0xB8, 0xBA}, /* Hangzhou numerals, after E3 */
	{0xE3, 0x86, 0x8F}, /* annotations, and enclosed and squared forms */
	{0xEF, 0xA4, 0xAB}, /* compatibility ideographs */
	{0xF0, 0x9F, 0xAF}, /* more of the last two */
};

#define VARIANT_BITS ((1U << ANA_LENGTHOF(variants)) - 1)

/*
 * An ASCII character gives one unit at most.  One that depends on its
 * neighbours may give any, so it counts as a member.
 */
static void
prepare_run(AnaRunTest *run, const AnaRules *rules, const uint8_t *is_member,
			size_t length)
{
	*run = (AnaRunTest){ANA_MIN(length, LONGEST_RUN), ANA_NO_MEMBERS,
						ANA_NO_MEMBERS};
	for (uint8_t byte = 0; byte < 0x80; byte++)
	{
		uint8_t symbol = rules->by_itself[byte];

		if (symbol == ANA_BYTE_SKIPPED)
			ana_add_member(&run->skipped, byte);
		else if (symbol == ANA_BYTE_IN_CONTEXT || is_member[symbol])
			ana_add_member(&run->members, byte);
	}
}

/*
 * A match of words is a run of their letters.  That takes a character for each
 * point, unless a letter of several characters has one that is skipped.
 */
static void
prepare_words(AnaRunTest *run, const AnaRules *letters, const AnaBag *bag)
{
	uint8_t is_member[128] = {0};
	uint64_t length = 0;
	size_t step = 0;

	for (uint32_t id = 1; id < bag->alphabet.id_count; id++)
	{
		AnaUnit word = ana_alphabet_unit(&bag->alphabet, id);

		for (size_t i = 0; i < word.count; i++, ana_poll_at(step++))
		{
			if (word.points[i] >= 0x80)
				return;
			is_member[word.points[i]] = true;
		}
		length += (uint64_t) word.count * bag->counts.at[id];
	}
	if (length >= ANA_SKIP_WIDTH && !letters->tailoring.names_skipped)
		prepare_run(run, letters, is_member, ANA_MIN(length, LONGEST_RUN));
}

/* An ideograph is looked for by its last two bytes. */
static void
prepare_ideographs(AnaPretest *pretest, const AnaBag *bag)
{
	AnaBigrams *bigrams = &pretest->bigrams;
	unsigned bit = 0;

	*bigrams = (AnaBigrams){0};
	for (; bit < ANA_LENGTHOF(variants); bit++)
	{
		ana_add_weight(&bigrams->firsts, variants[bit].first, bit);
		for (uint8_t byte = variants[bit].least_second;
			 byte <= variants[bit].most_second; byte++)
			ana_add_weight(&bigrams->seconds, byte, bit);
	}
	for (uint32_t id = 1; id < bag->alphabet.id_count && bit < 8;
		 ana_poll_at(id++))
	{
		uint32_t code = bag->alphabet.members.at[id].code;

		if (code < FIRST_IDEOGRAPH || code > LAST_IDEOGRAPH ||
			bag->counts.at[id] == 0)
			continue;
		ana_add_weight(&bigrams->firsts, 0x80 | (code >> 6 & 0x3F), bit);
		ana_add_weight(&bigrams->seconds, 0x80 | (code & 0x3F), bit);
		pretest->ideographs |= 1U << bit++;
	}
}

void
ana_pretest_prepare(AnaPretest *pretest, const AnaSymbolMap *map,
					const AnaBag *bag)
{
	const AnaRules *rules = map->work->rules;

	/* Slack lets any unit in, and a fold can make any of any character. */
	if (bag->length == 0 || bag->wildcards > 0 ||
		rules->options.mismatches > 0 || ana_is_stored(map->coding) ||
		ana_has(rules, ANA_FOLD))
		return;
	if (ana_has(rules, ANA_BY_WORD))
		prepare_words(&pretest->run, rules->letters, bag);
	else if (bag->alphabet.is_ascii && bag->length >= ANA_SKIP_WIDTH)
		prepare_run(&pretest->run, rules, map->id_of, bag->length);
	else if (!bag->alphabet.is_ascii && rules->charset->encoding == ANA_UTF8)
		prepare_ideographs(pretest, bag);
	if (pretest->run.length > 0 || pretest->ideographs != 0)
		pretest->size_limit = ANA_PRETEST_SIZE;
}

bool
ana_may_have_ideographs(const AnaPretest *pretest, AnaText text)
{
	uint8_t found = ana_kernel->find_bigrams(&pretest->bigrams, text);

	return (found & VARIANT_BITS) != 0 || (pretest->ideographs & ~found) == 0;
}

/* Unless options change them, a match has just the pattern's bytes. */
bool
ana_may_occur(const AnaRules *rules, AnaText pattern, AnaText text)
{
	AnaFilter filter;

	if (ana_has(rules,
				ANA_FOLDING | ANA_WILDCARD | ANA_MISMATCHES | ANA_CLASSES) ||
		pattern.size == 0 ||
		ANA_MAX(pattern.size, text.size) > ANA_PRETEST_SIZE)
		return true;
	ana_filter_skips(&filter, pattern);
	return ana_kernel->skip(&filter, text, 0) + pattern.size <= text.size;
}
