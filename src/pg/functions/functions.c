/*
 * functions.c
 *	  The table of SQL functions.
 */
#include "postgres.h"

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

PGFunction
ana_function_address(Oid function_oid)
{
	FmgrInfo info;

	fmgr_info(function_oid, &info);
	return info.fn_addr;
}
