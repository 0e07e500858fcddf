/*
 * window_index.h
 *	  anagram_window_ops: a GIN index of each value's windows of stems.
 */
#ifndef ANA_PG_WINDOW_INDEX_H
#define ANA_PG_WINDOW_INDEX_H

#include "pg/functions/operators.h"

/* Would a scan skip any rows, given the column's operator class options? */
extern bool ana_window_index_helps(const AnaCondition *condition,
								   bytea *class_options);

#endif
