/*
 * list_scanner.c
 *	  Finds the matches of a list in one pass over a text.
 *
 * The text is read a stretch at a time.  Over each run several tracks, whose
 * matches are merged as they are asked for, so none is ever stored.
 */
#include "core/list/list_scanner.h"

#define STRETCH_UNITS 2048

/* Read units until the stretch has "room" of them or the text ends. */
static void
read_units(AnaListScanner *scanner, size_t room)
{
	AnaStretch *stretch = &scanner->stretch;
	const AnaList *list = stretch->list;
	const AnaCharset *charset = list->rules->charset;
	bool whole_words = ana_has(list->rules, ANA_WHOLE_WORDS);
	AnaReader *reader = &scanner->reader;
	size_t count = stretch->count;
	uint64_t sum = stretch->sums.at[count];
	AnaUnit unit;

	for (; count < room && ana_read(reader, &unit); count++)
	{
		uint32_t id = ana_alphabet_find(&list->alphabet, &unit);
		AnaPlace place = {unit.span.start, unit.span.end, true, true};

		if (whole_words)
		{
			place.may_start = !ana_word_before(&scanner->before, charset,
											   reader->text, place.start);
			place.may_end = !ana_word_after(charset, reader->text, place.end);
		}
		sum += list->weights.at[id];
		stretch->ids.at[count] = id;
		stretch->places.at[count] = place;
		stretch->sums.at[count + 1] = sum;
	}
	stretch->count = count;
}

/* Go on to the next stretch, keeping the units of unfinished windows. */
static bool
next_stretch(AnaListScanner *scanner)
{
	AnaStretch *stretch = &scanner->stretch;
	AnaList *list = stretch->list;
	AnaMemory *memory = list->rules->memory;
	size_t size = scanner->reader.text.size;
	size_t room = ANA_MIN(2 * list->longest + STRETCH_UNITS, size);
	size_t done = stretch->starts;
	size_t kept = stretch->count - done;

	if (scanner->reader.offset == size || list->item_count == 0)
		return false;

	ANA_RESERVE(memory, stretch->ids, room);
	ANA_RESERVE(memory, stretch->places, room);
	ANA_RESERVE(memory, stretch->sums, room + 1);
	if (stretch->count == 0)
		stretch->sums.at[0] = 0;
	ana_copy(stretch->ids.at, stretch->ids.at + done, kept * sizeof(uint32_t));
	ana_copy(stretch->places.at, stretch->places.at + done,
			 kept * sizeof(AnaPlace));
	ana_copy(stretch->sums.at, stretch->sums.at + done,
			 (kept + 1) * sizeof(uint64_t));
	stretch->number += done;
	stretch->count = kept;

	read_units(scanner, room);
	list->units_scanned = stretch->number + stretch->count;
	stretch->starts = stretch->count;
	if (scanner->reader.offset < size)
		stretch->starts -= list->longest - 1;
	return true;
}

static bool
is_earlier(AnaTrack a, AnaTrack b)
{
	return a.start != b.start ? a.start < b.start : a.item < b.item;
}

/* Restore the heap below a track that may be too late for its place. */
static void
sift_down(AnaListScanner *scanner, size_t place)
{
	AnaTrack *heap = scanner->heap.at;
	AnaTrack track = heap[place];

	for (size_t child; (child = 2 * place + 1) < scanner->heap_size;)
	{
		if (child + 1 < scanner->heap_size &&
			is_earlier(heap[child + 1], heap[child]))
			child++;
		if (!is_earlier(heap[child], track))
			break;
		heap[place] = heap[child];
		place = child;
	}
	heap[place] = track;
}

/* Run tracks to their first matches in the stretch, until "most" have one. */
static void
start_tracks(AnaListScanner *scanner, size_t most)
{
	AnaStretch *stretch = &scanner->stretch;
	const AnaList *list = stretch->list;
	size_t found = 0;

	ANA_RESERVE(list->rules->memory, scanner->heap,
				list->length_count + list->unhashed_count);
	for (size_t i = 0; i < list->length_count && found < most &&
					   list->lengths.at[i] <= stretch->count;
		 i++)
		found += ana_track_length(stretch, &scanner->heap.at[found],
								  list->lengths.at[i]);
	for (size_t i = 0; i < list->unhashed_count && found < most;
		 ana_poll_at(i++))
		found += ana_track_unhashed(stretch, &scanner->heap.at[found],
									list->unhashed.at[i]);

	scanner->heap_size = found;
	for (size_t place = found / 2; place-- > 0; ana_poll_at(place))
		sift_down(scanner, place);
}

static bool
fill_heap(AnaListScanner *scanner, size_t most)
{
	while (scanner->heap_size == 0 && next_stretch(scanner))
		start_tracks(scanner, most);
	return scanner->heap_size > 0;
}

void
ana_list_scan_start(AnaListScanner *scanner, AnaList *list, AnaText text)
{
	scanner->reader =
		ana_reader(list->rules, text, false, list->alphabet.longest);
	scanner->before = (AnaCursor){0};
	scanner->stretch.list = list;
	scanner->stretch.number = list->units_scanned;
	scanner->stretch.count = 0;
	scanner->stretch.starts = 0;
	scanner->heap_size = 0;
}

bool
ana_list_scan_any(AnaListScanner *scanner)
{
	return fill_heap(scanner, 1);
}

bool
ana_list_scan_next(AnaListScanner *scanner, AnaSpan *match, uint32_t *label)
{
	AnaStretch *stretch = &scanner->stretch;
	const AnaItem *item;
	AnaTrack *top;

	if (!fill_heap(scanner, SIZE_MAX))
		return false;

	top = &scanner->heap.at[0];
	item = &stretch->list->items.at[top->item];
	match->start = stretch->places.at[top->start].start;
	match->end = stretch->places.at[top->start + item->length - 1].end;
	*label = item->label;

	if (!ana_track_advance(stretch, top))
		*top = scanner->heap.at[--scanner->heap_size];
	sift_down(scanner, 0);
	return true;
}
