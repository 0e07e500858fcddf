/*
 * generate.h
 *	  Seeded random cases, made so that matches and near misses are common.
 */
#ifndef GENERATE_H
#define GENERATE_H

#include "core/check.h"

typedef struct Shape
{
	size_t longest_text; /* in characters */
	size_t longest_pattern;
	size_t most_kinds; /* of character */
	bool whole;		   /* patterns are made from all of the text, not a part */
} Shape;

/* Its strings end at an unreadable page, and last until the next call. */
extern Case generate_case(uint64_t seed, Shape shape);

#endif
