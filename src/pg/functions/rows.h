/*
 * rows.h
 *	  Returns the matches in a text one row per call, so LIMIT can stop early.
 *
 * funcapi.h's macros for this own fn_extra and free it after each input row,
 * which would mean preparing the pattern for every row.
 */
#ifndef ANA_PG_ROWS_H
#define ANA_PG_ROWS_H

#include "nodes/execnodes.h"

#include "core/unicode/charset.h"

typedef struct AnaRows
{
	bool open;		 /* in the middle of a text */
	bool registered; /* for a callback if the executor abandons it */
	AnaText text;
	MemoryContext copy; /* holds the text if it was toasted, else NULL */
	AnaCursor cursor;
	TupleDesc descriptor;
} AnaRows;

/* Start on the text in the first argument.  "rows" lives in fn_extra. */
extern void ana_rows_open(AnaRows *rows, FunctionCallInfo fcinfo);

/* Say that the function returns a row of its own making. */
extern void ana_rows_announce(AnaRows *rows, FunctionCallInfo fcinfo);

/* Or it returns what one of these does. */
extern Datum ana_rows_position(AnaRows *rows, FunctionCallInfo fcinfo,
							   AnaSpan match);
extern Datum ana_rows_match(AnaRows *rows, FunctionCallInfo fcinfo,
							AnaSpan match, const uint32 *label);
extern Datum ana_rows_done(AnaRows *rows, FunctionCallInfo fcinfo);

#endif
