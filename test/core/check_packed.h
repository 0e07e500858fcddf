/*
 * check_packed.h
 *	  A packed index in memory, and checks of it that tests and fuzzers share.
 */
#ifndef CHECK_PACKED_H
#define CHECK_PACKED_H

#include "core/check.h"
#include "core/packed/page_search.h"
#include "core/packed/pieces.h"

#define MAX_SHELF_PAGES 1024

/* Start with the memory, the encoding and the pages' size. */
typedef struct Shelf
{
	AnaMemory *memory;
	const AnaCharset *charset;
	size_t page_size;
	size_t count;
	AnaPage pages[MAX_SHELF_PAGES];
	AnaCutter cutter;
} Shelf;

/* Add a value as a build does.  Its row is the first of this block. */
extern void shelve(Shelf *shelf, AnaText value, uint32_t block);

/* Remove the entries of a block's rows. */
extern void unshelve(Shelf *shelf, uint32_t block);

/* Does a row of this block pass?  Every kernel must say the same. */
extern bool shelf_passes(const Shelf *shelf, const AnaDemand *demand,
						 uint32_t block);

/* Check the claims of core/packed/nibbles.h for one value. */
extern void check_nibbles(AnaWorkspace *work, AnaText value);

/* Check that a pattern which matches the case's text does not rule it out. */
extern void check_packed_match(const Case *c, AnaWorkspace *work,
							   AnaText pattern);

/* As those of check.h: no value that the oracle matches is ruled out. */
extern size_t check_packed(const Case *c);

#endif
