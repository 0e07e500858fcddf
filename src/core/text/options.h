/*
 * options.h
 *	  The "options" argument.
 */
#ifndef ANA_OPTIONS_H
#define ANA_OPTIONS_H

#include "core/text/language.h"
#include "core/unicode/charset.h"

#define ANA_IGNORE_CASE 0x001
#define ANA_IGNORE_ACCENTS 0x002
#define ANA_IGNORE_SPACES 0x004
#define ANA_IGNORE_PUNCTUATION 0x008
#define ANA_GRAPHEMES 0x010
#define ANA_WILDCARD 0x020
#define ANA_MISMATCHES 0x040
#define ANA_WHOLE_WORDS 0x080
#define ANA_EXCLUDE_SELF 0x100
#define ANA_LANGUAGE 0x200
#define ANA_TILES 0x400
#define ANA_OWN_LETTER 0x800
#define ANA_FOLD 0x1000
#define ANA_CLASSES 0x2000
#define ANA_MERGE_OVERLAPS 0x4000
#define ANA_BY_WORD 0x8000
#define ANA_SWAPS 0x10000
#define ANA_IGNORE_REPEATS 0x20000

#define ANA_LOOSE                                                             \
	(ANA_IGNORE_CASE | ANA_IGNORE_ACCENTS | ANA_IGNORE_PUNCTUATION)
#define ANA_SKIPPING (ANA_IGNORE_SPACES | ANA_IGNORE_PUNCTUATION)

/* These bring rules of their own: see tailoring.h. */
#define ANA_TAILORED (ANA_LANGUAGE | ANA_TILES | ANA_OWN_LETTER | ANA_FOLD)

/* Under these, units are made from code points and not from characters. */
#define ANA_FOLDING                                                           \
	(ANA_LOOSE | ANA_IGNORE_SPACES | ANA_GRAPHEMES | ANA_TAILORED |           \
	 ANA_BY_WORD)

/* These say which units a whole string has. */
#define ANA_KEY_OPTIONS (ANA_FOLDING | ANA_IGNORE_REPEATS)

/* These say in which orders a pattern's units match; see order.h. */
#define ANA_ORDER_OPTIONS (ANA_EXCLUDE_SELF | ANA_SWAPS)

/* These say which windows match a pattern that is plain text. */
#define ANA_MATCHING                                                          \
	(ANA_FOLDING | ANA_WILDCARD | ANA_MISMATCHES | ANA_WHOLE_WORDS |          \
	 ANA_ORDER_OPTIONS)

#define ANA_SEARCH_OPTIONS (ANA_MATCHING | ANA_CLASSES | ANA_MERGE_OVERLAPS)
#define ANA_ALL_OPTIONS (ANA_SEARCH_OPTIONS | ANA_IGNORE_REPEATS)

/* Under "classes", the characters that do not stand for themselves */
ANA_INLINE bool
ana_is_class_syntax(uint32_t code)
{
	return code == '[' || code == ']' || code == '{' || code == '}' ||
		   code == '\\';
}

#define ANA_DEFAULT_WILDCARD '?'
#define ANA_MAX_COUNT INT32_MAX /* of mismatches or swaps */

typedef struct AnaOptions
{
	uint32_t flags;
	uint32_t wildcard; /* a character, or ANA_NO_CHAR */
	uint32_t mismatches;
	uint32_t swaps;
	const AnaLanguage *language; /* or NULL */

	/* The parsed string itself, not a copy, for ana_next_tailoring() */
	AnaText source;
} AnaOptions;

typedef struct AnaOptionName
{
	const char *name;
	uint32_t flags;
	uint32_t implied;
} AnaOptionName;

/* Ends with a NULL name. */
extern const AnaOptionName ana_option_names[];

/* Two options that cannot be used together */
typedef struct AnaOptionConflict
{
	uint32_t first;
	uint32_t second;
	const char *advice;
} AnaOptionConflict;

typedef enum AnaOptionStatus
{
	ANA_OPTIONS_OK,
	ANA_OPTION_UNKNOWN,
	ANA_OPTION_NOT_ALLOWED,
	ANA_OPTION_BAD_VALUE,
	ANA_OPTION_REPEATED, /* with another value */
	ANA_OPTION_CONFLICT, /* see ana_find_conflict() */
	ANA_OPTION_RESERVED_WILDCARD,
	ANA_OPTION_TILES_ALONE,

	/* From ana_check_rules() */
	ANA_TAILORING_SKIPPED,	/* its X starts with a skipped character */
	ANA_TAILORING_SEVERAL,	/* the X of a fold is several clusters */
	ANA_TAILORING_CONFLICT, /* another fold gives its X another value */
	ANA_TAILORING_WILDCARD, /* its Y holds the wildcard */
	ANA_TAILORING_CHAINED	/* or the X of a fold */
} AnaOptionStatus;

/* One "name" or "name=value"; for instance, the one that was refused */
typedef struct AnaOptionItem
{
	const AnaOptionName *option; /* NULL if unknown */
	AnaText name;
	AnaText value;
} AnaOptionItem;

typedef AnaOptionItem AnaOptionError;

/* A "letter=X" or a "fold=X:Y" */
typedef struct AnaTailoringOption
{
	AnaOptionItem item;
	bool is_fold;
	AnaText x;
	AnaText y;
} AnaTailoringOption;

extern AnaOptionStatus ana_parse_options(const AnaCharset *charset,
										 AnaText text, uint32_t allowed,
										 AnaOptions *options,
										 AnaOptionError *error);

/* The first two of these options that exclude each other, or NULL. */
extern const AnaOptionConflict *ana_find_conflict(uint32_t flags);

/* Take the next rule from *offset on, which starts at 0, if there is one. */
extern bool ana_next_tailoring(const AnaCharset *charset,
							   const AnaOptions *options, size_t *offset,
							   AnaTailoringOption *rule);

/* Are these sure to make the same units of any text? */
extern bool ana_same_reading(const AnaCharset *charset, const AnaOptions *a,
							 const AnaOptions *b);

#endif
