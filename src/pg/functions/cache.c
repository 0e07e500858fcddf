/*
 * cache.c
 *	  Prepared arguments, shared by the call sites of one query.
 */
#include "postgres.h"

#include "common/hashfn.h"
#include "lib/ilist.h"
#include "miscadmin.h"
#include "utils/memutils.h"

#include "pg/functions/cache.h"

/* A list is compared in full on each row, but hashing it would take longer. */
#define HASHED_BYTES 64

/* How many keys are remembered that have been seen only once */
#define SEEN_SLOTS 4096

typedef struct Slot
{
	const AnaCacheKey *key;
	AnaCacheEntry *entry;
	uint32 hash;
	char status;
} Slot;

static uint32
hash_ends(AnaText text)
{
	size_t size = Min(text.size, HASHED_BYTES);
	uint32 hash = size > 0 ? hash_bytes(text.bytes, (int) size) : 0;

	if (text.size > size)
		hash = hash_combine(
			hash, hash_bytes(text.bytes + text.size - size, (int) size));
	return hash_combine(hash, (uint32) text.size);
}

static uint32
hash_key(const AnaCacheKey *key)
{
	return hash_combine(hash_ends(key->options), hash_ends(key->argument));
}

static bool
keys_are_equal(const AnaCacheKey *a, const AnaCacheKey *b)
{
	return a->owner == b->owner && a->derived == b->derived &&
		   ana_same_bytes(a->options, b->options) &&
		   ana_same_bytes(a->argument, b->argument);
}

#define SH_PREFIX slots
#define SH_ELEMENT_TYPE Slot
#define SH_KEY_TYPE const AnaCacheKey *
#define SH_KEY key
#define SH_HASH_KEY(table, key) hash_key(key)
#define SH_EQUAL(table, a, b) keys_are_equal(a, b)
#define SH_STORE_HASH
#define SH_GET_HASH(table, slot) (slot)->hash
#define SH_SCOPE static inline
#define SH_DECLARE
#define SH_DEFINE
#include "lib/simplehash.h"

/* Lives in its sites' memory, and leaves the list along with that. */
struct AnaCache
{
	dlist_node node;
	MemoryContextCallback on_end;
	MemoryContext memory;
	slots_hash *slots;
	size_t size;  /* of the entries that are counted */
	uint32 *seen; /* hashes, by their remainder; NULL until needed */
};

static dlist_head caches = DLIST_STATIC_INIT(caches);

static void
forget_cache(void *cache)
{
	dlist_delete(&((AnaCache *) cache)->node);
}

AnaCache *
ana_cache_in(MemoryContext memory)
{
	AnaCache *cache;
	dlist_iter iter;

	dlist_foreach(iter, &caches)
	{
		cache = dlist_container(AnaCache, node, iter.cur);
		if (cache->memory == memory)
			return cache;
	}

	cache = MemoryContextAllocZero(memory, sizeof(AnaCache));
	cache->memory = memory;
	cache->slots = slots_create(memory, 4, NULL);
	cache->on_end.func = forget_cache;
	cache->on_end.arg = cache;
	MemoryContextRegisterResetCallback(memory, &cache->on_end);
	dlist_push_head(&caches, &cache->node);
	return cache;
}

/* Note a key, and say whether it had been noted before. */
static bool
was_seen(AnaCache *cache, uint32 hash)
{
	bool seen;

	if (cache->seen == NULL)
		cache->seen =
			MemoryContextAllocZero(cache->memory, SEEN_SLOTS * sizeof(uint32));
	seen = cache->seen[hash % SEEN_SLOTS] == hash;
	cache->seen[hash % SEEN_SLOTS] = hash;
	return seen;
}

static bool
admits(AnaCache *cache, uint32 hash, AnaAdmission admission)
{
	switch (admission)
	{
		case ANA_ALWAYS:
			return true;
		case ANA_IF_ROOM:
			return cache->size < get_hash_memory_limit();
		case ANA_IF_SEEN:
			return cache->size < get_hash_memory_limit() / 2 &&
				   was_seen(cache, hash);
	}
	pg_unreachable();
}

static AnaText
copy_of(MemoryContext memory, AnaText text)
{
	uint8 *bytes = MemoryContextAlloc(memory, text.size);

	ana_copy(bytes, text.bytes, text.size);
	return (AnaText){bytes, text.size};
}

AnaCacheEntry *
ana_cache_enter(AnaCache *cache, const AnaCacheKey *key,
				AnaAdmission admission, size_t size)
{
	uint32 hash = hash_key(key);
	Slot *slot = slots_lookup_hash(cache->slots, key, hash);
	MemoryContext memory;
	AnaCacheEntry *entry;
	bool found;

	/* An entry for many arguments can have grown, and must not go on so. */
	if (slot != NULL)
		return admission != ANA_IF_ROOM || admits(cache, hash, admission)
				   ? slot->entry
				   : NULL;
	if (!admits(cache, hash, admission))
		return NULL;

	memory = AllocSetContextCreate(cache->memory, "anagram prepared argument",
								   ALLOCSET_SMALL_SIZES);
	entry = MemoryContextAllocZero(memory, sizeof(AnaCacheEntry));
	entry->key = *key;
	entry->key.options = copy_of(memory, key->options);
	entry->key.argument = copy_of(memory, key->argument);
	entry->memory = memory;
	entry->is_counted = admission != ANA_ALWAYS;
	entry->state = MemoryContextAllocZero(memory, size);
	slots_insert_hash(cache->slots, &entry->key, hash, &found)->entry = entry;
	Assert(!found);
	return entry;
}

void
ana_cache_measure(AnaCache *cache, AnaCacheEntry *entry)
{
	if (!entry->is_counted)
		return;
	cache->size -= entry->size;
	entry->size = MemoryContextMemAllocated(entry->memory, true);
	cache->size += entry->size;
}
