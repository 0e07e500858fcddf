/*
 * accents.h
 *	  Steps 3 and 4 of a tailoring: own letters keep their accents, and others
 *	  lose them.
 */
#ifndef ANA_ACCENTS_H
#define ANA_ACCENTS_H

#include "core/text/unit.h"

/*
 * Pass one token (see token.h) through step 4.  Returns false at the end of
 * the text.  Rules are read with this too, so the encoding can be another.
 */
extern bool ana_read_unfolded(const AnaReader *reader,
							  const AnaCharset *charset, AnaBookmark *bookmark,
							  AnaUnit *token);

#endif
