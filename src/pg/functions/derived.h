/*
 * derived.h
 *	  Calls that the planner added to a query, and their liberties.
 *
 * Such a call only narrows down the rows for one that the user wrote, which
 * still decides.  So it may pass a row without looking, and should do so
 * wherever looking would cost more than it saves, or would raise an error.
 */
#ifndef ANA_PG_DERIVED_H
#define ANA_PG_DERIVED_H

#include "access/transam.h"
#include "nodes/primnodes.h"

#include "core/count/fill.h"
#include "core/text/rules.h"
#include "pg/functions/functions.h"
#include "pg/host/host.h"

/*
 * The mark of a derived call.  The parser gives this format only to built-in
 * functions, and prints ours as plain calls in spite of it.  It reaches
 * parallel workers; a foreign server gets the plain call, which passes fewer
 * rows over the network.
 */
#define ANA_DERIVED_FORMAT COERCE_SQL_SYNTAX

/*
 * A filter saves the start of a function scan on each row that it rejects, and
 * repeats a search on each row that it passes.  Beyond this size of text or
 * pattern, the saving is too small beside the search to be worth the risk.
 */
#define ANA_ROW_FILTER_MAX_SIZE 2048

/* It keeps looking while it rejects this many rows for each that it passes. */
#define ANA_ROW_FILTER_REJECTS_PER_PASS 2
#define ANA_ROW_FILTER_MAX_CREDIT 64

/* Otherwise it passes this many rows before it looks again. */
#define ANA_ROW_FILTER_PAUSE 32

typedef struct AnaRowFilter
{
	int credit; /* rows rejected lately, less the price of those passed */
	int64 pause;
} AnaRowFilter;

static inline bool
ana_is_derived(const Node *call)
{
	return call != NULL && IsA(call, FuncExpr) &&
		   ((const FuncExpr *) call)->funcformat == ANA_DERIVED_FORMAT &&
		   ((const FuncExpr *) call)->funcid >= FirstNormalObjectId;
}

/* Is this pattern or list short and valid, under options that are valid? */
extern bool ana_may_derive(const AnaFunction *function, Datum patterns,
						   Datum options);

/* Should the filter search this text?  If not, the row passes. */
static inline bool
ana_row_filter_looks(AnaRowFilter *filter, Datum text)
{
	if (filter->pause > 0)
	{
		filter->pause--;
		return false;
	}
	return !ana_is_toasted(text) &&
		   VARSIZE_ANY(DatumGetPointer(text)) <= ANA_ROW_FILTER_MAX_SIZE;
}

/* Learn from the result of a search, and return it. */
static inline bool
ana_row_filter_found(AnaRowFilter *filter, bool found)
{
	if (!found)
		filter->credit = Min(filter->credit + 1, ANA_ROW_FILTER_MAX_CREDIT);
	else if (filter->credit >= ANA_ROW_FILTER_REJECTS_PER_PASS)
		filter->credit -= ANA_ROW_FILTER_REJECTS_PER_PASS;
	else
		filter->pause = ANA_ROW_FILTER_PAUSE;
	return found;
}

#endif
