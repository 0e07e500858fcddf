/*
 * page_search.h
 *	  Finds the entries of a page that meet any of several demands.
 */
#ifndef ANA_PAGE_SEARCH_H
#define ANA_PAGE_SEARCH_H

#include "core/packed/demand.h"

typedef struct AnaFound
{
	size_t count;
	uint16_t entries[ANA_MAX_PAGE_ENTRIES]; /* their numbers, ascending */
} AnaFound;

/*
 * Search a page whose header is sound.  Returns false if its entries turn out
 * not to be.  Takes at most a few milliseconds for each demand, and polls
 * between them.  "ahead" is the page that will be searched next, or any.
 */
extern bool ana_page_search(AnaPage page, const AnaDemand *demands,
							size_t demand_count, const void *ahead,
							AnaFound *found);

#endif
