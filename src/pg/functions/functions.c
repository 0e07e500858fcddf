/*
 * functions.c
 *	  The table of SQL functions.
 */
#include "postgres.h"

#include "access/transam.h"
#include "catalog/pg_proc.h"
#include "utils/builtins.h"
#include "utils/syscache.h"

#include "core/text/options.h"
#include "pg/functions/functions.h"

#define ANA_FUNCTION(name, ...) PG_FUNCTION_INFO_V1(name);
#include "pg/functions/function_list.h"
#undef ANA_FUNCTION

#define ANA_FUNCTION(name, allowed, method, result, fallback, rarity, first,  \
					 second)                                                  \
	{#name, name, allowed, method, result, fallback, rarity, {first, second}},

const AnaFunction ana_functions[] = {
#include "pg/functions/function_list.h"
	{.name = NULL},
};

const AnaFunction *
ana_function_at(PGFunction body)
{
	for (const AnaFunction *function = ana_functions; function->name;
		 function++)
	{
		if (function->body == body)
			return function;
	}
	return NULL;
}

/*
 * Our hooks ask this about any function of any query.  fmgr_info() would load
 * other libraries, which a query that is only planned does not otherwise do.
 */
static bool
is_in_this_library(Oid function_oid)
{
	HeapTuple tuple;
	Datum library;
	bool is_null;
	bool result;

	if (function_oid < FirstNormalObjectId)
		return false;
	tuple = SearchSysCache1(PROCOID, ObjectIdGetDatum(function_oid));
	if (!HeapTupleIsValid(tuple))
		return false;
	library = SysCacheGetAttr(PROCOID, tuple, Anum_pg_proc_probin, &is_null);
	result =
		!is_null && strstr(TextDatumGetCString(library), "anagram_search");
	ReleaseSysCache(tuple);
	return result;
}

PGFunction
ana_function_address(Oid function_oid)
{
	FmgrInfo info;

	if (!is_in_this_library(function_oid))
		return NULL;
	fmgr_info(function_oid, &info);
	return info.fn_addr;
}

const AnaFunction *
ana_function_of(Oid function_oid)
{
	return ana_function_at(ana_function_address(function_oid));
}
