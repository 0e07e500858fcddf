/*
 * operators.c
 *	  The operators through which the indexes serve function calls.
 */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "pg/functions/functions.h"
#include "pg/host/host.h"
#include "pg/functions/operators.h"

PG_FUNCTION_INFO_V1(anagram_equals_pattern_op);
PG_FUNCTION_INFO_V1(anagram_equals_text_op);
PG_FUNCTION_INFO_V1(anagram_fits_letters_op);
PG_FUNCTION_INFO_V1(anagram_fits_word_op);
PG_FUNCTION_INFO_V1(anagram_contains_op);
PG_FUNCTION_INFO_V1(anagram_equals_op);

/* In the order of their strategies */
static const AnaOperator operators[] = {
	{ANA_EQUALS_PATTERN_STRATEGY, anagram_equals_pattern_op, anagram_equals,
	 &ana_equals_signature, ANA_WORD_SIDE},
	{ANA_EQUALS_TEXT_STRATEGY, anagram_equals_text_op, anagram_equals,
	 &ana_equals_signature, ANA_RACK_SIDE},
	{ANA_FITS_LETTERS_STRATEGY, anagram_fits_letters_op, anagram_fits,
	 &ana_fits_signature, ANA_WORD_SIDE},
	{ANA_FITS_WORD_STRATEGY, anagram_fits_word_op, anagram_fits,
	 &ana_fits_signature, ANA_RACK_SIDE},
	{ANA_CONTAINS_STRATEGY, anagram_contains_op, anagram_contains,
	 &ana_contains_signature, ANA_WORD_SIDE},
	{ANA_PLAIN_STRATEGY, anagram_equals_op, anagram_equals,
	 &ana_equals_signature, ANA_WORD_SIDE},
};

const AnaOperator *
ana_operator_by_strategy(StrategyNumber strategy)
{
	if (strategy < 1 || strategy > lengthof(operators))
		elog(ERROR, "unrecognized strategy number: %d", strategy);
	return &operators[strategy - 1];
}

const AnaOperator *
ana_operator_by_function(PGFunction function, int side)
{
	for (size_t i = 0; i < lengthof(operators); i++)
	{
		if (operators[i].function == function &&
			(int) operators[i].side == side)
			return &operators[i];
	}
	return NULL;
}

const AnaOperator *
ana_operator_by_oid(Oid operator_oid)
{
	Oid procedure_oid = get_opcode(operator_oid);
	PGFunction procedure =
		OidIsValid(procedure_oid) ? ana_function_address(procedure_oid) : NULL;

	for (size_t i = 0; i < lengthof(operators); i++)
	{
		if (operators[i].procedure == procedure)
			return &operators[i];
	}
	return NULL;
}

PGFunction
ana_function_address(Oid function_oid)
{
	FmgrInfo info;

	fmgr_info(function_oid, &info);
	return info.fn_addr;
}

bool
ana_get_operands(const AnaOperator *op, Datum right, AnaOperands *operands)
{
	ArrayType *array;
	Datum *elements;
	bool *nulls;
	int count;

	if (op->strategy == ANA_PLAIN_STRATEGY)
	{
		*operands = (AnaOperands){right, CStringGetTextDatum("")};
		return true;
	}

	array = DatumGetArrayTypeP(right);
	if (ARR_NDIM(array) != 1 || ARR_DIMS(array)[0] != 2)
		ereport(
			ERROR,
			(errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			 errmsg(
				 "right operand of an anagram operator must be an array of two elements"),
			 errhint(
				 "Write ARRAY[pattern, options], or call the function instead.")));

	deconstruct_array(array, TEXTOID, -1, false, TYPALIGN_INT, &elements,
					  &nulls, &count);
	*operands = (AnaOperands){elements[0], elements[1]};
	return !nulls[0] && !nulls[1];
}

bool
ana_get_scan_key(const AnaOperator *op, Datum right, AnaText *other,
				 AnaOptions *options)
{
	AnaOperands operands;

	if (!ana_get_operands(op, right, &operands))
		return false;
	*other = ana_text(operands.other);
	*options = ana_get_options(
		op->signature, ana_get_text(operands.options, &ana_options_limit));
	return true;
}

/* Call the operator's function, at a call site of its own. */
static Datum
apply(FunctionCallInfo fcinfo, StrategyNumber strategy)
{
	const AnaOperator *op = ana_operator_by_strategy(strategy);
	FmgrInfo *site = fcinfo->flinfo->fn_extra;
	AnaOperands operands;
	Datum sides[2];

	if (site == NULL)
	{
		site = MemoryContextAllocZero(fcinfo->flinfo->fn_mcxt, sizeof(*site));
		site->fn_addr = op->function;
		site->fn_mcxt = fcinfo->flinfo->fn_mcxt;
		fcinfo->flinfo->fn_extra = site;
	}

	if (!ana_get_operands(op, PG_GETARG_DATUM(1), &operands))
		PG_RETURN_NULL();
	sides[0] = sides[1] = operands.other;
	sides[op->side] = PG_GETARG_DATUM(0);
	return FunctionCall3Coll(site, PG_GET_COLLATION(), sides[0], sides[1],
							 operands.options);
}

Datum
anagram_equals_pattern_op(PG_FUNCTION_ARGS)
{
	return apply(fcinfo, ANA_EQUALS_PATTERN_STRATEGY);
}

Datum
anagram_equals_text_op(PG_FUNCTION_ARGS)
{
	return apply(fcinfo, ANA_EQUALS_TEXT_STRATEGY);
}

Datum
anagram_fits_letters_op(PG_FUNCTION_ARGS)
{
	return apply(fcinfo, ANA_FITS_LETTERS_STRATEGY);
}

Datum
anagram_fits_word_op(PG_FUNCTION_ARGS)
{
	return apply(fcinfo, ANA_FITS_WORD_STRATEGY);
}

Datum
anagram_contains_op(PG_FUNCTION_ARGS)
{
	return apply(fcinfo, ANA_CONTAINS_STRATEGY);
}

Datum
anagram_equals_op(PG_FUNCTION_ARGS)
{
	return apply(fcinfo, ANA_PLAIN_STRATEGY);
}
