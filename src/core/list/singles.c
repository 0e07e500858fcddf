/*
 * singles.c
 *	  The patterns of a list that are searched for one by one.
 */
#include "core/list/singles.h"

/*
 * The second search is for a pattern of at most half so many units, the third
 * for a third, and so on.  A search never shrinks, so a bound on the sum would
 * not hold for lists that change from row to row.
 */
#define SEARCH_UNITS ((size_t) 1 << 22)

/* A member of a class takes the memory of this many units of a pattern. */
#define UNITS_PER_MEMBER 16

#define SMALLEST_BATCH 16

/* Prepare a search for an item, making it if it is NULL. */
static AnaSearch *
prepare_search(const AnaItems *items, AnaSearch **search, const AnaItem *item)
{
	if (*search == NULL)
		*search = ana_allocate(items->work->memory, sizeof(AnaSearch));
	ana_host_poll();
	ana_pattern_prepare(&(*search)->pattern, items->work,
						ana_item_text(items, item), false);
	return *search;
}

static bool
gets_own_search(const AnaItem *item, size_t taken)
{
	size_t units = item->length + (size_t) UNITS_PER_MEMBER * item->members;

	return taken == 0 ||
		   (taken < ANA_MOST_SEARCHES && units <= SEARCH_UNITS / (taken + 1));
}

void
ana_singles_prepare(AnaSingles *singles, AnaItems *items)
{
	AnaSearch **unused = &singles->searches;
	size_t taken = 0;

	singles->items = items;
	singles->count = 0;
	singles->sharer = NULL;
	for (size_t i = 0; i < items->count; ana_poll_at(i++))
	{
		AnaItem *item = &items->all.at[i];
		AnaSingle single = {.item = item};

		if (item->in_group)
			continue;
		if (gets_own_search(item, taken))
		{
			single.search = prepare_search(items, unused, item);
			unused = &single.search->next;
			taken++;
		}
		ANA_RESERVE(items->work->memory, singles->all, singles->count + 1);
		item->number = (uint32_t) singles->count;
		singles->all.at[singles->count++] = single;
	}
}

/* Start a scan so many bytes into the text; NULL if the rest is too short. */
ANA_INLINE AnaScanner *
start_scan(AnaSingles *singles, const AnaSingle *single, size_t skipped)
{
	AnaWorkspace *work = singles->items->work;
	AnaText rest = {singles->text.bytes + skipped,
					singles->text.size - skipped};
	AnaSearch *search = single->search;

	/* A scanner polls only within a long text. */
	ana_spend(work, rest.size + 1);
	if (search == NULL)
	{
		if (single->item->length > ana_most_units(work->rules, rest.size))
			return NULL;
		if (singles->sharer != single)
		{
			singles->sharer = NULL;
			prepare_search(singles->items, &singles->shared, single->item);
			singles->sharer = single;
		}
		search = singles->shared;
	}
	ana_scan_start(&search->scanner, &search->pattern, rest);
	return &search->scanner;
}

bool
ana_singles_any(AnaSingles *singles)
{
	for (size_t i = 0; i < singles->count; i++)
	{
		AnaScanner *scanner = start_scan(singles, &singles->all.at[i], 0);

		if (scanner != NULL && ana_scan_any(scanner))
			return true;
	}
	return false;
}

/* Each batch takes a new preparation, so its size is in proportion to that. */
static size_t
batch_size(const AnaSingle *single)
{
	return SMALLEST_BATCH + single->item->effort / 8;
}

static void
find_batch(AnaSingles *singles, AnaSingle *single, size_t skipped)
{
	AnaSpan match;

	single->found = single->taken = 0;
	while (single->found < batch_size(single) &&
		   ana_scan_next(&singles->shared->scanner, &match))
	{
		size_t place = single->first + single->found;

		ANA_RESERVE(singles->items->work->memory, singles->batches, place + 1);
		singles->batches.at[place] =
			(AnaShortSpan){skipped + match.start, skipped + match.end};
		single->found++;
	}
}

bool
ana_single_first(AnaSingles *singles, size_t number, AnaSpan *match)
{
	AnaSingle *single = &singles->all.at[number];

	if (start_scan(singles, single, 0) == NULL)
		return false;
	if (single->search == NULL)
	{
		single->first = singles->batches_used;
		find_batch(singles, single, 0);
		singles->batches_used += single->found;
	}
	return ana_single_next(singles, number, match);
}

/*
 * After a full batch, the scan starts again at the last match.  The text reads
 * the same from there, as no match starts inside a cluster or a letter, and
 * whole_words looks no further back for any later match.
 */
bool
ana_single_next(AnaSingles *singles, size_t number, AnaSpan *match)
{
	AnaSingle *single = &singles->all.at[number];
	AnaShortSpan next;

	if (single->search != NULL)
		return ana_scan_next(&single->search->scanner, match);
	if (single->taken == batch_size(single))
	{
		size_t last =
			singles->batches.at[single->first + single->taken - 1].start;
		AnaScanner *scanner = start_scan(singles, single, last);

		ANA_ASSERT(scanner != NULL);
		ana_scan_next(scanner, match);
		ANA_ASSERT(match->start == 0);
		find_batch(singles, single, last);
	}
	if (single->taken == single->found)
		return false;
	next = singles->batches.at[single->first + single->taken++];
	*match = (AnaSpan){next.start, next.end};
	return true;
}
