/*
 * word_index.h
 *	  anagram_word_ops: an SP-GiST trie over each value's sorted stems.
 */
#ifndef ANA_PG_WORD_INDEX_H
#define ANA_PG_WORD_INDEX_H

#include "pg/functions/operators.h"

/* Would a scan for this condition skip any entries? */
extern bool ana_word_index_helps(const AnaCondition *condition,
								 bytea *class_options);

#endif
