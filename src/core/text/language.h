/*
 * language.h
 *	  The languages that "language=" knows.
 */
#ifndef ANA_LANGUAGE_H
#define ANA_LANGUAGE_H

#include "core/base.h"

/* Lists are in UTF-8, separated by spaces, and NULL if empty. */
typedef struct AnaLanguage
{
	const char *codes;
	const char *name;
	const char *letters;  /* of its own, as "letter=" would name them */
	const char *tiles;	  /* further ones, under "tiles" */
	const char *variants; /* X:Y, where X is a way to write its letter Y */
	bool dotless_i;		  /* I is the capital of U+0131 */
} AnaLanguage;

/* Ends with a NULL name. */
extern const AnaLanguage ana_languages[];

/* Take the first word from a list.  It is empty at the end. */
extern AnaText ana_take_word(const char **list);

/* The language with this code or name, whatever region follows; or NULL. */
extern const AnaLanguage *ana_find_language(AnaText tag);

#endif
