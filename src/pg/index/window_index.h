/*
 * window_index.h
 *	  anagram_window_ops: a GIN index of each value's windows of stems.
 */
#ifndef ANA_PG_WINDOW_INDEX_H
#define ANA_PG_WINDOW_INDEX_H

#include "core/index/window_entry.h"

/* The lengths that an index column stores, given its operator class options.
 */
extern AnaLengths ana_index_lengths(bytea *options);

#endif
