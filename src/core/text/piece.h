/*
 * piece.h
 *	  Step 5 of a tailoring: folds, and other pieces that are stored.
 *
 * A piece is what would be a unit if no letters were joined, or else a skipped
 * cluster, with the code ANA_CHAR_SKIPPED.  All that the reading has to
 * remember is in the trail, so looking ahead is a matter of copying that.
 */
#ifndef ANA_PIECE_H
#define ANA_PIECE_H

#include "core/text/unit.h"

/* Call this once the tailoring is complete, before ana_read_piece(). */
extern void ana_forget_chars(AnaRules *rules);

/* Pass one piece through step 5.  Returns false at the end of the text. */
extern bool ana_read_piece(const AnaReader *reader, AnaTrail *trail,
						   AnaUnit *piece);

/* Add a unit's points to the tailoring; or those, and a piece of them. */
extern AnaRun ana_store_points(AnaRules *rules, const AnaUnit *unit);
extern void ana_store_piece(AnaRules *rules, const AnaUnit *piece);

/* The fold whose X has these code points, or NULL. */
extern const AnaRewrite *ana_find_fold(const AnaTailoring *tailoring,
									   const uint32_t *points, size_t count);

#endif
