/*
 * word_index.h
 *	  anagram_word_ops: an SP-GiST trie over each value's sorted stems.
 */
#ifndef ANA_PG_WORD_INDEX_H
#define ANA_PG_WORD_INDEX_H

#include "pg/functions/operators.h"
#include "pg/host/host.h"

/*
 * SP-GiST cannot add a node to an allTheSame tuple.  To make room, such a
 * tuple moves below a new node with this label, which stands for no byte.
 */
#define ANA_PASS_LABEL (-1)

/* The prefix of an inner tuple */
static inline AnaText
ana_word_prefix(bool has_prefix, Datum prefix)
{
	return has_prefix ? ana_text(prefix) : ana_string("");
}

/* What a column was built for, by its class options or a support function */
extern AnaOptions ana_word_stored_reading(bytea *class_options);
extern AnaOptions ana_word_index_reading(FmgrInfo *flinfo);

/* Would a scan for this condition skip any entries? */
extern bool ana_word_index_helps(const AnaCondition *condition,
								 bytea *class_options);

#endif
