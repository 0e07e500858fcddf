/*
 * side.h
 *	  One input of a join: a child plan, or rows of it that were set aside.
 */
#ifndef ANA_PG_SIDE_H
#define ANA_PG_SIDE_H

#include "nodes/execnodes.h"

typedef struct AnaJoinSide
{
	PlanState *child;
	bool is_outer;
	ExprState *key;			/* the call's argument from this side */
	Tuplestorestate *store; /* if not NULL, it is read in the child's place */
	TupleTableSlot *stored; /* for a row of that */
	TupleTableSlot *ahead;	/* the next row, if it has been fetched */
	bool is_exhausted;
} AnaJoinSide;

extern void ana_side_init(AnaJoinSide *side, PlanState *join, bool is_outer,
						  Expr *key);

/* The next row, or NULL.  It is valid until the side is read again. */
extern TupleTableSlot *ana_side_next(AnaJoinSide *side);

/* Is there a next row?  This counts as reading. */
extern bool ana_side_has_more(AnaJoinSide *side);

/*
 * Go on with the first row of a store, which the side then owns, or with the
 * child if that is NULL.
 */
extern void ana_side_read_from(AnaJoinSide *side, Tuplestorestate *store);

/* A store for one of the sides, which soon goes to disk */
extern Tuplestorestate *ana_make_store(void);

/* Make a row the one that expressions see for this side. */
static inline void
ana_side_show(const AnaJoinSide *side, ExprContext *context,
			  TupleTableSlot *row)
{
	if (side->is_outer)
		context->ecxt_outertuple = row;
	else
		context->ecxt_innertuple = row;
}

/* A row's key, in the context's memory, which this resets. */
extern NullableDatum ana_side_key(const AnaJoinSide *side,
								  ExprContext *context, TupleTableSlot *row);

#endif
