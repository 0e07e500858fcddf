/*
 * baselines.c
 *	  The scalar methods that the core is measured against.
 */
#include "baselines.h"

/* Two arrays of counts, compared at every step. */
size_t
count_textbook(AnaText text, AnaText pattern)
{
	int wanted[256] = {0};
	int window[256] = {0};
	size_t matches = 0;

	for (size_t i = 0; i < pattern.size; i++)
		wanted[pattern.bytes[i]]++;
	for (size_t i = 0; i < text.size; i++)
	{
		int same = 0;

		window[text.bytes[i]]++;
		if (i >= pattern.size)
			window[text.bytes[i - pattern.size]]--;
		while (same < 256 && wanted[same] == window[same])
			same++;
		matches += same == 256;
	}
	return matches;
}

/* One array of differences: the O(1) step. */
size_t
count_stepwise(AnaText text, AnaText pattern)
{
	int wanted[256] = {0};
	size_t surplus = 0;
	size_t matches = 0;

	for (size_t i = 0; i < pattern.size; i++)
		wanted[pattern.bytes[i]]++;
	for (size_t i = 0; i + 1 < pattern.size; i++)
		surplus += wanted[text.bytes[i]]-- <= 0;
	for (size_t i = 0; i + pattern.size <= text.size; i++)
	{
		surplus += wanted[text.bytes[i + pattern.size - 1]]-- <= 0;
		matches += surplus == 0;
		surplus -= wanted[text.bytes[i]]++ < 0;
	}
	return matches;
}

/* A sum of 64-bit weights, trusted without verification. */
size_t
count_rolling_sum(AnaText text, AnaText pattern)
{
	uint64_t weights[256];
	uint64_t difference = 0;
	size_t matches;

	for (int i = 0; i < 256; i++)
		weights[i] = ana_mix(i + 1);
	for (size_t i = 0; i < pattern.size; i++)
		difference += weights[text.bytes[i]] - weights[pattern.bytes[i]];
	matches = difference == 0;
	for (size_t i = pattern.size; i < text.size; i++)
	{
		difference +=
			weights[text.bytes[i]] - weights[text.bytes[i - pattern.size]];
		matches += difference == 0;
	}
	return matches;
}

/* Counters in one word, each of which sets a guard bit when it overflows */
typedef struct Packing
{
	uint64_t increments[256];
	uint64_t start;
	uint64_t guards;
	bool exact; /* no two bytes share a counter */
} Packing;

/* Share the pattern's bytes among some counters.  False if they don't fit. */
static bool
pack(Packing *packing, AnaText pattern, int counters)
{
	int counter_of[256] = {0};
	uint64_t counts[64] = {0};
	int distinct = 0;
	int shift = 0;

	/* Counter 0 is for the bytes that the pattern lacks. */
	for (size_t i = 0; i < pattern.size; i++)
	{
		int *counter = &counter_of[pattern.bytes[i]];

		if (*counter == 0)
			*counter = 1 + distinct++ % counters;
		counts[*counter]++;
	}

	packing->start = packing->guards = 0;
	for (int counter = 0; counter <= ANA_MIN(counters, distinct); counter++)
	{
		int bits = 64 - __builtin_clzll(counts[counter] | 1);

		if (shift + bits >= 64)
			return false;
		for (int byte = 0; byte < 256; byte++)
		{
			if (counter_of[byte] == counter)
				packing->increments[byte] = UINT64_C(1) << shift;
		}
		packing->start |= ((UINT64_C(1) << bits) - 1 - counts[counter])
						  << shift;
		packing->guards |= UINT64_C(1) << (shift + bits);
		shift += bits + 1;
	}
	packing->exact = distinct <= counters;
	return true;
}

/*
 * Read each window backwards, two bytes at a time, and skip past the place
 * where some byte has become too frequent (after Cantone and Faro's BAM).
 */
size_t
count_backward(AnaText text, AnaText pattern)
{
	Packing packing;
	size_t matches = 0;

	for (int counters = 31; !pack(&packing, pattern, counters);)
		counters--;

	for (size_t start = 0; start + pattern.size <= text.size;)
	{
		const uint8_t *window = text.bytes + start;
		uint64_t state = packing.start;
		size_t left = pattern.size;

		for (; left >= 2 && !(state & packing.guards); left -= 2)
			state += packing.increments[window[left - 1]] +
					 packing.increments[window[left - 2]];
		if (left == 1 && !(state & packing.guards))
			state += packing.increments[window[--left]];

		if (!(state & packing.guards))
			matches +=
				packing.exact ||
				count_stepwise((AnaText){window, pattern.size}, pattern);
		start += left + 1;
	}
	return matches;
}

size_t
count_memmem(AnaText text, AnaText pattern)
{
	const uint8_t *end = text.bytes + text.size;
	size_t matches = 0;

	for (const uint8_t *at = text.bytes;
		 (at = memmem(at, end - at, pattern.bytes, pattern.size)); at++)
		matches++;
	return matches;
}

size_t
count_memchr(AnaText text, AnaText pattern)
{
	(void) pattern;
	return memchr(text.bytes, 0xFF, text.size) != NULL;
}
