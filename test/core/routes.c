/*
 * routes.c
 *	  Shows that the random cases find matches by every route.
 */
#include "core/routes.h"

#include "core/harness.h"
#include "core/search/route.h"

#define MOST_KINDS 8
#define CODINGS (ANA_CODING_WIDE + 1)

static size_t by_kind[MOST_KINDS][CODINGS];
static size_t by_filter_alone;
static size_t by_skipping;
static size_t by_groups[CODINGS];
static size_t by_neighbours;
static size_t by_own_search;
static size_t by_shared_search;

void
note_pattern_route(const AnaPattern *pattern)
{
	size_t kind = 0;

	while (ana_match_kinds[kind] != pattern->route.kind)
		kind++;
	CHECK(kind < MOST_KINDS);
	by_kind[kind][pattern->route.coding]++;
	by_filter_alone += pattern->filter_decides;
	by_skipping += pattern->filter.skips;
}

void
note_list_routes(const AnaList *list)
{
	if (list->grouped > 0)
	{
		by_groups[list->route.coding]++;
		by_neighbours += list->groups.groups.has_neighbours;
	}
	by_own_search += list->singles.count > 0;
	by_shared_search += list->singles.sharer != NULL;
}

static bool
exists(const AnaMatchKind *kind, AnaCoding coding)
{
	return coding != ANA_CODING_UTF8 || kind->takes_utf8;
}

void
test_routes_were_taken(void)
{
	for (AnaCoding coding = 0; coding < CODINGS; coding++)
	{
		printf("# on %s: groups %zu", ana_coding_names[coding],
			   by_groups[coding]);
		for (size_t i = 0; ana_match_kinds[i] != NULL; i++)
			printf(", %s %zu", ana_match_kinds[i]->name, by_kind[i][coding]);
		printf("\n");

		CHECK((by_groups[coding] > 0) == (coding != ANA_CODING_UTF8));
		for (size_t i = 0; ana_match_kinds[i] != NULL; i++)
			CHECK((by_kind[i][coding] > 0) ==
				  exists(ana_match_kinds[i], coding));
	}
	CHECK(by_filter_alone > 0 && by_skipping > 0 && by_neighbours > 0);
	CHECK(by_own_search > 0 && by_shared_search > 0);
	printf("ok - every route has found matches\n");
}
