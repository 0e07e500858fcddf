/*
 * source.c
 *	  A stored text as blocks of symbols, and the way back to its bytes.
 */
#include "core/scan/source.h"

#define LOCATE_UNITS 1024

ANA_INLINE AnaReader
text_reader(const AnaSource *source)
{
	return ana_reader(source->map->work, source->text, false,
					  source->map->alphabet->longest);
}

/* Move the symbols of unfinished windows to the front, and read more. */
void
ana_source_read(AnaSource *source)
{
	AnaWorkspace *work = source->map->work;
	size_t kept = source->block.symbols.size - source->starts;
	size_t room = ANA_MIN(source->layout->block_size,
						  ana_most_units(work->rules, source->text.size) + 1);
	uint32_t *ids = NULL;
	size_t size;

	if (source->first == 0)
		source->reader = text_reader(source);
	ANA_RESERVE(work->memory, source->symbols, room + ANA_MAX_VECTOR);
	ana_copy(source->symbols.at, source->symbols.at + source->starts, kept);
	if (source->map->coding == ANA_CODING_WIDE)
	{
		ANA_RESERVE(work->memory, source->ids, room);
		ids = source->ids.at;
		ana_copy(ids, ids + source->starts, kept * sizeof(uint32_t));
	}

	size = kept + ana_read_symbols(source->map, &source->reader, room - kept,
								   source->symbols.at + kept,
								   ids ? ids + kept : NULL);
	memset(source->symbols.at + size, 0, ANA_MAX_VECTOR);
	source->block = (AnaBlock){{source->symbols.at, size}, ids};
	source->is_last = size < room;
	source->restricts |= source->reader.splits;
}

static void
start_locating(AnaSource *source)
{
	size_t widths = source->layout->width_count;

	ANA_RESERVE(source->map->work->memory, source->of_ends, widths);
	for (size_t i = 0; i < widths; i++)
		source->of_ends.at[i].units = 0;
	source->of_start = (AnaLocator){.reader = text_reader(source)};
	source->before = (AnaCursor){0};
	source->is_locating = true;
}

/* Read on to the unit with this number, unless it was the last to be read. */
static void
locate_unit(AnaSymbolMap *map, AnaLocator *locator, size_t number)
{
	uint8_t unwanted[LOCATE_UNITS + ANA_MAX_VECTOR];

	while (locator->units < number)
		locator->units += ana_read_symbols(
			map, &locator->reader,
			ANA_MIN(number - locator->units, LOCATE_UNITS), unwanted, NULL);
	if (locator->units == number)
		locator->units += ana_read(&locator->reader, &locator->unit);
	ANA_ASSERT(locator->units == number + 1);
}

/* Returns whether the window is of whole clusters. */
static bool
locate_units(AnaSource *source, AnaWindow window, AnaSpan *span)
{
	AnaLocator *first = &source->of_start;
	AnaLocator *last = &source->of_ends.at[window.width_number];

	locate_unit(source->map, first, window.start);
	if (last->units < first->units)
		*last = *first;
	locate_unit(source->map, last, window.start + window.width - 1);
	*span = (AnaSpan){first->unit.span.start, last->unit.span.end};
	return first->unit.starts_cluster && last->unit.ends_cluster;
}

bool
ana_locate(AnaSource *source, AnaWindow window, AnaSpan *span)
{
	const AnaRules *rules = source->map->work->rules;

	ANA_ASSERT(window.width_number < source->layout->width_count);
	if (!source->is_locating)
		start_locating(source);
	if (ana_is_stored(source->map->coding))
		*span = (AnaSpan){window.start, window.start + window.width};
	else if (!locate_units(source, window, span))
		return false;

	ANA_ASSERT(span->start < span->end && span->end <= source->text.size);
	return !ana_has(rules, ANA_WHOLE_WORDS) ||
		   (!ana_word_after(rules->charset, source->text, span->end) &&
			!ana_word_before(&source->before, rules->charset, source->text,
							 span->start));
}
