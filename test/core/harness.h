/*
 * harness.h
 *	  A host for the core outside PostgreSQL, and what all tests use.
 */
#ifndef HARNESS_H
#define HARNESS_H

#include <setjmp.h>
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

/* If not 0, the core's allocation or poll with this number fails. */
extern size_t fault_countdown;
extern jmp_buf *fault_handler;

/*
 * Run statements as one SQL call would.  If a fault cuts them short, run them
 * again on whatever state that left, as the next call at that site would.
 */
#define ATTEMPT(...)                                                          \
	do                                                                        \
	{                                                                         \
		jmp_buf handler;                                                      \
		(void) setjmp(handler);                                               \
		fault_handler = &handler;                                             \
		__VA_ARGS__;                                                          \
		fault_handler = NULL;                                                 \
	} while (0)

/* Is the work of these statements refused for its number of units? */
#define REFUSED(result, ...)                                                  \
	do                                                                        \
	{                                                                         \
		jmp_buf handler;                                                      \
		refusal_handler = &handler;                                           \
		if (setjmp(handler) == 0)                                             \
		{                                                                     \
			__VA_ARGS__;                                                      \
			(result) = false;                                                 \
		}                                                                     \
		else                                                                  \
			(result) = true;                                                  \
		refusal_handler = NULL;                                               \
	} while (0)

extern jmp_buf *refusal_handler;

/* Called before a failed check aborts, to print the case. */
extern void (*describe_failure)(void);

_Noreturn extern void fail_check(const char *file, int line, const char *test);

#define CHECK(test) ((test) ? (void) 0 : fail_check(__FILE__, __LINE__, #test))

/* The next number of SplitMix64, reduced to less than "limit" */
static inline size_t
draw_below(uint64_t *state, size_t limit)
{
	return ana_mix(*state += UINT64_C(0x9E3779B97F4A7C15)) % limit;
}

static inline AnaText
text_of(const char *string)
{
	return (AnaText){(const uint8_t *) string, strlen(string)};
}

#endif
