/*
 * token.h
 *	  Step 5 of a tailoring: folds, and other tokens that are stored.
 *
 * A token is what would be a unit if no letters were joined, or else a skipped
 * cluster, with the code ANA_CHAR_SKIPPED.  All that the reading has to
 * remember is in the bookmark, so looking ahead is a matter of copying that.
 */
#ifndef ANA_TOKEN_H
#define ANA_TOKEN_H

#include "core/text/unit.h"

/* Call this once the tailoring is complete, before ana_read_token(). */
extern void ana_forget_chars(AnaWorkspace *work);

/* Pass one token through step 5.  Returns false at the end of the text. */
extern bool ana_read_token(const AnaReader *reader, AnaBookmark *bookmark,
						   AnaUnit *token);

/* Add a unit's points to a store; or those, and a token of them. */
extern AnaSlice ana_store_points(AnaTokenStore *store, AnaMemory *memory,
								 const AnaUnit *unit);
extern void ana_store_token(AnaTokenStore *store, AnaMemory *memory,
							const AnaUnit *token);

/* The fold whose X has these code points, or NULL. */
extern const AnaRewrite *ana_find_fold(const AnaTailoring *tailoring,
									   const uint32_t *points, size_t count);

#endif
