/*
 * call.c
 *	  What a call site keeps in fn_extra from one row to the next.
 */
#include "postgres.h"

#include "pg/functions/call.h"
#include "pg/functions/fixed.h"
#include "pg/functions/option_argument.h"
#include "pg/host/encoding.h"

/* Invalidate the copy unless it is of this value.  Returns whether it is. */
static bool
confirm(AnaKept *kept, AnaText value)
{
	kept->valid = kept->valid && kept->size == value.size &&
				  (value.size == 0 ||
				   memcmp(kept->bytes.at, value.bytes, value.size) == 0);
	return kept->valid;
}

static void
keep(AnaCall *call, AnaKept *kept, int argno, AnaText value)
{
	/* A fixed argument is never compared. */
	if (call->fixed[argno])
		kept->size = SIZE_MAX;
	else
	{
		ANA_RESERVE(call->rules.memory, kept->bytes, value.size);
		ana_copy(kept->bytes.at, value.bytes, value.size);
		kept->size = value.size;
	}
	kept->valid = true;
}

/* ana_call(), for the first row and for options that can change. */
void *
ana_call_slowly(FunctionCallInfo fcinfo, size_t size)
{
	FmgrInfo *flinfo = fcinfo->flinfo;
	AnaCall *call = flinfo->fn_extra;
	int argno = Min(PG_NARGS(), ANA_MAX_ARGS) - 1;
	AnaText options;

	if (call == NULL)
	{
		ana_check_collation(PG_GET_COLLATION());
		call = MemoryContextAllocZero(flinfo->fn_mcxt, size);
		call->function = ana_function_at(flinfo->fn_addr);
		call->derived = ana_is_derived(flinfo);
		for (int argno = 0; argno < ANA_MAX_ARGS; argno++)
			call->fixed[argno] = ana_argument_is_fixed(flinfo, argno);
		flinfo->fn_extra = call;
	}

	options = ana_get_text(PG_GETARG_DATUM(argno), &ana_options_limit);
	if (!confirm(&call->options, options))
	{
		call->prepared.valid = false;
		ana_rules_set(&call->rules, ana_memory(flinfo->fn_mcxt),
					  ana_database_charset(),
					  ana_get_options(call->function, options));
		keep(call, &call->options, argno, options);
		call->ready = call->fixed[argno];
	}
	return call;
}

bool
ana_call_changed(AnaCall *call, AnaText value)
{
	return !confirm(&call->prepared, value);
}

void
ana_call_keep(AnaCall *call, int argno, AnaText value)
{
	keep(call, &call->prepared, argno, value);
}
