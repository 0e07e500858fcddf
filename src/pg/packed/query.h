/*
 * query.h
 *	  An index condition, as demands on the packed index's pages.
 */
#ifndef ANA_PG_QUERY_H
#define ANA_PG_QUERY_H

#include "core/packed/page_search.h"
#include "pg/functions/operators.h"
#include "pg/packed/storage.h"

/* An entry passes if it meets any demand, so with none, no row matches. */
typedef struct AnaQuery
{
	size_t count;
	AnaDemand *demands;
} AnaQuery;

/* Is this a strategy of the packed index? */
extern bool ana_is_packed_strategy(int strategy);

extern AnaQuery ana_query_everything(void);

/* The query for a scan key.  One that a call would refuse passes all rows. */
extern AnaQuery ana_query(const ScanKeyData *key);

/*
 * The same for the planner, which leaves to the executor the arguments that
 * are bad or slow to read.  But a list must have come from
 * anagram_list_operand().
 */
extern bool ana_try_query(AnaCondition *condition, AnaQuery *query);

/* Of two conditions that must both hold, is the first the better to seek? */
extern bool ana_query_is_better(AnaQuery query, AnaQuery other);

/* The entries that passed on one page, and how many it has */
typedef struct AnaPassed
{
	size_t tried;
	size_t count;
	ItemPointerData rows[ANA_MAX_PAGE_ENTRIES];
} AnaPassed;

/*
 * Search the page in a pinned buffer, and let go of it.  "ahead" is the pinned
 * buffer that is to come next, if there is one.
 */
extern void ana_search_buffer(Relation index, Buffer buffer, Buffer ahead,
							  Snapshot snapshot, AnaQuery query,
							  AnaPassed *passed);

/* The entries of some pages, evenly spread over an index */
typedef struct AnaSample
{
	double tried;
	double passed;
	double scale; /* the index has this many times as many pages */
} AnaSample;

extern AnaSample ana_sample_index(Relation index, AnaQuery query);

#endif
