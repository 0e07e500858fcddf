/*
 * pieces.h
 *	  Cuts a value's nibbles into entries that fit the pages at hand.
 *
 * Most values are one entry.  A long one is cut into pieces, each of which
 * starts with the last ANA_OVERLAP nibbles of the one before.  So any run of
 * up to that many lies whole in some piece, and the pieces can be on any pages
 * in any order.
 *
 * A piece has the traits of the value up to its own end at least, which is all
 * that a run inside it can depend on.
 */
#ifndef ANA_PIECES_H
#define ANA_PIECES_H

#include "core/packed/nibbles.h"
#include "core/packed/page.h"

/* Part of the format */
#define ANA_OVERLAP 512

typedef struct AnaCutter
{
	AnaNibbleReader reader;
	size_t capacity; /* of an empty page */
	AnaPiece rest;	 /* as much as has been read of what is left */
	bool finished;
	ANA_ARRAY(uint8_t) buffer;
} AnaCutter;

/* "cutter" is all zeroes, or has been started before with the same memory. */
extern void ana_cutter_start(AnaCutter *cutter, AnaMemory *memory,
							 const AnaCharset *charset, size_t page_size,
							 AnaText value, uint32_t block, uint16_t slot);

/*
 * Read enough for the next piece, which can take long, and return the room
 * that a page must have for it.  An empty one has.
 */
extern size_t ana_cutter_prepare(AnaCutter *cutter);

/* Add that piece to a page with that room.  This is quick, and never polls. */
extern void ana_cutter_place(AnaCutter *cutter, AnaPage page);

#endif
