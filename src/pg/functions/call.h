/*
 * call.h
 *	  What a call site keeps in fn_extra from one row to the next.
 *
 * Each function's state starts with an AnaCall, which holds its options and
 * knows which value of an argument the rest of the state was prepared for.
 */
#ifndef ANA_PG_CALL_H
#define ANA_PG_CALL_H

#include "core/text/rules.h"
#include "pg/functions/arguments.h"
#include "pg/functions/derived.h"
#include "pg/functions/functions.h"
#include "pg/host/host.h"

/* One or two operands, and the options.  Any after those are not ours. */
#define ANA_MAX_ARGS 3

/* A copy of an argument, to tell when it changes */
typedef struct AnaKept
{
	bool valid; /* false while preparing, which an error can cut short */
	size_t size;
	ANA_ARRAY(uint8) bytes;
} AnaKept;

typedef struct AnaCall
{
	bool ready; /* the options are fixed, and the rules are set */
	bool fixed[ANA_MAX_ARGS];
	bool derived; /* by the planner: see derived.h */
	AnaRowFilter filter;
	const AnaFunction *function;
	AnaKept options;
	AnaKept prepared;
	AnaRules rules;
} AnaCall;

extern void *ana_call_slowly(FunctionCallInfo fcinfo, size_t size);

/*
 * Is this value another than the state was prepared for?  If so, the caller
 * prepares it again and calls ana_call_keep().
 */
extern bool ana_call_changed(AnaCall *call, AnaText value);

/* Note that the state has been prepared for this value of an argument. */
extern void ana_call_keep(AnaCall *call, int argno, AnaText value);

/*
 * The call site's state of "size" bytes, at first all zeroes, with the rules
 * set from its options.  New ones make the state unprepared.
 */
static inline void *
ana_call(FunctionCallInfo fcinfo, size_t size)
{
	AnaCall *call = fcinfo->flinfo->fn_extra;

	if (likely(call != NULL && call->ready))
		return call;
	return ana_call_slowly(fcinfo, size);
}

/* Is the state prepared for this argument without our having to look? */
static inline bool
ana_call_is_settled(const AnaCall *call, int argno)
{
	return call->prepared.valid && call->fixed[argno];
}

/* The result of a function that tests a text for a pattern, or for a list. */
static pg_attribute_always_inline Datum
ana_call_test(FunctionCallInfo fcinfo, size_t size,
			  bool (*search)(FunctionCallInfo fcinfo, void *state))
{
	AnaCall *call = ana_call(fcinfo, size);
	bool found;

	if (call->derived &&
		(!ana_row_filter_looks(&call->filter, PG_GETARG_DATUM(0)) ||
		 (!ana_call_is_settled(call, 1) &&
		  ana_size(PG_GETARG_DATUM(1)) > ANA_ROW_FILTER_MAX_SIZE)))
		PG_RETURN_BOOL(true);
	found = search(fcinfo, call);
	PG_RETURN_BOOL(call->derived ? ana_row_filter_found(&call->filter, found)
								 : found);
}

#endif
