/*
 * phrases.c
 *	  Finds the choices of words that together use up some letters.
 *
 * For each number of words in turn, a depth-first search chooses families in
 * ascending order, so it meets each phrase once.  Three things keep it small.
 *
 * Some word must take the rarest unit that is left, and in that order it is
 * the next one.  So only the families of that unit's rank are tried.
 *
 * They come longest first, so the trying stops at the first that leaves more
 * than the remaining words can take.
 *
 * The last word is not searched for: it is what the others leave, and is
 * looked up by its hash.  Nearly all of the time goes into that look-up, for
 * each choice of the word before it.
 *
 * The search keeps its own stack, so it can stop at any phrase and go on.
 */
#include "core/phrase/phrases.h"

ANA_INLINE uint64_t *
counts_at(const AnaPhrases *phrases, size_t depth)
{
	return phrases->counts.at + depth * phrases->vocabulary.limbs;
}

/* Count work towards the next poll. */
ANA_INLINE void
spend(const AnaPhrases *phrases, size_t steps)
{
	ana_spend(phrases->vocabulary.dictionary->work, steps);
}

ANA_INLINE bool
family_fits(const AnaVocabulary *vocabulary, uint32_t family,
			const uint64_t *counts)
{
	const uint64_t *wanted = ana_family_counts(vocabulary, family);
	uint64_t borrows = 0;

	for (size_t i = 0; i < vocabulary->limbs; i++)
		borrows |= (counts[i] - wanted[i]) & vocabulary->guards[i];
	return borrows == 0;
}

/* The place of the first choice that is this family or a later one */
ANA_INLINE size_t
find_choice(const uint32_t *pool, size_t start, size_t end, uint32_t family)
{
	if (start == end)
		return end;
	for (size_t left = end - start; left > 1; left -= left / 2)
		start += pool[start + left / 2] < family ? left / 2 : 0;
	return start + (pool[start] < family);
}

/* Note the least and the greatest length of some choices. */
static AnaChoices
measure(const AnaPhrases *phrases, size_t start, size_t end)
{
	AnaChoices choices = {start, end, ANA_MOST_LETTERS, 0};

	for (size_t i = start; i < end; ana_poll_at(i++))
	{
		uint32_t length =
			phrases->vocabulary.families.at[phrases->pool.at[i]].length;

		choices.shortest = ANA_MIN(choices.shortest, length);
		choices.longest = ANA_MAX(choices.longest, length);
	}
	return choices;
}

/*
 * Leave out the choices that do not fit.  The shorter list is kept only if it
 * saves a quarter, so however deep the search, the pool holds at most four
 * times the families, and one list more while that is made.
 */
static AnaChoices
narrow(AnaPhrases *phrases, AnaChoices from, const uint64_t *counts)
{
	size_t count = from.end - from.start;
	size_t end = from.end;
	uint32_t *restrict pool;

	ANA_RESERVE(phrases->vocabulary.dictionary->work->memory, phrases->pool,
				from.end + count);
	pool = phrases->pool.at;
	for (size_t i = from.start; i < from.end; ana_poll_at(i++))
	{
		pool[end] = pool[i];
		end += family_fits(&phrases->vocabulary, pool[i], counts);
	}
	spend(phrases, count * phrases->vocabulary.limbs);
	if (4 * (end - from.end) > 3 * count)
		return from;
	return measure(phrases, from.end, end);
}

/* Open the next step, whose hash, length and counts are set. */
ANA_INLINE void
open_step(AnaPhrases *phrases, AnaChoices choices, uint32_t least_family)
{
	const AnaVocabulary *vocabulary = &phrases->vocabulary;
	AnaStep *step = &phrases->steps.at[phrases->depth];
	const uint64_t *counts = counts_at(phrases, phrases->depth);
	const uint32_t *of_rank;
	size_t limb = 0;

	while (counts[limb] == 0)
		limb++;
	of_rank =
		vocabulary->first_of_rank.at +
		vocabulary->rank_at.at[limb * 64 + __builtin_ctzll(counts[limb])];
	choices.start = find_choice(phrases->pool.at, choices.start, choices.end,
								ANA_MAX(least_family, of_rank[0]));

	/* For two words, one pass over a part of the list is all that is left. */
	if (phrases->depth > 0 && phrases->word_count - phrases->depth > 2)
		choices = narrow(phrases, choices, counts);

	step->choices = choices;
	step->next = choices.start;
	step->end =
		find_choice(phrases->pool.at, choices.start, choices.end, of_rank[1]);
	phrases->depth++;
	spend(phrases, step->end - step->next + 1);
}

/* Choose a family if it fits, and leave the rest to the step after. */
ANA_INLINE bool
choose(AnaPhrases *phrases, size_t depth, uint32_t family)
{
	const AnaVocabulary *vocabulary = &phrases->vocabulary;
	AnaStep *step = &phrases->steps.at[depth];
	uint64_t *counts = counts_at(phrases, depth);

	if (!family_fits(vocabulary, family, counts))
		return false;
	step->family = family;
	step[1].hash = step->hash - vocabulary->families.at[family].hash;
	step[1].length = step->length - vocabulary->families.at[family].length;
	for (size_t i = 0; i < vocabulary->limbs; i++)
		counts[vocabulary->limbs + i] =
			counts[i] - ana_family_counts(vocabulary, family)[i];
	return true;
}

/* Is there a family, this one or a later, for all that is left? */
static bool
choose_last(AnaPhrases *phrases, uint32_t least_family)
{
	size_t depth = phrases->word_count - 1;
	AnaStep *step = &phrases->steps.at[depth];

	step->family = ana_find_family(&phrases->vocabulary, step->hash,
								   counts_at(phrases, depth));
	return step->family != ANA_NO_FAMILY && step->family >= least_family;
}

/* Go on to the next choice of the last two families. */
static bool
choose_last_two(AnaPhrases *phrases)
{
	size_t depth = phrases->word_count - 2;
	AnaStep *step = &phrases->steps.at[depth];
	const AnaFamily *families = phrases->vocabulary.families.at;
	const AnaBloom bloom = phrases->vocabulary.bloom;
	const uint32_t *pool = phrases->pool.at;
	const uint64_t hash = step->hash;
	const size_t end = step->end;
	const int64_t least = (int64_t) step->length - step->choices.longest;

	for (size_t i = step->next; i < end; i++)
	{
		const AnaFamily *family = &families[pool[i]];

		if (family->length < least)
			break;
		if (ANA_UNLIKELY(ana_bloom_may_have(&bloom, hash - family->hash)) &&
			choose(phrases, depth, pool[i]) && choose_last(phrases, pool[i]))
		{
			step->next = i + 1;
			return true;
		}
	}
	return false;
}

/* Go on to the next choice of an earlier family, and open the step after. */
static bool
choose_earlier(AnaPhrases *phrases)
{
	size_t depth = phrases->depth - 1;
	AnaStep *step = &phrases->steps.at[depth];
	size_t later = phrases->word_count - phrases->depth;

	while (step->next < step->end)
	{
		uint32_t family = phrases->pool.at[step->next++];
		size_t length = phrases->vocabulary.families.at[family].length;

		if (length + later * step->choices.longest < step->length)
			break;
		if (length + later * step->choices.shortest <= step->length &&
			choose(phrases, depth, family))
		{
			open_step(phrases, step->choices, family);
			return true;
		}
	}
	return false;
}

/* Go on to the next choice of families. */
static bool
next_families(AnaPhrases *phrases)
{
	for (;;)
	{
		if (phrases->depth == 0)
		{
			if (phrases->word_count == phrases->most_words)
				return false;
			if (++phrases->word_count > 1)
				open_step(phrases, phrases->all, 0);
			else if (choose_last(phrases, 0))
				return true;
		}
		else if (phrases->depth + 1 == phrases->word_count)
		{
			if (choose_last_two(phrases))
				return true;
			phrases->depth--;
		}
		else if (!choose_earlier(phrases))
			phrases->depth--;
	}
}

/*
 * Give the steps from this one on their first words.  A step with the family
 * of the one before starts at that one's word, so no phrase comes twice.
 */
static void
first_words(AnaPhrases *phrases, size_t from)
{
	AnaStep *steps = phrases->steps.at;

	for (size_t i = from; i < phrases->word_count; i++)
		steps[i].fit =
			i > 0 && steps[i].family == steps[i - 1].family
				? steps[i - 1].fit
				: phrases->vocabulary.families.at[steps[i].family].first;
}

/* Go on to the next choice of words from the same families. */
static bool
next_words(AnaPhrases *phrases)
{
	for (size_t i = phrases->word_count; i-- > 0;)
	{
		AnaStep *step = &phrases->steps.at[i];

		step->fit = phrases->vocabulary.fits.at[step->fit].next;
		if (step->fit != ANA_NO_FIT)
		{
			first_words(phrases, i + 1);
			return true;
		}
	}
	return false;
}

/* An insertion sort: nearly all phrases have a handful of words. */
static void
list_words(AnaPhrases *phrases)
{
	uint32_t *words = phrases->words.at;

	for (size_t i = 0; i < phrases->word_count; i++)
	{
		uint32_t word =
			phrases->vocabulary.fits.at[phrases->steps.at[i].fit].word;
		size_t place = i;

		for (; place > 0 && words[place - 1] > word; place--)
			words[place] = words[place - 1];
		words[place] = word;
	}
	spend(phrases, phrases->word_count * phrases->word_count);
}

bool
ana_phrases_start(AnaPhrases *phrases, const AnaDictionary *dictionary,
				  AnaText letters, size_t most_words)
{
	AnaMemory *memory = dictionary->work->memory;
	AnaVocabulary *vocabulary = &phrases->vocabulary;

	phrases->most_words = 0;
	phrases->word_count = 0;
	phrases->depth = 0;
	phrases->on_phrase = false;
	if (!ana_vocabulary_fill(vocabulary, dictionary, letters))
		return false;
	if (vocabulary->family_count == 0 || most_words == 0)
		return true;

	ANA_RESERVE(memory, phrases->pool, vocabulary->family_count);
	for (uint32_t i = 0; i < vocabulary->family_count; ana_poll_at(i++))
		phrases->pool.at[i] = i;
	phrases->all = measure(phrases, 0, vocabulary->family_count);

	most_words =
		ANA_MIN(most_words, vocabulary->length / phrases->all.shortest);
	ANA_RESERVE(memory, phrases->steps, most_words);
	ANA_RESERVE(memory, phrases->words, most_words);
	ANA_RESERVE(memory, phrases->counts, most_words * vocabulary->limbs);
	phrases->steps.at[0].hash = vocabulary->hash;
	phrases->steps.at[0].length = (uint32_t) vocabulary->length;
	memcpy(phrases->counts.at, vocabulary->counts,
		   vocabulary->limbs * sizeof(uint64_t));
	phrases->most_words = most_words;
	return true;
}

bool
ana_phrases_next(AnaPhrases *phrases)
{
	if (!phrases->on_phrase || !next_words(phrases))
	{
		phrases->on_phrase = next_families(phrases);
		if (!phrases->on_phrase)
			return false;
		first_words(phrases, 0);
	}
	list_words(phrases);
	return true;
}
