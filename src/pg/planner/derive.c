/*
 * derive.c
 *	  Builds the calls that the planner adds to a query.
 *
 * A filter calls no function that is newer than its source.  So it works
 * before ALTER EXTENSION, and on a foreign server that has not been updated.
 */
#include "postgres.h"

#include "catalog/pg_collation.h"
#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/optimizer.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

#include "pg/functions/derived.h"
#include "pg/planner/derive.h"
#include "pg/planner/safety.h"

/* Look in the source's schema, wherever the extension has been moved. */
static Oid
find_sibling(const AnaPlannedCall *source, const char *name, PGFunction body,
			 List *args)
{
	Oid types[FUNC_MAX_ARGS];
	ListCell *cell;
	Oid oid;

	foreach(cell, args)
		types[foreach_current_index(cell)] = exprType(lfirst(cell));
	oid = GetSysCacheOid3(
		PROCNAMEARGSNSP, Anum_pg_proc_oid, CStringGetDatum(name),
		PointerGetDatum(buildoidvector(types, list_length(args))),
		ObjectIdGetDatum(get_func_namespace(source->oid)));

	/* Another function may have been given the name. */
	return OidIsValid(oid) && ana_function_address(oid) == body ? oid
																: InvalidOid;
}

FuncExpr *
ana_sibling_call(const AnaPlannedCall *source, const char *name,
				 PGFunction body, List *args)
{
	Oid oid = find_sibling(source, name, body, args);

	if (!OidIsValid(oid) || !ana_may_call(oid))
		return NULL;
	return makeFuncExpr(oid, get_func_rettype(oid), copyObject(args),
						InvalidOid, source->collation, ANA_DERIVED_FORMAT);
}

static const AnaFunction *
test_for(const AnaFunction *function)
{
	switch (function->method)
	{
		case ANA_SEARCH:
		case ANA_EXACT_SEARCH: /* an occurrence is a rearrangement too */
			return ana_function_at(anagram_contains);
		case ANA_LIST_SEARCH:
			return ana_function_at(anagram_contains_any);
		default:
			return function->body == anagram_near ? function : NULL;
	}
}

/*
 * A foreign column may be of any type there, such as an enum, so it is sent
 * with a cast.  One to the type that it has here would be simplified away.
 */
static Node *
with_remote_cast(PlannerInfo *root, Node *argument)
{
	Node *column = argument;

	while (IsA(column, RelabelType))
		column = (Node *) ((RelabelType *) column)->arg;
	if (!IsA(column, Var) || !ana_is_foreign(root, (Var *) column))
		return argument;
	return (Node *) makeRelabelType(
		(Expr *) column, exprType(column) == TEXTOID ? VARCHAROID : TEXTOID,
		-1, exprCollation(argument), COERCE_EXPLICIT_CAST);
}

Expr *
ana_derive_test(const AnaPlannedCall *source)
{
	const AnaFunction *test = test_for(source->function);
	FuncExpr *call;

	if (test == NULL || !ana_may_test(source, test))
		return NULL;
	call = ana_sibling_call(source, test->name, test->body, source->args);
	if (call == NULL)
		return NULL;
	linitial(call->args) =
		with_remote_cast(source->root, linitial(call->args));
	lsecond(call->args) = with_remote_cast(source->root, lsecond(call->args));
	return (Expr *) call;
}

/* options || ' mismatches=' || count */
static Node *
with_mismatches(PlannerInfo *root, AnaText options, Node *count)
{
	CoerceViaIO *digits = makeNode(CoerceViaIO);
	char *start =
		psprintf("%.*s mismatches=", (int) options.size, options.bytes);

	digits->arg = copyObject((Expr *) count);
	digits->resulttype = TEXTOID;
	digits->resultcollid = DEFAULT_COLLATION_OID;
	digits->coerceformat = COERCE_EXPLICIT_CAST;
	digits->location = -1;
	return eval_const_expressions(
		root,
		(Node *) makeFuncExpr(
			F_TEXTCAT, TEXTOID,
			list_make2(ana_text_constant(CStringGetTextDatum(start)), digits),
			DEFAULT_COLLATION_OID, DEFAULT_COLLATION_OID,
			COERCE_EXPLICIT_CALL));
}

/* A negative bound makes the options invalid, and the test then passes all. */
Expr *
ana_derive_bound(const AnaPlannedCall *distance, Node *most)
{
	AnaPlannedCall near = *distance;
	AnaOptions options;

	if (!ana_constant_options(distance->function, distance->args, &options))
		return NULL;
	near.function = ana_function_at(anagram_near);
	near.args = list_copy(distance->args);
	lthird(near.args) = with_mismatches(near.root, options.source, most);
	return ana_derive_test(&near);
}
