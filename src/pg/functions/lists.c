/*
 * lists.c
 *	  SQL functions that search a text for a list of patterns.
 */
#include "postgres.h"

#include "core/list/list_scanner.h"
#include "core/search/route.h"
#include "pg/functions/list_argument.h"
#include "pg/functions/rows.h"

typedef struct ListSearch
{
	AnaState state;
	AnaListScanner scanner;
	AnaList list;
} ListSearch;

static void
prepare_list(AnaState *state, const AnaFunction *function, Datum patterns)
{
	AnaList *list = &((ListSearch *) state)->list;

	ana_get_list(list, &state->work, patterns);
	if (list->grouped > 0)
		ereport(DEBUG1,
				(errmsg_internal("%s route: %zu patterns in groups, on %s",
								 function->name, list->grouped,
								 ana_coding_names[list->route.coding]),
				 errdetail_internal("%s", list->route.reason)));
	if (list->singles.count > 0)
		ereport(DEBUG1,
				(errmsg_internal("%s route: %zu patterns one by one",
								 function->name, list->singles.count)));
}

static const AnaStateKind list_kind = {sizeof(ListSearch), prepare_list};

Datum
anagram_matches_any(PG_FUNCTION_ARGS)
{
	AnaCall *call = ana_call(fcinfo);
	ListSearch *search = (ListSearch *) call->state;
	AnaSpan match;
	uint32 label;

	if (!call->rows.open)
	{
		search = ana_state(call, fcinfo, &list_kind);
		ana_list_scan_start(&search->scanner, &search->list,
							ana_rows_open_text(call, fcinfo));
	}

	if (!ana_list_scan_next(&search->scanner, &match, &label))
		return ana_rows_done(call, fcinfo);
	return ana_rows_match(call, fcinfo, match, &label);
}

static pg_attribute_always_inline bool
has_match(void *state, AnaText text)
{
	ListSearch *search = state;

	ana_list_scan_start(&search->scanner, &search->list, text);
	return ana_list_scan_any(&search->scanner);
}

Datum
anagram_contains_any(PG_FUNCTION_ARGS)
{
	return ana_call_test(fcinfo, &list_kind, has_match);
}
