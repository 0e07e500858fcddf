/*
 * arguments.h
 *	  Checks on the SQL functions' arguments, and the errors for bad ones.
 */
#ifndef ANA_PG_ARGUMENTS_H
#define ANA_PG_ARGUMENTS_H

#include "utils/array.h"

#include "core/text/options.h"
#include "core/list/list.h"

/* The most bytes that an argument may have */
typedef struct AnaLimit
{
	const char *argument;
	size_t size;
} AnaLimit;

extern const AnaLimit ana_options_limit;
extern const AnaLimit ana_pattern_limit;
extern const AnaLimit ana_list_limit;

/* An SQL function, and the options that it can use */
typedef struct AnaSignature
{
	const char *name;
	uint32 allowed;
} AnaSignature;

extern const AnaSignature ana_positions_signature;
extern const AnaSignature ana_matches_signature;
extern const AnaSignature ana_contains_signature;
extern const AnaSignature ana_count_signature;
extern const AnaSignature ana_substring_signature;
extern const AnaSignature ana_equals_signature;
extern const AnaSignature ana_key_signature;
extern const AnaSignature ana_fits_signature;
extern const AnaSignature ana_remainder_signature;
extern const AnaSignature ana_matches_any_signature;
extern const AnaSignature ana_contains_any_signature;

extern bool ana_is_deterministic(Oid collation);
extern void ana_check_collation(Oid collation);
extern void ana_check_size(size_t size, const AnaLimit *limit);

/* A value's contents.  One past the limit is refused before detoasting. */
extern AnaText ana_get_text(Datum datum, const AnaLimit *limit);

extern AnaOptions ana_get_options(const AnaSignature *signature,
								  AnaText contents);

/* The same for the planner, which leaves errors to the executor. */
extern bool ana_try_options(const AnaSignature *signature, Datum datum,
							AnaOptions *options);

/* Prepare the elements of a text[], each labelled with its ordinality. */
extern void ana_get_list(AnaList *list, AnaRules *rules, ArrayType *array);

#endif
