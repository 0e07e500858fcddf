/*
 * oracle.h
 *	  The rules of the manual, done the slow and obvious way.
 *
 * The oracle shares with the core the Unicode data, the table of languages and
 * the parser of options, and none of its logic.
 */
#ifndef ORACLE_H
#define ORACLE_H

#include "core/harness.h"
#include "core/text/options.h"

#define ORACLE_WILDCARD (-1)

typedef struct OracleChar
{
	uint32_t code;
	uint32_t point;
	size_t start;
} OracleChar;

typedef struct OracleUnit
{
	int id;		  /* the same for equal units, or ORACLE_WILDCARD */
	size_t first; /* character */
	size_t end;
} OracleUnit;

typedef struct OracleString
{
	OracleChar *chars; /* with one more, which starts at the end */
	size_t char_count;
	OracleUnit *units;
	size_t unit_count;
} OracleString;

typedef struct Oracle
{
	AnaMemory *memory;
	const AnaCharset *charset;
	AnaOptions options;
	struct Spelling *spellings; /* of the units seen so far */
	int id_count;
	struct Rule *rules; /* letters and folds, once they have been read */
} Oracle;

extern OracleString oracle_read(Oracle *oracle, AnaText text, bool wildcards);

/* The id of the unit with these code points */
extern int oracle_id(Oracle *oracle, const uint32_t *points, size_t count);

/* The points of the unit with this id */
extern const uint32_t *oracle_points(const Oracle *oracle, int id,
									 size_t *count);

/* Make a string of letters one of words, and drop a string's repeats. */
extern void oracle_join_words(Oracle *oracle, OracleString *string);
extern void oracle_drop_repeats(OracleString *string);

/* Are the letters and folds valid?  Nothing can be read if they are not. */
extern bool oracle_read_rules(Oracle *oracle);

/* Can a match start or end before this unit, and split no stored cluster? */
static inline bool
oracle_can_cut(const OracleString *string, size_t at)
{
	return at == 0 || at == string->unit_count ||
		   string->units[at - 1].end <= string->units[at].first;
}

/* Is there a cluster boundary before chars[at]?  There is one at "from". */
extern bool oracle_is_boundary(const OracleChar *chars, size_t from,
							   size_t at);

/* How many of these units have no partner, wildcards aside, in "letters"? */
extern size_t oracle_unpartnered(const Oracle *oracle, const OracleUnit *units,
								 size_t count, const OracleString *letters);

/* Could these units be a match, whatever they are? */
extern bool oracle_can_place(const Oracle *oracle, const OracleString *text,
							 size_t start, size_t length);

/* Does the window that starts with this unit match? */
extern bool oracle_matches(const Oracle *oracle, const OracleString *text,
						   size_t start, const OracleString *pattern,
						   bool ordered);
extern bool oracle_equals(const Oracle *oracle, const OracleString *text,
						  const OracleString *pattern);
extern bool oracle_fits(const Oracle *oracle, const OracleString *word,
						const OracleString *letters);
extern size_t oracle_distance(const Oracle *oracle, const OracleString *a,
							  const OracleString *b);

#endif
