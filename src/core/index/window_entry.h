/*
 * window_entry.h
 *	  Entries of the window index, and those that a pattern looks up.
 *
 * An entry is a hash of some adjacent stems (see stems.h) that does not
 * depend on their order.  docs/index-format.md has the details.
 */
#ifndef ANA_WINDOW_ENTRY_H
#define ANA_WINDOW_ENTRY_H

#include "core/index/stems.h"

#define ANA_SHORTEST_WINDOW 2
#define ANA_LONGEST_WINDOW 32

/*
 * A pattern may have this many stems more than a stored length.  Each one
 * multiplies both the entries and the rows that have one; with three, the
 * index is often slower than a scan.
 */
#define ANA_MAX_EXTRA_STEMS 2
#define ANA_MAX_QUERY_STEMS (ANA_LONGEST_WINDOW + ANA_MAX_EXTRA_STEMS)
#define ANA_MAX_QUERY_ENTRIES (ANA_MAX_QUERY_STEMS * ANA_MAX_QUERY_STEMS / 2)

/* GIN cannot be cancelled while it sorts or inserts one row's entries. */
#define ANA_MAX_WINDOWS 65536

/* Entries that are not hashes */
#define ANA_ENTRY_EVERY_ROW 0
#define ANA_ENTRY_OVERSIZED 1 /* too many windows; none is stored */
#define ANA_ENTRY_HIDDEN_STEM 2

/* A set of window lengths, with bit n for length n */
typedef uint64_t AnaLengths;

typedef struct AnaWindowEntries
{
	ANA_ARRAY(int32_t) entries; /* possibly with repeats */
	size_t count;
} AnaWindowEntries;

/*
 * A row can match only if the "covers" of the entries that it has make up
 * "whole" between them.
 */
typedef struct AnaWindowQuery
{
	size_t count;
	uint64_t whole;
	int32_t entries[ANA_MAX_QUERY_ENTRIES];
	uint64_t covers[ANA_MAX_QUERY_ENTRIES];
} AnaWindowQuery;

/* Parse a list such as "5,8".  Returns the empty set if it is not valid. */
extern AnaLengths ana_parse_lengths(AnaText text);

/* "out" is all zeroes. */
extern void ana_window_entries(const AnaCharset *charset, AnaText value,
							   AnaLengths lengths, AnaMemory *memory,
							   AnaWindowEntries *out);

/* Returns false if the index is no help; the query then passes every row. */
extern bool ana_window_query(AnaWindowQuery *query, const AnaCharset *charset,
							 const AnaOptions *options, AnaText pattern,
							 AnaLengths lengths);

#endif
