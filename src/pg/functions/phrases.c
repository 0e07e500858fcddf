/*
 * phrases.c
 *	  The SQL function that makes phrases of some letters.
 */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "utils/array.h"
#include "utils/memutils.h"

#include "core/phrase/phrases.h"
#include "pg/functions/list_argument.h"
#include "pg/functions/rows.h"

/* docs/limits.md repeats this.  No phrase has more words than units. */
#define MOST_WORDS ANA_MOST_LETTERS

static const AnaLimit letters_limit = {"string of letters", (size_t) 16 << 20};

typedef struct PhraseSearch
{
	AnaState state;
	AnaDictionary dictionary;
	AnaPhrases phrases;
} PhraseSearch;

static size_t
get_max_words(int32 max_words)
{
	if (max_words < 1)
		ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
						errmsg("invalid value for max_words: %d", max_words),
						errhint("Give a number from 1 to %d.", MOST_WORDS)));
	if (max_words > MOST_WORDS)
		ereport(ERROR, (errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
						errmsg("max_words is too large"),
						errdetail("It is %d, and the maximum is %d.",
								  max_words, MOST_WORDS)));
	return (size_t) max_words;
}

static void
prepare_words(AnaState *state,
			  const AnaFunction *function pg_attribute_unused(), Datum words)
{
	ana_get_words(&((PhraseSearch *) state)->dictionary, &state->work, words);
}

static const AnaStateKind phrases_kind = {sizeof(PhraseSearch), prepare_words};

/* The call site's state, with the search for this row's arguments started. */
static PhraseSearch *
start_search(AnaCall *call, FunctionCallInfo fcinfo)
{
	size_t max_words = get_max_words(PG_GETARG_INT32(3));
	AnaText letters = ana_get_text(PG_GETARG_DATUM(0), &letters_limit);
	PhraseSearch *search = ana_state(call, fcinfo, &phrases_kind);

	if (!ana_phrases_start(&search->phrases, &search->dictionary, letters,
						   max_words))
		ereport(ERROR,
				(errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
				 errmsg("too many letters for anagram phrases"),
				 errdetail("The maximum is %d units.", ANA_MOST_LETTERS)));
	ana_rows_open(call);
	return search;
}

/*
 * The last phrase as a text[].  construct_array() would need a copy of each
 * word first, and that would take longer than finding the phrase.
 */
static Datum
phrase_datum(const PhraseSearch *search)
{
	const AnaPhrases *phrases = &search->phrases;
	size_t size = ARR_OVERHEAD_NONULLS(1);
	ArrayType *array;
	char *element;

	for (size_t i = 0; i < phrases->word_count && AllocSizeIsValid(size); i++)
		size += INTALIGN(VARHDRSZ + ana_dictionary_text(&search->dictionary,
														phrases->words.at[i])
										.size);
	if (!AllocSizeIsValid(size))
		ereport(ERROR, (errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
						errmsg("anagram phrase is too long for an array")));

	array = palloc(size);
	memset(array, 0, ARR_OVERHEAD_NONULLS(1));
	SET_VARSIZE(array, size);
	array->ndim = 1;
	array->elemtype = TEXTOID;
	ARR_DIMS(array)[0] = (int) phrases->word_count;
	ARR_LBOUND(array)[0] = 1;

	element = ARR_DATA_PTR(array);
	for (size_t i = 0; i < phrases->word_count; i++)
	{
		AnaText word =
			ana_dictionary_text(&search->dictionary, phrases->words.at[i]);
		char *end = element + INTALIGN(VARHDRSZ + word.size);

		/* Equal arrays have equal bytes, padding included. */
		memset(end - ALIGNOF_INT, 0, ALIGNOF_INT);
		SET_VARSIZE(element, VARHDRSZ + word.size);
		memcpy(VARDATA(element), word.bytes, word.size);
		element = end;
		CHECK_FOR_INTERRUPTS();
	}
	return PointerGetDatum(array);
}

Datum
anagram_phrases(PG_FUNCTION_ARGS)
{
	AnaCall *call = ana_call(fcinfo);
	PhraseSearch *search = call->rows.open ? (PhraseSearch *) call->state
										   : start_search(call, fcinfo);

	if (!ana_phrases_next(&search->phrases))
		return ana_rows_done(call, fcinfo);
	ana_rows_announce(call, fcinfo);
	return phrase_datum(search);
}
