/*
 * bound.c
 *	  The most that a condition lets an integer be.
 */
#include "postgres.h"

#include "access/stratnum.h"
#include "catalog/pg_opfamily.h"
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "utils/array.h"
#include "utils/lsyscache.h"

#include "pg/planner/bound.h"
#include "pg/planner/planned_call.h"

static int64
integer_value(Datum value, Oid type)
{
	if (type == INT2OID)
		return DatumGetInt16(value);
	return type == INT4OID ? DatumGetInt32(value) : DatumGetInt64(value);
}

static Node *
integer_constant(int64 value)
{
	return (Node *) makeConst(INT8OID, -1, InvalidOid, sizeof(int64),
							  Int64GetDatum(value), false, FLOAT8PASSBYVAL);
}

/* The greatest element of a constant array, or -1 if that is more. */
static Node *
greatest_element(Node *array)
{
	ArrayIterator iterator;
	int64 most = -1;
	Datum value;
	bool is_null;

	if (!ana_constant(array, &value))
		return NULL;
	iterator = array_create_iterator(DatumGetArrayTypeP(value), 0, NULL);
	while (array_iterate(iterator, &value, &is_null))
	{
		if (!is_null)
			most = Max(most, integer_value(value, get_base_element_type(
													  exprType(array))));
	}
	return integer_constant(most);
}

/* The bound that "operand op other" gives */
static Node *
bound_by(Oid operator_oid, Node *other)
{
	Datum value;

	switch (get_op_opfamily_strategy(operator_oid, INTEGER_BTREE_FAM_OID))
	{
		case BTLessStrategyNumber:
			if (!ana_constant(other, &value))
				return other;
			return integer_constant(
				Max(integer_value(value, getBaseType(exprType(other))), 0) -
				1);
		case BTLessEqualStrategyNumber:
		case BTEqualStrategyNumber:
			return other;
		default:
			return NULL;
	}
}

Node *
ana_upper_bound(Node *condition, Node *operand)
{
	OpExpr *comparison = (OpExpr *) condition;
	ScalarArrayOpExpr *membership = (ScalarArrayOpExpr *) condition;

	if (IsA(condition, OpExpr) && list_length(comparison->args) == 2)
	{
		if (equal(linitial(comparison->args), operand))
			return bound_by(comparison->opno, lsecond(comparison->args));
		if (equal(lsecond(comparison->args), operand))
			return bound_by(get_commutator(comparison->opno),
							linitial(comparison->args));
	}
	else if (IsA(condition, ScalarArrayOpExpr) && membership->useOr &&
			 equal(linitial(membership->args), operand) &&
			 get_op_opfamily_strategy(membership->opno,
									  INTEGER_BTREE_FAM_OID) ==
				 BTEqualStrategyNumber)
		return greatest_element(lsecond(membership->args));
	return NULL;
}
