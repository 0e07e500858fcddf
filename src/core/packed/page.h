/*
 * page.h
 *	  A page of the packed index.  docs/index-format.md draws it.
 *
 * An entry is a row's identifier and a string of nibbles.  The strings of a
 * page's entries are joined into one, in a grid (see sieve.h) that follows the
 * header.  The entries themselves fill the page from its end.  No page refers
 * to another, so each can be read and changed alone.
 */
#ifndef ANA_PAGE_H
#define ANA_PAGE_H

#include "core/kernel/sieve.h"

#define ANA_MAX_PAGE_SIZE 32768
#define ANA_MAX_PAGE_NIBBLES ((size_t) 2 * ANA_MAX_PAGE_SIZE)
#define ANA_MAX_PAGE_ENTRIES (ANA_MAX_PAGE_SIZE / sizeof(AnaEntry))

/* An entry's traits; pieces.h says more. */
#define ANA_BREADTH_BITS 0x3 /* the breadth less one, or ANA_VERY_BROAD */
#define ANA_VERY_BROAD 0x3
#define ANA_IRREGULAR 0x4
#define ANA_CONTINUED 0x8 /* the value goes on in another entry */
#define ANA_TRAIT_BITS 4

#define ANA_MAX_SLOT (UINT16_MAX >> ANA_TRAIT_BITS)

/* A set of combinations of traits, with bit n for the traits n */
typedef uint16_t AnaKinds;

typedef struct AnaEntry
{
	uint32_t block;
	uint16_t slot_and_traits;
	uint16_t end; /* of its nibbles, which start where the last entry's end */
} AnaEntry;

typedef struct AnaPageHeader
{
	uint8_t host[24]; /* never touched here */
	uint16_t magic;
	uint16_t rows; /* of the grid */
	uint16_t count;

	/* These sum up the entries, so that most searches need read none. */
	uint16_t length;
	uint16_t longest;
	AnaKinds kinds;

	uint8_t unused[28];
} AnaPageHeader;

typedef struct AnaPage
{
	AnaPageHeader *header;
	size_t size;
} AnaPage;

/* A place in a page's string, from which to read or write onwards */
typedef struct AnaPlace
{
	uint8_t *grid;
	size_t rows;
	size_t offset;
	unsigned shift;
} AnaPlace;

/* What is to become an entry; the nibbles are one to a byte. */
typedef struct AnaPiece
{
	uint32_t block;
	uint16_t slot;
	uint16_t traits;
	const uint8_t *nibbles;
	size_t length;
} AnaPiece;

extern void ana_page_init(AnaPage page);

/*
 * A page may have been damaged.  The first check takes constant time, and
 * makes it safe to use the header and the grid; both, to use the entries.
 */
extern bool ana_header_is_sound(AnaPage page);
extern bool ana_entries_are_sound(AnaPage page);

/* The most nibbles that one more entry can have; negative if none fits. */
extern ptrdiff_t ana_page_room(AnaPage page);

/* The same for an empty page of this size. */
extern size_t ana_page_capacity(size_t size);

/* The piece must fit. */
extern void ana_page_add(AnaPage page, const AnaPiece *piece);

/* Remove the entries for which "doomed" is set. */
extern void ana_page_remove(AnaPage page, const bool *doomed);

/* The bytes between the grid and the entries, whose contents do not matter. */
extern AnaSpan ana_page_hole(AnaPage page);

ANA_INLINE AnaEntry *
ana_page_entry(AnaPage page, size_t number)
{
	return (AnaEntry *) ((uint8_t *) page.header + page.size) - 1 - number;
}

ANA_INLINE size_t
ana_entry_start(AnaPage page, size_t number)
{
	return number == 0 ? 0 : ana_page_entry(page, number - 1)->end;
}

ANA_INLINE uint16_t
ana_entry_slot(const AnaEntry *entry)
{
	return entry->slot_and_traits >> ANA_TRAIT_BITS;
}

ANA_INLINE uint16_t
ana_entry_traits(const AnaEntry *entry)
{
	return entry->slot_and_traits % (1 << ANA_TRAIT_BITS);
}

ANA_INLINE uint8_t *
ana_page_grid(AnaPage page)
{
	return (uint8_t *) (page.header + 1);
}

ANA_INLINE AnaPlace
ana_page_place(AnaPage page, size_t position)
{
	size_t rows = page.header->rows;
	size_t byte = position / 2;

	return (AnaPlace){ana_page_grid(page), rows,
					  byte % rows * ANA_GRID_COLUMNS + byte / rows,
					  position % 2 * 4};
}

ANA_INLINE uint8_t
ana_next_nibble(AnaPlace *place)
{
	uint8_t nibble = place->grid[place->offset] >> place->shift & 15;

	if (place->shift != 0)
		place->offset = ana_grid_next(place->offset, place->rows);
	place->shift ^= 4;
	return nibble;
}

#endif
