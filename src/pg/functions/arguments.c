/*
 * arguments.c
 *	  The sizes and collations that the SQL functions' arguments may have.
 */
#include "postgres.h"

#include "utils/lsyscache.h"

#include "pg/functions/arguments.h"
#include "pg/host/host.h"

/* docs/limits.md repeats these. */
const AnaLimit ana_options_limit = {"options string", 1024};
const AnaLimit ana_pattern_limit = {"pattern", (size_t) 16 << 20};
const AnaLimit ana_list_limit = {"pattern list", (size_t) 256 << 20};

/* We never compare by collation, so one that is not known will do. */
bool
ana_is_deterministic(Oid collation)
{
	return !OidIsValid(collation) || get_collation_isdeterministic(collation);
}

/* Its user expects an equality that we would silently not apply. */
void
ana_check_collation(Oid collation)
{
	if (!ana_is_deterministic(collation))
		ereport(
			ERROR,
			(errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			 errmsg(
				 "nondeterministic collations are not supported for anagram searches"),
			 errhint(
				 "Apply COLLATE \"C\" to the argument, and use the option ignore_case to match without regard to case.")));
}

void
ana_check_size(size_t size, const AnaLimit *limit)
{
	if (size > limit->size)
		ereport(ERROR, (errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
						errmsg("anagram %s is too long", limit->argument),
						errdetail("It has %zu bytes, and the maximum is %zu.",
								  size, limit->size)));
}

AnaText
ana_get_text(Datum datum, const AnaLimit *limit)
{
	ana_check_size(ana_size(datum), limit);
	return ana_text(datum);
}
