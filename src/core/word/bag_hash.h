/*
 * bag_hash.h
 *	  Hashes of a whole string that do not depend on the order of its units.
 *
 * They are never stored, so they may change from release to release.
 */
#ifndef ANA_BAG_HASH_H
#define ANA_BAG_HASH_H

#include "core/text/rules.h"

typedef ANA_ARRAY(uint64_t) AnaHashes;

/* Anagrams have the same hash. */
extern uint64_t ana_bag_hash(AnaWorkspace *work, AnaText text);

/*
 * The hashes of the string with one unit left out, each once.  Strings of one
 * length that differ in at most one unit have one of them in common.  Returns
 * their number; a string without units has its own hash.
 */
extern size_t ana_near_hashes(AnaWorkspace *work, AnaText text,
							  AnaHashes *hashes);

#endif
