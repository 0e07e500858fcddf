/*
 * encoding.h
 *	  The database's encoding, described for the core.
 */
#ifndef ANA_PG_ENCODING_H
#define ANA_PG_ENCODING_H

#include "core/unicode/charset.h"

extern const AnaCharset *ana_database_charset(void);

/* Can the options that need Unicode properties be used in this database? */
extern bool ana_database_has_unicode(void);

#endif
