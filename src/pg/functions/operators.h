/*
 * operators.h
 *	  The operators through which the indexes serve function calls.
 *
 * An index condition has two operands, and our functions have three arguments.
 * So "column op ARRAY[other, options]" means a call of the operator's function
 * on those three, with the column on the operator's side.
 *
 * SP-GiST's validator also wants an operator on the indexed type alone.  That
 * is the plain "text ~@= text", whose options are empty.
 */
#ifndef ANA_PG_OPERATORS_H
#define ANA_PG_OPERATORS_H

#include "access/stratnum.h"

#include "core/word/compare.h"
#include "pg/functions/arguments.h"

/* Strategy numbers, as in the install script */
#define ANA_EQUALS_PATTERN_STRATEGY 1
#define ANA_EQUALS_TEXT_STRATEGY 2
#define ANA_FITS_LETTERS_STRATEGY 3
#define ANA_FITS_WORD_STRATEGY 4
#define ANA_CONTAINS_STRATEGY 5
#define ANA_PLAIN_STRATEGY 6

typedef struct AnaOperator
{
	StrategyNumber strategy;
	PGFunction procedure;
	PGFunction function;
	const AnaSignature *signature;
	AnaSide side; /* the column's argument number */
} AnaOperator;

/* The right operand */
typedef struct AnaOperands
{
	Datum other;
	Datum options;
} AnaOperands;

extern const AnaOperator *ana_operator_by_strategy(StrategyNumber strategy);

/* These two return NULL if there is none. */
extern const AnaOperator *ana_operator_by_function(PGFunction function,
												   int side);
extern const AnaOperator *ana_operator_by_oid(Oid operator_oid);

/* The C function behind an SQL function, whatever its name and schema. */
extern PGFunction ana_function_address(Oid function_oid);

/* Returns false if an element is NULL, in which case no row matches. */
extern bool ana_get_operands(const AnaOperator *op, Datum right,
							 AnaOperands *operands);

/* The same, also parsing the options, for an index scan. */
extern bool ana_get_scan_key(const AnaOperator *op, Datum right,
							 AnaText *other, AnaOptions *options);

#endif
