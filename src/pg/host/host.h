/*
 * host.h
 *	  PostgreSQL's memory and values, as the core sees them.
 */
#ifndef ANA_PG_HOST_H
#define ANA_PG_HOST_H

#include "fmgr.h"
#if PG_VERSION_NUM >= 160000
#include "varatt.h"
#endif

#include "core/base.h"

static inline AnaMemory *
ana_memory(MemoryContext context)
{
	return (AnaMemory *) context;
}

/* Is reading this text or bytea a matter of making a copy? */
static inline bool
ana_is_toasted(Datum datum)
{
	struct varlena *value = (struct varlena *) DatumGetPointer(datum);

	return VARATT_IS_COMPRESSED(value) || VARATT_IS_EXTERNAL(value);
}

/*
 * The contents of a text or bytea.  The test saves a call on short rows,
 * where a whole search takes only a few calls' time.
 */
static inline AnaText
ana_text(Datum datum)
{
	struct varlena *value = (struct varlena *) DatumGetPointer(datum);

	if (unlikely(ana_is_toasted(datum)))
		value = pg_detoast_datum_packed(value);
	return (AnaText){(const uint8 *) VARDATA_ANY(value),
					 VARSIZE_ANY_EXHDR(value)};
}

/*
 * The same for a column that a scan reads row after row.  A heap page fills
 * from its end, so the next rows lie just below this one, where the CPU does
 * not expect them.  Fetching them early takes a quarter off a search of short
 * rows.  A prefetch cannot fault, wherever it points.
 */
static inline AnaText
ana_row_text(Datum datum)
{
	for (Datum distance = 512; distance < 768; distance += 64)
		__builtin_prefetch(DatumGetPointer(datum - distance));
	return ana_text(datum);
}

/* A new text or bytea. */
extern Datum ana_datum(AnaText contents);

/* The size of a value's contents, without detoasting it. */
extern size_t ana_size(Datum datum);

#endif
