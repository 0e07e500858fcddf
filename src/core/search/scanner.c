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
					  pattern->bag.alphabet.longest);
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

/* Take a window from the chunk, and return whether it is where a match may be.
 */
static bool
take_window(AnaScanner *scanner, AnaSpan *match)
{
	const AnaRules *rules = scanner->pattern->rules;
	AnaChunk *chunk = &scanner->chunk;
	size_t word = __builtin_ctzll(chunk->occupied);
	size_t start = scanner->segment_start + chunk->start + word * 64 +
				   ana_take_bit(&chunk->words[word]);

	if (chunk->words[word] == 0)
		ana_take_bit(&chunk->occupied);
	return locate_window(scanner, start, match) &&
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
	while (scanner->chunk.occupied != 0 || next_chunk(scanner))
	{
		if (take_window(scanner, match))
			return true;
	}
	return false;
}

bool
ana_scan_any(AnaScanner *scanner)
{
	AnaSpan match;

	return next_chunk(scanner) &&
		   (!places_matter(scanner) || ana_scan_next(scanner, &match));
}

size_t
ana_scan_count(AnaScanner *scanner)
{
	AnaChunk *chunk = &scanner->chunk;
	size_t count = 0;
	AnaSpan match;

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
