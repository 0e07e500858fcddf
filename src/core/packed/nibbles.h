/*
 * nibbles.h
 *	  What the packed index stores: text as a string of nibbles.
 *
 * Each code point stands for some nibbles or none, whatever the options are,
 * and a string for those of its code points in turn.  Under the options that
 * reading.h admits, and with the allowances that it makes for a user's rules,
 *
 *	(1) a value's nibbles are those of its units, in their order, and
 *	(2) no unit has more nibbles than the value's "breadth".
 *
 * For whatever an option skips has no nibbles, and whatever it replaces has
 * the nibbles of its replacement.  The one exception is a cluster that
 * "graphemes" reads otherwise than its parts; such a value is "irregular".
 * test/core/packed_fold_test.c proves this for every code point and language.
 *
 * Nibbles are stored.  Changing them takes a new index format, so a new
 * language that breaks (1) must not be admitted.
 */
#ifndef ANA_NIBBLES_H
#define ANA_NIBBLES_H

#include "core/text/unit.h"
#include "core/unicode/grapheme.h"

/* The most nibbles that one character stands for */
#define ANA_MAX_CHAR_NIBBLES ((size_t) 2 * ANA_MAX_COMPATIBLE)

typedef struct AnaNibbleReader
{
	const AnaCharset *charset;
	AnaText text;
	size_t offset;
	AnaGraphemeState segmentation;
	size_t in_cluster; /* nibbles of the current cluster */
	bool after_ascii;

	/* Of the text so far */
	size_t breadth; /* the most nibbles in one cluster, and at least 1 */
	bool irregular; /* (1) may not hold under "graphemes" */
} AnaNibbleReader;

extern AnaNibbleReader ana_nibble_reader(const AnaCharset *charset,
										 AnaText text);

/*
 * Store the next nibbles, one to a byte, and return their number: at least
 * "wanted" unless the text ends, and up to ANA_MAX_CHAR_NIBBLES more.
 */
extern size_t ana_read_nibbles(AnaNibbleReader *reader, uint8_t *nibbles,
							   size_t wanted);

/* Store the nibbles of one code point of a unit, and return their number. */
extern size_t ana_unit_nibbles(const AnaRules *rules, const AnaUnit *unit,
							   size_t place, uint8_t *nibbles);

ANA_INLINE size_t
ana_unit_places(const AnaUnit *unit)
{
	return unit->code == ANA_UNIT_CLUSTER ? unit->count : 1;
}

#endif
