/*
 * check.h
 *	  Compares the core with the oracle on one case.
 */
#ifndef CHECK_H
#define CHECK_H

#include "core/oracle.h"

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
extern size_t check_list(const Case *c);
extern size_t check_units(const Case *c);
extern size_t check_words(const Case *c);
extern size_t check_keys(const Case *c);
extern size_t check_indexes(const Case *c);

/* Are its letters and folds valid?  The other checks require that. */
extern bool check_rules(const Case *c);

/* An oracle for the case under only these options.  Notes it for failures. */
extern Oracle start_check(const Case *c, uint32_t allowed, AnaMemory *memory);

#endif
