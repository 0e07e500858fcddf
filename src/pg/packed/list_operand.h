/*
 * list_operand.h
 *	  A list of patterns on its way to the packed index.
 *
 * An operator has one operand for the list and the options, so the list goes
 * as text.  PostgreSQL cannot be cancelled while it prints or parses an array,
 * so one that the index would not serve goes as the empty string.
 */
#ifndef ANA_PG_LIST_OPERAND_H
#define ANA_PG_LIST_OPERAND_H

#include "utils/array.h"

#include "pg/host/host.h"

/*
 * Each pattern is a pass over the index, and a scan has better ways with a
 * longer list.  docs/limits.md repeats these.
 */
#define ANA_MAX_SERVED_COUNT 32
#define ANA_MAX_SERVED_SIZE ((size_t) 1024 * 1024)

/* From text[] to text */
extern PGDLLEXPORT Datum anagram_list_operand(PG_FUNCTION_ARGS);

/* And back.  Returns NULL if the index does not serve the list. */
extern ArrayType *ana_served_list(AnaText operand);

#endif
