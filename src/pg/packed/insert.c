/*
 * insert.c
 *	  Builds a packed index, and adds rows to it.
 */
#include "postgres.h"

#include "access/tableam.h"
#include "catalog/pg_type.h"
#include "commands/progress.h"
#include "miscadmin.h"
#include "pgstat.h"
#include "storage/freespace.h"
#include "utils/memutils.h"

#include "core/packed/pieces.h"
#include "pg/host/encoding.h"
#include "pg/host/host.h"
#include "pg/packed/packed.h"
#include "pg/packed/storage.h"

/* What a build, or a statement that inserts, keeps from row to row */
typedef struct Writer
{
	MemoryContext context;
	MemoryContext row_context;
	AnaCutter cutter;
} Writer;

typedef struct Builder
{
	Writer *writer;
	int64 rows;
	PGAlignedBlock filling; /* the page that will be added next */
} Builder;

static Writer *
create_writer(MemoryContext context)
{
	Writer *writer = MemoryContextAllocZero(context, sizeof(Writer));

	writer->context = context;
	writer->row_context = AllocSetContextCreate(context, "anagram index row",
												ALLOCSET_DEFAULT_SIZES);
	return writer;
}

/* Start cutting a value.  A detoasted copy lasts until the next call. */
static AnaCutter *
start_row(Writer *writer, Datum value, ItemPointer row)
{
	OffsetNumber slot = ItemPointerGetOffsetNumber(row);
	MemoryContext caller;
	AnaText text;

	/* A bitmap could not hold it either. */
	if (slot > ANA_MAX_SLOT)
		elog(ERROR, "tuple offset out of range: %u", slot);

	MemoryContextReset(writer->row_context);
	caller = MemoryContextSwitchTo(writer->row_context);
	text = ana_text(value);
	MemoryContextSwitchTo(caller);

	ana_cutter_start(&writer->cutter, ana_memory(writer->context),
					 ana_database_charset(), BLCKSZ, text,
					 ItemPointerGetBlockNumber(row), slot);
	return &writer->cutter;
}

static void
flush_page(Relation index, AnaPage page)
{
	Buffer buffer = ana_extend(index);
	size_t skipped = SizeOfPageHeaderData;
	AnaChange change;

	LockBuffer(buffer, BUFFER_LOCK_EXCLUSIVE);
	change = ana_start_change(index, buffer);
	memcpy((char *) change.page.header + skipped,
		   (char *) page.header + skipped, BLCKSZ - skipped);
	ana_finish_change(change);
	UnlockReleaseBuffer(buffer);
	ana_page_init(page);
}

static void
build_row(Relation index, ItemPointer row, Datum *values, bool *nulls,
		  bool is_alive pg_attribute_unused(), void *state)
{
	Builder *builder = state;
	AnaPage page = ana_as_page(builder->filling.data);
	AnaCutter *cutter;

	if (nulls[0])
		return;
	for (cutter = start_row(builder->writer, values[0], row);
		 !cutter->finished;)
	{
		CHECK_FOR_INTERRUPTS();
		if (ana_page_room(page) < (ptrdiff_t) ana_cutter_prepare(cutter))
			flush_page(index, page);
		ana_cutter_place(cutter, page);
	}
	pgstat_progress_update_param(PROGRESS_CREATEIDX_TUPLES_DONE,
								 ++builder->rows);
}

IndexBuildResult *
ana_packed_build(Relation heap, Relation index, IndexInfo *info)
{
	IndexBuildResult *result = palloc(sizeof(IndexBuildResult));
	MemoryContext context = AllocSetContextCreate(
		CurrentMemoryContext, "anagram index build", ALLOCSET_DEFAULT_SIZES);
	Builder builder = {.writer = create_writer(context)};
	AnaPage page = ana_as_page(builder.filling.data);

	if (index->rd_opcintype[0] != TEXTOID)
		ereport(ERROR,
				(errcode(ERRCODE_DATATYPE_MISMATCH),
				 errmsg("access method \"anagram\" can index only text")));

	ana_create_metapage(index, MAIN_FORKNUM);
	ana_page_init(page);
	pgstat_progress_update_param(PROGRESS_CREATEIDX_SUBPHASE,
								 ANA_PACKED_PHASE_SCAN);
	result->heap_tuples = table_index_build_scan(heap, index, info, true, true,
												 build_row, &builder, NULL);
	result->index_tuples = (double) builder.rows;
	if (page.header->count > 0)
		flush_page(index, page);
	MemoryContextDelete(context);
	return result;
}

void
ana_packed_build_empty(Relation index)
{
	ana_create_metapage(index, INIT_FORKNUM);
}

/* A piece in search of a page */
typedef struct Placing
{
	Relation index;
	AnaCutter *cutter;
	ptrdiff_t needed;
	ptrdiff_t room; /* on the page last tried */
} Placing;

/* Add the piece if this pinned page has the room, and let go of the page. */
static bool
try_buffer(Placing *placing, Buffer buffer)
{
	Relation index = placing->index;

	LockBuffer(buffer, BUFFER_LOCK_EXCLUSIVE);
	placing->room = ana_page_room(ana_read_entries(index, buffer));
	if (placing->room >= placing->needed)
	{
		AnaChange change = ana_start_change(index, buffer);

		ana_cutter_place(placing->cutter, change.page);
		ana_finish_change(change);
		RelationSetTargetBlock(index, BufferGetBlockNumber(buffer));
	}
	UnlockReleaseBuffer(buffer);
	CHECK_FOR_INTERRUPTS();
	return placing->room >= placing->needed;
}

static bool
try_block(Placing *placing, BlockNumber block)
{
	return block >= ANA_FIRST_BLOCK &&
		   try_buffer(placing, ReadBuffer(placing->index, block));
}

/*
 * Find a page as the heap does: the one that we last used, then those that the
 * free space map suggests, then the last one, and then a new one.
 *
 * The map is only a hint, and after a crash can name pages that do not exist.
 * We ask it for more than a page that is too full can report, so that it
 * suggests none twice.
 */
static void
insert_piece(Relation index, AnaCutter *cutter)
{
	Placing placing = {index, cutter, (ptrdiff_t) ana_cutter_prepare(cutter),
					   -1};
	Size request = ana_free_space(placing.needed) + 1;
	BlockNumber block = RelationGetTargetBlock(index);

	if (block == InvalidBlockNumber)
		block = GetPageWithFreeSpace(index, request);
	while (block != InvalidBlockNumber)
	{
		placing.room = -1;
		if ((block == RelationGetTargetBlock(index) ||
			 block < RelationGetNumberOfBlocks(index)) &&
			try_block(&placing, block))
			return;
		block = RecordAndGetPageWithFreeSpace(
			index, block, ana_free_space(placing.room), request);
	}

	if (try_block(&placing, RelationGetNumberOfBlocks(index) - 1))
		return;
	while (!try_buffer(&placing, ana_extend(index)))
		continue;
}

/* The operators are strict, so no scan asks for a NULL. */
bool
ana_packed_insert(Relation index, Datum *values, bool *nulls, ItemPointer row,
				  Relation heap pg_attribute_unused(),
				  IndexUniqueCheck unique pg_attribute_unused(),
				  bool unchanged pg_attribute_unused(), IndexInfo *info)
{
	Writer *writer = info->ii_AmCache;

	if (nulls[0])
		return false;
	if (writer == NULL)
	{
		ana_check_metapage(index);
		writer = info->ii_AmCache = create_writer(info->ii_Context);
	}

	for (AnaCutter *cutter = start_row(writer, values[0], row);
		 !cutter->finished;)
		insert_piece(index, cutter);
	MemoryContextReset(writer->row_context);
	return false;
}
