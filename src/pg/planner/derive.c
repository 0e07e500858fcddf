/*
 * derive.c
 *	  Builds the calls that the planner adds to a query.
 *
 * Filters and join keys call functions that version 1.0 has.  So they work
 * before ALTER EXTENSION, and on a foreign server that has not been updated.
 */
#include "postgres.h"

#include "catalog/pg_proc.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "utils/acl.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

#include "pg/functions/arguments.h"
#include "pg/functions/derived.h"
#include "pg/functions/option_argument.h"
#include "pg/planner/derive.h"
#include "pg/planner/estimate.h"

bool
ana_constant_options(const AnaFunction *function, List *args,
					 AnaOptions *options)
{
	Datum value;

	return ana_constant(llast(args), &value) &&
		   ana_try_options(function, value, options);
}

/*
 * A plan outlives changes of role and of role membership, so it is not enough
 * that the present user may call it.  A REVOKE does invalidate the plan.
 */
static bool
is_public(Oid function)
{
#if PG_VERSION_NUM >= 160000
	return object_aclcheck(ProcedureRelationId, function, ACL_ID_PUBLIC,
						   ACL_EXECUTE) == ACLCHECK_OK;
#else
	return pg_proc_aclcheck(function, ACL_ID_PUBLIC, ACL_EXECUTE) ==
		   ACLCHECK_OK;
#endif
}

/* Look in the source's schema, wherever the extension has been moved. */
FuncExpr *
ana_sibling_call(const FuncExpr *source, const char *name, PGFunction body,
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
		ObjectIdGetDatum(get_func_namespace(source->funcid)));

	/* Another function may have been given the name. */
	if (!OidIsValid(oid) || ana_function_address(oid) != body ||
		!is_public(oid))
		return NULL;
	return makeFuncExpr(oid, get_func_rettype(oid), copyObject(args),
						InvalidOid, source->inputcollid, ANA_DERIVED_FORMAT);
}

FuncExpr *
ana_derive_call(const FuncExpr *source, PGFunction body, List *args)
{
	const AnaFunction *function = ana_function_at(body);
	AnaOptions options;

	if (!ana_is_deterministic(source->inputcollid) ||
		!ana_constant_options(function, args, &options))
		return NULL;
	return ana_sibling_call(source, function->name, body, args);
}
