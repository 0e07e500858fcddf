/*
 * host.h
 *	  What the core needs from the program that it is linked into.
 *
 * The core includes no PostgreSQL header, so that it can be tested and fuzzed
 * alone.  It holds no resource but memory, and frees none: the host drops a
 * whole AnaMemory at once.  Any of these functions may therefore leave by
 * longjmp.
 */
#ifndef ANA_HOST_H
#define ANA_HOST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct AnaMemory AnaMemory;

/* What can be wrong with a pattern under "classes" */
typedef enum AnaSyntaxStatus
{
	ANA_SYNTAX_OK,
	ANA_SYNTAX_UNCLOSED_CLASS,
	ANA_SYNTAX_EMPTY_CLASS,
	ANA_SYNTAX_SEVERAL_UNITS,
	ANA_SYNTAX_BAD_RANGE_END,
	ANA_SYNTAX_REVERSED_RANGE,
	ANA_SYNTAX_STRAY_CLOSER,
	ANA_SYNTAX_TRAILING_BACKSLASH,
	ANA_SYNTAX_BAD_COUNT,
	ANA_SYNTAX_MISPLACED_COUNT,

	/* Limits */
	ANA_SYNTAX_WIDE_RANGE,
	ANA_SYNTAX_TOO_MANY_CLASSES,
	ANA_SYNTAX_TOO_LONG
} AnaSyntaxStatus;

/* As realloc(), but never returns NULL. */
extern void *ana_host_resize(AnaMemory *memory, void *chunk, size_t size);

/* Called every few milliseconds at most, so that the host can cancel. */
extern void ana_host_poll(void);

/* Ends the work on a string that reads as more units than this. */
_Noreturn extern void ana_host_too_many_units(size_t most);

/*
 * The same for a pattern that goes wrong at this character, counted from 1.
 * "member" is the character of a range that is at fault, or empty.
 */
_Noreturn extern void ana_host_bad_pattern(AnaSyntaxStatus status,
										   size_t position,
										   const char *member);

/* Ends the process; see ANA_ASSERT(). */
_Noreturn extern void ana_host_assertion_failed(const char *test,
												const char *file, int line);

/* A number that whoever supplies the input cannot guess. */
extern uint64_t ana_host_seed(void);

/* As qsort_r(), but safe to leave by longjmp from the comparison. */
extern void ana_host_sort(void *items, size_t count, size_t size,
						  int (*compare)(const void *, const void *, void *),
						  void *context);

#endif
