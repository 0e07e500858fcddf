/*
 * generate.h
 *	  Seeded random cases, made so that matches and near misses are common.
 */
#ifndef GENERATE_H
#define GENERATE_H

#include "core/check.h"

/* The options that are drawn as mere bits */
#define DRAWN_FLAGS                                                           \
	(ANA_LOOSE | ANA_IGNORE_SPACES | ANA_GRAPHEMES | ANA_WILDCARD |           \
	 ANA_MISMATCHES | ANA_WHOLE_WORDS | ANA_EXCLUDE_SELF)

typedef struct Shape
{
	size_t longest_text; /* in characters */
	size_t longest_pattern;
	size_t most_kinds; /* of character */
	bool whole;		   /* patterns are made from all of the text, not a part */

	/*
	 * Options that every case has, of those that are not drawn.  Under by_word
	 * a kind is a word or a part of one, and lengths count those.
	 */
	uint32_t added;
} Shape;

/* Its strings end at an unreadable page, and last until the next call. */
extern Case generate_case(uint64_t seed, Shape shape);

/* Add these to the case's options, and drop any that they exclude. */
extern void add_options(Case *c, uint32_t added);

/*
 * Set the case's options to "base" and the language and rules in "source", if
 * those are valid.  The case will point into the source.
 */
extern bool set_tailoring(Case *c, AnaOptions base, AnaText source);

#endif
