/*
 * scanner.c
 *	  Finds the matches of a pattern in a text.
 *
 * The text becomes symbols, a segment at a time.  The kernel skips what cannot
 * hold a match, its filter proposes windows of the rest, a chunk at a time,
 * and verify.c decides on them.  A match is traced back to its place in the
 * text only if someone asks.
 */
#include "core/search/scanner.h"

#define LOCATE_UNITS 1024

/* The filter covers this many windows more than their width after a skip. */
#define EXTRA_REACH 192
#define MOST_VAIN_SKIPS 7

static void
start_segment(AnaScanner *scanner, AnaText symbols, const uint32_t *ids)
{
	size_t width = scanner->pattern->filter.width;

	scanner->segment = (AnaSegment){.symbols = symbols, .ids = ids};
	scanner->windows = symbols.size >= width ? symbols.size - width + 1 : 0;
	scanner->chunk.end = 0;
	scanner->filter_until = scanner->pattern->filter.skips ? 0 : SIZE_MAX;
	scanner->vain_skips = 0;
}

static AnaReader
text_reader(const AnaScanner *scanner)
{
	const AnaPattern *pattern = scanner->pattern;

	return ana_reader(pattern->rules, scanner->text, false,
					  pattern->map.alphabet->longest);
}

/*
 * Refill the buffer, keeping the symbols of windows that were incomplete.
 *
 * The filter and the count array start anew in each segment, which takes O(m).
 * A segment has more than m windows, so the total stays linear.
 */
static bool
next_segment(AnaScanner *scanner)
{
	AnaPattern *pattern = scanner->pattern;
	size_t room = ANA_MIN(2 * pattern->filter.width + 4 * ANA_CHUNK_WINDOWS,
						  ana_most_units(pattern->rules, scanner->text.size));
	size_t done = scanner->windows;
	size_t kept = scanner->segment.symbols.size - done;
	uint32_t *ids = NULL;
	size_t added;

	ANA_RESERVE(pattern->rules->memory, scanner->symbols,
				room + ANA_MAX_VECTOR);
	ana_copy(scanner->symbols.at, scanner->symbols.at + done, kept);
	if (pattern->source == ANA_SOURCE_WIDE)
	{
		ANA_RESERVE(pattern->rules->memory, scanner->ids, room);
		ids = scanner->ids.at;
		ana_copy(ids, ids + done, kept * sizeof(uint32_t));
	}

	added =
		ana_read_symbols(&pattern->map, &scanner->feed, room - kept,
						 scanner->symbols.at + kept, ids ? ids + kept : NULL);
	scanner->segment_start += done;
	start_segment(scanner, (AnaText){scanner->symbols.at, kept + added}, ids);
	return scanner->windows > 0;
}

/*
 * Return the next window that is worth filtering, and decide how many are.
 *
 * A skip and the filter's fresh start take O(m), so the filter then covers at
 * least m windows.  It covers twice as many for each skip that gained less
 * than that, so that skipping costs next to nothing where it fails, as on DNA.
 */
ANA_INLINE size_t
skip(AnaScanner *scanner, size_t from)
{
	const AnaFilter *filter = &scanner->pattern->filter;
	AnaText symbols = scanner->segment.symbols;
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

	scanner->filter_until = start + (reach << scanner->vain_skips);
	if (start - from > reach)
		scanner->vain_skips = 0;
	else if (scanner->vain_skips < MOST_VAIN_SKIPS)
		scanner->vain_skips++;
	return start;
}

/* Go on to the next chunk that holds a match, if its place allows. */
ANA_INLINE bool
next_chunk(AnaScanner *scanner)
{
	AnaPattern *pattern = scanner->pattern;
	AnaChunk *chunk = &scanner->chunk;

	for (;;)
	{
		size_t start = chunk->end;
		size_t end;

		if (start >= scanner->filter_until && start < scanner->windows)
			start = skip(scanner, start);
		if (start >= scanner->windows)
		{
			chunk->end = start;
			if (scanner->feed.offset == scanner->text.size ||
				!next_segment(scanner))
				return false;
			continue;
		}

		end = ANA_MIN(scanner->windows, scanner->filter_until);
		ana_kernel->filter(&pattern->filter, scanner->segment.symbols, start,
						   ANA_MIN(end, start + ANA_CHUNK_WINDOWS), chunk);
		if (chunk->end < scanner->windows)
			ana_host_poll();
		if (chunk->occupied != 0)
			ana_verify(pattern, &scanner->segment, chunk);
		if (chunk->occupied != 0)
			return true;
	}
}

/* Read on to the unit with this number, which is not behind the locator. */
static void
locate_unit(AnaPattern *pattern, AnaLocator *locator, size_t number)
{
	uint8_t unwanted[LOCATE_UNITS + ANA_MAX_VECTOR];

	while (locator->units < number)
		locator->units += ana_read_symbols(
			&pattern->map, &locator->reader,
			ANA_MIN(number - locator->units, LOCATE_UNITS), unwanted, NULL);
	locator->units += ana_read(&locator->reader, &locator->unit);
}

/*
 * Find the span of the window that starts with this symbol, and return whether
 * it is of whole clusters.  Reading the text again costs less than noting each
 * unit's offset in case it is part of a match.
 */
static bool
locate_window(AnaScanner *scanner, size_t start, AnaSpan *span)
{
	AnaPattern *pattern = scanner->pattern;
	AnaLocator *first = &scanner->first_unit;
	AnaLocator *last = &scanner->last_unit;
	size_t end = start + pattern->filter.width;

	if (!scanner->locating)
	{
		*first = *last = (AnaLocator){.reader = text_reader(scanner)};
		scanner->before = (AnaCursor){0};
		scanner->locating = true;
	}
	*span = (AnaSpan){start, end};
	if (!ana_reads_units(pattern))
		return true;

	/* Where matches are apart, one pass over the gap serves both ends. */
	if (last->units <= start)
		*first = *last;
	locate_unit(pattern, first, start);
	if (last->units < first->units)
		*last = *first;
	if (last->units < end)
		locate_unit(pattern, last, end - 1);
	*span = (AnaSpan){first->unit.span.start, last->unit.span.end};
	return first->unit.starts_cluster && last->unit.ends_cluster;
}

/* The number of the first window in the chunk's first word that has any */
ANA_INLINE size_t
first_word_start(const AnaScanner *scanner)
{
	return scanner->segment_start + scanner->chunk.start +
		   (size_t) __builtin_ctzll(scanner->chunk.occupied) * 64;
}

/* The number of the chunk's first window */
ANA_INLINE size_t
peek_window(const AnaScanner *scanner)
{
	const AnaChunk *chunk = &scanner->chunk;

	return first_word_start(scanner) +
		   __builtin_ctzll(chunk->words[__builtin_ctzll(chunk->occupied)]);
}

/*
 * Take that window, and those of its word that come before "limit".  Returns
 * the number of the last.
 */
ANA_INLINE size_t
take_windows(AnaScanner *scanner, size_t limit)
{
	AnaChunk *chunk = &scanner->chunk;
	size_t base = first_word_start(scanner);
	uint64_t *word = &chunk->words[__builtin_ctzll(chunk->occupied)];
	uint64_t taken = *word & -*word;

	if (limit > base)
		taken |= *word & UINT64_MAX >> (64 - ANA_MIN(limit - base, 64));
	*word ^= taken;
	if (*word == 0)
		ana_take_bit(&chunk->occupied);
	return base + 63 - __builtin_clzll(taken);
}

/* Take one window, and return whether it is where a match may be. */
static bool
take_window(AnaScanner *scanner, AnaSpan *match)
{
	const AnaRules *rules = scanner->pattern->rules;

	return locate_window(scanner, take_windows(scanner, 0), match) &&
		   (!ana_has(rules, ANA_WHOLE_WORDS) ||
			(!ana_word_after(rules->charset, scanner->text, match->end) &&
			 !ana_word_before(&scanner->before, rules->charset, scanner->text,
							  match->start)));
}

/* Can take_window() refuse any of this chunk? */
ANA_INLINE bool
places_matter(const AnaScanner *scanner)
{
	return ana_has(scanner->pattern->rules, ANA_WHOLE_WORDS) ||
		   scanner->feed.splits;
}

/* Move a region's end to that of the window which ends at "reach". */
static void
locate_end(AnaScanner *scanner, size_t reach, AnaSpan *region)
{
	AnaSpan last;

	locate_window(scanner, reach - scanner->pattern->filter.width, &last);
	region->end = last.end;
}

/*
 * Take the next matches that overlap one another, as one.  Unless their places
 * matter, it strides over them a width at a time, and locates only the first
 * and the last; or none, if the caller does not need "region" to be right.
 */
static bool
next_region(AnaScanner *scanner, bool locate, AnaSpan *region)
{
	size_t width = scanner->pattern->filter.width;
	size_t reach = 0; /* the unit after the region; 0 until it has begun */
	bool end_is_stale = false;

	while (scanner->chunk.occupied != 0 || next_chunk(scanner))
	{
		size_t start = peek_window(scanner);
		AnaSpan window;

		if (reach > 0 && start >= reach)
			break;
		if (!places_matter(scanner) && (reach > 0 || !locate))
		{
			reach = take_windows(scanner, reach) + width;
			end_is_stale = locate;
			continue;
		}

		if (end_is_stale)
			locate_end(scanner, reach, region);
		end_is_stale = false;
		if (take_window(scanner, &window))
		{
			region->start = reach > 0 ? region->start : window.start;
			region->end = window.end;
			reach = start + width;
		}
	}
	if (end_is_stale)
		locate_end(scanner, reach, region);
	return reach > 0;
}

static bool
next_match(AnaScanner *scanner, AnaSpan *match)
{
	while (scanner->chunk.occupied != 0 || next_chunk(scanner))
	{
		if (take_window(scanner, match))
			return true;
	}
	return false;
}

void
ana_scan_start(AnaScanner *scanner, AnaPattern *pattern, AnaText text)
{
	bool possible =
		pattern->bag.length > 0 &&
		pattern->bag.length <= ana_most_units(pattern->rules, text.size);

	scanner->pattern = pattern;
	scanner->text = text;
	scanner->segment_start = 0;
	scanner->chunk.occupied = 0;
	scanner->locating = false;

	if (possible && ana_reads_units(pattern))
	{
		scanner->feed = text_reader(scanner);
		text.size = 0;
	}
	else
	{
		scanner->feed.offset = text.size;
		scanner->feed.splits = false;
	}
	start_segment(scanner, text, NULL);
	if (!possible)
		scanner->windows = 0;
}

bool
ana_scan_next(AnaScanner *scanner, AnaSpan *match)
{
	if (ana_has(scanner->pattern->rules, ANA_MERGE_OVERLAPS))
		return next_region(scanner, true, match);
	return next_match(scanner, match);
}

bool
ana_scan_any(AnaScanner *scanner)
{
	AnaSpan match;

	return next_chunk(scanner) &&
		   (!places_matter(scanner) || next_match(scanner, &match));
}

size_t
ana_scan_count(AnaScanner *scanner)
{
	AnaChunk *chunk = &scanner->chunk;
	size_t count = 0;
	AnaSpan match = {0, 0};

	if (ana_has(scanner->pattern->rules, ANA_MERGE_OVERLAPS))
	{
		while (next_region(scanner, false, &match))
			count++;
		return count;
	}
	while (next_chunk(scanner))
	{
		while (chunk->occupied != 0)
			count += places_matter(scanner)
						 ? take_window(scanner, &match)
						 : __builtin_popcountll(
							   chunk->words[ana_take_bit(&chunk->occupied)]);
	}
	return count;
}
