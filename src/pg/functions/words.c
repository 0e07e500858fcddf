/*
 * words.c
 *	  SQL functions on whole strings: anagrams, racks, distances and keys.
 */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "mb/pg_wchar.h"
#include "utils/array.h"

#include "core/count/repeats.h"
#include "core/word/compare.h"
#include "core/word/key.h"
#include "pg/functions/call.h"
#include "pg/functions/result.h"

/* An argument's number is its AnaSide. */
typedef struct Words
{
	AnaState state;
	AnaOperand operand;
	AnaKeyWriter writer;
} Words;

static const AnaStateKind words_kind = {sizeof(Words), NULL};

#define OTHER_SIDE(side)                                                      \
	((side) == ANA_WORD_SIDE ? ANA_RACK_SIDE : ANA_WORD_SIDE)

/*
 * Choose the argument to prepare, which should be the one that will recur.  In
 * a join we cannot know which that is, but if the one that we chose last has
 * changed, the other is the better bet.
 */
static AnaSide
choose_side(const AnaCall *call, const Words *words, const AnaText *texts)
{
	AnaSide side = OTHER_SIDE(words->operand.side);

	if (call->fixed[ANA_RACK_SIDE])
		side = ANA_RACK_SIDE;
	else if (call->fixed[ANA_WORD_SIDE])
		side = ANA_WORD_SIDE;

	if (texts[side].size > ana_pattern_limit.size)
		side = OTHER_SIDE(side);
	ana_check_size(texts[side].size, &ana_pattern_limit);
	return side;
}

static pg_attribute_always_inline Words *
get_words(FunctionCallInfo fcinfo)
{
	return ana_state(ana_call(fcinfo), fcinfo, &words_kind);
}

/*
 * Is this operand never to be compared?  Only where the options are fixed is
 * the state the site's own, so that no other site prepares it.
 */
static pg_attribute_always_inline bool
is_settled(const AnaCall *call, AnaSide side)
{
	return call->settled && call->fixed[side];
}

/* Make sure that one of the two texts is prepared, and return the other. */
static AnaText
prepare_either(const AnaCall *call, Words *words, const AnaText *texts)
{
	AnaKept *kept = &words->state.operand;
	AnaSide side = words->operand.side;

	if (is_settled(call, side) ? !kept->valid
							   : !ana_confirm(kept, texts[side]))
	{
		side = choose_side(call, words, texts);
		ana_operand_prepare(&words->operand, &words->state.work, texts[side],
							side);
		if (is_settled(call, side))
			kept->valid = true;
		else
			ana_keep(kept, words->state.memory, texts[side]);
	}
	return texts[OTHER_SIDE(side)];
}

/* Detoast both arguments, unless it is plain that both are too long. */
static void
get_texts(FunctionCallInfo fcinfo, AnaText *texts)
{
	if (ana_is_toasted(PG_GETARG_DATUM(0)) ||
		ana_is_toasted(PG_GETARG_DATUM(1)))
		ana_check_size(
			Min(ana_size(PG_GETARG_DATUM(0)), ana_size(PG_GETARG_DATUM(1))),
			&ana_pattern_limit);
	texts[0] = ana_text(PG_GETARG_DATUM(0));
	texts[1] = ana_text(PG_GETARG_DATUM(1));
}

/* prepare_either() on the arguments, not even reading a settled one. */
static pg_attribute_always_inline AnaText
unprepared_argument(Words *words, FunctionCallInfo fcinfo)
{
	const AnaCall *call = ana_call(fcinfo);
	AnaSide side = words->operand.side;
	AnaText texts[2];

	if (likely(words->state.operand.valid && is_settled(call, side)))
		return ana_text(PG_GETARG_DATUM(OTHER_SIDE(side)));
	get_texts(fcinfo, texts);
	return prepare_either(call, words, texts);
}

Datum
anagram_equals(PG_FUNCTION_ARGS)
{
	Words *words = get_words(fcinfo);

	PG_RETURN_BOOL(
		ana_equals(&words->operand, unprepared_argument(words, fcinfo)));
}

Datum
anagram_fits(PG_FUNCTION_ARGS)
{
	Words *words = get_words(fcinfo);

	PG_RETURN_BOOL(
		ana_fits(&words->operand, unprepared_argument(words, fcinfo)));
}

Datum
anagram_distance(PG_FUNCTION_ARGS)
{
	Words *words = get_words(fcinfo);

	PG_RETURN_INT32((int32) ana_distance(&words->operand,
										 unprepared_argument(words, fcinfo)));
}

/* A derived call is only for the planner; the user's comparison decides. */
Datum
anagram_near(PG_FUNCTION_ARGS)
{
	Words *words;

	if (ana_call(fcinfo)->derived)
		PG_RETURN_BOOL(true);
	words = get_words(fcinfo);
	PG_RETURN_BOOL(
		ana_distance(&words->operand, unprepared_argument(words, fcinfo)) <=
		words->state.work.rules->options.mismatches);
}

static AnaOutput
start_key(Words *words)
{
	ana_key_writer_start(&words->writer, &words->state.work);
	return ana_start_result();
}

static void
check_written(AnaKeyStatus status, const char *result)
{
	if (status == ANA_KEY_TOO_LONG)
		ana_result_too_long(result);
	if (status == ANA_KEY_UNSPELLABLE)
		ereport(ERROR,
				(errcode(ERRCODE_UNTRANSLATABLE_CHARACTER),
				 errmsg("anagram %s cannot be written in encoding \"%s\"",
						result, GetDatabaseEncodingName())));
}

static Datum
finish_key(AnaOutput *key, AnaKeyStatus status)
{
	check_written(status, "key");
	return ana_finish_result(key);
}

Datum
anagram_key(PG_FUNCTION_ARGS)
{
	Words *words = get_words(fcinfo);
	AnaOutput key = start_key(words);

	return finish_key(
		&key, ana_key(&words->writer, ana_text(PG_GETARG_DATUM(0)), &key));
}

Datum
anagram_remainder(PG_FUNCTION_ARGS)
{
	Words *words = get_words(fcinfo);
	AnaText texts[2];
	AnaOutput key;

	get_texts(fcinfo, texts);
	if (!ana_fits(&words->operand,
				  prepare_either(ana_call(fcinfo), words, texts)))
		PG_RETURN_NULL();

	key = start_key(words);
	return finish_key(&key, ana_remainder(&words->writer, texts[ANA_WORD_SIDE],
										  texts[ANA_RACK_SIDE], &key));
}

Datum
anagram_difference(PG_FUNCTION_ARGS)
{
	Words *words = get_words(fcinfo);
	AnaOutput key = start_key(words);

	return finish_key(
		&key, ana_difference(&words->writer, ana_text(PG_GETARG_DATUM(0)),
							 ana_text(PG_GETARG_DATUM(1)), &key));
}

/* Built in place: construct_array() would need six times the memory. */
Datum
anagram_units(PG_FUNCTION_ARGS)
{
	Words *words = get_words(fcinfo);
	AnaReader reader = ana_reader(
		&words->state.work, ana_text(PG_GETARG_DATUM(0)), false, SIZE_MAX);
	AnaAlphabet *seen = ana_watch_repeats(&reader);
	AnaOutput out = start_key(words);
	ArrayType *array;
	AnaUnit unit;
	int count = 0;

	out.size = ARR_OVERHEAD_NONULLS(1);
	out.limit = INTALIGN(MaxAllocSize) - ALIGNOF_INT;
	for (; ana_read_kept(&reader, seen, &unit); count++)
	{
		size_t start = out.size;

		out.size += VARHDRSZ;
		check_written(ana_write_unit(&words->writer, &unit, &out),
					  "array of units");
		SET_VARSIZE(out.bytes.at + start, out.size - start);
		while (out.size % ALIGNOF_INT != 0)
			out.bytes.at[out.size++] = 0;
	}
	if (count == 0)
		PG_RETURN_ARRAYTYPE_P(construct_empty_array(TEXTOID));

	array = memset(out.bytes.at, 0, ARR_OVERHEAD_NONULLS(1));
	SET_VARSIZE(array, out.size);
	array->ndim = 1;
	array->elemtype = TEXTOID;
	ARR_DIMS(array)[0] = count;
	ARR_LBOUND(array)[0] = 1;
	PG_RETURN_ARRAYTYPE_P(array);
}
