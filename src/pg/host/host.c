/*
 * host.c
 *	  The services that core/host.h asks for.
 */
#include "postgres.h"

#include "access/detoast.h"
#include "miscadmin.h"
#include "utils/memutils.h"

#include "pg/host/host.h"

void *
ana_host_resize(AnaMemory *memory, void *chunk, size_t size)
{
	if (chunk == NULL)
		return MemoryContextAllocHuge((MemoryContext) memory, size);
	return repalloc_huge(chunk, size);
}

void
ana_host_poll(void)
{
	CHECK_FOR_INTERRUPTS();
}

void
ana_host_too_many_units(size_t most)
{
	ereport(ERROR, (errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
					errmsg("anagram argument has too many units"),
					errdetail("The options expand it past the maximum of %zu.",
							  most)));
}

void
ana_host_assertion_failed(const char *test, const char *file, int line)
{
#if PG_VERSION_NUM >= 160000
	ExceptionalCondition(test, file, line);
#else
	ExceptionalCondition(test, "FailedAssertion", file, line);
#endif
}

/* One seed serves the whole session; no result reveals it. */
uint64_t
ana_host_seed(void)
{
	static uint64 seed = 0;

	if (seed == 0 && !pg_strong_random(&seed, sizeof(seed)))
		elog(ERROR, "could not generate a random hash seed");
	return seed;
}

void
ana_host_sort(void *items, size_t count, size_t size,
			  int (*compare)(const void *, const void *, void *),
			  void *context)
{
	qsort_arg(items, count, size, compare, context);
}

Datum
ana_datum(AnaText contents)
{
	struct varlena *value = palloc(VARHDRSZ + contents.size);

	SET_VARSIZE(value, VARHDRSZ + contents.size);
	ana_copy(VARDATA(value), contents.bytes, contents.size);
	return PointerGetDatum(value);
}

size_t
ana_size(Datum datum)
{
	return toast_raw_datum_size(datum) - VARHDRSZ;
}
