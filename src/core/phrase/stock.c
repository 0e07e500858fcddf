/*
 * stock.c
 *	  Picks the words that fit some letters, and groups them in families.
 */
#include "core/phrase/stock.h"

#define BLOOM_BITS_PER_WORD 32

static AnaMemory *
memory_of(const AnaStock *stock)
{
	return stock->dictionary->rules->memory;
}

static const AnaWord *
word_of(const AnaStock *stock, AnaFit fit)
{
	return &stock->dictionary->words.at[fit.word];
}

static AnaSupply *
supply_at(const AnaStock *stock, const AnaWord *word, size_t place)
{
	return &stock->supplies
				.at[stock->dictionary->order.at[word->start + place]];
}

/* Count the letters' units.  Returns false if there are too many. */
static bool
read_letters(AnaStock *stock, AnaText letters)
{
	const AnaAlphabet *alphabet = &stock->dictionary->alphabet;
	AnaReader reader = ana_reader(stock->dictionary->rules, letters, false,
								  alphabet->longest);
	AnaUnit unit;

	ANA_RESERVE(memory_of(stock), stock->ids, ANA_MOST_LETTERS);
	ANA_RESERVE(memory_of(stock), stock->supplies, alphabet->id_count);
	ana_fill(stock->supplies.at, 0, alphabet->id_count * sizeof(AnaSupply));
	stock->id_count = 0;

	for (stock->length = 0; ana_read(&reader, &unit); stock->length++)
	{
		uint32_t id = ana_alphabet_find(alphabet, &unit);
		AnaSupply *supply = &stock->supplies.at[id];

		if (stock->length == ANA_MOST_LETTERS)
			return false;
		if (supply->count == 0)
			stock->ids.at[stock->id_count++] = id;
		supply->left = ++supply->count;
	}
	return true;
}

/* Does the word fit?  If so, note its demand. */
static bool
try_word(const AnaStock *stock, const AnaWord *word)
{
	bool fits = true;

	for (size_t i = 0; i < word->length; i++)
		fits &= --supply_at(stock, word, i)->left >= 0;
	for (size_t i = 0; i < word->length; i++)
	{
		AnaSupply *supply = supply_at(stock, word, i);

		supply->demand += fits & (++supply->left == supply->count);
	}
	ana_rules_poll(stock->dictionary->rules, word->length);
	return fits;
}

/* Most words have a unit that the letters lack, and signatures show that. */
static void
find_fits(AnaStock *stock)
{
	const AnaWord *words = stock->dictionary->words.at;
	size_t word_count = stock->dictionary->word_count;
	uint64_t lacking = UINT64_MAX;

	for (size_t i = 0; i < stock->id_count; i++)
		lacking &= ~ana_signature_bit(stock->ids.at[i]);

	stock->fit_count = 0;
	for (size_t i = 0; i < word_count; ana_poll_at(i++))
	{
		if (ANA_UNLIKELY((words[i].signature & lacking) == 0) &&
			try_word(stock, &words[i]))
		{
			ANA_RESERVE(memory_of(stock), stock->fits, stock->fit_count + 1);
			stock->fits.at[stock->fit_count++].word = (uint32_t) i;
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
pack_letters(AnaStock *stock)
{
	uint32_t bit = 0;

	memset(stock->counts, 0, sizeof(stock->counts));
	memset(stock->guards, 0, sizeof(stock->guards));
	stock->hash = 0;

	for (uint32_t rank = 0; rank < stock->id_count; rank++)
	{
		AnaSupply *supply = &stock->supplies.at[stock->ids.at[rank]];
		uint32_t width = 32 - __builtin_clz(supply->count);

		if (bit % 64 + width >= 64)
			bit += 64 - bit % 64;
		supply->rank = rank;
		supply->bit = bit;
		supply->weight = ana_mix(stock->dictionary->alphabet.seed + rank);
		add_units(supply, supply->count, stock->counts, &stock->hash);

		ANA_RESERVE(memory_of(stock), stock->rank_at, (size_t) bit + width);
		while (width-- > 0)
			stock->rank_at.at[bit++] = rank;
		stock->guards[bit / 64] |= UINT64_C(1) << bit % 64;
		bit++;
	}
	stock->limbs = (bit + 63) / 64;
}

/* Sort the fits by "next", which is below "limit", keeping ties in order. */
static void
sort_fits(AnaStock *stock, size_t limit)
{
	uint32_t *places;

	ANA_RESERVE(memory_of(stock), stock->spare_fits, stock->fit_count);
	ANA_RESERVE(memory_of(stock), stock->places, limit + 1);
	places = memset(stock->places.at, 0, (limit + 1) * sizeof(uint32_t));
	ana_copy(stock->spare_fits.at, stock->fits.at,
			 stock->fit_count * sizeof(AnaFit));

	for (size_t i = 0; i < stock->fit_count; ana_poll_at(i++))
		places[stock->fits.at[i].next + 1]++;
	for (size_t key = 1; key < limit; key++)
		places[key] += places[key - 1];
	for (size_t i = 0; i < stock->fit_count; ana_poll_at(i++))
		stock->fits.at[places[stock->spare_fits.at[i].next]++] =
			stock->spare_fits.at[i];
}

/* Put the fits in the families' order, with their least rank in "next". */
static void
order_fits(AnaStock *stock)
{
	AnaFit *fits = stock->fits.at;

	for (size_t i = 0; i < stock->fit_count; ana_poll_at(i++))
		fits[i].next =
			(uint32_t) stock->length - word_of(stock, fits[i])->length;
	sort_fits(stock, stock->length);

	for (size_t i = 0; i < stock->fit_count; i++)
	{
		const AnaWord *word = word_of(stock, fits[i]);
		uint32_t least = UINT32_MAX;

		for (size_t j = 0; j < word->length; j++)
			least = ANA_MIN(least, supply_at(stock, word, j)->rank);
		fits[i].next = least;
		ana_rules_poll(stock->dictionary->rules, word->length);
	}
	sort_fits(stock, stock->id_count);
}

/* Put a fit at the head of its family, which may be a new one. */
static void
join_family(AnaStock *stock, uint32_t number)
{
	AnaFit *fit = &stock->fits.at[number];
	const AnaWord *word = word_of(stock, *fit);
	uint64_t hash = 0;
	uint64_t *counts;
	uint32_t *slot;

	ANA_RESERVE(memory_of(stock), stock->family_counts,
				(stock->family_count + 1) * stock->limbs);
	counts = stock->family_counts.at + stock->family_count * stock->limbs;
	memset(counts, 0, stock->limbs * sizeof(uint64_t));
	for (size_t i = 0; i < word->length; i++)
		add_units(supply_at(stock, word, i), 1, counts, &hash);

	slot = ana_family_slot(stock, hash, counts);
	if (*slot == 0)
	{
		stock->families.at[stock->family_count++] =
			(AnaFamily){hash, word->length, ANA_NO_FIT};
		*slot = (uint32_t) stock->family_count;
		ana_bloom_add(&stock->bloom, hash);
	}
	fit->next = stock->families.at[*slot - 1].first;
	stock->families.at[*slot - 1].first = number;
	ana_rules_poll(stock->dictionary->rules, word->length);
}

static void
form_families(AnaStock *stock)
{
	AnaMemory *memory = memory_of(stock);
	size_t rank = 0;

	ana_hash_table_clear(&stock->table, memory, stock->fit_count);
	ana_bloom_clear(&stock->bloom, memory,
					BLOOM_BITS_PER_WORD * stock->fit_count);
	ANA_RESERVE(memory, stock->families, stock->fit_count);
	ANA_RESERVE(memory, stock->first_of_rank, stock->id_count + 1);

	for (uint32_t i = 0; i < stock->fit_count; i++)
	{
		while (rank <= stock->fits.at[i].next)
			stock->first_of_rank.at[rank++] = (uint32_t) stock->family_count;
		join_family(stock, i);
	}
	while (rank <= stock->id_count)
		stock->first_of_rank.at[rank++] = (uint32_t) stock->family_count;
}

bool
ana_stock_fill(AnaStock *stock, const AnaDictionary *dictionary,
			   AnaText letters)
{
	stock->dictionary = dictionary;
	stock->family_count = 0;
	if (!read_letters(stock, letters))
		return false;
	if (stock->length == 0)
		return true;

	find_fits(stock);
	ana_host_sort(stock->ids.at, stock->id_count, sizeof(uint32_t),
				  compare_demand, stock->supplies.at);

	/* No word takes the rarest unit. */
	if (stock->supplies.at[stock->ids.at[0]].demand == 0)
		return true;

	pack_letters(stock);
	order_fits(stock);
	form_families(stock);
	return true;
}
