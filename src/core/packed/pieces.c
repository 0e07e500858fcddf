/*
 * pieces.c
 *	  Cuts a value's nibbles into entries that fit the pages at hand.
 */
#include "core/packed/pieces.h"

/* To cut shorter pieces would waste more on overlaps than it saves. */
#define SHORTEST_PIECE ((size_t) 4 * ANA_OVERLAP)

void
ana_cutter_start(AnaCutter *cutter, AnaMemory *memory,
				 const AnaCharset *charset, size_t page_size, AnaText value,
				 uint32_t block, uint16_t slot)
{
	size_t capacity = ana_page_capacity(page_size);

	ANA_RESERVE(memory, cutter->buffer, capacity + 1 + ANA_MAX_CHAR_NIBBLES);
	cutter->reader = ana_nibble_reader(charset, value);
	cutter->capacity = capacity;
	cutter->rest = (AnaPiece){
		.block = block,
		.slot = slot,
		.nibbles = cutter->buffer.at,
	};
	cutter->finished = false;
}

size_t
ana_cutter_prepare(AnaCutter *cutter)
{
	AnaNibbleReader *reader = &cutter->reader;
	AnaPiece *rest = &cutter->rest;

	/* If the text goes on, what has been read then fits no page. */
	if (rest->length <= cutter->capacity)
		rest->length +=
			ana_read_nibbles(reader, cutter->buffer.at + rest->length,
							 cutter->capacity + 1 - rest->length);

	rest->traits = ANA_MIN(reader->breadth - 1, ANA_VERY_BROAD) |
				   (reader->irregular ? ANA_IRREGULAR : 0);
	return ANA_MIN(rest->length, ANA_MIN(SHORTEST_PIECE, cutter->capacity));
}

void
ana_cutter_place(AnaCutter *cutter, AnaPage page)
{
	AnaPiece *rest = &cutter->rest;
	AnaPiece piece = *rest;
	size_t room = ana_page_room(page);

	cutter->finished = rest->length <= room;
	if (cutter->finished)
	{
		ana_page_add(page, rest);
		return;
	}

	piece.length = room;
	piece.traits |= ANA_CONTINUED;
	ana_page_add(page, &piece);
	rest->length -= room - ANA_OVERLAP;
	memmove(cutter->buffer.at, cutter->buffer.at + room - ANA_OVERLAP,
			rest->length);
}
