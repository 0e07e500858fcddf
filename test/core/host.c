/*
 * host.c
 *	  A host for the core outside PostgreSQL.
 */
#include "core/harness.h"

/* Each chunk is a malloc() of its own, so that ASan sees overruns. */
typedef struct Block
{
	struct Block *next;
	void *chunk;
} Block;

size_t poll_count;
size_t largest_allocation;
void (*describe_failure)(void);
size_t fault_countdown;
jmp_buf *fault_handler;
jmp_buf *refusal_handler;

static void
maybe_fail(void)
{
	if (fault_handler != NULL && fault_countdown > 0 && --fault_countdown == 0)
		longjmp(*fault_handler, 1);
}

void *
ana_host_resize(AnaMemory *memory, void *chunk, size_t size)
{
	Block *block = memory->blocks;

	maybe_fail();
	if (chunk == NULL)
	{
		block = malloc(sizeof(Block));
		CHECK(block != NULL);
		*block = (Block){memory->blocks, NULL};
		memory->blocks = block;
	}
	while (block->chunk != chunk)
		block = block->next;

	largest_allocation = ANA_MAX(largest_allocation, size);
	block->chunk = realloc(chunk, ANA_MAX(size, 1));
	CHECK(block->chunk != NULL);
	return block->chunk;
}

void *
allocate(AnaMemory *memory, size_t size)
{
	return memset(ana_host_resize(memory, NULL, size), 0, size);
}

void
free_memory(AnaMemory *memory)
{
	while (memory->blocks != NULL)
	{
		Block *block = memory->blocks;

		memory->blocks = block->next;
		free(block->chunk);
		free(block);
	}
}

void
ana_host_poll(void)
{
	poll_count++;
	maybe_fail();
}

void
ana_host_too_many_units(size_t most __attribute__((unused)))
{
	CHECK(refusal_handler != NULL);
	longjmp(*refusal_handler, 1);
}

void
ana_host_bad_pattern(AnaSyntaxStatus status, size_t position,
					 const char *member)
{
	printf("# syntax status %d at character %zu %s\n", status, position,
		   member);
	fail_check(__FILE__, __LINE__, "bad pattern");
}

void
ana_host_assertion_failed(const char *test, const char *file, int line)
{
	fail_check(file, line, test);
}

uint64_t
ana_host_seed(void)
{
	return 2718281828;
}

void
ana_host_sort(void *items, size_t count, size_t size,
			  int (*compare)(const void *, const void *, void *),
			  void *context)
{
	qsort_r(items, count, size, compare, context);
}

void
fail_check(const char *file, int line, const char *test)
{
	printf("not ok - %s:%d: %s\n", file, line, test);
	if (describe_failure)
		describe_failure();
	fflush(stdout);
	abort();
}
