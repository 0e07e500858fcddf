/*
 * hash_table.h
 *	  The core's hash table: open addressing, with linear probing.
 *
 * A slot holds the number of an element, counted from 1, or 0 if it is free.
 * The caller keeps the elements in an array, and compares them:
 *
 *		ANA_PROBE(slot, table, hash)
 *			if (element number *slot is the wanted one)
 *				break;
 *
 * That leaves "slot" at the element, or at the free slot where it belongs.
 * Where input could aim at collisions, hashes start from ana_host_seed().
 */
#ifndef ANA_HASH_TABLE_H
#define ANA_HASH_TABLE_H

#include "core/base.h"

typedef struct AnaHashTable
{
	ANA_ARRAY(uint32_t) slots;
	size_t mask; /* one less than the number in use */
} AnaHashTable;

#define ANA_PROBE(slot, table, hash)                                          \
	for (size_t probe_ = (hash);                                              \
		 *((slot) = &(table)->slots.at[probe_ & (table)->mask]) != 0;         \
		 probe_++)

/* Make it empty, and at most half full with so many elements. */
static inline void
ana_hash_table_clear(AnaHashTable *table, AnaMemory *memory, size_t room)
{
	size_t count = 64;

	while (count < 2 * room)
		count *= 2;
	ANA_RESERVE(memory, table->slots, count);
	ana_fill(table->slots.at, 0, count * sizeof(uint32_t));
	table->mask = count - 1;
}

/* How many elements it may hold */
ANA_INLINE size_t
ana_hash_table_room(const AnaHashTable *table)
{
	return (table->mask + 1) / 2;
}

#endif
