/*
 * batch.h
 *	  As many rows of a join's kept side as fit in memory, ready to be found.
 */
#ifndef ANA_PG_BATCH_H
#define ANA_PG_BATCH_H

#include "executor/tuptable.h"

#include "pg/executor/finder.h"

typedef struct AnaBatch AnaBatch;

typedef struct AnaBatchRow
{
	MinimalTuple tuple;
	uint64 search;	   /* the last one that found it */
	AnaFinder *finder; /* that has its key, or NULL */
	bool is_matched;   /* for the caller's use; at first false */
} AnaBatchRow;

/* A batch lives in a memory context of its own, below the current one. */
extern AnaBatch *ana_batch_create(const AnaFunction *function);
extern void ana_batch_free(AnaBatch *batch);

/* Add a row.  If its key or its options are NULL, no search finds it. */
extern void ana_batch_add(AnaBatch *batch, TupleTableSlot *slot,
						  NullableDatum key, NullableDatum options);
extern bool ana_batch_is_full(const AnaBatch *batch);
extern void ana_batch_finish(AnaBatch *batch);

extern size_t ana_batch_count(const AnaBatch *batch);
extern AnaBatchRow *ana_batch_row(const AnaBatch *batch, size_t index);
extern size_t ana_batch_memory(const AnaBatch *batch);

/*
 * Start a search for the rows that may match a key of the other side.  The key
 * must not be toasted, and must last until the next search.  If "wants_all",
 * they are found at once, and come in the order of a nested loop.
 */
extern void ana_batch_search(AnaBatch *batch, Datum key, bool wants_all);

/*
 * The next such row, each once, or NULL.  "is_certain" says that the call is
 * true for it.  For any row that does not come, the call is false or NULL.
 */
extern AnaBatchRow *ana_batch_next(AnaBatch *batch, bool *is_certain);

#endif
