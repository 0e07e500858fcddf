/*
 * bag_hash.c
 *	  Hashes of a whole string that do not depend on the order of its units.
 *
 * A string's hash is the sum of its units', so leaving a unit out is a
 * subtraction.
 */
#include "core/word/bag_hash.h"
#include "core/count/repeats.h"

static uint64_t
hash_unit(const AnaUnit *unit)
{
	uint64_t hash = ana_mix((uint64_t) unit->code + 1);

	for (size_t i = 0; unit->code == ANA_UNIT_CLUSTER && i < unit->count; i++)
	{
		hash = ana_mix(hash + unit->points[i]);
		ana_poll_at(i);
	}
	return hash;
}

uint64_t
ana_bag_hash(AnaWorkspace *work, AnaText text)
{
	AnaReader reader = ana_reader(work, text, false, SIZE_MAX);
	AnaAlphabet *seen = ana_watch_repeats(&reader);
	uint64_t sum = 0;
	AnaUnit unit = {0};

	while (ana_read_kept(&reader, seen, &unit))
		sum += hash_unit(&unit);
	return sum;
}

static int
compare_hashes(const void *a, const void *b, void *context)
{
	uint64_t first = *(const uint64_t *) a;
	uint64_t second = *(const uint64_t *) b;

	(void) context;
	return (first > second) - (first < second);
}

size_t
ana_near_hashes(AnaWorkspace *work, AnaText text, AnaHashes *hashes)
{
	AnaReader reader = ana_reader(work, text, false, SIZE_MAX);
	AnaAlphabet *seen = ana_watch_repeats(&reader);
	uint64_t sum = 0;
	size_t count = 0;
	size_t kept = 0;
	AnaUnit unit = {0};

	for (; ana_read_kept(&reader, seen, &unit); count++)
	{
		ANA_RESERVE(work->memory, *hashes, count + 1);
		hashes->at[count] = hash_unit(&unit);
		sum += hashes->at[count];
	}
	if (count == 0)
	{
		ANA_RESERVE(work->memory, *hashes, 1);
		hashes->at[count++] = 0;
	}

	ana_host_sort(hashes->at, count, sizeof(uint64_t), compare_hashes, NULL);
	for (size_t i = 0; i < count; i++)
	{
		uint64_t rest = sum - hashes->at[i];

		if (kept == 0 || hashes->at[kept - 1] != rest)
			hashes->at[kept++] = rest;
	}
	return kept;
}
