/*
 * check_indexes.h
 *	  Checks that the word index does not rule out a pair that matches.
 */
#ifndef CHECK_INDEXES_H
#define CHECK_INDEXES_H

#include "core/check.h"

/* With either as the indexed value, in a plain index and a tailored one */
extern void check_word_index(const Oracle *oracle, AnaText word, AnaText rack,
							 bool equals);

#endif
