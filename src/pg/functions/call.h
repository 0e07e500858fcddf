/*
 * call.h
 *	  What a call site keeps in fn_extra from one row to the next.
 *
 * A function works with a state that has been prepared for its options and
 * for one of its arguments.  The site finds that state in the query's cache,
 * or else prepares one of its own again.
 */
#ifndef ANA_PG_CALL_H
#define ANA_PG_CALL_H

#include "access/tupdesc.h"

#include "core/text/rules.h"
#include "pg/functions/arguments.h"
#include "pg/functions/cache.h"
#include "pg/functions/derived.h"
#include "pg/functions/functions.h"

/* The first arguments, which are what the functions compare */
#define ANA_OPERANDS 2

/* The operand that a state is prepared for */
#define ANA_PREPARED_ARGNO 1

/* An argument's value, to tell when it changes */
typedef struct AnaKept
{
	bool valid; /* false while preparing, which an error can cut short */
	AnaText value;
	ANA_ARRAY(uint8) copy; /* holds the value, unless a cache's key does */
} AnaKept;

/* Each function's state starts with this. */
typedef struct AnaState
{
	MemoryContext memory;
	AnaCacheEntry *entry; /* or NULL if it is a site's own */
	AnaKept options;
	AnaKept argument;
	AnaKept operand; /* for a function that chooses which one to prepare */
	bool busy;		 /* a site is in the middle of a set */
	AnaWorkspace work;
	MemoryContext rules_memory; /* for rules that the cache would not take */
} AnaState;

typedef struct AnaStateKind
{
	size_t size;

	/* NULL if the function sees to its operands itself */
	void (*prepare)(AnaState *state, const AnaFunction *function,
					Datum argument);
} AnaStateKind;

/* The set that a site is returning: see rows.h */
typedef struct AnaRows
{
	bool open;		 /* in the middle of one */
	bool registered; /* for a callback if the executor abandons it */
	AnaText text;
	MemoryContext copy; /* holds the text if nothing else does, or NULL */
	AnaCursor cursor;
	TupleDesc descriptor;
} AnaRows;

typedef struct AnaCall
{
	AnaState *state; /* that of the last row */
	bool settled;	 /* it serves all rows */
	bool derived;	 /* by the planner: see derived.h */
	bool fixed[ANA_OPERANDS];
	bool has_fixed_options;
	const AnaFunction *function;
	MemoryContext memory;
	AnaCache *cache;
	AnaState *own;
	struct AnaDetoasted *text;
	AnaRowFilter filter;
	AnaRows rows;
} AnaCall;

extern AnaCall *ana_make_call(FunctionCallInfo fcinfo);
extern void ana_find_state(AnaCall *call, FunctionCallInfo fcinfo,
						   const AnaStateKind *kind);
extern AnaText ana_detoast_text(AnaCall *call, FunctionCallInfo fcinfo);

/* Invalidate what is kept unless it is this value.  Returns whether it is. */
extern bool ana_confirm(AnaKept *kept, AnaText value);
extern void ana_keep(AnaKept *kept, MemoryContext memory, AnaText value);

static inline AnaCall *
ana_call(FunctionCallInfo fcinfo)
{
	AnaCall *call = fcinfo->flinfo->fn_extra;

	return likely(call != NULL) ? call : ana_make_call(fcinfo);
}

/* The state for this row's arguments; NULL if a derived call refuses them */
static inline void *
ana_state(AnaCall *call, FunctionCallInfo fcinfo, const AnaStateKind *kind)
{
	if (unlikely(!call->settled || call->state->busy))
		ana_find_state(call, fcinfo, kind);
	return call->state;
}

/*
 * The text in the first argument.  Beside a fixed pattern, a copy is made in
 * the current memory context; otherwise it lasts until the site's next text.
 */
static inline AnaText
ana_call_text(AnaCall *call, FunctionCallInfo fcinfo)
{
	if (unlikely(ana_is_toasted(PG_GETARG_DATUM(0))))
		return ana_detoast_text(call, fcinfo);
	return ana_row_text(PG_GETARG_DATUM(0));
}

/* The result of a function that tests a text for a pattern, or for a list. */
static pg_attribute_always_inline Datum
ana_call_test(FunctionCallInfo fcinfo, const AnaStateKind *kind,
			  bool (*search)(void *state, AnaText text))
{
	AnaCall *call = ana_call(fcinfo);
	AnaState *state;
	bool found;

	if (call->derived &&
		(!ana_row_filter_looks(&call->filter, PG_GETARG_DATUM(0)) ||
		 (!call->settled &&
		  ana_size(PG_GETARG_DATUM(1)) > ANA_ROW_FILTER_MAX_SIZE)))
		PG_RETURN_BOOL(true);
	state = ana_state(call, fcinfo, kind);
	found = state == NULL || search(state, ana_call_text(call, fcinfo));
	PG_RETURN_BOOL(call->derived ? ana_row_filter_found(&call->filter, found)
								 : found);
}

#endif
