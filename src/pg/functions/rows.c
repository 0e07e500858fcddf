/*
 * rows.c
 *	  Returns the matches in a text one row per call.
 */
#include "postgres.h"

#include "access/htup_details.h"
#include "executor/executor.h"
#include "funcapi.h"
#include "utils/memutils.h"

#include "pg/functions/rows.h"
#include "pg/host/encoding.h"
#include "pg/host/host.h"

static ReturnSetInfo *
result_info(FunctionCallInfo fcinfo)
{
	if (fcinfo->resultinfo == NULL || !IsA(fcinfo->resultinfo, ReturnSetInfo))
		ereport(
			ERROR,
			(errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			 errmsg(
				 "set-valued function called in context that cannot accept a set")));
	return (ReturnSetInfo *) fcinfo->resultinfo;
}

static void
close_rows(AnaRows *rows)
{
	if (rows->copy != NULL)
		MemoryContextDelete(rows->copy);
	rows->copy = NULL;
	rows->open = false;
}

/* Called on a rescan or at the end, after which the executor forgets it. */
static void
abandon_rows(Datum argument)
{
	AnaRows *rows = (AnaRows *) DatumGetPointer(argument);

	close_rows(rows);
	rows->registered = false;
}

void
ana_rows_open(AnaRows *rows, FunctionCallInfo fcinfo)
{
	MemoryContext caller = CurrentMemoryContext;

	/* Arguments last until the set is done, but our own copies do not. */
	if (ana_is_toasted(PG_GETARG_DATUM(0)))
	{
		rows->copy = AllocSetContextCreate(
			fcinfo->flinfo->fn_mcxt, "anagram text", ALLOCSET_SMALL_SIZES);
		MemoryContextSwitchTo(rows->copy);
	}
	rows->text = ana_row_text(PG_GETARG_DATUM(0));
	MemoryContextSwitchTo(caller);
	rows->cursor = (AnaCursor){0};
	rows->open = true;
}

void
ana_rows_announce(AnaRows *rows, FunctionCallInfo fcinfo)
{
	ReturnSetInfo *info = result_info(fcinfo);

	if (!rows->registered)
		RegisterExprContextCallback(info->econtext, abandon_rows,
									PointerGetDatum(rows));
	rows->registered = true;
	info->isDone = ExprMultipleResult;
}

/* Announce a row, and return the position of its match. */
Datum
ana_rows_position(AnaRows *rows, FunctionCallInfo fcinfo, AnaSpan match)
{
	ana_rows_announce(rows, fcinfo);
	ana_cursor_advance(&rows->cursor, ana_database_charset(), rows->text,
					   match.start);
	return Int32GetDatum((int32) rows->cursor.chars + 1);
}

static TupleDesc
row_descriptor(FunctionCallInfo fcinfo)
{
	MemoryContext caller = MemoryContextSwitchTo(fcinfo->flinfo->fn_mcxt);
	TupleDesc descriptor;

	if (get_call_result_type(fcinfo, NULL, &descriptor) != TYPEFUNC_COMPOSITE)
		elog(ERROR, "return type must be a row type");
	descriptor = BlessTupleDesc(descriptor);
	MemoryContextSwitchTo(caller);
	return descriptor;
}

/* A row of the label, if there is one, and position, length and match. */
Datum
ana_rows_match(AnaRows *rows, FunctionCallInfo fcinfo, AnaSpan match,
			   const uint32 *label)
{
	AnaText matched = {rows->text.bytes + match.start,
					   match.end - match.start};
	AnaCursor end = {0};
	Datum values[4];
	bool nulls[4] = {false};
	int count = 0;

	if (rows->descriptor == NULL)
		rows->descriptor = row_descriptor(fcinfo);
	ana_cursor_advance(&end, ana_database_charset(), matched, matched.size);

	if (label != NULL)
		values[count++] = Int32GetDatum((int32) *label);
	values[count++] = ana_rows_position(rows, fcinfo, match);
	values[count++] = Int32GetDatum((int32) end.chars);
	values[count++] = ana_datum(matched);
	if (count != rows->descriptor->natts)
		elog(ERROR, "incorrect number of output arguments");
	return HeapTupleGetDatum(heap_form_tuple(rows->descriptor, values, nulls));
}

Datum
ana_rows_done(AnaRows *rows, FunctionCallInfo fcinfo)
{
	close_rows(rows);
	result_info(fcinfo)->isDone = ExprEndResult;
	PG_RETURN_NULL();
}
