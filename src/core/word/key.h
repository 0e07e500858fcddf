/*
 * key.h
 *	  The sorted units of a string, written as text.
 */
#ifndef ANA_KEY_H
#define ANA_KEY_H

#include "core/count/fill.h"
#include "core/output.h"
#include "core/unicode/grapheme.h"
#include "core/word/spelling.h"

typedef enum AnaKeyStatus
{
	ANA_KEY_OK,
	ANA_KEY_TOO_LONG,
	ANA_KEY_UNSPELLABLE /* the encoding cannot write one of its units */
} AnaKeyStatus;

/* A distinct unit, as it is to be written */
typedef struct AnaKeyPart
{
	size_t start; /* in AnaKeyWriter.chars */
	uint32_t length;
	uint32_t copies;
	bool joined;   /* it is a letter of several characters */
	bool may_join; /* it may be the start of one */
} AnaKeyPart;

/* Working space, kept from one key to the next */
typedef struct AnaKeyWriter
{
	AnaWorkspace *work;
	AnaBag bag;
	AnaSpeller speller;
	ANA_ARRAY(AnaKeyPart) parts;
	size_t part_count;
	ANA_ARRAY(uint32_t) chars;
	AnaGraphemeState segmentation; /* of the output so far */
	AnaOutput trial;
} AnaKeyWriter;

/* "writer" is all zeroes, or has been started before in the same memory. */
extern void ana_key_writer_start(AnaKeyWriter *writer, AnaWorkspace *work);

extern AnaKeyStatus ana_key(AnaKeyWriter *writer, AnaText text,
							AnaOutput *out);

/* What is left of the rack after laying a word that is known to fit. */
extern AnaKeyStatus ana_remainder(AnaKeyWriter *writer, AnaText word,
								  AnaText rack, AnaOutput *out);

/* The key of the units that the other lacks.  Its wildcards take none. */
extern AnaKeyStatus ana_difference(AnaKeyWriter *writer, AnaText text,
								   AnaText other, AnaOutput *out);

/* Append one unit, as a key spells it.  There is room for 3 bytes more. */
extern AnaKeyStatus ana_write_unit(AnaKeyWriter *writer, const AnaUnit *unit,
								   AnaOutput *out);

#endif
