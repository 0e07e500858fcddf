/*
 * unit_clusters.h
 *	  Units that are grapheme clusters, in NFD and folded.
 */
#ifndef ANA_UNIT_CLUSTERS_H
#define ANA_UNIT_CLUSTERS_H

#include "core/text/unit.h"

/*
 * Pass the cluster at the bookmark, which is inside the reader's text.  Its
 * code is ANA_CHAR_SKIPPED if the options skip it.  Under a tailoring this is
 * steps 1 and 2, and accents are still there.
 *
 * "verbatim" keeps every code point as it is, to tell skipped clusters apart.
 */
extern void ana_read_cluster(const AnaReader *reader,
							 const AnaCharset *charset, AnaBookmark *bookmark,
							 AnaUnit *unit, bool verbatim);

/* Those of its AnaUnitKind, which letters share */
extern bool ana_extends_cluster(const AnaRules *rules, uint32_t code);
extern bool ana_is_lone_cluster(const AnaRules *rules, uint32_t code,
								const AnaUnit *unit);

#endif
