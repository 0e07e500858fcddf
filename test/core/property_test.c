/*
 * property_test.c
 *	  The core against brute force, on random cases.
 */
#include "core/check_packed.h"
#include "core/generate.h"
#include "core/tests.h"

typedef struct Property
{
	const char *name;
	size_t (*check)(const Case *);
	int cases;
	Shape shape;
} Property;

/* clang-format off */
static const Property properties[] = {
	{"search in short texts", check_search, 12000, {200, 12, 8, false, 0}},
	{"search for long patterns", check_search, 1000, {900, 600, 6, false, 0}},
	{"search with large alphabets", check_search, 400, {900, 700, 400, false, 0}},
	{"search across chunks", check_search, 120, {45000, 40, 6, false, 0}},
	{"search with skips", check_search, 400, {6000, 300, 60, false, 0}},
	{"lists in short texts", check_list, 6000, {200, 12, 8, false, 0}},
	{"lists across blocks", check_list, 100, {14000, 200, 5, false, 0}},
	{"lists of short patterns", check_list, 200, {14000, 10, 12, false, 0}},
	{"lists with large alphabets", check_list, 300, {900, 700, 400, false, 0}},
	{"units, composed or not", check_units, 20000, {14, 14, 10, true, 0}},
	{"regions", check_regions, 3000, {200, 12, 4, false, 0}},
	{"regions across chunks", check_regions, 60, {45000, 90, 3, false, 0}},
	{"classes in short texts", check_classes, 8000, {100, 12, 8, false, 0}},
	{"classes on racks", check_classes, 8000, {14, 14, 10, true, 0}},
	{"classes with large counts", check_classes, 100, {500, 330, 5, false, 0}},
	{"classes in large alphabets", check_classes, 100, {400, 14, 400, false, 0}},
	{"classes across chunks", check_classes, 30, {45000, 20, 5, false, 0}},
	{"equals and fits", check_words, 20000, {14, 14, 10, true, 0}},
	{"keys and remainders", check_keys, 20000, {14, 14, 10, true, 0}},
	{"keys of long strings", check_keys, 300, {600, 600, 400, true, 0}},
	{"the indexes on words", check_indexes, 20000, {14, 14, 10, true, 0}},
	{"the indexes on long words", check_indexes, 2000, {150, 150, 30, true, 0}},
	{"the indexes on windows", check_indexes, 10000, {60, 36, 12, false, 0}},
	{"the packed index", check_packed, 8000, {60, 20, 12, false, 0}},
	{"the packed index in pieces", check_packed, 300, {6000, 700, 30, false, 0}},
	{"lists with classes", check_class_list, 2000, {100, 12, 8, false, 0}},
	{"long lists with classes", check_class_list, 20, {9000, 20, 5, false, 0}},
	{"phrases", check_phrases, 5000, {12, 12, 8, true, 0}},
	{"phrases of many letters", check_phrases, 400, {1100, 12, 400, true, 0}},
	{"classes among many units", check_classes, 150, {420, 400, 400, true, 0}},
	{"units by word", check_units, 8000, {8, 8, 8, true, ANA_BY_WORD}},
	{"search by word", check_search, 3000, {80, 8, 8, false, ANA_BY_WORD}},
	{"search in many words", check_search, 100, {500, 400, 400, false, ANA_BY_WORD}},
	{"words across blocks", check_regions, 6, {45000, 12, 6, false, ANA_BY_WORD}},
	{"lists by word", check_list, 1500, {80, 8, 8, false, ANA_BY_WORD}},
	{"whole strings by word", check_whole, 6000, {8, 8, 8, true, ANA_BY_WORD}},
	{"phrases by word", check_phrases, 1000, {4, 4, 4, true, ANA_BY_WORD}},
	{"search with swaps", check_search, 3000, {100, 12, 5, false, ANA_SWAPS}},
	{"swaps in long patterns", check_search, 300, {900, 700, 400, false, ANA_SWAPS}},
	{"lists with swaps", check_list, 1500, {100, 12, 5, false, ANA_SWAPS}},
	{"equals with swaps", check_words, 4000, {140, 140, 5, true, ANA_SWAPS}},
	{"swaps of words", check_search, 500, {40, 8, 5, false, ANA_SWAPS | ANA_BY_WORD}},
	{"whole strings less repeats", check_whole, 6000, {14, 14, 10, true, ANA_IGNORE_REPEATS}},
	{"words less repeats", check_whole, 2000, {8, 8, 8, true, ANA_IGNORE_REPEATS | ANA_BY_WORD}},
	{"the indexes by word", check_indexes, 3000, {6, 6, 6, true, ANA_BY_WORD}},
	{"windows by word", check_indexes, 2000, {20, 6, 6, false, ANA_BY_WORD}},
	{"the packed index by word", check_packed, 3000, {20, 6, 6, false, ANA_BY_WORD}},
	{"the indexes with swaps", check_indexes, 1000, {14, 14, 6, false, ANA_SWAPS}},
	{"the packed index with swaps", check_packed, 1000, {60, 20, 6, false, ANA_SWAPS}},
	{"the index less repeats", check_indexes, 3000, {14, 14, 10, false, ANA_IGNORE_REPEATS}},
	{"the index of long words less repeats", check_indexes, 300, {150, 150, 30, true, ANA_IGNORE_REPEATS}},
	{"the index by word less repeats", check_indexes, 2000, {8, 8, 4, false, ANA_IGNORE_REPEATS | ANA_BY_WORD}},
	{"nearness in the index", check_nearness, 4000, {14, 14, 10, false, 0}},
	{"nearness of long words", check_nearness, 300, {150, 150, 30, false, 0}},
	{"nearness by word", check_nearness, 1000, {8, 8, 6, false, ANA_BY_WORD}},
	{"nearness less repeats", check_nearness, 2000, {14, 14, 10, false, ANA_IGNORE_REPEATS}},
	{"distances", check_distances, 6000, {14, 14, 10, false, 0}},
};
/* clang-format on */

void
test_properties(int thinning)
{
	for (size_t i = 0; i < ANA_LENGTHOF(properties); i++)
	{
		const Property *property = &properties[i];
		int cases = (property->cases + thinning - 1) / thinning;
		size_t matches = 0;

		for (int number = 0; number < cases; number++)
		{
			Case c = generate_case((i << 32) + number, property->shape);

			matches += property->check(&c);
		}
		describe_failure = NULL;
		CHECK(matches > (size_t) cases / 2);
		printf("ok - %s (%d cases, %zu matches)\n", property->name, cases,
			   matches);
	}
}

/* Cases with more steps that can fail would take too long to try them all. */
#define MOST_FAULTS 400
#define FAULTS_PER_PROPERTY 3000

/* Fail each allocation and each poll in turn.  Returns how many there were. */
static size_t
check_with_faults(const Property *property, const Case *c)
{
	size_t steps;

	fault_countdown = SIZE_MAX;
	property->check(c);
	steps = SIZE_MAX - fault_countdown;
	if (steps > MOST_FAULTS)
		return 0;
	for (size_t step = 1; step <= steps; step++)
	{
		fault_countdown = step;
		property->check(c);
		CHECK(fault_countdown == 0);
	}
	return steps;
}

void
test_faults(void)
{
	size_t total = 0;

	for (size_t i = 0; i < ANA_LENGTHOF(properties); i++)
	{
		const Property *property = &properties[i];
		size_t faults = 0;

		/* An added option shares most steps with the same check without it. */
		size_t most = FAULTS_PER_PROPERTY / (property->shape.added ? 8 : 1);

		if (property->shape.longest_text > 1000)
			continue;
		for (int number = 0; number < property->cases / 20 && faults < most;
			 number++)
		{
			Case c = generate_case((i << 32) + number, property->shape);

			faults += check_with_faults(property, &c);
		}
		total += faults;
	}
	describe_failure = NULL;
	CHECK(total > 3 * FAULTS_PER_PROPERTY);
	printf("ok - state survives each of %zu failed allocations and polls\n",
		   total);
}
