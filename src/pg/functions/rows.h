/*
 * rows.h
 *	  Returns the matches in a text one row per call, so LIMIT can stop early.
 *
 * funcapi.h's macros for this own fn_extra and free it after each input row,
 * which would mean preparing the pattern for every row.
 */
#ifndef ANA_PG_ROWS_H
#define ANA_PG_ROWS_H

#include "pg/functions/call.h"

/* Start a set.  Until it ends, no other site may use the call's state. */
extern void ana_rows_open(AnaCall *call);

/* The same for the matches in the first argument, which is returned. */
extern AnaText ana_rows_open_text(AnaCall *call, FunctionCallInfo fcinfo);

/* Say that the function returns a row of its own making. */
extern void ana_rows_announce(AnaCall *call, FunctionCallInfo fcinfo);

/* Or it returns what one of these does. */
extern Datum ana_rows_position(AnaCall *call, FunctionCallInfo fcinfo,
							   AnaSpan match);
extern Datum ana_rows_match(AnaCall *call, FunctionCallInfo fcinfo,
							AnaSpan match, const uint32 *label);
extern Datum ana_rows_done(AnaCall *call, FunctionCallInfo fcinfo);

#endif
