/*
 * search.c
 *	  SQL functions that search a text for one pattern.
 */
#include "postgres.h"

#include "core/scan/replace.h"
#include "core/search/route.h"
#include "core/search/search.h"
#include "pg/functions/result.h"
#include "pg/functions/rows.h"

typedef struct Search
{
	AnaState state;
	AnaScanner scanner;
	AnaPattern pattern;
} Search;

static void
prepare_pattern(AnaState *state, const AnaFunction *function, Datum text)
{
	AnaPattern *pattern = &((Search *) state)->pattern;

	ana_pattern_prepare(pattern, &state->work,
						ana_get_text(text, &ana_pattern_limit),
						function->method == ANA_EXACT_SEARCH);
	if (pattern->bag.length > 0)
		ereport(DEBUG1,
				(errmsg_internal("%s route: %s, on %s", function->name,
								 pattern->route.kind->name,
								 ana_coding_names[pattern->route.coding]),
				 errdetail_internal("%s", pattern->route.reason)));
}

static const AnaStateKind search_kind = {sizeof(Search), prepare_pattern};

static pg_attribute_always_inline AnaScanner *
start_scan(Search *search, AnaText text)
{
	ana_scan_start(&search->scanner, &search->pattern, text);
	return &search->scanner;
}

static Datum
next_row(FunctionCallInfo fcinfo)
{
	AnaCall *call = ana_call(fcinfo);
	Search *search = (Search *) call->state;
	AnaSpan match;

	if (!call->rows.open)
	{
		search = ana_state(call, fcinfo, &search_kind);
		start_scan(search, ana_rows_open_text(call, fcinfo));
	}

	if (!ana_scan_next(&search->scanner, &match))
		return ana_rows_done(call, fcinfo);
	if (call->function->body == anagram_matches)
		return ana_rows_match(call, fcinfo, match, NULL);
	return ana_rows_position(call, fcinfo, match);
}

Datum
anagram_positions(PG_FUNCTION_ARGS)
{
	return next_row(fcinfo);
}

Datum
anagram_matches(PG_FUNCTION_ARGS)
{
	return next_row(fcinfo);
}

Datum
substring_positions(PG_FUNCTION_ARGS)
{
	return next_row(fcinfo);
}

static pg_attribute_always_inline bool
has_match(void *search, AnaText text)
{
	return ana_scan_any(start_scan(search, text));
}

/*
 * Where the pattern can change on each row, preparing it would take most of
 * the time.  Any state of the site has the rules, if its options are fixed.
 */
static pg_attribute_always_inline bool
is_ruled_out(const AnaCall *call, FunctionCallInfo fcinfo)
{
	return !call->settled && call->has_fixed_options && call->state != NULL &&
		   !call->derived && !ana_is_toasted(PG_GETARG_DATUM(0)) &&
		   !ana_is_toasted(PG_GETARG_DATUM(1)) &&
		   !ana_may_occur(call->state->work.rules,
						  ana_text(PG_GETARG_DATUM(1)),
						  ana_row_text(PG_GETARG_DATUM(0)));
}

Datum
anagram_contains(PG_FUNCTION_ARGS)
{
	if (is_ruled_out(ana_call(fcinfo), fcinfo))
		PG_RETURN_BOOL(false);
	return ana_call_test(fcinfo, &search_kind, has_match);
}

Datum
anagram_count(PG_FUNCTION_ARGS)
{
	AnaCall *call = ana_call(fcinfo);
	Search *search;

	if (is_ruled_out(call, fcinfo))
		PG_RETURN_INT32(0);
	search = ana_state(call, fcinfo, &search_kind);
	PG_RETURN_INT32((int32) ana_scan_count(
		start_scan(search, ana_call_text(call, fcinfo))));
}

Datum
anagram_replace(PG_FUNCTION_ARGS)
{
	AnaCall *call = ana_call(fcinfo);
	Search *search = ana_state(call, fcinfo, &search_kind);
	AnaText replacement = ana_text(PG_GETARG_DATUM(2));
	AnaOutput result = ana_start_result();

	if (!ana_replace(start_scan(search, ana_call_text(call, fcinfo)),
					 replacement, &result))
		ana_result_too_long("replacement");
	return ana_finish_result(&result);
}
