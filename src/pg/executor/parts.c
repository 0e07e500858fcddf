/*
 * parts.c
 *	  Splits a join of exact anagrams into parts that fit in memory.
 */
#include "postgres.h"

#include "executor/executor.h"
#include "miscadmin.h"
#include "utils/memutils.h"

#include "core/word/bag_hash.h"
#include "pg/executor/parts.h"
#include "pg/functions/option_argument.h"
#include "pg/host/encoding.h"
#include "pg/host/host.h"

/* A part that is still too large is split again. */
#define PARTS_PER_SPLIT 16

typedef struct Part
{
	Tuplestorestate *kept;
	Tuplestorestate *probe;
	bool may_split;
} Part;

typedef struct Split
{
	AnaJoinState *join;
	AnaWorkspace work;
	Part *parts[PARTS_PER_SPLIT];
} Split;

/* Each split has a hash of its own.  A row with a NULL key can go anywhere. */
static Part *
part_for(Split *split, const AnaJoinSide *side, TupleTableSlot *row)
{
	ExprContext *context = split->join->key_context;
	NullableDatum key = ana_side_key(side, context, row);
	MemoryContext caller;
	uint64 hash;

	if (key.isnull)
		return split->parts[0];
	caller = MemoryContextSwitchTo(context->ecxt_per_tuple_memory);
	hash = ana_bag_hash(&split->work, ana_text(key.value));
	MemoryContextSwitchTo(caller);
	return split
		->parts[ana_mix(hash + split->join->split_count) % PARTS_PER_SPLIT];
}

static void
set_rules(Split *split, MemoryContext memory)
{
	AnaJoinState *join = split->join;
	bool is_null;
	Datum options = ExecEvalExpr(join->options, join->key_context, &is_null);

	Assert(IsA(join->options->expr, Const) && !is_null);
	ana_workspace_for(&split->work, ana_memory(memory), ana_database_charset(),
					  ana_get_options(join->function, ana_text(options)));
	Assert(split->work.rules->options.mismatches == 0);
}

void
ana_split_join(AnaJoinState *join)
{
	MemoryContext memory = AllocSetContextCreate(
		CurrentMemoryContext, "anagram join split", ALLOCSET_SMALL_SIZES);
	Split split = {.join = join};
	size_t count = ana_batch_count(join->batch);
	TupleTableSlot *row;

	join->split_count++;
	set_rules(&split, memory);
	for (int i = 0; i < PARTS_PER_SPLIT; i++)
	{
		split.parts[i] = palloc(sizeof(Part));
		*split.parts[i] = (Part){ana_make_store(), ana_make_store(), false};
		join->parts = lappend(join->parts, split.parts[i]);
	}

	for (size_t i = 0; i < count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		row = ExecStoreMinimalTuple(ana_batch_row(join->batch, i)->tuple,
									join->kept_row, false);
		tuplestore_puttupleslot(part_for(&split, &join->kept, row)->kept, row);
	}
	for (; (row = ana_side_next(&join->kept)) != NULL; count++)
		tuplestore_puttupleslot(part_for(&split, &join->kept, row)->kept, row);
	while ((row = ana_side_next(&join->probe)) != NULL)
		tuplestore_puttupleslot(part_for(&split, &join->probe, row)->probe,
								row);

	/* A part that got most rows has anagrams, which no split separates. */
	for (int i = 0; i < PARTS_PER_SPLIT; i++)
		split.parts[i]->may_split =
			(size_t) tuplestore_tuple_count(split.parts[i]->kept) <= count / 2;
	MemoryContextDelete(memory);
}

/* The newest goes first, so that few are open at a time. */
bool
ana_start_part(AnaJoinState *join)
{
	Part *part;

	if (join->parts == NIL)
		return false;
	part = llast(join->parts);
	join->parts = list_delete_last(join->parts);
	ana_side_read_from(&join->kept, part->kept);
	ana_side_read_from(&join->probe, part->probe);
	join->may_split = part->may_split;
	pfree(part);
	return true;
}

void
ana_drop_parts(AnaJoinState *join)
{
	while (ana_start_part(join))
		continue;
	ana_side_read_from(&join->kept, NULL);
	ana_side_read_from(&join->probe, NULL);
}
