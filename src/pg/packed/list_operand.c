/*
 * list_operand.c
 *	  A list of patterns on its way to the packed index.
 */
#include "postgres.h"

#include "utils/builtins.h"
#include "utils/fmgroids.h"

#include "pg/functions/operators.h"
#include "pg/packed/list_operand.h"

static ArrayType *
if_short(Datum datum)
{
	ArrayType *list = DatumGetArrayTypeP(datum);
	int count = ArrayGetNItems(ARR_NDIM(list), ARR_DIMS(list));

	return count <= ANA_MAX_SERVED_COUNT ? list : NULL;
}

PG_FUNCTION_INFO_V1(anagram_list_operand);
Datum
anagram_list_operand(PG_FUNCTION_ARGS)
{
	ArrayType *list = NULL;

	if (ana_size(PG_GETARG_DATUM(0)) <= ANA_MAX_SERVED_SIZE)
		list = if_short(PG_GETARG_DATUM(0));
	PG_RETURN_TEXT_P(cstring_to_text(
		list ? OidOutputFunctionCall(F_ARRAY_OUT, PointerGetDatum(list))
			 : ""));
}

/* A user who writes the operator can send any list. */
ArrayType *
ana_served_list(AnaText operand)
{
	if (operand.size == 0 || operand.size > ANA_MAX_SERVED_SIZE)
		return NULL;
	return if_short(ana_operand_list(operand));
}
