/*
 * settings.c
 *	  The settings that turn off what we add to plans.
 */
#include "postgres.h"

#include "utils/guc.h"

#include "pg/planner/settings.h"

bool ana_enable_estimates = true;
bool ana_enable_filter = true;
bool ana_enable_index_conditions = true;
bool ana_enable_join = true;
bool ana_enable_streaming = true;

static void
define_setting(const char *name, const char *description, bool *variable)
{
	DefineCustomBoolVariable(name, description, NULL, variable, true,
							 PGC_USERSET, GUC_EXPLAIN, NULL, NULL, NULL);
}

void
ana_define_planner_settings(void)
{
	define_setting(
		"anagram_search.enable_estimates",
		"Enables the planner's trial of searches on samples of a table.",
		&ana_enable_estimates);
	define_setting(
		"anagram_search.enable_filter",
		"Enables the planner's use of filters that a search implies.",
		&ana_enable_filter);
	define_setting("anagram_search.enable_index_conditions",
				   "Enables the planner's use of indexes for function calls.",
				   &ana_enable_index_conditions);
	define_setting("anagram_search.enable_join",
				   "Enables the planner's use of anagram joins.",
				   &ana_enable_join);
	define_setting(
		"anagram_search.enable_streaming",
		"Enables the planner's use of anagram scans for searches in FROM.",
		&ana_enable_streaming);
}
