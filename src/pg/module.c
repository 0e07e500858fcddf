/*
 * module.c
 *	  Loading of the library, its setting, and functions that describe it.
 */
#include "postgres.h"

#include "fmgr.h"
#include "utils/builtins.h"
#include "utils/guc.h"

#include "core/kernel/kernel.h"
#include "core/unicode/unicode.h"
#include "pg/functions/fixed.h"
#include "pg/planner/hooks.h"
#include "pg/planner/settings.h"

#if PG_VERSION_NUM >= 180000
PG_MODULE_MAGIC_EXT(.name = "anagram_search", .version = "1.2");
#else
PG_MODULE_MAGIC;
#endif

#if PG_VERSION_NUM < 160000
extern void _PG_init(void);
#endif

/* Each value is its own index.  Every build knows all of the names. */
static const struct config_enum_entry kernel_names[] = {
	{"auto", 0, false},	  {"scalar", 1, false}, {"avx2", 2, false},
	{"avx512", 3, false}, {"neon", 4, false},	{NULL, 0, false},
};

static int kernel_setting = 0;

static const AnaKernel *
kernel_for(int setting)
{
	return ana_find_kernel(setting == 0 ? NULL : kernel_names[setting].name);
}

static bool
check_kernel(int *value, void **extra pg_attribute_unused(),
			 GucSource source pg_attribute_unused())
{
	if (kernel_for(*value) != NULL)
		return true;
	GUC_check_errdetail("This CPU cannot run the \"%s\" kernel.",
						kernel_names[*value].name);
	return false;
}

static void
assign_kernel(int value, void *extra pg_attribute_unused())
{
	ana_kernel = kernel_for(value);
}

void
_PG_init(void)
{
	DefineCustomEnumVariable(
		"anagram_search.kernel",
		"Selects the instruction set that searches use.",
		"\"auto\" takes the fastest that the CPU has. Results are the same with all.",
		&kernel_setting, 0, kernel_names, PGC_USERSET, 0, check_kernel,
		assign_kernel, NULL);
	ana_define_planner_settings();
	MarkGUCPrefixReserved("anagram_search");
	ana_watch_queries();
	ana_watch_planner();
}

PG_FUNCTION_INFO_V1(anagram_kernel);
Datum
anagram_kernel(PG_FUNCTION_ARGS pg_attribute_unused())
{
	PG_RETURN_TEXT_P(cstring_to_text(ana_kernel->name));
}

PG_FUNCTION_INFO_V1(anagram_unicode_version);
Datum
anagram_unicode_version(PG_FUNCTION_ARGS pg_attribute_unused())
{
	PG_RETURN_TEXT_P(cstring_to_text(ana_unicode_version()));
}
