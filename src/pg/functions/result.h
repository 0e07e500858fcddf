/*
 * result.h
 *	  A result of variable length, which the core writes in place.
 */
#ifndef ANA_PG_RESULT_H
#define ANA_PG_RESULT_H

#include "utils/memutils.h"

#include "core/output.h"
#include "pg/host/host.h"

static inline AnaOutput
ana_start_result(void)
{
	return (AnaOutput){
		.memory = ana_memory(CurrentMemoryContext),
		.size = VARHDRSZ,
		.limit = MaxAllocSize,
	};
}

static inline Datum
ana_finish_result(AnaOutput *result)
{
	SET_VARSIZE(result->bytes.at, result->size);
	return PointerGetDatum(result->bytes.at);
}

static inline void
ana_result_too_long(const char *what)
{
	ereport(ERROR, (errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
					errmsg("anagram %s is too long", what),
					errdetail("A value has at most %zu bytes.",
							  MaxAllocSize - VARHDRSZ)));
}

#endif
