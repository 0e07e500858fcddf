/*
 * list_argument.c
 *	  Reads a text[] as a list of patterns or of words.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "utils/array.h"

#include "core/list/list.h"
#include "core/phrase/dictionary.h"
#include "pg/functions/arguments.h"
#include "pg/functions/list_argument.h"
#include "pg/host/host.h"

/* docs/limits.md repeats these. */
#define MAX_LIST_COUNT 10000000
static const AnaLimit words_limit = {"word list", (size_t) 256 << 20};
static const AnaLimit word_limit = {"word", (size_t) 16 << 20};

/* The elements of an array that are not NULL */
typedef struct Elements
{
	ArrayIterator iterator;
	const AnaLimit *limit; /* of each */
	int count;			   /* NULLs included */
	uint32 ordinality;	   /* of the last one returned */
} Elements;

static Elements
start_elements(Datum datum, const AnaLimit *of_all, const AnaLimit *of_each)
{
	ArrayType *array;
	int count;

	ana_check_size(ana_size(datum), of_all);
	array = DatumGetArrayTypeP(datum);
	count = ArrayGetNItems(ARR_NDIM(array), ARR_DIMS(array));
	if (count > MAX_LIST_COUNT)
		ereport(ERROR, (errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
						errmsg("anagram %s is too long", of_all->argument),
						errdetail("It has %d elements, and the maximum is %d.",
								  count, MAX_LIST_COUNT)));
	return (Elements){array_create_iterator(array, 0, NULL), of_each, count,
					  0};
}

static bool
next_element(Elements *elements, AnaText *text)
{
	Datum element;
	bool is_null;

	while (array_iterate(elements->iterator, &element, &is_null))
	{
		CHECK_FOR_INTERRUPTS();
		elements->ordinality++;
		if (!is_null)
		{
			*text = ana_text(element);
			ana_check_size(text->size, elements->limit);
			return true;
		}
	}
	array_free_iterator(elements->iterator);
	return false;
}

static void
name_element(void *elements)
{
	errcontext("element %u of the pattern list",
			   ((const Elements *) elements)->ordinality);
}

void
ana_get_list(AnaList *list, AnaWorkspace *work, Datum array)
{
	Elements elements =
		start_elements(array, &ana_list_limit, &ana_pattern_limit);
	ErrorContextCallback context = {error_context_stack, name_element,
									&elements};
	AnaText pattern;

	ana_list_start(list, work);

	/* An error in the syntax says only where it is in its pattern. */
	if (ana_has(work->rules, ANA_CLASSES))
		error_context_stack = &context;
	while (next_element(&elements, &pattern))
		ana_list_add(list, pattern, elements.ordinality);
	error_context_stack = context.previous;
	ana_list_finish(list);
}

void
ana_get_words(AnaDictionary *dictionary, AnaWorkspace *work, Datum array)
{
	Elements elements = start_elements(array, &words_limit, &word_limit);
	AnaText word;

	ana_dictionary_start(dictionary, work, elements.count);
	while (next_element(&elements, &word))
		ana_dictionary_add(dictionary, word);
}

/* The iterator goes by the array's element type, which can be varchar. */
AnaPatterns
ana_patterns_in(const AnaFunction *function, Datum argument)
{
	AnaPatterns patterns = {1, NULL};
	ArrayIterator iterator;
	ArrayType *array;
	Datum element;
	bool is_null;

	if (function->method != ANA_LIST_SEARCH)
	{
		patterns.at = palloc(sizeof(AnaText));
		patterns.at[0] = ana_text(argument);
		return patterns;
	}

	array = DatumGetArrayTypeP(argument);
	patterns.count = 0;
	patterns.at = palloc_extended(
		ArrayGetNItems(ARR_NDIM(array), ARR_DIMS(array)) * sizeof(AnaText),
		MCXT_ALLOC_HUGE);
	iterator = array_create_iterator(array, 0, NULL);
	while (array_iterate(iterator, &element, &is_null))
	{
		CHECK_FOR_INTERRUPTS();
		if (!is_null)
			patterns.at[patterns.count++] = ana_text(element);
	}
	array_free_iterator(iterator);
	return patterns;
}

bool
ana_patterns_are_small(AnaPatterns patterns, AnaWorkspace *work, size_t most)
{
	AnaBag scratch = {0};

	for (int i = 0; i < patterns.count; i++)
	{
		if (patterns.at[i].size > ana_pattern_limit.size ||
			(ana_has_classes(work->rules, patterns.at[i]) &&
			 !ana_is_small_pattern(&scratch, work, patterns.at[i], most)))
			return false;
	}
	return true;
}
