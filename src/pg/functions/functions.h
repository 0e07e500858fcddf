/*
 * functions.h
 *	  The SQL functions that other files call, or recognize by their address.
 */
#ifndef ANA_PG_FUNCTIONS_H
#define ANA_PG_FUNCTIONS_H

#include "fmgr.h"

extern PGDLLEXPORT Datum anagram_positions(PG_FUNCTION_ARGS);
extern PGDLLEXPORT Datum anagram_matches(PG_FUNCTION_ARGS);
extern PGDLLEXPORT Datum anagram_contains(PG_FUNCTION_ARGS);
extern PGDLLEXPORT Datum substring_positions(PG_FUNCTION_ARGS);
extern PGDLLEXPORT Datum anagram_equals(PG_FUNCTION_ARGS);
extern PGDLLEXPORT Datum anagram_fits(PG_FUNCTION_ARGS);
extern PGDLLEXPORT Datum anagram_matches_any(PG_FUNCTION_ARGS);
extern PGDLLEXPORT Datum anagram_contains_any(PG_FUNCTION_ARGS);

#endif
