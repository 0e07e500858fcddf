/*
 * join_state.h
 *	  The state of an anagram join, for the files that make up the node.
 *
 * The rows of the "kept" side go into a batch, and each row of the "probe"
 * side is looked up there.  If they need several batches, each takes a "pass"
 * over the probe side, which the first pass sets aside for the others.
 */
#ifndef ANA_PG_JOIN_STATE_H
#define ANA_PG_JOIN_STATE_H

#include "nodes/execnodes.h"

#include "pg/executor/batch.h"
#include "pg/executor/side.h"

typedef enum AnaJoinStep
{
	ANA_START_PASS,
	ANA_NEXT_PROBE,
	ANA_NEXT_PAIR,
	ANA_NEXT_KEPT, /* at the end of a pass, a row that found no partner */
	ANA_END_PASS,
	ANA_JOIN_DONE
} AnaJoinStep;

/* For EXPLAIN ANALYZE */
typedef struct AnaJoinUsage
{
	int64 patterns;
	int64 passes;
	size_t memory;
} AnaJoinUsage;

typedef struct AnaJoinState
{
	CustomScanState scan;
	const NestLoop *plan;
	JoinType type;
	const AnaFunction *function;
	bool is_exact_join; /* both sides can be split by hash: see parts.h */

	AnaJoinSide kept;
	AnaJoinSide probe;
	ExprState *options;
	ExprContext *key_context;
	ExprState *all_conditions;	 /* of the join, the call among them */
	ExprState *other_conditions; /* the same without the call */
	ExprState *filter;			 /* on an outer join's result */
	ProjectionInfo *projection;
	TupleTableSlot *kept_row;
	TupleTableSlot *null_row; /* of the inner side */

	AnaJoinStep step;
	AnaBatch *batch;
	bool is_first_pass; /* over these rows of the probe side */
	bool is_last_pass;
	bool has_whole_side; /* the batch serves a rescan too */
	size_t unmatched;	 /* of its rows */
	size_t next_kept;

	TupleTableSlot *probe_row;
	bool probe_is_matched;
	uint64 probe_number;
	Tuplestorestate *set_aside;
	ANA_ARRAY(uint8) matched_before; /* a bit for each row of the probe side */

	bool may_split;
	List *parts;	 /* that are still to be joined */
	int split_count; /* so far */

	AnaJoinUsage usage; /* of this scan */
	AnaJoinUsage most;	/* of any */
} AnaJoinState;

/* join_loop.c */
extern TupleTableSlot *ana_join_next(AnaJoinState *join);
extern void ana_join_restart(AnaJoinState *join, bool keeps_batch);
extern void ana_join_measure(AnaJoinState *join);

#endif
