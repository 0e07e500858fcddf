/*
 * replace.c
 *	  Writes a text with each region of matches replaced.
 *
 * Every part of the replacement writes at least one byte, so the work beyond
 * the search is in proportion to the output.  Its syntax is ASCII, which no
 * server encoding uses inside a longer character.
 */
#include "core/scan/replace.h"

/* Where the next \& or \\ starts, or else the size */
static size_t
find_escape(AnaText replacement, size_t offset)
{
	for (; offset + 1 < replacement.size; ana_poll_at(offset++))
	{
		const uint8_t *at = replacement.bytes + offset;

		if (at[0] == '\\' && (at[1] == '&' || at[1] == '\\'))
			return offset;
	}
	return replacement.size;
}

/* The size of the replacement for a region of this size */
static uint64_t
measure_replacement(AnaText replacement, size_t region_size)
{
	uint64_t size = replacement.size;

	for (size_t at = 0, i = 0;
		 (at = find_escape(replacement, at)) < replacement.size;
		 at += 2, ana_poll_at(i++))
		size = size - 2 + (replacement.bytes[at + 1] == '&' ? region_size : 1);
	return size;
}

/* One that is too long is refused before it takes the time and the memory. */
static bool
write_replacement(AnaWorkspace *work, AnaText replacement, AnaText region,
				  AnaOutput *out)
{
	if (out->size + (uint64_t) replacement.size * region.size > out->limit &&
		out->size + measure_replacement(replacement, region.size) > out->limit)
		return false;
	for (size_t offset = 0; offset < replacement.size;)
	{
		size_t escape = find_escape(replacement, offset);
		AnaText meant = {replacement.bytes + escape, 1};

		if (escape == replacement.size)
			meant.size = 0;
		else if (replacement.bytes[escape + 1] == '&')
			meant = region;
		if (!ana_append(out, replacement.bytes + offset, escape - offset) ||
			!ana_append(out, meant.bytes, meant.size))
			return false;
		ana_spend(work, escape - offset + meant.size);
		offset = escape + 2;
	}
	return true;
}

bool
ana_replace(AnaScanner *scanner, AnaText replacement, AnaOutput *out)
{
	AnaText text = scanner->source.text;
	size_t done = 0;
	AnaSpan span;

	ANA_RESERVE(out->memory, out->bytes, out->size + text.size + 1);
	while (ana_scan_next_region(scanner, &span))
	{
		AnaText region = {text.bytes + span.start, span.end - span.start};

		ANA_ASSERT(span.start >= done);
		if (!ana_append(out, text.bytes + done, span.start - done) ||
			!write_replacement(scanner->matcher->map.work, replacement, region,
							   out))
			return false;
		done = span.end;
	}
	return ana_append(out, text.bytes + done, text.size - done);
}
