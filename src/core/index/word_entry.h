/*
 * word_entry.h
 *	  Entries of the word index, and the test of an entry against a query.
 *
 * An entry is a header byte and then the value's stems (see stems.h), a byte
 * each, in ascending order.  An index that is built for a tailored reading has
 * the units of that reading in their place.  docs/index-format.md has the
 * details.
 */
#ifndef ANA_WORD_ENTRY_H
#define ANA_WORD_ENTRY_H

#include "core/index/stems.h"
#include "core/word/compare.h"

#define ANA_MAX_WORD_ENTRY 64

/* A longer text takes over a few milliseconds to read, and is no query. */
#define ANA_MAX_WORD_QUERY 65536

/* No entry is as far as this from any query. */
#define ANA_MAX_WORD_QUERY_DISTANCE (64 * ANA_MAX_WORD_QUERY)

/* What a query asks of the stems of an indexed value */
typedef struct AnaWordQuery
{
	bool prunes;		  /* if false, every value may match */
	int harmful_bits;	  /* of the header: such a value may match anyway */
	size_t most_extra;	  /* stems of the value that the query lacks */
	size_t most_missing;  /* and the other way round */
	size_t most_unlisted; /* extra stems that are in none of its classes */
	bool value_has_wildcards; /* each of which excuses a missing stem */
	bool ignores_repeats;
	uint32_t below[257]; /* how many of its stems are less than each byte */
	bool listed[256];	 /* by byte */
} AnaWordQuery;

/*
 * What is asked of "text" and indexed values: whether the word's units have
 * partners in the rack, but for some mismatches.
 */
typedef struct AnaWordQuestion
{
	const AnaCharset *charset;
	const AnaOptions *options;
	AnaText text;
	AnaSide value_side;
	bool is_mutual; /* and the rack's in the word, as for ana_equals() */
} AnaWordQuestion;

/* Store a value's entry in an index of these rules, and return its size. */
extern size_t ana_word_entry(AnaWorkspace *work, AnaText value,
							 uint8_t *entry);

/*
 * Prepare to search an index that was built for "reading".  This does a
 * bounded amount of work, and refuses nothing.
 */
extern void ana_word_query(AnaWordQuery *query, AnaMemory *memory,
						   const AnaOptions *reading,
						   const AnaWordQuestion *question);

/*
 * Might a value match whose entry starts with these bytes?  A zero byte after
 * the header says that the entry ends there.
 */
extern bool ana_word_may_match(const AnaWordQuery *query, AnaText prefix);

/*
 * No such value is nearer than this to the text of a mutual question, which
 * must allow ANA_MAX_WORD_QUERY_DISTANCE mismatches.
 */
extern size_t ana_word_least_distance(const AnaWordQuery *query,
									  AnaText prefix);

#endif
