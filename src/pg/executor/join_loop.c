/*
 * join_loop.c
 *	  Makes the rows of an anagram join, one step at a time.
 *
 * Either side can be the kept one.  What a join type asks for concerns its
 * outer rows: a semi join returns one with its first partner, and a left or an
 * anti join returns one that has none.  For a kept row that is known at the
 * end of its pass, and for a row of the probe side in the last pass.
 */
#include "postgres.h"

#include "executor/executor.h"
#include "miscadmin.h"

#include "pg/executor/parts.h"
#include "pg/host/host.h"

static bool
returns_unmatched(const AnaJoinState *join, const AnaJoinSide *side)
{
	return side->is_outer &&
		   (join->type == JOIN_LEFT || join->type == JOIN_ANTI);
}

static bool
needs_one_partner(const AnaJoinState *join, const AnaJoinSide *side)
{
	return side->is_outer &&
		   (join->type == JOIN_SEMI || join->type == JOIN_ANTI);
}

void
ana_join_measure(AnaJoinState *join)
{
	size_t memory = join->matched_before.capacity;

	if (join->batch != NULL)
		memory += ana_batch_memory(join->batch);
	join->most.memory = Max(join->most.memory, memory);
	join->most.patterns = Max(join->most.patterns, join->usage.patterns);
	join->most.passes = Max(join->most.passes, join->usage.passes);
}

static void
drop_batch(AnaJoinState *join)
{
	ana_join_measure(join);
	ExecClearTuple(join->kept_row);
	if (join->batch != NULL)
		ana_batch_free(join->batch);
	join->batch = NULL;
	join->has_whole_side = false;
}

/* A nested loop evaluates no key unless the other side has a row. */
static void
fill_batch(AnaJoinState *join, bool needs_keys)
{
	ExprContext *context = join->key_context;
	TupleTableSlot *row;

	join->batch = ana_batch_create(join->function);
	while ((row = ana_side_next(&join->kept)) != NULL)
	{
		NullableDatum key = {.isnull = true};
		NullableDatum options = {.isnull = true};
		MemoryContext caller;

		if (needs_keys)
			key = ana_side_key(&join->kept, context, row);
		caller = MemoryContextSwitchTo(context->ecxt_per_tuple_memory);
		if (needs_keys)
			options.value =
				ExecEvalExpr(join->options, context, &options.isnull);
		ana_batch_add(join->batch, row, key, options);
		MemoryContextSwitchTo(caller);
		if (ana_batch_is_full(join->batch))
			break;
	}
}

static AnaJoinStep
start_pass(AnaJoinState *join)
{
	bool has_probe = ana_side_has_more(&join->probe);

	join->is_last_pass = true;
	if (!has_probe && !returns_unmatched(join, &join->kept))
		return ANA_END_PASS;

	if (!join->has_whole_side)
	{
		drop_batch(join);
		fill_batch(join, has_probe);
		if (has_probe && join->may_split && ana_side_has_more(&join->kept))
		{
			ana_split_join(join);
			return ANA_END_PASS;
		}
		ana_batch_finish(join->batch);
		join->is_last_pass = !ana_side_has_more(&join->kept);
		join->has_whole_side = has_probe && join->is_first_pass &&
							   join->is_last_pass && join->kept.store == NULL;
	}

	join->unmatched = ana_batch_count(join->batch);
	join->usage.patterns += (int64) join->unmatched;
	join->usage.passes++;
	join->next_kept = 0;
	join->probe_number = 0;
	if (!join->is_last_pass && join->probe.store == NULL)
		join->set_aside = ana_make_store();
	return ANA_NEXT_PROBE;
}

static AnaJoinStep
end_pass(AnaJoinState *join)
{
	join->is_first_pass = join->is_last_pass;
	if (join->is_last_pass)
		return ana_start_part(join) ? ANA_START_PASS : ANA_JOIN_DONE;

	ana_side_read_from(&join->probe, join->set_aside != NULL
										 ? join->set_aside
										 : join->probe.store);
	join->set_aside = NULL;
	return ANA_START_PASS;
}

/* Can no further row of the probe side add to the result? */
static bool
is_pass_decided(const AnaJoinState *join)
{
	if (ana_batch_count(join->batch) == 0)
		return !returns_unmatched(join, &join->probe);
	return needs_one_partner(join, &join->kept) && join->unmatched == 0;
}

static bool
matched_before(const AnaJoinState *join)
{
	uint64 number = join->probe_number;

	return !join->is_first_pass && join->probe.is_outer &&
		   join->type != JOIN_INNER &&
		   (join->matched_before.at[number / 8] >> number % 8 & 1);
}

/* Keep for later passes whether this row of the probe side has a partner. */
static void
note_match(AnaJoinState *join)
{
	uint64 number = join->probe_number;

	if (join->is_last_pass || !join->probe.is_outer ||
		join->type == JOIN_INNER)
		return;
	if (join->is_first_pass && number % 8 == 0)
	{
		ANA_RESERVE(ana_memory(join->scan.ss.ps.state->es_query_cxt),
					join->matched_before, number / 8 + 1);
		join->matched_before.at[number / 8] = 0;
	}
	join->matched_before.at[number / 8] |= join->probe_is_matched
										   << number % 8;
}

/* Start the search for a row's partners.  Returns false if it needs none. */
static bool
start_search(AnaJoinState *join)
{
	ExprContext *context = join->key_context;
	MemoryContext caller;
	NullableDatum key;

	if (ana_batch_count(join->batch) == 0 || is_pass_decided(join) ||
		(join->probe_is_matched && needs_one_partner(join, &join->probe)))
		return false;
	key = ana_side_key(&join->probe, context, join->probe_row);
	if (key.isnull)
		return false;

	caller = MemoryContextSwitchTo(context->ecxt_per_tuple_memory);
	ana_batch_search(join->batch,
					 PointerGetDatum(PG_DETOAST_DATUM_PACKED(key.value)),
					 !needs_one_partner(join, &join->probe));
	MemoryContextSwitchTo(caller);
	return true;
}

/* The result for the rows that expressions now see, if it passes. */
static TupleTableSlot *
project(AnaJoinState *join)
{
	if (!ExecQual(join->filter, join->scan.ss.ps.ps_ExprContext))
		return NULL;
	return ExecProject(join->projection);
}

static TupleTableSlot *
project_unmatched(AnaJoinState *join, TupleTableSlot *outer_row)
{
	ExprContext *context = join->scan.ss.ps.ps_ExprContext;

	context->ecxt_outertuple = outer_row;
	context->ecxt_innertuple = join->null_row;
	return project(join);
}

static TupleTableSlot *
finish_probe(AnaJoinState *join)
{
	note_match(join);
	join->probe_number++;
	join->step = ANA_NEXT_PROBE;
	if (join->probe_is_matched || !join->is_last_pass ||
		!returns_unmatched(join, &join->probe))
		return NULL;
	return project_unmatched(join, join->probe_row);
}

static TupleTableSlot *
next_probe(AnaJoinState *join)
{
	if ((is_pass_decided(join) && join->set_aside == NULL) ||
		(join->probe_row = ana_side_next(&join->probe)) == NULL)
	{
		join->step = ANA_NEXT_KEPT;
		return NULL;
	}
	if (join->set_aside != NULL)
		tuplestore_puttupleslot(join->set_aside, join->probe_row);

	join->probe_is_matched = matched_before(join);
	join->step = ANA_NEXT_PAIR;
	return start_search(join) ? NULL : finish_probe(join);
}

static TupleTableSlot *
next_pair(AnaJoinState *join)
{
	ExprContext *context = join->scan.ss.ps.ps_ExprContext;
	AnaBatchRow *row = NULL;
	bool is_certain;

	if (!join->probe_is_matched || !needs_one_partner(join, &join->probe))
		row = ana_batch_next(join->batch, &is_certain);
	if (row == NULL)
		return finish_probe(join);
	if (row->is_matched && needs_one_partner(join, &join->kept))
		return NULL;

	ana_side_show(&join->probe, context, join->probe_row);
	ana_side_show(&join->kept, context,
				  ExecStoreMinimalTuple(row->tuple, join->kept_row, false));
	if (!ExecQual(is_certain ? join->other_conditions : join->all_conditions,
				  context))
		return NULL;

	join->unmatched -= !row->is_matched;
	join->probe_is_matched = row->is_matched = true;
	return join->type == JOIN_ANTI ? NULL : project(join);
}

static TupleTableSlot *
next_kept(AnaJoinState *join)
{
	AnaBatchRow *row;

	if (!returns_unmatched(join, &join->kept) ||
		join->next_kept == ana_batch_count(join->batch))
	{
		join->step = ANA_END_PASS;
		return NULL;
	}
	row = ana_batch_row(join->batch, join->next_kept++);
	if (row->is_matched)
		return NULL;
	return project_unmatched(
		join, ExecStoreMinimalTuple(row->tuple, join->kept_row, false));
}

TupleTableSlot *
ana_join_next(AnaJoinState *join)
{
	TupleTableSlot *result = NULL;

	while (result == NULL && join->step != ANA_JOIN_DONE)
	{
		CHECK_FOR_INTERRUPTS();
		ResetExprContext(join->scan.ss.ps.ps_ExprContext);
		switch (join->step)
		{
			case ANA_START_PASS:
				join->step = start_pass(join);
				break;
			case ANA_NEXT_PROBE:
				result = next_probe(join);
				break;
			case ANA_NEXT_PAIR:
				result = next_pair(join);
				break;
			case ANA_NEXT_KEPT:
				result = next_kept(join);
				break;
			case ANA_END_PASS:
				join->step = end_pass(join);
				break;
			case ANA_JOIN_DONE:
				break;
		}
	}
	return result;
}

/* Forget all progress, and release the files.  The children are not reset. */
void
ana_join_restart(AnaJoinState *join, bool keeps_batch)
{
	Assert(!keeps_batch || join->has_whole_side);
	ana_join_measure(join);
	if (!keeps_batch)
		drop_batch(join);
	else if (join->kept.is_outer)
	{
		for (size_t i = 0; i < ana_batch_count(join->batch); i++)
			ana_batch_row(join->batch, i)->is_matched = false;
	}

	ana_drop_parts(join);
	if (join->set_aside != NULL)
		tuplestore_end(join->set_aside);
	join->set_aside = NULL;
	join->may_split = join->is_exact_join;
	join->is_first_pass = true;
	join->usage = (AnaJoinUsage){0};
	join->step = ANA_START_PASS;
}
