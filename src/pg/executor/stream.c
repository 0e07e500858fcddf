/*
 * stream.c
 *	  The plan node "Anagram Scan", which streams the rows of a call in FROM.
 *
 * A function scan runs the call to its end and stores the rows before it
 * returns one.  So LIMIT and EXISTS cannot stop it, and it sets up a store for
 * each row that feeds it.  This node fetches rows as a select list does.
 */
#include "postgres.h"

#include "executor/executor.h"
#include "miscadmin.h"
#include "nodes/nodeFuncs.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"

#include "pg/executor/explain.h"
#include "pg/executor/stream.h"

typedef struct Stream
{
	CustomScanState scan;
	SetExprState *call;
	MemoryContext arguments; /* which must last as long as the set */
	bool returns_record;
	bool has_ordinality;
	int64 count;
	bool is_done;

	/* A cursor that can move backwards needs all rows after all. */
	bool may_go_back;
	Tuplestorestate *store;
	TupleTableSlot *stored;
} Stream;

static Expr *
call_of(const CustomScanState *node)
{
	return linitial(((const CustomScan *) node->ss.ps.plan)->custom_exprs);
}

static void
begin_stream(CustomScanState *node, EState *estate, int flags)
{
	Stream *stream = (Stream *) node;
	PlanState *state = &node->ss.ps;

	stream->call =
		ExecInitFunctionResultSet(call_of(node), state->ps_ExprContext, state);
	stream->arguments = AllocSetContextCreate(
		CurrentMemoryContext, "anagram scan arguments", ALLOCSET_SMALL_SIZES);
	stream->returns_record = type_is_rowtype(exprType((Node *) call_of(node)));
	stream->has_ordinality =
		linitial_int(((CustomScan *) state->plan)->custom_private);
	stream->may_go_back = (flags & EXEC_FLAG_BACKWARD) != 0;
	if (stream->may_go_back)
		stream->stored = ExecInitExtraTupleSlot(
			estate, node->ss.ss_ScanTupleSlot->tts_tupleDescriptor,
			&TTSOpsMinimalTuple);
}

/* The row lasts until the node's expression context is reset. */
static TupleTableSlot *
call_for_row(Stream *stream)
{
	ExprContext *context = stream->scan.ss.ps.ps_ExprContext;
	TupleTableSlot *row = ExecClearTuple(stream->scan.ss.ss_ScanTupleSlot);
	int last = row->tts_tupleDescriptor->natts - 1;
	MemoryContext caller;
	ExprDoneCond status;
	bool is_null;
	Datum value;

	if (stream->is_done)
		return row;
	caller = MemoryContextSwitchTo(context->ecxt_per_tuple_memory);
	value = ExecMakeFunctionResultSet(stream->call, context, stream->arguments,
									  &is_null, &status);
	MemoryContextSwitchTo(caller);
	stream->is_done = status != ExprMultipleResult;
	if (status == ExprEndResult)
		return row;

	Assert(!is_null);
	if (stream->returns_record)
		ExecStoreHeapTupleDatum(value, row);
	else
	{
		row->tts_values[0] = value;
		row->tts_isnull[0] = false;
		ExecStoreVirtualTuple(row);
	}
	if (stream->has_ordinality)
	{
		caller = MemoryContextSwitchTo(context->ecxt_per_tuple_memory);
		row->tts_values[last] = Int64GetDatum(++stream->count);
		row->tts_isnull[last] = false;
		MemoryContextSwitchTo(caller);
	}
	return row;
}

static TupleTableSlot *
fetch_stored_row(Stream *stream)
{
	PlanState *state = &stream->scan.ss.ps;
	TupleTableSlot *row = stream->scan.ss.ss_ScanTupleSlot;

	if (stream->store == NULL)
	{
		stream->store = tuplestore_begin_heap(true, false, work_mem);
		while (!TTS_EMPTY(call_for_row(stream)))
		{
			CHECK_FOR_INTERRUPTS();
			tuplestore_puttupleslot(stream->store, row);
			ResetExprContext(state->ps_ExprContext);
		}
	}
	if (!tuplestore_gettupleslot(
			stream->store, ScanDirectionIsForward(state->state->es_direction),
			false, stream->stored))
		return ExecClearTuple(row);
	return ExecCopySlot(row, stream->stored);
}

static TupleTableSlot *
fetch_row(ScanState *node)
{
	Stream *stream = (Stream *) node;

	return stream->may_go_back ? fetch_stored_row(stream)
							   : call_for_row(stream);
}

/*
 * The node's own rows are never rechecked.  But it can be in a sub-select that
 * runs again for a recheck, and older minor releases then ask for each row in
 * this way.
 */
static bool
recheck_row(ScanState *node, TupleTableSlot *row)
{
	Assert(row == node->ss_ScanTupleSlot);
	(void) fetch_row(node);
	return !TTS_EMPTY(row);
}

static TupleTableSlot *
run_stream(CustomScanState *node)
{
	return ExecScan(&node->ss, fetch_row, recheck_row);
}

static void
end_stream(CustomScanState *node)
{
	Stream *stream = (Stream *) node;

	if (stream->store == NULL)
		return;
	ExecClearTuple(stream->stored);
	tuplestore_end(stream->store);
	stream->store = NULL;
}

/* ExecReScan() has already told the function to abandon its set. */
static void
rescan_stream(CustomScanState *node)
{
	Stream *stream = (Stream *) node;

	end_stream(node);
	ExecScanReScan(&node->ss);
	MemoryContextReset(stream->arguments);
	stream->count = 0;
	stream->is_done = false;
}

static void
explain_stream(CustomScanState *node, List *ancestors, ExplainState *explain)
{
	ana_explain_expression("Function Call", (Node *) call_of(node),
						   node->ss.ps.plan, ancestors, explain);
}

static const CustomExecMethods stream_exec_methods = {
	.CustomName = "Anagram Scan",
	.BeginCustomScan = begin_stream,
	.ExecCustomScan = run_stream,
	.EndCustomScan = end_stream,
	.ReScanCustomScan = rescan_stream,
	.ExplainCustomScan = explain_stream,
};

static Node *
create_stream_state(CustomScan *plan pg_attribute_unused())
{
	Stream *stream = palloc0(sizeof(Stream));

	NodeSetTag(stream, T_CustomScanState);
	stream->scan.methods = &stream_exec_methods;
	return (Node *) stream;
}

const CustomScanMethods ana_stream_methods = {
	.CustomName = "Anagram Scan",
	.CreateCustomScanState = create_stream_state,
};
