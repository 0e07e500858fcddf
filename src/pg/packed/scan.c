/*
 * scan.c
 *	  Reads a packed index into a bitmap.
 */
#include "postgres.h"

#include "access/relscan.h"
#include "access/table.h"
#include "access/tableam.h"
#include "miscadmin.h"
#include "optimizer/cost.h"
#include "pgstat.h"
#include "utils/memutils.h"

#include "pg/packed/packed.h"
#include "pg/packed/query.h"

/* From this share of rows on, a bitmap of rows is slower than one of pages. */
#define MOST_ROWS 0.6

/* A scan's own state is a memory context, for one call of amgetbitmap. */
IndexScanDesc
ana_packed_begin_scan(Relation index, int key_count, int order_count)
{
	IndexScanDesc scan = RelationGetIndexScan(index, key_count, order_count);

	ana_check_metapage(index);
	scan->opaque = AllocSetContextCreate(
		CurrentMemoryContext, "anagram index scan", ALLOCSET_DEFAULT_SIZES);
	return scan;
}

void
ana_packed_rescan(IndexScanDesc scan, ScanKey keys,
				  int key_count pg_attribute_unused(),
				  ScanKey orders pg_attribute_unused(),
				  int order_count pg_attribute_unused())
{
	if (keys != NULL && scan->numberOfKeys > 0)
		memmove(scan->keyData, keys, scan->numberOfKeys * sizeof(ScanKeyData));
}

void
ana_packed_end_scan(IndexScanDesc scan)
{
	MemoryContextDelete(scan->opaque);
}

/*
 * Search for one of the conditions, and leave the rest to the recheck.  We
 * cannot ask an entry to meet them all: pieces of one value, on different
 * pages, could each meet one.
 */
static AnaQuery
choose_query(IndexScanDesc scan)
{
	AnaQuery best = ana_query_everything();

	for (int i = 0; i < scan->numberOfKeys; i++)
	{
		AnaQuery query = ana_query(&scan->keyData[i]);

		if (ana_query_is_better(query, best))
			best = query;
	}
	return best;
}

/*
 * The planner takes the index for a pattern that it cannot see.  If most rows
 * then pass, the best that is left is to name every page of the table, as BRIN
 * would.  That is a sequential scan in all but name, so we obey the setting.
 *
 * Returns about how many rows that passes, or 0 if the search should go on.
 * The table's own count matters for NULLs and for a partial index.
 */
static int64
pass_whole_table(Relation index, AnaQuery query, TIDBitmap *bitmap)
{
	AnaSample sample;
	Relation table;
	BlockNumber block_count;
	BlockNumber planned_pages;
	double rows;
	double all_visible;

	if (!enable_seqscan)
		return 0;
	sample = ana_sample_index(index, query);

	table = table_open(index->rd_index->indrelid, AccessShareLock);
	block_count = RelationGetNumberOfBlocks(table);
	table_relation_estimate_size(table, NULL, &planned_pages, &rows,
								 &all_visible);
	table_close(table, AccessShareLock);
	if (sample.passed <= MOST_ROWS * Max(sample.tried, rows / sample.scale))
		return 0;

	/* Pages that are added from now on have no row that we may see. */
	for (BlockNumber block = 0; block < block_count; block++)
	{
		CHECK_FOR_INTERRUPTS();
		tbm_add_page(bitmap, block);
	}
	return (int64) Max(rows, 1);
}

static int64
search_index(IndexScanDesc scan, AnaQuery query, TIDBitmap *bitmap)
{
	Relation index = scan->indexRelation;
	BlockNumber block_count = RelationGetNumberOfBlocks(index);
	AnaPassed *passed = palloc(sizeof(AnaPassed));
	BufferAccessStrategy ring = NULL;
	Buffer buffer = InvalidBuffer;
	bool sampled = false;
	int64 tried = 0;
	int64 total = 0;

	/*
	 * A ring keeps a large index from flushing the cache, but also from ever
	 * being cached.  Each search reads all of it, so allow twice a table's
	 * share.
	 */
	if (block_count > (BlockNumber) NBuffers / 2)
		ring = GetAccessStrategy(BAS_BULKREAD);

	/* Keep one page ahead, so that the CPU can fetch it during a search. */
	for (BlockNumber next = ANA_FIRST_BLOCK; next <= block_count; next++)
	{
		Buffer ahead = InvalidBuffer;

		if (next < block_count)
			ahead = ReadBufferExtended(index, MAIN_FORKNUM, next, RBM_NORMAL,
									   ring);
		if (BufferIsValid(buffer))
		{
			ana_search_buffer(index, buffer, ahead, scan->xs_snapshot, query,
							  passed);
			tbm_add_tuples(bitmap, passed->rows, (int) passed->count, true);
			tried += (int64) passed->tried;
			total += (int64) passed->count;
		}
		buffer = ahead;

		/* Few searches ever come to this, so the rest need no sample. */
		if (!sampled && (double) total > MOST_ROWS * (double) tried)
		{
			int64 rows = pass_whole_table(index, query, bitmap);

			if (rows > 0)
			{
				if (BufferIsValid(buffer))
					ReleaseBuffer(buffer);
				return rows;
			}
			sampled = true;
		}
	}
	return total;
}

int64
ana_packed_get_bitmap(IndexScanDesc scan, TIDBitmap *bitmap)
{
	MemoryContext caller = MemoryContextSwitchTo(scan->opaque);
	AnaQuery query = choose_query(scan);
	int64 total = 0;

	pgstat_count_index_scan(scan->indexRelation);
#if PG_VERSION_NUM >= 180000
	if (scan->instrument)
		scan->instrument->nsearches++;
#endif
	if (query.count > 0)
		total = search_index(scan, query, bitmap);

	MemoryContextSwitchTo(caller);
	MemoryContextReset(scan->opaque);
	return total;
}
