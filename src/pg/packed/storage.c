/*
 * storage.c
 *	  The packed index's pages, in PostgreSQL's buffers.
 */
#include "postgres.h"

#include "access/xloginsert.h"
#include "miscadmin.h"
#include "storage/lmgr.h"

#include "pg/packed/storage.h"

#define META_BLOCK 0
#define META_MAGIC 0x414E4147
#define FORMAT_VERSION 1

#define REINDEX_HINT errhint("Rebuild it with REINDEX.")

typedef struct Meta
{
	uint32 magic;
	uint32 version;
} Meta;

StaticAssertDecl(SizeOfPageHeaderData == offsetof(AnaPageHeader, magic),
				 "the core must leave room for PostgreSQL's page header");
StaticAssertDecl(BLCKSZ <= ANA_MAX_PAGE_SIZE, "pages are too large");

/* Nobody else can reach a fork without a metapage, so it needs no lock. */
void
ana_create_metapage(Relation index, ForkNumber fork)
{
	Buffer buffer;
	Page page;

	if (RelationGetNumberOfBlocksInFork(index, fork) != 0)
		elog(ERROR, "index \"%s\" already contains data",
			 RelationGetRelationName(index));
	buffer = ReadBufferExtended(index, fork, P_NEW, RBM_NORMAL, NULL);
	LockBuffer(buffer, BUFFER_LOCK_EXCLUSIVE);
	page = BufferGetPage(buffer);

	/* Generic WAL would not log the init fork of an unlogged index. */
	START_CRIT_SECTION();
	PageInit(page, BLCKSZ, 0);
	*(Meta *) PageGetContents(page) = (Meta){META_MAGIC, FORMAT_VERSION};
	((PageHeader) page)->pd_lower =
		PageGetContents(page) + sizeof(Meta) - page;
	MarkBufferDirty(buffer);
	if (fork == INIT_FORKNUM || RelationNeedsWAL(index))
		log_newpage_buffer(buffer, true);
	END_CRIT_SECTION();
	UnlockReleaseBuffer(buffer);
}

void
ana_check_metapage(Relation index)
{
	Buffer buffer = ReadBuffer(index, META_BLOCK);
	Meta meta;

	LockBuffer(buffer, BUFFER_LOCK_SHARE);
	meta = *(Meta *) PageGetContents(BufferGetPage(buffer));
	UnlockReleaseBuffer(buffer);

	if (meta.magic != META_MAGIC)
		ana_report_damage(index, META_BLOCK);
	if (meta.version != FORMAT_VERSION)
		ereport(
			ERROR,
			(errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			 errmsg("index \"%s\" has an unknown format",
					RelationGetRelationName(index)),
			 errdetail(
				 "Its format is version %u, and this library knows version %d.",
				 meta.version, FORMAT_VERSION),
			 REINDEX_HINT));
}

Buffer
ana_extend(Relation index)
{
	bool shared = !RELATION_IS_LOCAL(index);
	Buffer buffer;

	if (shared)
		LockRelationForExtension(index, ExclusiveLock);
	buffer = ReadBuffer(index, P_NEW);
	if (shared)
		UnlockRelationForExtension(index, ExclusiveLock);
	return buffer;
}

void
ana_report_damage(Relation index, BlockNumber block)
{
	ereport(ERROR, (errcode(ERRCODE_INDEX_CORRUPTED),
					errmsg("index \"%s\" has a damaged page at block %u",
						   RelationGetRelationName(index), block),
					REINDEX_HINT));
	pg_unreachable();
}

/* What a page of zeroes reads as.  Nobody changes it. */
static AnaPage
empty_page(void)
{
	static PGAlignedBlock block;
	AnaPage page = ana_as_page(block.data);

	if (!ana_header_is_sound(page))
		ana_page_init(page);
	return page;
}

/* WAL omits the bytes between pd_lower and pd_upper, so check those too. */
AnaPage
ana_read_page(Relation index, Buffer buffer)
{
	PageHeader header = (PageHeader) BufferGetPage(buffer);
	AnaPage page = ana_as_page(header);
	AnaSpan hole = ana_page_hole(page);

	if (PageIsNew((Page) header) && page.header->magic == 0)
		return empty_page();
	if (!ana_header_is_sound(page) || header->pd_lower != hole.start ||
		header->pd_upper != hole.end)
		ana_report_damage(index, BufferGetBlockNumber(buffer));
	return page;
}

AnaPage
ana_read_entries(Relation index, Buffer buffer)
{
	AnaPage page = ana_read_page(index, buffer);

	if (!ana_entries_are_sound(page))
		ana_report_damage(index, BufferGetBlockNumber(buffer));
	return page;
}

AnaChange
ana_start_change(Relation index, Buffer buffer)
{
	bool is_new = PageIsNew(BufferGetPage(buffer));
	GenericXLogState *record = GenericXLogStart(index);
	Page copy = GenericXLogRegisterBuffer(
		record, buffer, is_new ? GENERIC_XLOG_FULL_IMAGE : 0);

	if (is_new)
	{
		PageInit(copy, BLCKSZ, 0);
		ana_page_init(ana_as_page(copy));
	}
	return (AnaChange){record, ana_as_page(copy)};
}

void
ana_finish_change(AnaChange change)
{
	PageHeader header = (PageHeader) change.page.header;
	AnaSpan hole = ana_page_hole(change.page);

	header->pd_lower = hole.start;
	header->pd_upper = hole.end;
	GenericXLogFinish(change.record);
}
