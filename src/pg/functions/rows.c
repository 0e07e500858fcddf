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
close_rows(AnaCall *call)
{
	AnaRows *rows = &call->rows;

	if (rows->copy != NULL)
		MemoryContextDelete(rows->copy);
	rows->copy = NULL;
	if (rows->open)
		call->state->busy = false;
	rows->open = false;
}

/* Called on a rescan or at the end, after which the executor forgets it. */
static void
abandon_rows(Datum argument)
{
	AnaCall *call = (AnaCall *) DatumGetPointer(argument);

	close_rows(call);
	call->rows.registered = false;
}

void
ana_rows_open(AnaCall *call)
{
	Assert(!call->state->busy);
	call->rows.open = call->state->busy = true;
}

AnaText
ana_rows_open_text(AnaCall *call, FunctionCallInfo fcinfo)
{
	MemoryContext caller = CurrentMemoryContext;
	AnaRows *rows = &call->rows;

	/* Arguments last until the set is done, but our own copies do not. */
	if (ana_is_toasted(PG_GETARG_DATUM(0)))
	{
		rows->copy = AllocSetContextCreate(call->memory, "anagram text",
										   ALLOCSET_SMALL_SIZES);
		MemoryContextSwitchTo(rows->copy);
	}
	rows->text = ana_call_text(call, fcinfo);
	MemoryContextSwitchTo(caller);
	rows->cursor = (AnaCursor){0};
	ana_rows_open(call);
	return rows->text;
}

void
ana_rows_announce(AnaCall *call, FunctionCallInfo fcinfo)
{
	ReturnSetInfo *info = result_info(fcinfo);

	if (!call->rows.registered)
		RegisterExprContextCallback(info->econtext, abandon_rows,
									PointerGetDatum(call));
	call->rows.registered = true;
	info->isDone = ExprMultipleResult;
}

/* Announce a row, and return the position of its match. */
Datum
ana_rows_position(AnaCall *call, FunctionCallInfo fcinfo, AnaSpan match)
{
	AnaRows *rows = &call->rows;

	ana_rows_announce(call, fcinfo);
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
ana_rows_match(AnaCall *call, FunctionCallInfo fcinfo, AnaSpan match,
			   const uint32 *label)
{
	AnaRows *rows = &call->rows;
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
	values[count++] = ana_rows_position(call, fcinfo, match);
	values[count++] = Int32GetDatum((int32) end.chars);
	values[count++] = ana_datum(matched);
	if (count != rows->descriptor->natts)
		elog(ERROR, "incorrect number of output arguments");
	return HeapTupleGetDatum(heap_form_tuple(rows->descriptor, values, nulls));
}

Datum
ana_rows_done(AnaCall *call, FunctionCallInfo fcinfo)
{
	close_rows(call);
	result_info(fcinfo)->isDone = ExprEndResult;
	PG_RETURN_NULL();
}
