/*
 * search.c
 *	  The matcher for one pattern.
 *
 * The kernel skips what cannot hold a match, its filter proposes windows of
 * the rest, a chunk at a time, and the kind of match decides on them.
 *
 * A join prepares a new pattern for every row, so nothing here costs much
 * more than reading the pattern.
 */
#include "core/search/search.h"

#include "core/search/route.h"
#include "core/search/walk.h"

/* The filter covers this many windows more than their width after a skip. */
#define EXTRA_REACH 192
#define MOST_SHORT_SKIPS 7

/*
 * Return the next window that is worth filtering, and decide how many are.
 *
 * A skip and the filter's fresh start take O(m), so the filter then covers at
 * least m windows.  It covers twice as many for each skip that gained less
 * than that, so that skipping costs next to nothing where it fails, as on DNA.
 */
ANA_INLINE size_t
skip(AnaPattern *pattern, AnaText symbols, size_t from)
{
	const AnaFilter *filter = &pattern->filter;
	AnaPatternProgress *progress = &pattern->progress;
	size_t reach = EXTRA_REACH + (filter->width + 63) / 64 * 64;
	size_t start = from;

	/* Show the kernel a part at a time, so as to poll in between. */
	for (AnaText part = symbols;; ana_host_poll())
	{
		part.size =
			ANA_MIN(symbols.size, start + filter->width + ANA_POLL_STEPS);
		start = ana_kernel->skip(filter, part, start);
		if (part.size == symbols.size || start + filter->width <= part.size)
			break;
	}

	progress->filter_until = start + (reach << progress->short_skips);
	if (start - from > reach)
		progress->short_skips = 0;
	else if (progress->short_skips < MOST_SHORT_SKIPS)
		progress->short_skips++;
	return start;
}

static void
apply_order_options(AnaPattern *pattern, const AnaBlock *block,
					AnaChunk *chunk)
{
	AnaWalk walk = ana_walk(chunk);

	for (size_t start; ana_walk_next(&walk, &start);)
		ana_walk_keep(&walk, ana_order_allows(&pattern->work->rules->options,
											  &pattern->order,
											  &pattern->progress.automaton,
											  block, start));
}

static bool
find_matches(AnaMatcher *matcher, AnaSource *source,
			 bool any __attribute__((unused)), AnaMatches *matches)
{
	AnaPattern *pattern = (AnaPattern *) matcher;
	AnaPatternProgress *progress = &pattern->progress;
	const AnaBlock *block = &source->block;
	size_t windows = ana_source_windows(source, pattern->filter.width);
	AnaChunk *chunk = &matches->chunk;

	if (chunk->end == 0)
		*progress = (AnaPatternProgress){
			.filter_until = pattern->filter.skips ? 0 : SIZE_MAX};

	while (chunk->occupied == 0)
	{
		size_t start = chunk->end;
		size_t end;

		if (start >= progress->filter_until && start < windows)
			start = skip(pattern, block->symbols, start);
		if (start >= windows)
			return false;

		end = ANA_MIN(windows, progress->filter_until);
		ana_kernel->filter(&pattern->filter, ana_source_padded(source), start,
						   ANA_MIN(end, start + ANA_CHUNK_WINDOWS), chunk);
		if (chunk->end < windows)
			ana_host_poll();
		if (chunk->occupied != 0 && !pattern->filter_decides)
			pattern->route.kind->verify(pattern, block, chunk);
		if (chunk->occupied != 0 &&
			ana_has(pattern->work->rules, ANA_ORDER_OPTIONS))
			apply_order_options(pattern, block, chunk);
	}
	matches->width = pattern->filter.width;
	matches->width_number = 0;
	return true;
}

/* Write the pattern's units, less its wildcards, as a text's would be. */
static AnaBlock
encode_units(AnaPattern *pattern)
{
	const AnaSymbolMap *map = &pattern->matcher.map;
	const uint32_t *ids = pattern->bag.order.at;
	size_t count = pattern->bag.length - pattern->bag.wildcards;
	size_t size = 0;

	if (map->coding == ANA_CODING_UTF8)
	{
		for (size_t i = 0; i < count; ana_poll_at(i++))
		{
			ANA_RESERVE(map->work->memory, pattern->symbols,
						size + ANA_MAX_CHAR_BYTES);
			size += ana_encode(map->work->rules->charset,
							   map->alphabet->members.at[ids[i]].code,
							   pattern->symbols.at + size);
		}
	}
	else
	{
		ANA_RESERVE(map->work->memory, pattern->symbols, count);
		for (; size < count; ana_poll_at(size++))
			pattern->symbols.at[size] = ana_symbol_of(map, ids[size]);
	}
	return (AnaBlock){{pattern->symbols.at, size},
					  map->coding == ANA_CODING_WIDE ? ids : NULL};
}

static void
prepare_order(AnaPattern *pattern)
{
	AnaBlock units = encode_units(pattern);

	pattern->order = (AnaOrder){units, NULL};
	if (pattern->ordered || ana_has(pattern->work->rules, ANA_ORDER_OPTIONS))
	{
		ANA_RESERVE(pattern->work->memory, pattern->borders,
					units.symbols.size);
		pattern->order = ana_order(units, pattern->borders.at);
	}
}

void
ana_pattern_prepare(AnaPattern *pattern, AnaWorkspace *work, AnaText text,
					bool ordered)
{
	AnaMatcher *matcher = &pattern->matcher;
	AnaBag *bag = &pattern->bag;
	AnaCoding coding;
	size_t width;

	ana_bag_fill(bag, work, text,
				 ANA_BAG_WILDCARDS | ANA_BAG_ORDER | ANA_BAG_BOUNDED |
					 (ordered ? ANA_BAG_PLACES : 0));
	pattern->work = matcher->map.work = work;
	pattern->ordered = ordered;
	pattern->scans = 0;
	pattern->slack = bag->wildcards + work->rules->options.mismatches;
	matcher->find = find_matches;
	matcher->layout = (AnaLayout){.shortest = SIZE_MAX};
	if (bag->length == 0)
		return;

	pattern->route = ana_choose_route(pattern);
	coding = pattern->route.coding;
	ana_symbol_map_start(&matcher->map, work, ana_search_alphabet(bag),
						 coding);
	if (ordered ? pattern->slack == 0 : !bag->has_classes)
		prepare_order(pattern);

	/* Wide units share symbols, which is all that a filter sees. */
	pattern->filter_decides =
		pattern->route.kind->prepare(pattern) && coding != ANA_CODING_WIDE;

	width = pattern->filter.width;
	matcher->layout = (AnaLayout){
		.shortest = width,
		.longest = width,
		.width_count = 1,
		.block_size = ana_is_stored(coding)
						  ? SIZE_MAX
						  : 2 * width + 4 * ANA_CHUNK_WINDOWS,
	};
}
