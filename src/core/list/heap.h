/*
 * heap.h
 *	  A binary heap, which merges the matches of a list's patterns.
 *
 * An element is a start and a number, and the least is on top.
 */
#ifndef ANA_HEAP_H
#define ANA_HEAP_H

#include "core/base.h"

typedef struct AnaHeap
{
	ANA_ARRAY(uint64_t) keys;
	size_t size;
} AnaHeap;

ANA_INLINE uint64_t
ana_heap_key(size_t start, size_t number)
{
	ANA_ASSERT(start <= UINT32_MAX && number <= UINT32_MAX);
	return (uint64_t) start << 32 | number;
}

ANA_INLINE size_t
ana_heap_start(const AnaHeap *heap)
{
	ANA_ASSERT(heap->size > 0);
	return heap->keys.at[0] >> 32;
}

ANA_INLINE uint32_t
ana_heap_number(const AnaHeap *heap)
{
	return (uint32_t) heap->keys.at[0];
}

static inline void
ana_heap_push(AnaHeap *heap, AnaMemory *memory, uint64_t key)
{
	size_t place = heap->size;

	ANA_RESERVE(memory, heap->keys, heap->size + 1);
	for (; place > 0 && key < heap->keys.at[(place - 1) / 2];
		 place = (place - 1) / 2)
		heap->keys.at[place] = heap->keys.at[(place - 1) / 2];
	heap->keys.at[place] = key;
	heap->size++;
}

static inline void
ana_heap_replace_top(AnaHeap *heap, uint64_t key)
{
	uint64_t *keys = heap->keys.at;
	size_t place = 0;

	for (size_t child; (child = 2 * place + 1) < heap->size; place = child)
	{
		child += child + 1 < heap->size && keys[child + 1] < keys[child];
		if (key <= keys[child])
			break;
		keys[place] = keys[child];
	}
	keys[place] = key;
}

ANA_INLINE void
ana_heap_pop(AnaHeap *heap)
{
	heap->size--;
	ana_heap_replace_top(heap, heap->keys.at[heap->size]);
}

#endif
