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

static const Property properties[] = {
	{"search in short texts", check_search, 12000, {200, 12, 8, false}},
	{"search for long patterns", check_search, 1000, {900, 600, 6, false}},
	{"search with large alphabets", check_search, 400, {900, 700, 400, false}},
	{"search across chunks", check_search, 120, {45000, 40, 6, false}},
	{"search with skips", check_search, 400, {6000, 300, 60, false}},
	{"lists in short texts", check_list, 6000, {200, 12, 8, false}},
	{"lists across blocks", check_list, 100, {14000, 200, 5, false}},
	{"lists of short patterns", check_list, 200, {14000, 10, 12, false}},
	{"lists with large alphabets", check_list, 300, {900, 700, 400, false}},
	{"units, composed or not", check_units, 20000, {14, 14, 10, true}},
	{"regions", check_regions, 3000, {200, 12, 4, false}},
	{"regions across chunks", check_regions, 60, {45000, 90, 3, false}},
	{"classes in short texts", check_classes, 8000, {100, 12, 8, false}},
	{"classes on racks", check_classes, 8000, {14, 14, 10, true}},
	{"classes with large counts", check_classes, 100, {500, 330, 5, false}},
	{"classes in large alphabets", check_classes, 100, {400, 14, 400, false}},
	{"classes across chunks", check_classes, 30, {45000, 20, 5, false}},
	{"equals and fits", check_words, 20000, {14, 14, 10, true}},
	{"keys and remainders", check_keys, 20000, {14, 14, 10, true}},
	{"keys of long strings", check_keys, 300, {600, 600, 400, true}},
	{"the indexes on words", check_indexes, 20000, {14, 14, 10, true}},
	{"the indexes on long words", check_indexes, 2000, {150, 150, 30, true}},
	{"the indexes on windows", check_indexes, 10000, {60, 36, 12, false}},
	{"the packed index", check_packed, 8000, {60, 20, 12, false}},
	{"the packed index in pieces", check_packed, 300, {6000, 700, 30, false}},
	{"lists with classes", check_class_list, 2000, {100, 12, 8, false}},
	{"long lists with classes", check_class_list, 20, {9000, 20, 5, false}},
	{"phrases", check_phrases, 5000, {12, 12, 8, true}},
	{"phrases of many letters", check_phrases, 400, {1100, 12, 400, true}},
	{"classes among many units", check_classes, 150, {420, 400, 400, true}},
};

void
test_properties(int thinning)
{
	for (size_t i = 0; i < ANA_LENGTHOF(properties); i++)
	{
		const Property *property = &properties[i];
		int cases = property->cases / thinning;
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

		if (property->shape.longest_text > 1000)
			continue;
		for (int number = 0;
			 number < property->cases / 20 && faults < FAULTS_PER_PROPERTY;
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
