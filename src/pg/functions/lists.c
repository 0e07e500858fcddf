/*
 * lists.c
 *	  SQL functions that search a text for a list of patterns.
 */
#include "postgres.h"

#include "core/list/list_scanner.h"
#include "pg/functions/list_argument.h"
#include "pg/functions/rows.h"

typedef struct ListSearch
{
	AnaCall call;
	AnaRows rows;
	AnaListScanner scanner;
	AnaList list;
} ListSearch;

/* The call site's state, prepared for this row's patterns and options. */
static ListSearch *
get_search(FunctionCallInfo fcinfo)
{
	ListSearch *search = ana_call(fcinfo, sizeof(ListSearch));

	if (!ana_call_is_settled(&search->call, 1))
		ana_prepare_patterns(&search->call, PG_GETARG_DATUM(1), &search->list);
	return search;
}

Datum
anagram_matches_any(PG_FUNCTION_ARGS)
{
	ListSearch *search = fcinfo->flinfo->fn_extra;
	AnaSpan match;
	uint32 label;

	if (search == NULL || !search->rows.open)
	{
		search = get_search(fcinfo);
		ana_rows_open(&search->rows, fcinfo);
		ana_list_scan_start(&search->scanner, &search->list,
							search->rows.text);
	}

	if (!ana_list_scan_next(&search->scanner, &match, &label))
		return ana_rows_done(&search->rows, fcinfo);
	return ana_rows_match(&search->rows, fcinfo, match, &label);
}

static pg_attribute_always_inline bool
has_match(FunctionCallInfo fcinfo, void *state pg_attribute_unused())
{
	ListSearch *search = get_search(fcinfo);

	ana_list_scan_start(&search->scanner, &search->list,
						ana_row_text(PG_GETARG_DATUM(0)));
	return ana_list_scan_any(&search->scanner);
}

Datum
anagram_contains_any(PG_FUNCTION_ARGS)
{
	return ana_call_test(fcinfo, sizeof(ListSearch), has_match);
}
