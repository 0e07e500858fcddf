/*
 * list_argument.c
 *	  Reads a text[] as a list of patterns.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "pg/functions/arguments.h"
#include "pg/functions/list_argument.h"

/* docs/limits.md repeats this. */
#define MAX_LIST_COUNT 10000000

void
ana_get_list(AnaList *list, AnaRules *rules, ArrayType *array)
{
	int count = ArrayGetNItems(ARR_NDIM(array), ARR_DIMS(array));
	ArrayIterator iterator;
	Datum element;
	bool is_null;

	if (count > MAX_LIST_COUNT)
		ereport(ERROR, (errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
						errmsg("anagram pattern list is too long"),
						errdetail("It has %d elements, and the maximum is %d.",
								  count, MAX_LIST_COUNT)));

	ana_list_start(list, rules);
	iterator = array_create_iterator(array, 0, NULL);
	for (uint32 label = 1; array_iterate(iterator, &element, &is_null);
		 label++)
	{
		CHECK_FOR_INTERRUPTS();
		if (!is_null)
			ana_list_add(list, ana_get_text(element, &ana_pattern_limit),
						 label);
	}
	array_free_iterator(iterator);
	ana_list_finish(list);
}
