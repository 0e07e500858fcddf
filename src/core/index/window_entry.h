/*
 * window_entry.h
 *	  Keys of the window index, and those that a pattern looks up.
 *
 * A key is a hash of some adjacent letters (see stems.h) that does not
 * depend on their order.  docs/index-format.md has the details.
 */
#ifndef ANA_WINDOW_KEY_H
#define ANA_WINDOW_KEY_H

#include "core/index/stems.h"

#define ANA_SHORTEST_WINDOW 2
#define ANA_LONGEST_WINDOW 32

/*
 * A pattern may have this many letters more than a stored length.  Each one
 * multiplies both the keys and the rows that have one; with three, the index
 * is often slower than a scan.
 */
#define ANA_MAX_EXTRA_LETTERS 2
#define ANA_MAX_QUERY_LETTERS (ANA_LONGEST_WINDOW + ANA_MAX_EXTRA_LETTERS)
#define ANA_MAX_QUERY_KEYS (ANA_MAX_QUERY_LETTERS * ANA_MAX_QUERY_LETTERS / 2)

/* GIN cannot be cancelled while it sorts or inserts one row's keys. */
#define ANA_MAX_WINDOWS 65536

/* Keys that are not hashes */
#define ANA_KEY_EVERY_ROW 0
#define ANA_KEY_OVERSIZED 1 /* too many windows; none is stored */
#define ANA_KEY_HIDDEN_LETTER 2

/* A set of window lengths, with bit n for length n */
typedef uint64_t AnaLengths;

typedef struct AnaWindowKeys
{
	ANA_ARRAY(int32_t) keys; /* possibly with repeats */
	size_t count;
} AnaWindowKeys;

/*
 * A row can match only if the "covers" of the keys that it has make up
 * "whole" between them.
 */
typedef struct AnaWindowQuery
{
	size_t count;
	uint64_t whole;
	int32_t keys[ANA_MAX_QUERY_KEYS];
	uint64_t covers[ANA_MAX_QUERY_KEYS];
} AnaWindowQuery;

/* Parse a list such as "5,8".  Returns the empty set if it is not valid. */
extern AnaLengths ana_parse_lengths(AnaText text);

/* "out" is all zeroes. */
extern void ana_window_keys(const AnaCharset *charset, AnaText value,
							AnaLengths lengths, AnaMemory *memory,
							AnaWindowKeys *out);

/* Returns false if the index is no help; the query then passes every row. */
extern bool ana_window_query(AnaWindowQuery *query, const AnaCharset *charset,
							 const AnaOptions *options, AnaText pattern,
							 AnaLengths lengths);

#endif
