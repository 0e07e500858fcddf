/*
 * check.h
 *	  Compares the core with the oracle on one case.
 */
#ifndef CHECK_H
#define CHECK_H

#include "core/oracle.h"
#include "core/search/search.h"
#include "core/text/rules.h"

#define MAX_PATTERNS 6

typedef struct Case
{
	const AnaCharset *charset;
	AnaOptions options; /* each check drops those that its function refuses */
	AnaText text;
	AnaText patterns[MAX_PATTERNS];
	int pattern_count;
} Case;

/* Each returns how many matches it saw, so that a test can insist on some. */
extern size_t check_search(const Case *c);
extern size_t check_regions(const Case *c);
extern size_t check_list(const Case *c);
extern size_t check_units(const Case *c);
extern size_t check_words(const Case *c);
extern size_t check_keys(const Case *c);
extern size_t check_distances(const Case *c);
extern size_t check_whole(const Case *c); /* the three above */
extern size_t check_indexes(const Case *c);
extern size_t check_nearness(const Case *c);
extern size_t check_phrases(const Case *c);

/* Are its letters and folds valid?  The other checks require that. */
extern bool check_rules(const Case *c);

/* An oracle for the case under only these options.  Notes it for failures. */
extern Oracle start_check(const Case *c, uint32_t allowed, AnaMemory *memory);

/* For each unit of a text, whether a match of this length starts there */
typedef struct Expected
{
	const OracleString *text;
	const bool *matches;
	size_t length;
} Expected;

/* Scan the case's text in every way, on every kernel. */
extern void check_kernels(const Case *c, AnaScanner *scanner,
						  AnaPattern *pattern, const Expected *expected);

/* The patterns are read under "classes", whether they are valid or not. */
extern size_t check_class_patterns(const Case *c);

/* Run a check after sprinkling the patterns with that syntax, as these do. */
extern size_t check_with_classes(const Case *plain,
								 size_t (*check)(const Case *));
extern size_t check_classes(const Case *c);
extern size_t check_class_list(const Case *c);

#endif
