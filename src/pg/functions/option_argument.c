/*
 * option_argument.c
 *	  Parses the "options" argument, and reports what is wrong with it.
 */
#include "postgres.h"

#include "lib/stringinfo.h"
#include "mb/pg_wchar.h"
#include "utils/varlena.h"

#include "pg/functions/arguments.h"
#include "pg/functions/option_argument.h"
#include "pg/host/encoding.h"
#include "pg/host/host.h"

static char *
c_string(AnaText contents)
{
	return pnstrdup((const char *) contents.bytes, contents.size);
}

static char *
valid_options(const AnaFunction *function)
{
	StringInfoData names;

	initStringInfo(&names);
	for (const AnaOptionName *option = ana_option_names; option->name;
		 option++)
	{
		if ((option->flags & ~function->allowed) == 0)
			appendStringInfo(&names, "%s%s", names.len > 0 ? ", " : "",
							 option->name);
	}
	return names.data;
}

/* The valid option that "name" is a part or a misspelling of, if any. */
static const char *
nearest_option(const AnaFunction *function, AnaText name)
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
		if ((option->flags & ~function->allowed) == 0 && distance < least &&
			2 * distance <= Max(length, typed_length))
		{
			nearest = option->name;
			least = distance;
		}
	}
	return nearest;
}

static int
hint_at_options(const AnaFunction *function, const char *nearest)
{
	if (nearest)
		return errhint("Perhaps you meant \"%s\". Valid options are: %s.",
					   nearest, valid_options(function));
	return errhint("Valid options are: %s.", valid_options(function));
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
report_options(const AnaFunction *function, AnaOptionStatus status,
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
					 hint_at_options(function,
									 nearest_option(function, error->name))));
			break;
		case ANA_OPTION_NOT_ALLOWED:
			ereport(ERROR, (errcode(code),
							errmsg("option \"%s\" cannot be used with %s",
								   error->option->name, function->name),
							hint_at_options(function, NULL)));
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
ana_get_options(const AnaFunction *function, AnaText contents)
{
	AnaOptions options;
	AnaOptionError error;

	/* Parts of it may be quoted in a message. */
	pg_verifymbstr((const char *) contents.bytes, (int) contents.size, false);
	report_options(function,
				   ana_parse_options(ana_database_charset(), contents,
									 function->allowed, &options, &error),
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
ana_try_options(const AnaFunction *function, Datum datum, AnaOptions *options)
{
	AnaOptionError error;

	return ana_size(datum) <= ana_options_limit.size &&
		   ana_parse_options(ana_database_charset(), ana_text(datum),
							 function->allowed, options,
							 &error) == ANA_OPTIONS_OK &&
		   encoding_allows(options);
}
