/*
 * operators.c
 *	  The operators through which the indexes serve function calls.
 */
#include "postgres.h"

#include "access/transam.h"
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"

#include "pg/functions/arguments.h"
#include "pg/functions/fixed.h"
#include "pg/functions/operators.h"
#include "pg/functions/option_argument.h"
#include "pg/host/host.h"

PG_FUNCTION_INFO_V1(anagram_equals_pattern_op);
PG_FUNCTION_INFO_V1(anagram_equals_text_op);
PG_FUNCTION_INFO_V1(anagram_fits_letters_op);
PG_FUNCTION_INFO_V1(anagram_fits_word_op);
PG_FUNCTION_INFO_V1(anagram_contains_op);
PG_FUNCTION_INFO_V1(anagram_equals_op);
PG_FUNCTION_INFO_V1(anagram_contains_any_op);
PG_FUNCTION_INFO_V1(anagram_near_op);
PG_FUNCTION_INFO_V1(anagram_distance_op);

static const PGFunction procedures[] = {
	[ANA_EQUALS_PATTERN_STRATEGY] = anagram_equals_pattern_op,
	[ANA_EQUALS_TEXT_STRATEGY] = anagram_equals_text_op,
	[ANA_FITS_LETTERS_STRATEGY] = anagram_fits_letters_op,
	[ANA_FITS_WORD_STRATEGY] = anagram_fits_word_op,
	[ANA_CONTAINS_STRATEGY] = anagram_contains_op,
	[ANA_PLAIN_STRATEGY] = anagram_equals_op,
	[ANA_CONTAINS_ANY_STRATEGY] = anagram_contains_any_op,
	[ANA_NEAR_STRATEGY] = anagram_near_op,
	[ANA_DISTANCE_STRATEGY] = anagram_distance_op,
};

AnaOperator
ana_operator_by_strategy(StrategyNumber strategy)
{
	StrategyNumber listed = strategy == ANA_PLAIN_STRATEGY
								? ANA_EQUALS_PATTERN_STRATEGY
								: strategy;

	for (const AnaFunction *function = ana_functions; function->name;
		 function++)
	{
		for (AnaSide side = ANA_WORD_SIDE; side <= ANA_RACK_SIDE; side++)
		{
			if (listed != InvalidStrategy &&
				function->strategies[side] == listed)
				return (AnaOperator){strategy, function, side};
		}
	}
	elog(ERROR, "unrecognized strategy number: %d", strategy);
}

AnaOperator
ana_operator_by_oid(Oid operator_oid)
{
	PGFunction procedure = operator_oid >= FirstNormalObjectId
							   ? ana_function_address(get_opcode(operator_oid))
							   : NULL;

	for (size_t strategy = 1; strategy < lengthof(procedures); strategy++)
	{
		if (procedures[strategy] == procedure)
			return ana_operator_by_strategy(strategy);
	}
	return (AnaOperator){.strategy = InvalidStrategy};
}

AnaOperandStatus
ana_try_operands(AnaOperator op, Datum right, AnaOperands *operands)
{
	ArrayType *array;
	Datum *elements;
	bool *nulls;
	int count;

	if (op.strategy == ANA_PLAIN_STRATEGY)
	{
		*operands = (AnaOperands){right, CStringGetTextDatum("")};
		return ANA_OPERAND_OK;
	}

	array = DatumGetArrayTypeP(right);
	if (ARR_NDIM(array) != 1 || ARR_DIMS(array)[0] != 2)
		return ANA_OPERAND_INVALID;

	deconstruct_array(array, TEXTOID, -1, false, TYPALIGN_INT, &elements,
					  &nulls, &count);
	*operands = (AnaOperands){elements[0], elements[1]};
	return nulls[0] || nulls[1] ? ANA_OPERAND_NULL : ANA_OPERAND_OK;
}

/* Returns false if an element is NULL. */
static bool
get_operands(AnaOperator op, Datum right, AnaOperands *operands)
{
	AnaOperandStatus status = ana_try_operands(op, right, operands);

	if (status == ANA_OPERAND_INVALID)
		ereport(
			ERROR,
			(errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			 errmsg(
				 "right operand of an anagram operator must be an array of two elements"),
			 errhint(
				 "Write ARRAY[pattern, options], or call the function instead.")));
	return status == ANA_OPERAND_OK;
}

AnaOperandStatus
ana_try_condition(AnaOperator op, Datum right, AnaCondition *condition)
{
	AnaOperands operands;
	AnaOperandStatus status = ana_try_operands(op, right, &operands);

	if (status != ANA_OPERAND_OK)
		return status;
	condition->op = op;
	condition->other = ana_text(operands.other);
	return ana_try_options(op.function, operands.options, &condition->options)
			   ? ANA_OPERAND_OK
			   : ANA_OPERAND_INVALID;
}

/* NULL is read as array output writes it, whatever array_nulls says. */
Datum
ana_operand_list(AnaText literal)
{
	char *string = pnstrdup((const char *) literal.bytes, literal.size);
	bool setting = Array_nulls;
	Datum list;

	Array_nulls = true;
	PG_TRY();
	{
		list = OidInputFunctionCall(F_ARRAY_IN, string, TEXTOID, -1);
	}
	PG_FINALLY();
	{
		Array_nulls = setting;
	}
	PG_END_TRY();
	return list;
}

/*
 * A call site for the operator's function.  Its expression is there only to
 * tell which arguments are fixed, so the right operand stands for its parts.
 */
static FmgrInfo *
make_site(const FmgrInfo *flinfo, AnaOperator op)
{
	MemoryContext caller = MemoryContextSwitchTo(flinfo->fn_mcxt);
	List *operands = ana_call_arguments(flinfo->fn_expr);
	FmgrInfo *site = palloc0(sizeof(FmgrInfo));

	site->fn_addr = op.function->body;
	site->fn_mcxt = flinfo->fn_mcxt;
	if (list_length(operands) == 2)
	{
		List *parts = list_make2(lsecond(operands), lsecond(operands));

		site->fn_expr = (Node *) makeFuncExpr(
			InvalidOid, BOOLOID,
			list_insert_nth(parts, op.side, linitial(operands)), InvalidOid,
			InvalidOid, COERCE_EXPLICIT_CALL);
	}
	MemoryContextSwitchTo(caller);
	return site;
}

static Datum
apply(FunctionCallInfo fcinfo, StrategyNumber strategy)
{
	AnaOperator op = ana_operator_by_strategy(strategy);
	FmgrInfo *site = fcinfo->flinfo->fn_extra;
	AnaOperands operands;
	Datum sides[2];

	if (site == NULL)
		fcinfo->flinfo->fn_extra = site = make_site(fcinfo->flinfo, op);

	if (!get_operands(op, PG_GETARG_DATUM(1), &operands))
		PG_RETURN_NULL();
	if (op.function->method == ANA_LIST_SEARCH)
		operands.other = ana_operand_list(ana_text(operands.other));
	sides[0] = sides[1] = operands.other;
	sides[op.side] = PG_GETARG_DATUM(0);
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

Datum
anagram_contains_any_op(PG_FUNCTION_ARGS)
{
	return apply(fcinfo, ANA_CONTAINS_ANY_STRATEGY);
}

Datum
anagram_near_op(PG_FUNCTION_ARGS)
{
	return apply(fcinfo, ANA_NEAR_STRATEGY);
}

/* An index can give a mere bound for a distance only if that is a float. */
Datum
anagram_distance_op(PG_FUNCTION_ARGS)
{
	PG_RETURN_FLOAT8(DatumGetInt32(apply(fcinfo, ANA_DISTANCE_STRATEGY)));
}
