/*
 * arguments.c
 *	  Checks on the SQL functions' arguments, and the errors for bad ones.
 */
#include "postgres.h"

#include "lib/stringinfo.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "utils/lsyscache.h"
#include "utils/varlena.h"

#include "pg/functions/arguments.h"
#include "pg/host/encoding.h"
#include "pg/host/host.h"

/* docs/limits.md repeats these. */
const AnaLimit ana_options_limit = {"options string", 1024};
const AnaLimit ana_pattern_limit = {"pattern", (size_t) 16 << 20};
const AnaLimit ana_list_limit = {"pattern list", (size_t) 256 << 20};

#define MAX_LIST_COUNT 10000000

const AnaSignature ana_positions_signature = {"anagram_positions",
											  ANA_ALL_OPTIONS};
const AnaSignature ana_matches_signature = {"anagram_matches",
											ANA_ALL_OPTIONS};
const AnaSignature ana_contains_signature = {"anagram_contains",
											 ANA_ALL_OPTIONS};
const AnaSignature ana_count_signature = {"anagram_count", ANA_ALL_OPTIONS};
const AnaSignature ana_substring_signature = {"substring_positions",
											  ANA_FOLDING | ANA_WHOLE_WORDS};
const AnaSignature ana_equals_signature = {"anagram_equals",
										   ANA_ALL_OPTIONS & ~ANA_WHOLE_WORDS};
const AnaSignature ana_key_signature = {"anagram_key", ANA_FOLDING};
const AnaSignature ana_fits_signature = {
	"anagram_fits", ANA_FOLDING | ANA_WILDCARD | ANA_MISMATCHES};
const AnaSignature ana_remainder_signature = {"anagram_remainder",
											  ANA_FOLDING | ANA_WILDCARD};
const AnaSignature ana_matches_any_signature = {"anagram_matches_any",
												ANA_ALL_OPTIONS};
const AnaSignature ana_contains_any_signature = {"anagram_contains_any",
												 ANA_ALL_OPTIONS};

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

static char *
c_string(AnaText contents)
{
	return pnstrdup((const char *) contents.bytes, contents.size);
}

static char *
valid_options(const AnaSignature *signature)
{
	StringInfoData names;

	initStringInfo(&names);
	for (const AnaOptionName *option = ana_option_names; option->name;
		 option++)
	{
		if ((option->flags & ~signature->allowed) == 0)
			appendStringInfo(&names, "%s%s", names.len > 0 ? ", " : "",
							 option->name);
	}
	return names.data;
}

/* The valid option that "name" is a part or a misspelling of, if any. */
static const char *
nearest_option(const AnaSignature *signature, AnaText name)
{
	char *typed = c_string(name);
	int typed_length = (int) name.size;
	const char *nearest = NULL;
	int least = PG_INT32_MAX;

	for (char *c = typed; *c; c++)
		*c = (char) pg_ascii_tolower((unsigned char) *c);

	for (const AnaOptionName *option = ana_option_names; option->name;
		 option++)
	{
		int length = (int) strlen(option->name);
		int distance = varstr_levenshtein(typed, typed_length, option->name,
										  length, 1, 1, 1, true);

		if (typed_length > 3 && strstr(option->name, typed))
			distance = 0;
		if ((option->flags & ~signature->allowed) == 0 && distance < least &&
			2 * distance <= Max(length, typed_length))
		{
			nearest = option->name;
			least = distance;
		}
	}
	return nearest;
}

static int
hint_at_options(const AnaSignature *signature, const char *nearest)
{
	if (nearest)
		return errhint("Perhaps you meant \"%s\". Valid options are: %s.",
					   nearest, valid_options(signature));
	return errhint("Valid options are: %s.", valid_options(signature));
}

static int
hint_at_value(const AnaOptionName *option)
{
	if (option->flags == ANA_WILDCARD)
		return errhint(
			"Write wildcard for \"?\", or wildcard=X where X is one character other than a comma or white space.");
	if (option->flags == ANA_MISMATCHES)
		return errhint(
			"Write mismatches=N where N is an integer from 0 to %d.",
			ANA_MAX_MISMATCHES);
	return errhint("This option takes no value.");
}

static void
report_options(const AnaSignature *signature, AnaOptionStatus status,
			   const AnaOptionError *error)
{
	const int code = ERRCODE_INVALID_PARAMETER_VALUE;

	switch (status)
	{
		case ANA_OPTIONS_OK:
			break;
		case ANA_OPTION_UNKNOWN:
			ereport(ERROR,
					(errcode(code),
					 errmsg("unrecognized anagram option \"%s\"",
							c_string(error->name)),
					 hint_at_options(signature,
									 nearest_option(signature, error->name))));
			break;
		case ANA_OPTION_NOT_ALLOWED:
			ereport(ERROR, (errcode(code),
							errmsg("option \"%s\" cannot be used with %s",
								   error->option->name, signature->name),
							hint_at_options(signature, NULL)));
			break;
		case ANA_OPTION_BAD_VALUE:
			ereport(ERROR,
					(errcode(code),
					 errmsg("invalid value for anagram option \"%s\": \"%s\"",
							error->option->name, c_string(error->value)),
					 hint_at_value(error->option)));
			break;
		case ANA_OPTION_REPEATED:
			ereport(ERROR,
					(errcode(code),
					 errmsg("conflicting values for anagram option \"%s\"",
							error->option->name),
					 errhint("Give the option only once.")));
			break;
		case ANA_OPTION_SELF_WITH_WILDCARD:
			ereport(
				ERROR,
				(errcode(code),
				 errmsg(
					 "options \"exclude_self\" and \"wildcard\" cannot be used together"),
				 errhint(
					 "Use mismatches=N instead of wildcards, or leave out exclude_self.")));
			break;
	}
}

static bool
encoding_allows(const AnaOptions *options)
{
	return !(options->flags & (ANA_FOLDING | ANA_WHOLE_WORDS)) ||
		   ana_database_has_unicode();
}

AnaOptions
ana_get_options(const AnaSignature *signature, AnaText contents)
{
	AnaOptions options;
	AnaOptionError error;

	/* Parts of it may be quoted in a message. */
	pg_verifymbstr((const char *) contents.bytes, (int) contents.size, false);
	report_options(signature,
				   ana_parse_options(ana_database_charset(), contents,
									 signature->allowed, &options, &error),
				   &error);

	if (!encoding_allows(&options))
		ereport(
			ERROR,
			(errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			 errmsg(
				 "anagram options \"%s\" are not supported in encoding \"%s\"",
				 c_string(contents), GetDatabaseEncodingName()),
			 errdetail("The encoding cannot be converted to UTF8."),
			 errhint(
				 "Only wildcard, mismatches and exclude_self work in this database.")));
	return options;
}

bool
ana_try_options(const AnaSignature *signature, Datum datum,
				AnaOptions *options)
{
	AnaOptionError error;

	return ana_size(datum) <= ana_options_limit.size &&
		   ana_parse_options(ana_database_charset(), ana_text(datum),
							 signature->allowed, options,
							 &error) == ANA_OPTIONS_OK &&
		   encoding_allows(options);
}

void
ana_get_list(AnaList *list, AnaRules *rules, ArrayType *array)
{
	int count = ArrayGetNItems(ARR_NDIM(array), ARR_DIMS(array));
	ArrayIterator iterator;
	Datum element;
	bool is_null;

	if (count > MAX_LIST_COUNT)
		ereport(ERROR, (errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
						errmsg("anagram pattern list is too long"),
						errdetail("It has %d elements, and the maximum is %d.",
								  count, MAX_LIST_COUNT)));

	ana_list_start(list, rules);
	iterator = array_create_iterator(array, 0, NULL);
	for (uint32 label = 1; array_iterate(iterator, &element, &is_null);
		 label++)
	{
		CHECK_FOR_INTERRUPTS();
		if (!is_null)
			ana_list_add(list, ana_get_text(element, &ana_pattern_limit),
						 label);
	}
	array_free_iterator(iterator);
	ana_list_finish(list);
}
