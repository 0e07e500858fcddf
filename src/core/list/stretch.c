/*
 * stretch.c
 *	  Reads a text for a list, a stretch at a time.
 */
#include "core/list/stretch.h"

/* Few enough for the screens' sums to stay in the fastest cache */
#define STRETCH_UNITS 4096

#define SKIP_UNITS 1024

void
ana_stretch_start(AnaStretch *stretch, AnaList *list, AnaText text)
{
	stretch->list = list;
	stretch->feed =
		ana_reader(list->rules, text, false, list->alphabet.longest);
	stretch->is_last = text.size == 0;
	stretch->first = 0;
	stretch->number = list->units_scanned;
	stretch->starts = 0;
	stretch->symbols.size = 0;
	stretch->locator.reader = stretch->feed;
	stretch->locator.units = 0;
	stretch->before = (AnaCursor){0};
}

/* Fill the buffer up to "room" symbols, of which it has "count". */
static void
read_symbols(AnaStretch *stretch, size_t count, size_t room)
{
	AnaList *list = stretch->list;
	AnaMemory *memory = list->rules->memory;
	bool wide = list->source == ANA_SOURCE_WIDE;

	room = ANA_MIN(room,
				   ana_most_units(list->rules, stretch->feed.text.size) + 1);
	ANA_RESERVE(memory, stretch->buffer, room + ANA_MAX_VECTOR);
	if (wide)
		ANA_RESERVE(memory, stretch->ids, room);
	count += ana_read_symbols(&list->map, &stretch->feed, room - count,
							  stretch->buffer.at + count,
							  wide ? stretch->ids.at + count : NULL);
	stretch->is_last = count < room;
	stretch->symbols = (AnaText){stretch->buffer.at, count};
}

/* Drop the units whose windows are done, and return how many are left. */
static size_t
drop_units(AnaStretch *stretch)
{
	AnaSource source = stretch->list->source;
	size_t done = stretch->starts;
	size_t kept = stretch->symbols.size - done;

	stretch->first += done;
	stretch->number += done;
	if (kept == 0)
		return 0;

	if (source != ANA_SOURCE_BYTES)
		ana_copy(stretch->buffer.at, stretch->buffer.at + done, kept);
	if (source == ANA_SOURCE_WIDE)
		ana_copy(stretch->ids.at, stretch->ids.at + done,
				 kept * sizeof(uint32_t));
	if (stretch->locator.units > stretch->first)
		ana_copy(stretch->places.at, stretch->places.at + done,
				 (stretch->locator.units - stretch->first) * sizeof(AnaPlace));
	return kept;
}

static void
accumulate(AnaStretch *stretch)
{
	const AnaList *list = stretch->list;
	AnaText symbols = stretch->symbols;
	size_t stride = symbols.size + 1 + ANA_MAX_VECTOR;

	ANA_RESERVE(list->rules->memory, stretch->lanes,
				stride * list->screen_weights.lane_count);
	stretch->screen_sums = (AnaScreenSums){stretch->lanes.at, stride};
	for (int lane = 0; lane < list->screen_weights.lane_count; lane++)
	{
		uint8_t *sums = stretch->lanes.at + lane * stride;

		sums[0] = 0;
		memset(sums + stride - ANA_MAX_VECTOR, 0, ANA_MAX_VECTOR);
	}

	for (size_t at = 0; at < symbols.size; at += ANA_POLL_STEPS)
	{
		AnaText part = {symbols.bytes + at,
						ANA_MIN(symbols.size - at, ANA_POLL_STEPS)};

		ana_host_poll();
		ana_kernel->accumulate(
			&list->screen_weights, part,
			(AnaScreenSums){stretch->lanes.at + at, stride});
	}
}

/*
 * Go on to the next stretch, keeping the units of unfinished windows.  It has
 * new ones in proportion to those, so the total stays linear.
 */
bool
ana_stretch_next(AnaStretch *stretch)
{
	AnaList *list = stretch->list;
	AnaText text = stretch->feed.text;
	size_t room = list->longest + list->longest / 2 + STRETCH_UNITS;
	size_t kept;

	if (stretch->is_last)
		return false;

	kept = drop_units(stretch);
	if (list->source == ANA_SOURCE_BYTES)
	{
		stretch->is_last = text.size - stretch->first <= room;
		stretch->symbols =
			(AnaText){text.bytes + stretch->first,
					  ANA_MIN(text.size - stretch->first, room)};
	}
	else
		read_symbols(stretch, kept, room);

	list->units_scanned = stretch->number + stretch->symbols.size;
	stretch->starts =
		stretch->symbols.size - (stretch->is_last ? 0 : list->longest - 1);
	stretch->restricts =
		ana_has(list->rules, ANA_WHOLE_WORDS) || stretch->feed.splits;
	stretch->has_sums = false;
	stretch->units_hashed = 0;
	if (list->group_count > 0)
		accumulate(stretch);
	return true;
}

void
ana_stretch_sum(AnaStretch *stretch)
{
	const AnaList *list = stretch->list;
	const uint64_t *weights = list->weights.at;
	size_t count = stretch->symbols.size;
	uint64_t *restrict sums;
	uint64_t sum = 0;

	ANA_RESERVE(list->rules->memory, stretch->sums, count + 1);
	sums = stretch->sums.at;
	sums[0] = 0;
	for (size_t i = 0; i < count; ana_host_poll())
	{
		for (size_t stop = ANA_MIN(count, i + ANA_POLL_STEPS); i < stop; i++)
		{
			sum += weights[ana_stretch_id(stretch, i)];
			sums[i + 1] = sum;
		}
	}
	stretch->has_sums = true;
}

/* Move the locator on to the unit with this number in the text. */
static void
skip_units(AnaStretch *stretch, size_t number)
{
	AnaLocator *locator = &stretch->locator;
	uint8_t unwanted[SKIP_UNITS + ANA_MAX_VECTOR];

	if (stretch->list->source == ANA_SOURCE_BYTES)
		locator->units = ANA_MAX(locator->units, number);
	while (locator->units < number)
		locator->units += ana_read_symbols(
			&stretch->list->map, &locator->reader,
			ANA_MIN(number - locator->units, SKIP_UNITS), unwanted, NULL);
}

void
ana_stretch_place(AnaStretch *stretch, size_t start, size_t end)
{
	const AnaRules *rules = stretch->list->rules;
	AnaLocator *locator = &stretch->locator;
	AnaText text = stretch->feed.text;

	ANA_RESERVE(rules->memory, stretch->places, stretch->symbols.size);
	skip_units(stretch, stretch->first + start);
	for (; locator->units < stretch->first + end; locator->units++)
	{
		AnaUnit unit = {.span = {locator->units, locator->units + 1},
						.starts_cluster = true,
						.ends_cluster = true};
		AnaPlace *place = &stretch->places.at[locator->units - stretch->first];

		if (stretch->list->source != ANA_SOURCE_BYTES)
			ana_read(&locator->reader, &unit);
		*place = (AnaPlace){unit.span.start, unit.span.end,
							unit.starts_cluster, unit.ends_cluster};
		if (ana_has(rules, ANA_WHOLE_WORDS))
		{
			place->may_start &= !ana_word_before(
				&stretch->before, rules->charset, text, place->start);
			place->may_end &=
				!ana_word_after(rules->charset, text, place->end);
		}
		ana_poll_at(locator->units);
	}
}
