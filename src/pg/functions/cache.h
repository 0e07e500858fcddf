/*
 * cache.h
 *	  Prepared arguments, shared by the call sites of one query.
 *
 * A call site alone can keep only the values of its last row.  The cache keeps
 * those that come back, as when lists or languages alternate, and those that
 * several sites have in common, as the partitions of a table do.
 *
 * Nothing is ever evicted, so a site can point into the cache for as long as
 * it lives.  When the cache is full, a site makes do with a state of its own.
 * That is also the best policy for the usual way to overflow, a nested loop,
 * where the entry that was used least recently is the next to be needed.
 */
#ifndef ANA_PG_CACHE_H
#define ANA_PG_CACHE_H

#include "core/base.h"

typedef struct AnaCache AnaCache;

typedef struct AnaCacheKey
{
	const void *owner; /* what kind of state it is */
	bool derived;
	AnaText options;
	AnaText argument; /* empty for the state that all others share */
} AnaCacheKey;

typedef struct AnaCacheEntry
{
	AnaCacheKey key; /* points to copies */
	MemoryContext memory;
	bool is_counted; /* against the limit */
	size_t size;	 /* when it was last measured */
	void *state;	 /* at first all zeroes */
} AnaCacheEntry;

/* When an entry is made for a key that has none */
typedef enum AnaAdmission
{
	ANA_ALWAYS, /* a site would keep it anyway, so it is not counted */
	ANA_IF_ROOM,
	ANA_IF_SEEN /* before, and the cache is less than half full */
} AnaAdmission;

/* The cache of the call sites that live in this memory */
extern AnaCache *ana_cache_in(MemoryContext memory);

/* Find or make an entry, whose state has "size" bytes.  May return NULL. */
extern AnaCacheEntry *ana_cache_enter(AnaCache *cache, const AnaCacheKey *key,
									  AnaAdmission admission, size_t size);

/* Count what an entry has allocated since it was last measured. */
extern void ana_cache_measure(AnaCache *cache, AnaCacheEntry *entry);

static inline bool
ana_same_bytes(AnaText a, AnaText b)
{
	return a.size == b.size &&
		   (a.size == 0 || memcmp(a.bytes, b.bytes, a.size) == 0);
}

#endif
