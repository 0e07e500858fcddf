/*
 * option_argument.c
 *	  Parses the "options" argument, and reports what is wrong with it.
 */
#include "postgres.h"

#include "lib/stringinfo.h"
#include "mb/pg_wchar.h"
#include "utils/memutils.h"
#include "utils/varlena.h"

#include "pg/functions/arguments.h"
#include "pg/functions/option_argument.h"
#include "pg/host/encoding.h"
#include "pg/host/host.h"

static char *
c_string(AnaText contents)
{
	return contents.size > 0
			   ? pnstrdup((const char *) contents.bytes, contents.size)
			   : pstrdup("");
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

/* The name that what was typed is most likely a part or a misspelling of */
typedef struct Guess
{
	char *typed;
	const char *nearest; /* or NULL */
	int distance;
} Guess;

static Guess
start_guess(AnaText typed)
{
	Guess guess = {c_string(typed), NULL, PG_INT32_MAX};

	for (char *c = guess.typed; *c; c++)
		*c = (char) pg_ascii_tolower((unsigned char) *c);
	return guess;
}

static void
consider(Guess *guess, const char *name)
{
	int typed_length = (int) strlen(guess->typed);
	int length = (int) strlen(name);
	int distance = varstr_levenshtein(guess->typed, typed_length, name, length,
									  1, 1, 1, true);

	if (typed_length > 3 && strstr(name, guess->typed))
		distance = 0;
	if (distance < guess->distance &&
		2 * distance <= Max(length, pg_mbstrlen(guess->typed)))
	{
		guess->nearest = name;
		guess->distance = distance;
	}
}

static const char *
nearest_option(const AnaFunction *function, AnaText name)
{
	Guess guess = start_guess(name);

	for (const AnaOptionName *option = ana_option_names; option->name;
		 option++)
	{
		if ((option->flags & ~function->allowed) == 0)
			consider(&guess, option->name);
	}
	return guess.nearest;
}

static int
hint_at_language(AnaText tag)
{
	Guess guess = start_guess(tag);

	guess.typed[strcspn(guess.typed, "-_")] = '\0';
	for (const AnaLanguage *language = ana_languages; language->name;
		 language++)
	{
		const char *codes = language->codes;

		consider(&guess, language->name);
		for (AnaText code; (code = ana_take_word(&codes)).size > 0;)
			consider(&guess, c_string(code));
	}
	if (guess.nearest)
		return errhint(
			"Perhaps you meant \"%s\". For a language that is not built in, write language=any and name its letters with letter=X.",
			guess.nearest);
	return errhint(
		"For a language that is not built in, write language=any and name its letters with letter=X.");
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
hint_at_value(const AnaOptionName *option, AnaText value)
{
	if (option->flags == ANA_LANGUAGE)
		return hint_at_language(value);
	if (option->flags == ANA_OWN_LETTER)
		return errhint(
			"Write letter=X where X is one or more characters, as in letter=ij.");
	if (option->flags == ANA_FOLD)
		return errhint(
			"Write fold=X:Y to read the character X as the letters Y, as in fold=I:L.");
	if (option->flags == ANA_WILDCARD)
		return errhint(
			"Write wildcard for \"?\", or wildcard=X where X is one character other than a comma or white space.");
	if (option->flags == ANA_MISMATCHES || option->flags == ANA_SWAPS)
		return errhint("Write %s=N where N is an integer from 0 to %d.",
					   option->name, ANA_MAX_COUNT);
	return errhint("This option takes no value.");
}

static int
explain_value(AnaOptionStatus status, const AnaOptionError *error)
{
	switch (status)
	{
		case ANA_TAILORING_SKIPPED:
			errdetail("It starts with a character that the options skip.");
			return errhint(
				"Leave out this rule, or the option that skips the character.");
		case ANA_TAILORING_SEVERAL:
			errdetail("Several characters come before the colon.");
			return errhint(
				"Fold one character at a time. To make several one letter, write letter=X.");
		case ANA_TAILORING_CONFLICT:
			errdetail(
				"Another fold gives the same character a different value.");
			return errhint("Fold each character only once.");
		case ANA_TAILORING_WILDCARD:
			errdetail("The wildcard comes after the colon.");
			return errhint("Choose another wildcard with wildcard=X.");
		case ANA_TAILORING_CHAINED:
			errdetail("A character after the colon is itself folded.");
			return errhint(
				"Fold each character straight to its final letters.");
		default:
			return hint_at_value(error->option, error->value);
	}
}

static const char *
option_name(uint32 flag)
{
	const AnaOptionName *option = ana_option_names;

	while (option->flags != flag)
		option++;
	return option->name;
}

static void
report_conflict(const AnaOptionConflict *conflict)
{
	ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
					errmsg("options \"%s\" and \"%s\" cannot be used together",
						   option_name(conflict->first),
						   option_name(conflict->second)),
					errhint("%s", conflict->advice)));
}

static void
report_options(const AnaFunction *function, AnaOptionStatus status,
			   const AnaOptions *options, const AnaOptionError *error)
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
		case ANA_TAILORING_SKIPPED:
		case ANA_TAILORING_SEVERAL:
		case ANA_TAILORING_CONFLICT:
		case ANA_TAILORING_WILDCARD:
		case ANA_TAILORING_CHAINED:
			ereport(ERROR,
					(errcode(code),
					 errmsg("invalid value for anagram option \"%s\": \"%s\"",
							error->option->name, c_string(error->value)),
					 explain_value(status, error)));
			break;
		case ANA_OPTION_CONFLICT:
			report_conflict(ana_find_conflict(options->flags));
			break;
		case ANA_OPTION_RESERVED_WILDCARD:
			ereport(
				ERROR,
				(errcode(code),
				 errmsg(
					 "this wildcard cannot be used with option \"classes\""),
				 errhint(
					 "Choose one other than a bracket, a brace or a backslash.")));
			break;
		case ANA_OPTION_TILES_ALONE:
			ereport(
				ERROR,
				(errcode(code), errmsg("option \"tiles\" needs a language"),
				 errhint("Add language=X, or name each tile with letter=X.")));
			break;
		case ANA_OPTION_REPEATED:
			ereport(ERROR,
					(errcode(code),
					 errmsg("conflicting values for anagram option \"%s\"",
							error->option->name),
					 errhint("Give the option only once.")));
			break;
	}
}

static bool
encoding_allows(const AnaOptions *options)
{
	return !(options->flags & (ANA_FOLDING | ANA_WHOLE_WORDS)) ||
		   ana_database_has_unicode();
}

static AnaOptionStatus
parse(const AnaFunction *function, AnaText contents, AnaOptions *options,
	  AnaOptionError *error)
{
	const AnaCharset *charset = ana_database_charset();
	AnaOptionStatus status = ana_parse_options(
		charset, contents, function->allowed, options, error);
	MemoryContext scratch;

	if (status != ANA_OPTIONS_OK ||
		!(options->flags & (ANA_OWN_LETTER | ANA_FOLD)))
		return status;
	scratch = AllocSetContextCreate(CurrentMemoryContext, "anagram rules",
									ALLOCSET_DEFAULT_SIZES);
	status = ana_check_rules(ana_memory(scratch), charset, *options, error);
	MemoryContextDelete(scratch);
	return status;
}

AnaOptions
ana_get_options(const AnaFunction *function, AnaText contents)
{
	AnaOptions options;
	AnaOptionError error;

	/* Parts of it may be quoted in a message. */
	pg_verifymbstr((const char *) contents.bytes, (int) contents.size, false);
	report_options(function, parse(function, contents, &options, &error),
				   &options, &error);

	if (!encoding_allows(&options))
		ereport(
			ERROR,
			(errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			 errmsg(
				 "anagram options \"%s\" are not supported in encoding \"%s\"",
				 c_string(contents), GetDatabaseEncodingName()),
			 errdetail("The encoding cannot be converted to UTF8."),
			 errhint(
				 "Only wildcard, mismatches, exclude_self, classes, merge_overlaps, swaps and ignore_repeats work in this database.")));
	return options;
}

bool
ana_try_options(const AnaFunction *function, Datum datum, AnaOptions *options)
{
	AnaOptionError error;

	return ana_size(datum) <= ana_options_limit.size &&
		   parse(function, ana_text(datum), options, &error) ==
			   ANA_OPTIONS_OK &&
		   encoding_allows(options);
}
