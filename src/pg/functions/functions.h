/*
 * functions.h
 *	  The table of SQL functions.
 */
#ifndef ANA_PG_FUNCTIONS_H
#define ANA_PG_FUNCTIONS_H

#include "access/stratnum.h"
#include "fmgr.h"

/* Strategy numbers, as in the install script */
#define ANA_EQUALS_PATTERN_STRATEGY 1
#define ANA_EQUALS_TEXT_STRATEGY 2
#define ANA_FITS_LETTERS_STRATEGY 3
#define ANA_FITS_WORD_STRATEGY 4
#define ANA_CONTAINS_STRATEGY 5
#define ANA_PLAIN_STRATEGY 6
#define ANA_CONTAINS_ANY_STRATEGY 7
#define ANA_NEAR_STRATEGY 8
#define ANA_DISTANCE_STRATEGY 9 /* for ORDER BY */

typedef enum AnaMethod
{
	ANA_SEARCH,
	ANA_EXACT_SEARCH,
	ANA_LIST_SEARCH,
	ANA_REPLACE,
	ANA_EQUALS,
	ANA_FITS,
	ANA_DISTANCE,
	ANA_DIFFERENCE,
	ANA_PHRASES,
	ANA_READING /* of one string, compared with nothing */
} AnaMethod;

typedef enum AnaResult
{
	ANA_TRUTH,
	ANA_ROWS,
	ANA_VALUE
} AnaResult;

typedef struct AnaFunction
{
	const char *name;
	PGFunction body;
	uint32 allowed; /* options */
	AnaMethod method;
	AnaResult result;

	/* For the planner: the mean result when nothing is known */
	double fallback;
	double rarity; /* how it falls with each mismatch fewer */

	/* The operator for a column as the first or the second argument, or 0 */
	StrategyNumber strategies[2];
} AnaFunction;

#define ANA_FUNCTION(name, ...)                                               \
	extern PGDLLEXPORT Datum name(PG_FUNCTION_ARGS);
#include "pg/functions/function_list.h"
#undef ANA_FUNCTION

/* Which of a function's arguments the options are, counted from 0 */
static inline int
ana_options_argno(const AnaFunction *function)
{
	if (function->method == ANA_READING)
		return 1;
	return function->method == ANA_REPLACE ? 3 : 2;
}

/* Without wildcards, may its first two arguments change places? */
static inline bool
ana_is_symmetric(const AnaFunction *function)
{
	return function->method == ANA_EQUALS || function->method == ANA_DISTANCE;
}

/* Ends with a NULL name. */
extern const AnaFunction ana_functions[];

/* The row for this C function, or NULL. */
extern const AnaFunction *ana_function_at(PGFunction body);

/*
 * The C function behind an SQL function of ours, whatever its name and schema;
 * NULL for any other.
 */
extern PGFunction ana_function_address(Oid function_oid);

/*
 * The row for an SQL function, or NULL.  One with a SET clause or SECURITY
 * DEFINER is called through a wrapper, and so is not recognized.
 */
extern const AnaFunction *ana_function_of(Oid function_oid);

#endif
