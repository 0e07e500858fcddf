/*
 * charsets.h
 *	  Encodings to test in: one of each kind that a server can have.
 */
#ifndef CHARSETS_H
#define CHARSETS_H

#include "core/text/rules.h"

#define CHARSET_COUNT 4

/* UTF-8, SQL_ASCII, and made-up single-byte and EUC encodings */
extern const AnaCharset *test_charset(int number);

/* Code points that have caused, or could cause, trouble */
extern const uint32_t awkward_points[];
extern const size_t awkward_count;

/* Options that are known to be valid, written in UTF-8 */
extern AnaOptions parsed_options(const char *source);

#endif
