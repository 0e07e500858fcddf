/*
 * page.c
 *	  Checks and changes a page of the packed index.
 */
#include "core/packed/page.h"

#define PAGE_MAGIC 0xA9A6

/* With these, the widest window that is counted spans few enough columns. */
#define FEWEST_ROWS 4

_Static_assert(sizeof(AnaPageHeader) == ANA_GRID_COLUMNS &&
				   sizeof(AnaEntry) == 8,
			   "the format has no padding, and the grid is aligned");

/* The tallest grid beside so many entries.  A kernel may read a row more. */
static ptrdiff_t
most_rows(size_t size, size_t count)
{
	size_t rest = ANA_MAX(count * sizeof(AnaEntry), ANA_GRID_COLUMNS);

	return ((ptrdiff_t) (size - sizeof(AnaPageHeader)) - (ptrdiff_t) rest) /
		   ANA_GRID_COLUMNS;
}

/* Empty a page, and give it a grid of this height. */
static void
clear_page(AnaPage page, size_t rows)
{
	size_t skipped = sizeof(page.header->host);

	memset((uint8_t *) page.header + skipped, 0, page.size - skipped);
	page.header->magic = PAGE_MAGIC;
	page.header->rows = rows;
}

void
ana_page_init(AnaPage page)
{
	clear_page(page, FEWEST_ROWS);
}

bool
ana_header_is_sound(AnaPage page)
{
	const AnaPageHeader *header = page.header;

	return header->magic == PAGE_MAGIC && header->rows >= FEWEST_ROWS &&
		   header->rows <= most_rows(page.size, header->count) &&
		   header->length <= header->rows * ANA_ROW_NIBBLES &&
		   header->longest <= header->length &&
		   (header->count == 0) == (header->kinds == 0);
}

bool
ana_entries_are_sound(AnaPage page)
{
	const AnaPageHeader *header = page.header;
	AnaKinds kinds = 0;
	size_t longest = 0;
	size_t end = 0;

	for (size_t i = 0; i < header->count; i++)
	{
		const AnaEntry *entry = ana_page_entry(page, i);

		if (entry->end < end || entry->block == UINT32_MAX ||
			ana_entry_slot(entry) == 0)
			return false;
		kinds |= 1 << ana_entry_traits(entry);
		longest = ANA_MAX(longest, entry->end - end);
		end = entry->end;
	}
	return end == header->length && longest == header->longest &&
		   kinds == header->kinds;
}

ptrdiff_t
ana_page_room(AnaPage page)
{
	ptrdiff_t rows = most_rows(page.size, page.header->count + 1);

	if (rows < FEWEST_ROWS)
		return -1;
	return rows * (ptrdiff_t) ANA_ROW_NIBBLES - page.header->length;
}

size_t
ana_page_capacity(size_t size)
{
	return most_rows(size, 1) * ANA_ROW_NIBBLES;
}

AnaSpan
ana_page_hole(AnaPage page)
{
	return (AnaSpan){sizeof(AnaPageHeader) +
						 (size_t) page.header->rows * ANA_GRID_COLUMNS,
					 page.size - page.header->count * sizeof(AnaEntry)};
}

ANA_INLINE void
put_nibble(AnaPlace *place, uint8_t nibble)
{
	uint8_t *byte = place->grid + place->offset;

	*byte = place->shift == 0 ? nibble : (*byte & 15) | nibble << 4;
	ana_next_nibble(place);
}

/* Append an entry for the nibbles that have just been put. */
static void
put_entry(AnaPage page, AnaEntry entry, size_t length)
{
	AnaPageHeader *header = page.header;

	header->length += length;
	header->longest = ANA_MAX(header->longest, length);
	header->kinds |= 1 << ana_entry_traits(&entry);
	entry.end = header->length;
	*ana_page_entry(page, header->count++) = entry;
}

/* Lay a page out afresh, without the entries that are doomed, if any. */
static void
rebuild(AnaPage page, size_t rows, const bool *doomed)
{
	AnaPageHeader copy[ANA_MAX_PAGE_SIZE / sizeof(AnaPageHeader)];
	AnaPage old = {memcpy(copy, page.header, page.size), page.size};
	AnaPlace to;

	clear_page(page, rows);
	to = ana_page_place(page, 0);
	for (size_t i = 0; i < old.header->count; i++)
	{
		const AnaEntry *entry = ana_page_entry(old, i);
		size_t start = ana_entry_start(old, i);
		AnaPlace from = ana_page_place(old, start);

		if (doomed != NULL && doomed[i])
			continue;
		for (size_t at = start; at < entry->end; at++)
			put_nibble(&to, ana_next_nibble(&from));
		put_entry(page, *entry, entry->end - start);
	}
}

/*
 * A change of height rewrites the page.  To make that rare, share out the free
 * space as if the entries to come were like those so far.
 */
static size_t
choose_rows(size_t size, size_t count, size_t length)
{
	size_t fewest =
		ANA_MAX((length + ANA_ROW_NIBBLES - 1) / ANA_ROW_NIBBLES, FEWEST_ROWS);
	size_t spare = most_rows(size, count) - fewest;
	size_t whole = length + 2 * count * sizeof(AnaEntry);

	return fewest + (spare * length + whole / 2) / whole;
}

void
ana_page_add(AnaPage page, const AnaPiece *piece)
{
	size_t count = page.header->count + 1;
	size_t length = page.header->length + piece->length;
	AnaEntry entry = {
		.block = piece->block,
		.slot_and_traits = piece->slot << ANA_TRAIT_BITS | piece->traits,
	};
	AnaPlace to;

	if (count == 1 || length > page.header->rows * ANA_ROW_NIBBLES ||
		page.header->rows > most_rows(page.size, count))
		rebuild(page, choose_rows(page.size, count, length), NULL);

	to = ana_page_place(page, page.header->length);
	for (size_t i = 0; i < piece->length; i++)
		put_nibble(&to, piece->nibbles[i]);
	put_entry(page, entry, piece->length);
}

void
ana_page_remove(AnaPage page, const bool *doomed)
{
	rebuild(page, page.header->rows, doomed);
}
