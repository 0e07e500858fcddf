/*
 * piece.h
 *	  Steps 3 to 5 of a tailoring: own letters, accents and folds.
 *
 * A piece is what would be a unit if no letters were joined, or else a skipped
 * cluster, with the code ANA_CHAR_SKIPPED.  All that the reading has to
 *remember is in the trail, so looking ahead is a matter of copying that.
 */
#ifndef ANA_PIECE_H
#define ANA_PIECE_H

#include "core/text/unit.h"

/* Pass one piece, through step 4.  Returns false at the end of the text. */
extern bool ana_read_unfolded(const AnaReader *reader,
							  const AnaCharset *charset, AnaTrail *trail,
							  AnaUnit *piece);

/* The same through step 5, in the encoding of the rules. */
extern bool ana_read_piece(const AnaReader *reader, AnaTrail *trail,
						   AnaUnit *piece);

/* The fold whose X has these code points, or NULL. */
extern const AnaRewrite *ana_find_fold(const AnaTailoring *tailoring,
									   const uint32_t *points, size_t count);

#endif
