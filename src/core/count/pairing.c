/*
 * pairing.c
 *	  The count array, for a pattern with classes.
 */
#include "core/count/pairing.h"

void
ana_pairing_prepare(AnaPairing *pairing, const AnaClasses *classes)
{
	AnaMemory *memory = classes->units.memory;
	size_t memberships = classes->memberships.id_count;
	size_t words = memberships / 64 + 1;

	pairing->classes = classes;
	pairing->words = words;
	ANA_RESERVE(memory, pairing->wanted, classes->color_count);
	ANA_RESERVE(memory, pairing->placed, memberships * ANA_BINS);
	ANA_RESERVE(memory, pairing->holds, words * ANA_BINS);
	ANA_RESERVE(memory, pairing->admits, words * ANA_MAX_CLASSES);

	memset(pairing->admits.at, 0, words * ANA_MAX_CLASSES * sizeof(uint64_t));
	for (uint32_t membership = 1; membership < memberships; membership++)
	{
		for (uint64_t bins = ana_membership_bits(classes, membership);
			 bins != 0;)
			pairing->admits
				.at[ana_take_bit(&bins) * words + membership / 64] |=
				UINT64_C(1) << membership % 64;
	}
}

void
ana_pairing_clear(AnaPairing *pairing)
{
	const AnaClasses *classes = pairing->classes;

	for (uint32_t color = 0; color < classes->color_count;
		 ana_poll_at(color++))
		pairing->wanted.at[color] = classes->colors.at[color].copies;
	ana_fill(pairing->placed.at, 0,
			 (size_t) classes->memberships.id_count * ANA_BINS *
				 sizeof(uint32_t));
	memset(pairing->holds.at, 0, pairing->words * ANA_BINS * sizeof(uint64_t));
	memset(pairing->loads, 0, sizeof(pairing->loads));
	pairing->open = (1U << classes->count) - 1;
	for (int bin = 0; bin < classes->count; bin++)
		pairing->open ^= (uint32_t) (classes->at[bin].copies == 0) << bin;
}

ANA_INLINE void
put(AnaPairing *pairing, uint32_t membership, unsigned bin)
{
	pairing->placed.at[membership * ANA_BINS + bin]++;
	pairing->holds.at[bin * pairing->words + membership / 64] |=
		UINT64_C(1) << membership % 64;
	pairing->loads[bin]++;
	if (bin != ANA_UNPAIRED &&
		pairing->loads[bin] == pairing->classes->at[bin].copies)
		pairing->open &= ~(1U << bin);
}

ANA_INLINE void
take(AnaPairing *pairing, uint32_t membership, unsigned bin)
{
	if (--pairing->placed.at[membership * ANA_BINS + bin] == 0)
		pairing->holds.at[bin * pairing->words + membership / 64] &=
			~(UINT64_C(1) << membership % 64);
	pairing->loads[bin]--;
	if (bin != ANA_UNPAIRED)
		pairing->open |= 1U << bin;
}

/* The membership of a unit in one bin that could go into another, or 0. */
ANA_INLINE uint32_t
find_mover(const AnaPairing *pairing, unsigned from, unsigned to)
{
	for (size_t word = 0; word < pairing->words; word++)
	{
		uint64_t memberships =
			pairing->holds.at[from * pairing->words + word] &
			pairing->admits.at[to * pairing->words + word];

		if (memberships != 0)
			return word * 64 + __builtin_ctzll(memberships);
	}
	return 0;
}

/* Pair one more unit if others can make room, searching breadth first. */
static void
augment(AnaPairing *pairing)
{
	uint64_t unseen = (1U << pairing->classes->count) - 1;
	unsigned queue[ANA_BINS] = {ANA_UNPAIRED};
	unsigned came_from[ANA_MAX_CLASSES];
	uint32_t mover[ANA_MAX_CLASSES];

	/* With thousands of memberships, a single search is worth a poll. */
	if (pairing->words > 1)
		ana_host_poll();

	for (size_t head = 0, tail = 1; head < tail; head++)
	{
		for (uint64_t bins = unseen; bins != 0;)
		{
			unsigned bin = ana_take_bit(&bins);

			mover[bin] = find_mover(pairing, queue[head], bin);
			if (mover[bin] == 0)
				continue;
			came_from[bin] = queue[head];
			if (pairing->open >> bin & 1)
			{
				for (; bin != ANA_UNPAIRED; bin = came_from[bin])
				{
					put(pairing, mover[bin], bin);
					take(pairing, mover[bin], came_from[bin]);
				}
				return;
			}
			unseen ^= 1U << bin;
			queue[tail++] = bin;
		}
	}
}

void
ana_pairing_add(AnaPairing *pairing, uint32_t color)
{
	uint32_t membership = pairing->classes->colors.at[color].membership;
	uint32_t bins = ana_membership_bits(pairing->classes, membership);

	if (pairing->wanted.at[color]-- > 0)
		return;
	if (bins & pairing->open)
	{
		put(pairing, membership, __builtin_ctz(bins & pairing->open));
		return;
	}
	put(pairing, membership, ANA_UNPAIRED);
	if (bins != 0 && pairing->open != 0)
		augment(pairing);
}

void
ana_pairing_remove(AnaPairing *pairing, uint32_t color)
{
	uint32_t membership = pairing->classes->colors.at[color].membership;
	uint64_t bins = ana_membership_bits(pairing->classes, membership);
	unsigned bin = ANA_UNPAIRED;

	if (pairing->wanted.at[color]++ >= 0)
		return;
	while (pairing->placed.at[membership * ANA_BINS + bin] == 0)
		bin = ana_take_bit(&bins);
	take(pairing, membership, bin);
	if (bin != ANA_UNPAIRED && ana_unpaired(pairing) > 0)
		augment(pairing);
}
