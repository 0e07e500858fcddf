/*
 * scanner.c
 *	  Runs a matcher over the blocks of a text.
 *
 * The matcher says which windows have the right units.  The scanner drops
 * those that lie in the wrong place, and counts, locates or merges the rest.
 */
#include "core/scan/scanner.h"

/* Have some matches at hand, unless the text has no more. */
ANA_INLINE bool
has_matches(AnaScanner *scanner, bool any)
{
	AnaMatcher *matcher = scanner->matcher;
	AnaMatches *matches = &scanner->matches;

	while (matches->chunk.occupied == 0)
	{
		if (!scanner->in_block)
		{
			if (!ana_source_next(&scanner->source))
				return false;
			matches->chunk.end = 0;
		}
		scanner->in_block =
			matcher->find(matcher, &scanner->source, any, matches);
		ANA_ASSERT(scanner->in_block == (matches->chunk.occupied != 0));
	}
	return true;
}

/* The number of the first window in the chunk's first word that has any */
ANA_INLINE size_t
first_word_start(const AnaScanner *scanner)
{
	const AnaChunk *chunk = &scanner->matches.chunk;

	return scanner->source.first + chunk->start +
		   (size_t) __builtin_ctzll(chunk->occupied) * 64;
}

/* The number of the chunk's first window */
ANA_INLINE size_t
peek_window(const AnaScanner *scanner)
{
	const AnaChunk *chunk = &scanner->matches.chunk;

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
	AnaChunk *chunk = &scanner->matches.chunk;
	size_t base = first_word_start(scanner);
	uint64_t *word = &chunk->words[__builtin_ctzll(chunk->occupied)];
	uint64_t taken = *word & -*word;

	ANA_ASSERT(taken != 0);
	if (limit > base)
		taken |= *word & UINT64_MAX >> (64 - ANA_MIN(limit - base, 64));
	*word ^= taken;
	if (*word == 0)
		ana_take_bit(&chunk->occupied);
	return base + 63 - __builtin_clzll(taken);
}

ANA_INLINE bool
locate(AnaScanner *scanner, size_t start, AnaSpan *span)
{
	const AnaMatches *matches = &scanner->matches;

	return ana_locate(
		&scanner->source,
		(AnaWindow){start, matches->width, matches->width_number}, span);
}

/* Take one window, and return whether it is where a match may be. */
ANA_INLINE bool
take_window(AnaScanner *scanner, AnaSpan *match)
{
	return locate(scanner, take_windows(scanner, 0), match);
}

/* Move a region's end to that of the window which ends at "reach". */
static void
locate_end(AnaScanner *scanner, size_t reach, AnaSpan *region)
{
	AnaSpan last;

	locate(scanner, reach - scanner->matches.width, &last);
	region->end = last.end;
}

/*
 * Take the next matches that overlap one another, as one.  Unless their places
 * matter, it strides over them a width at a time, and locates only the first
 * and the last; or none, if the caller does not need "region" to be right.
 */
static bool
next_region(AnaScanner *scanner, bool needs_span, AnaSpan *region)
{
	size_t reach = 0; /* the unit after the region; 0 until it has begun */
	bool end_is_stale = false;

	ANA_ASSERT(scanner->matcher->layout.width_count <= 1);
	while (has_matches(scanner, false))
	{
		size_t width = scanner->matches.width;
		size_t start = peek_window(scanner);
		AnaSpan window;

		if (reach > 0 && start >= reach)
			break;
		if (!scanner->source.restricts && (reach > 0 || !needs_span))
		{
			reach = take_windows(scanner, reach) + width;
			end_is_stale = needs_span;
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

ANA_INLINE bool
merges(const AnaScanner *scanner)
{
	return ana_has(scanner->matcher->map.work->rules, ANA_MERGE_OVERLAPS);
}

bool
ana_scan_next(AnaScanner *scanner, AnaSpan *match)
{
	if (merges(scanner))
		return next_region(scanner, true, match);
	while (has_matches(scanner, false))
	{
		if (take_window(scanner, match))
			return true;
	}
	return false;
}

bool
ana_scan_next_region(AnaScanner *scanner, AnaSpan *region)
{
	return next_region(scanner, true, region);
}

bool
ana_scan_any(AnaScanner *scanner)
{
	AnaSpan match;

	while (has_matches(scanner, true))
	{
		if (!scanner->source.restricts || take_window(scanner, &match))
			return true;
	}
	return false;
}

size_t
ana_scan_count(AnaScanner *scanner)
{
	AnaChunk *chunk = &scanner->matches.chunk;
	size_t count = 0;
	AnaSpan match = {0, 0};

	if (merges(scanner))
	{
		while (next_region(scanner, false, &match))
			count++;
		return count;
	}
	while (has_matches(scanner, false))
		count += scanner->source.restricts
					 ? take_window(scanner, &match)
					 : __builtin_popcountll(
						   chunk->words[ana_take_bit(&chunk->occupied)]);
	return count;
}
