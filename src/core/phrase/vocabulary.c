/*
 * vocabulary.c
 *	  Picks the words that fit some letters, and groups them in families.
 */
#include "core/phrase/vocabulary.h"

#define BLOOM_BITS_PER_WORD 32

static AnaMemory *
memory_of(const AnaVocabulary *vocabulary)
{
	return vocabulary->dictionary->work->memory;
}

static const AnaWord *
word_of(const AnaVocabulary *vocabulary, AnaFit fit)
{
	return &vocabulary->dictionary->words.at[fit.word];
}

static AnaSupply *
supply_at(const AnaVocabulary *vocabulary, const AnaWord *word, size_t place)
{
	return &vocabulary->supplies
				.at[vocabulary->dictionary->order.at[word->start + place]];
}

/* Count the letters' units.  Returns false if there are too many. */
static bool
read_letters(AnaVocabulary *vocabulary, AnaText letters)
{
	const AnaAlphabet *alphabet = &vocabulary->dictionary->alphabet;
	AnaReader reader = ana_reader(vocabulary->dictionary->work, letters, false,
								  alphabet->longest);
	AnaUnit unit;

	ANA_RESERVE(memory_of(vocabulary), vocabulary->ids, ANA_MOST_LETTERS);
	ANA_RESERVE(memory_of(vocabulary), vocabulary->supplies,
				alphabet->id_count);
	ana_fill(vocabulary->supplies.at, 0,
			 alphabet->id_count * sizeof(AnaSupply));
	vocabulary->id_count = 0;

	for (vocabulary->length = 0; ana_read(&reader, &unit);
		 vocabulary->length++)
	{
		uint32_t id = ana_alphabet_find(alphabet, &unit);
		AnaSupply *supply = &vocabulary->supplies.at[id];

		if (vocabulary->length == ANA_MOST_LETTERS)
			return false;
		if (supply->count == 0)
			vocabulary->ids.at[vocabulary->id_count++] = id;
		supply->left = ++supply->count;
	}
	return true;
}

/* Does the word fit?  If so, note its demand. */
static bool
try_word(const AnaVocabulary *vocabulary, const AnaWord *word)
{
	bool fits = true;

	for (size_t i = 0; i < word->length; i++)
		fits &= --supply_at(vocabulary, word, i)->left >= 0;
	for (size_t i = 0; i < word->length; i++)
	{
		AnaSupply *supply = supply_at(vocabulary, word, i);

		supply->demand += fits & (++supply->left == supply->count);
	}
	ana_spend(vocabulary->dictionary->work, word->length);
	return fits;
}

/* Most words have a unit that the letters lack, and signatures show that. */
static void
find_fits(AnaVocabulary *vocabulary)
{
	const AnaWord *words = vocabulary->dictionary->words.at;
	size_t word_count = vocabulary->dictionary->word_count;
	uint64_t lacking = UINT64_MAX;

	for (size_t i = 0; i < vocabulary->id_count; i++)
		lacking &= ~ana_signature_bit(vocabulary->ids.at[i]);

	vocabulary->fit_count = 0;
	for (size_t i = 0; i < word_count; ana_poll_at(i++))
	{
		if (ANA_UNLIKELY((words[i].signature & lacking) == 0) &&
			try_word(vocabulary, &words[i]))
		{
			ANA_RESERVE(memory_of(vocabulary), vocabulary->fits,
						vocabulary->fit_count + 1);
			vocabulary->fits.at[vocabulary->fit_count++].word = (uint32_t) i;
		}
	}
}

/* Orders ids from the one that the fewest words have */
static int
compare_demand(const void *a, const void *b, void *supplies)
{
	uint32_t first = *(const uint32_t *) a;
	uint32_t second = *(const uint32_t *) b;
	uint32_t of_first = ((const AnaSupply *) supplies)[first].demand;
	uint32_t of_second = ((const AnaSupply *) supplies)[second].demand;

	if (of_first != of_second)
		return of_first < of_second ? -1 : 1;
	return (first > second) - (first < second);
}

ANA_INLINE void
add_units(const AnaSupply *supply, uint64_t count, uint64_t *counts,
		  uint64_t *hash)
{
	counts[supply->bit / 64] += count << supply->bit % 64;
	*hash += count * supply->weight;
}

/* Give each of the ranked units its place in the counts, and its weight. */
static void
pack_letters(AnaVocabulary *vocabulary)
{
	uint32_t bit = 0;

	memset(vocabulary->counts, 0, sizeof(vocabulary->counts));
	memset(vocabulary->guards, 0, sizeof(vocabulary->guards));
	vocabulary->hash = 0;

	for (uint32_t rank = 0; rank < vocabulary->id_count; rank++)
	{
		AnaSupply *supply = &vocabulary->supplies.at[vocabulary->ids.at[rank]];
		uint32_t width = 32 - __builtin_clz(supply->count);

		if (bit % 64 + width >= 64)
			bit += 64 - bit % 64;
		supply->rank = rank;
		supply->bit = bit;
		supply->weight = ana_mix(vocabulary->dictionary->alphabet.seed + rank);
		add_units(supply, supply->count, vocabulary->counts,
				  &vocabulary->hash);

		ANA_RESERVE(memory_of(vocabulary), vocabulary->rank_at,
					(size_t) bit + width);
		while (width-- > 0)
			vocabulary->rank_at.at[bit++] = rank;
		vocabulary->guards[bit / 64] |= UINT64_C(1) << bit % 64;
		bit++;
	}
	vocabulary->limbs = (bit + 63) / 64;
}

/* Sort the fits by "next", which is below "limit", keeping ties in order. */
static void
sort_fits(AnaVocabulary *vocabulary, size_t limit)
{
	uint32_t *places;

	ANA_RESERVE(memory_of(vocabulary), vocabulary->spare_fits,
				vocabulary->fit_count);
	ANA_RESERVE(memory_of(vocabulary), vocabulary->places, limit + 1);
	places = memset(vocabulary->places.at, 0, (limit + 1) * sizeof(uint32_t));
	ana_copy(vocabulary->spare_fits.at, vocabulary->fits.at,
			 vocabulary->fit_count * sizeof(AnaFit));

	for (size_t i = 0; i < vocabulary->fit_count; ana_poll_at(i++))
		places[vocabulary->fits.at[i].next + 1]++;
	for (size_t key = 1; key < limit; key++)
		places[key] += places[key - 1];
	for (size_t i = 0; i < vocabulary->fit_count; ana_poll_at(i++))
		vocabulary->fits.at[places[vocabulary->spare_fits.at[i].next]++] =
			vocabulary->spare_fits.at[i];
}

/* Put the fits in the families' order, with their least rank in "next". */
static void
order_fits(AnaVocabulary *vocabulary)
{
	AnaFit *fits = vocabulary->fits.at;

	for (size_t i = 0; i < vocabulary->fit_count; ana_poll_at(i++))
		fits[i].next = (uint32_t) vocabulary->length -
					   word_of(vocabulary, fits[i])->length;
	sort_fits(vocabulary, vocabulary->length);

	for (size_t i = 0; i < vocabulary->fit_count; i++)
	{
		const AnaWord *word = word_of(vocabulary, fits[i]);
		uint32_t least = UINT32_MAX;

		for (size_t j = 0; j < word->length; j++)
			least = ANA_MIN(least, supply_at(vocabulary, word, j)->rank);
		fits[i].next = least;
		ana_spend(vocabulary->dictionary->work, word->length);
	}
	sort_fits(vocabulary, vocabulary->id_count);
}

/* Put a fit at the head of its family, which may be a new one. */
static void
join_family(AnaVocabulary *vocabulary, uint32_t number)
{
	AnaFit *fit = &vocabulary->fits.at[number];
	const AnaWord *word = word_of(vocabulary, *fit);
	uint64_t hash = 0;
	uint64_t *counts;
	uint32_t *slot;

	ANA_RESERVE(memory_of(vocabulary), vocabulary->family_counts,
				(vocabulary->family_count + 1) * vocabulary->limbs);
	counts = vocabulary->family_counts.at +
			 vocabulary->family_count * vocabulary->limbs;
	memset(counts, 0, vocabulary->limbs * sizeof(uint64_t));
	for (size_t i = 0; i < word->length; i++)
		add_units(supply_at(vocabulary, word, i), 1, counts, &hash);

	slot = ana_family_slot(vocabulary, hash, counts);
	if (*slot == 0)
	{
		vocabulary->families.at[vocabulary->family_count++] =
			(AnaFamily){hash, word->length, ANA_NO_FIT};
		*slot = (uint32_t) vocabulary->family_count;
		ana_bloom_add(&vocabulary->bloom, hash);
	}
	fit->next = vocabulary->families.at[*slot - 1].first;
	vocabulary->families.at[*slot - 1].first = number;
	ana_spend(vocabulary->dictionary->work, word->length);
}

static void
form_families(AnaVocabulary *vocabulary)
{
	AnaMemory *memory = memory_of(vocabulary);
	size_t rank = 0;

	ana_hash_table_clear(&vocabulary->table, memory, vocabulary->fit_count);
	ana_bloom_clear(&vocabulary->bloom, memory,
					BLOOM_BITS_PER_WORD * vocabulary->fit_count);
	ANA_RESERVE(memory, vocabulary->families, vocabulary->fit_count);
	ANA_RESERVE(memory, vocabulary->first_of_rank, vocabulary->id_count + 1);

	for (uint32_t i = 0; i < vocabulary->fit_count; i++)
	{
		while (rank <= vocabulary->fits.at[i].next)
			vocabulary->first_of_rank.at[rank++] =
				(uint32_t) vocabulary->family_count;
		join_family(vocabulary, i);
	}
	while (rank <= vocabulary->id_count)
		vocabulary->first_of_rank.at[rank++] =
			(uint32_t) vocabulary->family_count;
}

bool
ana_vocabulary_fill(AnaVocabulary *vocabulary, const AnaDictionary *dictionary,
					AnaText letters)
{
	vocabulary->dictionary = dictionary;
	vocabulary->family_count = 0;
	if (!read_letters(vocabulary, letters))
		return false;
	if (vocabulary->length == 0)
		return true;

	find_fits(vocabulary);
	ana_host_sort(vocabulary->ids.at, vocabulary->id_count, sizeof(uint32_t),
				  compare_demand, vocabulary->supplies.at);

	/* No word takes the rarest unit. */
	if (vocabulary->supplies.at[vocabulary->ids.at[0]].demand == 0)
		return true;

	pack_letters(vocabulary);
	order_fits(vocabulary);
	form_families(vocabulary);
	return true;
}
