/*
 * search.c
 *	  SQL functions that search a text for one pattern.
 */
#include "postgres.h"

#include "core/search/scanner.h"
#include "pg/functions/call.h"
#include "pg/functions/rows.h"

typedef struct Search
{
	AnaCall call;
	AnaRows rows;
	AnaScanner scanner;
	AnaPattern pattern;
} Search;

/* Prepare the call site's state, which has its options, for this row. */
static pg_attribute_always_inline Search *
prepare_search(FunctionCallInfo fcinfo, Search *search)
{
	AnaText pattern;

	if (likely(ana_call_is_settled(&search->call, 1)))
		return search;

	pattern = ana_get_text(PG_GETARG_DATUM(1), &ana_pattern_limit);
	if (ana_call_changed(&search->call, pattern))
	{
		ana_pattern_prepare(&search->pattern, &search->call.rules, pattern,
							search->call.function->method == ANA_EXACT_SEARCH);
		ana_call_keep(&search->call, 1, pattern);
	}
	return search;
}

static pg_attribute_always_inline AnaScanner *
start_scan(FunctionCallInfo fcinfo, Search *search)
{
	prepare_search(fcinfo, search);
	ana_scan_start(&search->scanner, &search->pattern,
				   ana_row_text(PG_GETARG_DATUM(0)));
	return &search->scanner;
}

static Datum
next_row(FunctionCallInfo fcinfo)
{
	Search *search = fcinfo->flinfo->fn_extra;
	AnaSpan match;

	if (search == NULL || !search->rows.open)
	{
		search = prepare_search(fcinfo, ana_call(fcinfo, sizeof(Search)));
		ana_rows_open(&search->rows, fcinfo);
		ana_scan_start(&search->scanner, &search->pattern, search->rows.text);
	}

	if (!ana_scan_next(&search->scanner, &match))
		return ana_rows_done(&search->rows, fcinfo);
	if (search->call.function->body == anagram_matches)
		return ana_rows_match(&search->rows, fcinfo, match, NULL);
	return ana_rows_position(&search->rows, fcinfo, match);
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
has_match(FunctionCallInfo fcinfo, void *state)
{
	return ana_scan_any(start_scan(fcinfo, state));
}

Datum
anagram_contains(PG_FUNCTION_ARGS)
{
	return ana_call_test(fcinfo, sizeof(Search), has_match);
}

Datum
anagram_count(PG_FUNCTION_ARGS)
{
	Search *search = ana_call(fcinfo, sizeof(Search));

	PG_RETURN_INT32((int32) ana_scan_count(start_scan(fcinfo, search)));
}
