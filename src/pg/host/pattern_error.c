/*
 * pattern_error.c
 *	  Reports what is wrong with a pattern under "classes".
 */
#include "postgres.h"

#include "core/host.h"

static const struct
{
	const char *problem;
	const char *hint;
} explanations[] = {
	[ANA_SYNTAX_UNCLOSED_CLASS] =
		{"class is not closed",
		 "End it with ], or write \\[ for the bracket itself."},
	[ANA_SYNTAX_EMPTY_CLASS] =
		{"class is empty",
		 "List its members, as in [aeiou]. Write \\] for the bracket itself."},
	[ANA_SYNTAX_SEVERAL_UNITS] =
		{"member of a class is several units",
		 "List only characters that the options read as one unit; anagram_units shows how they do."},
	[ANA_SYNTAX_BAD_RANGE_END] = {"end of a range is not one code point",
								  "List such characters one by one."},
	[ANA_SYNTAX_REVERSED_RANGE] =
		{"range is reversed",
		 "Write the lower code point first, as in [a-z]."},
	[ANA_SYNTAX_STRAY_CLOSER] = {"bracket or brace was not opened",
								 "Write \\] or \\} for the character itself."},
	[ANA_SYNTAX_TRAILING_BACKSLASH] = {"nothing follows a backslash",
									   "Write \\\\ for the backslash itself."},
	[ANA_SYNTAX_BAD_COUNT] =
		{"count is not a number in braces",
		 "Write digits alone, as in a{3}, or \\{ for the brace itself."},
	[ANA_SYNTAX_MISPLACED_COUNT] =
		{"count has nothing to repeat",
		 "Put it after a class, a wildcard, or a character that is one unit."},
	[ANA_SYNTAX_WIDE_RANGE] = {"range is too wide",
							   "A range can have 65536 code points."},
	[ANA_SYNTAX_TOO_MANY_CLASSES] =
		{"too many classes",
		 "A pattern can have 16 classes with different members."},
	[ANA_SYNTAX_TOO_LONG] =
		{"pattern is too long",
		 "Its bytes, the sum of its counts, and the code points of its ranges can each be 16777216."},
};

void
ana_host_bad_pattern(AnaSyntaxStatus status, size_t position,
					 const char *member)
{
	ereport(ERROR, (errcode(status >= ANA_SYNTAX_WIDE_RANGE
								? ERRCODE_PROGRAM_LIMIT_EXCEEDED
								: ERRCODE_INVALID_PARAMETER_VALUE),
					errmsg("invalid anagram pattern at character %zu: %s",
						   position, explanations[status].problem),
					member[0] != '\0'
						? errdetail("The range has the member \"%s\".", member)
						: 0,
					errhint("%s", explanations[status].hint)));
}
