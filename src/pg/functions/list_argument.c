/*
 * list_argument.c
 *	  Reads a text[] as a list of patterns or of words.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "pg/functions/list_argument.h"

#define LIST_ARGNO 1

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
start_elements(ArrayType *array, const AnaLimit *of_all,
			   const AnaLimit *of_each)
{
	int count = ArrayGetNItems(ARR_NDIM(array), ARR_DIMS(array));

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
ana_get_list(AnaList *list, AnaRules *rules, ArrayType *array)
{
	Elements elements =
		start_elements(array, &ana_list_limit, &ana_pattern_limit);
	ErrorContextCallback context = {error_context_stack, name_element,
									&elements};
	AnaText pattern;

	ana_list_start(list, rules);

	/* An error in the syntax says only where it is in its pattern. */
	if (ana_has(rules, ANA_CLASSES))
		error_context_stack = &context;
	while (next_element(&elements, &pattern))
		ana_list_add(list, pattern, elements.ordinality);
	error_context_stack = context.previous;
	ana_list_finish(list);
}

static AnaText
image_of(const ArrayType *array)
{
	return ana_text(PointerGetDatum(array));
}

/* The array, or NULL if the call is prepared for it already. */
static ArrayType *
changed_array(AnaCall *call, Datum datum, const AnaLimit *limit)
{
	ArrayType *array;

	if (ana_call_is_settled(call, LIST_ARGNO))
		return NULL;
	ana_check_size(ana_size(datum), limit);
	array = DatumGetArrayTypeP(datum);
	return ana_call_changed(call, image_of(array)) ? array : NULL;
}

void
ana_prepare_patterns(AnaCall *call, Datum patterns, AnaList *list)
{
	ArrayType *array = changed_array(call, patterns, &ana_list_limit);

	if (array == NULL)
		return;
	ana_get_list(list, &call->rules, array);
	ana_call_keep(call, LIST_ARGNO, image_of(array));
}

void
ana_prepare_words(AnaCall *call, Datum words, AnaDictionary *dictionary)
{
	ArrayType *array = changed_array(call, words, &words_limit);
	Elements elements;
	AnaText word;

	if (array == NULL)
		return;
	elements = start_elements(array, &words_limit, &word_limit);
	ana_dictionary_start(dictionary, &call->rules, elements.count);
	while (next_element(&elements, &word))
		ana_dictionary_add(dictionary, word);
	ana_call_keep(call, LIST_ARGNO, image_of(array));
}
