/*
 * harness.h
 *	  A host for the core outside PostgreSQL, and what all tests use.
 */
#ifndef HARNESS_H
#define HARNESS_H

#include <stdio.h>
#include <stdlib.h>

#include "core/base.h"

/* Start with all zeroes. */
struct AnaMemory
{
	struct Block *blocks;
};

extern void free_memory(AnaMemory *memory);
extern void *allocate(AnaMemory *memory, size_t size); /* zeroed */

extern size_t poll_count;
extern size_t largest_allocation;

/* Called before a failed check aborts, to print the case. */
extern void (*describe_failure)(void);

_Noreturn extern void fail_check(const char *file, int line, const char *test);

#define CHECK(test) ((test) ? (void) 0 : fail_check(__FILE__, __LINE__, #test))

static inline AnaText
text_of(const char *string)
{
	return (AnaText){(const uint8_t *) string, strlen(string)};
}

#endif
