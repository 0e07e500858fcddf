/*
 * arguments.h
 *	  The sizes and collations that the SQL functions' arguments may have.
 */
#ifndef ANA_PG_ARGUMENTS_H
#define ANA_PG_ARGUMENTS_H

#include "core/base.h"

/* The most bytes that an argument may have */
typedef struct AnaLimit
{
	const char *argument;
	size_t size;
} AnaLimit;

extern const AnaLimit ana_options_limit;
extern const AnaLimit ana_pattern_limit;
extern const AnaLimit ana_list_limit;

extern bool ana_is_deterministic(Oid collation);
extern void ana_check_collation(Oid collation);
extern void ana_check_size(size_t size, const AnaLimit *limit);

/* A value's contents.  One past the limit is refused before detoasting. */
extern AnaText ana_get_text(Datum datum, const AnaLimit *limit);

#endif
