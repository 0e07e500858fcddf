/*
 * derived.c
 *	  Which arguments a call that the planner added may be given.
 */
#include "postgres.h"

#include "utils/memutils.h"

#include "pg/functions/derived.h"
#include "pg/functions/list_argument.h"
#include "pg/functions/option_argument.h"
#include "pg/host/encoding.h"

/* Patterns that are short when written out keep a list far from its limits. */
bool
ana_may_derive(const AnaFunction *function, Datum patterns, Datum options)
{
	AnaWorkspace work = {0};
	MemoryContext memory;
	MemoryContext caller;
	AnaOptions parsed;
	bool result;

	if (ana_size(patterns) > ANA_ROW_FILTER_MAX_SIZE ||
		!ana_try_options(function, options, &parsed))
		return false;
	if (!(parsed.flags & ANA_CLASSES))
		return true;

	memory = AllocSetContextCreate(CurrentMemoryContext, "anagram patterns",
								   ALLOCSET_DEFAULT_SIZES);
	caller = MemoryContextSwitchTo(memory);
	ana_workspace_for(&work, ana_memory(memory), ana_database_charset(),
					  parsed);
	result = ana_patterns_are_small(ana_patterns_in(function, patterns), &work,
									ANA_ROW_FILTER_MAX_SIZE);
	MemoryContextSwitchTo(caller);
	MemoryContextDelete(memory);
	return result;
}
