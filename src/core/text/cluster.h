/*
 * cluster.h
 *	  Grapheme clusters, in NFD and folded.
 */
#ifndef ANA_CLUSTER_H
#define ANA_CLUSTER_H

#include "core/text/unit.h"

/*
 * Pass the cluster at the trail, which is inside the reader's text.  Its code
 * is ANA_CHAR_SKIPPED if the options skip it.  Under a tailoring this is steps
 * 1 and 2, and accents are still there.
 *
 * "verbatim" keeps every code point as it is, to tell skipped clusters apart.
 */
extern void ana_read_cluster(const AnaReader *reader,
							 const AnaCharset *charset, AnaTrail *trail,
							 AnaUnit *unit, bool verbatim);

#endif
