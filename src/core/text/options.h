/*
 * options.h
 *	  The "options" argument.
 */
#ifndef ANA_OPTIONS_H
#define ANA_OPTIONS_H

#include "core/text/charset.h"

#define ANA_IGNORE_CASE 0x001
#define ANA_IGNORE_ACCENTS 0x002
#define ANA_IGNORE_SPACES 0x004
#define ANA_IGNORE_PUNCTUATION 0x008
#define ANA_GRAPHEMES 0x010
#define ANA_WILDCARD 0x020
#define ANA_MISMATCHES 0x040
#define ANA_WHOLE_WORDS 0x080
#define ANA_EXCLUDE_SELF 0x100

#define ANA_ALL_OPTIONS 0x1FF
#define ANA_LOOSE                                                             \
	(ANA_IGNORE_CASE | ANA_IGNORE_ACCENTS | ANA_IGNORE_PUNCTUATION)
#define ANA_SKIPPING (ANA_IGNORE_SPACES | ANA_IGNORE_PUNCTUATION)

/* Under these, units are made from code points and not from characters. */
#define ANA_FOLDING (ANA_LOOSE | ANA_IGNORE_SPACES | ANA_GRAPHEMES)

#define ANA_MAX_MISMATCHES INT32_MAX

typedef struct AnaOptions
{
	uint32_t flags;
	uint32_t wildcard; /* a character, or ANA_NO_CHAR */
	uint32_t mismatches;
} AnaOptions;

typedef struct AnaOptionName
{
	const char *name;
	uint32_t flags;
} AnaOptionName;

/* Ends with a NULL name. */
extern const AnaOptionName ana_option_names[];

typedef enum AnaOptionStatus
{
	ANA_OPTIONS_OK,
	ANA_OPTION_UNKNOWN,
	ANA_OPTION_NOT_ALLOWED,
	ANA_OPTION_BAD_VALUE,
	ANA_OPTION_REPEATED, /* with another value */
	ANA_OPTION_SELF_WITH_WILDCARD
} AnaOptionStatus;

/* Which option was refused */
typedef struct AnaOptionError
{
	const AnaOptionName *option; /* NULL if unknown */
	AnaText name;
	AnaText value;
} AnaOptionError;

extern AnaOptionStatus ana_parse_options(const AnaCharset *charset,
										 AnaText text, uint32_t allowed,
										 AnaOptions *options,
										 AnaOptionError *error);

#endif
