/*
 * vacuum.c
 *	  Removes dead rows from a packed index, and makes their space known.
 */
#include "postgres.h"

#include "commands/progress.h"
#include "commands/vacuum.h"
#include "pgstat.h"
#include "storage/freespace.h"

#include "pg/packed/packed.h"
#include "pg/packed/storage.h"

#if PG_VERSION_NUM >= 180000
#define delay_point() vacuum_delay_point(false)
#else
#define delay_point() vacuum_delay_point()
#endif

typedef struct Sweep
{
	Relation index;
	IndexBulkDeleteResult *stats;
	IndexBulkDeleteCallback is_dead; /* or NULL, only to count */
	void *state;
} Sweep;

/* Ask about each entry of a page.  Returns whether any is doomed. */
static bool
judge_entries(const Sweep *sweep, AnaPage page, bool *doomed)
{
	bool any = false;

	for (size_t i = 0; i < page.header->count; i++)
	{
		const AnaEntry *entry = ana_page_entry(page, i);
		ItemPointerData row;

		ItemPointerSet(&row, entry->block, ana_entry_slot(entry));
		doomed[i] = sweep->is_dead && sweep->is_dead(&row, sweep->state);
		any |= doomed[i];

		/* A row counts by its last piece. */
		if (ana_entry_traits(entry) & ANA_CONTINUED)
			continue;
		if (doomed[i])
			sweep->stats->tuples_removed++;
		else
			sweep->stats->num_index_tuples++;
	}
	return any;
}

/* Returns the room that is then on the page. */
static ptrdiff_t
sweep_page(const Sweep *sweep, Buffer buffer)
{
	bool doomed[ANA_MAX_PAGE_ENTRIES];
	AnaPage page;
	ptrdiff_t room;

	LockBuffer(buffer,
			   sweep->is_dead ? BUFFER_LOCK_EXCLUSIVE : BUFFER_LOCK_SHARE);
	page = ana_read_entries(sweep->index, buffer);
	if (judge_entries(sweep, page, doomed))
	{
		AnaChange change = ana_start_change(sweep->index, buffer);

		ana_page_remove(change.page, doomed);
		ana_finish_change(change);
		sweep->stats->pages_newly_deleted += page.header->count == 0;
	}
	sweep->stats->pages_free += page.header->count == 0;
	room = ana_page_room(page);
	UnlockReleaseBuffer(buffer);
	return room;
}

/*
 * No entry is added for a row that is already dead, so pages that are added
 * meanwhile need no sweep.
 *
 * CREATE INDEX CONCURRENTLY lists the index's rows this way.  It does not mind
 * hearing of one for each piece, and whoever added the first adds the rest.
 */
IndexBulkDeleteResult *
ana_packed_bulk_delete(IndexVacuumInfo *info, IndexBulkDeleteResult *stats,
					   IndexBulkDeleteCallback is_dead, void *state)
{
	Relation index = info->index;
	Sweep sweep = {index, stats ? stats : palloc0(sizeof(*stats)), is_dead,
				   state};
	BlockNumber block_count = RelationGetNumberOfBlocks(index);

	ana_check_metapage(index);

	/* One VACUUM can sweep several times. */
	sweep.stats->num_index_tuples = 0;
	sweep.stats->pages_free = 0;
	if (info->report_progress)
		pgstat_progress_update_param(PROGRESS_SCAN_BLOCKS_TOTAL, block_count);
	for (BlockNumber block = ANA_FIRST_BLOCK; block < block_count; block++)
	{
		ptrdiff_t room;

		delay_point();
		room =
			sweep_page(&sweep, ReadBufferExtended(index, MAIN_FORKNUM, block,
												  RBM_NORMAL, info->strategy));
		RecordPageWithFreeSpace(index, block, ana_free_space(room));
		if (info->report_progress)
			pgstat_progress_update_param(PROGRESS_SCAN_BLOCKS_DONE, block + 1);
	}
	FreeSpaceMapVacuum(index);

	sweep.stats->num_pages = block_count;
	sweep.stats->pages_deleted = sweep.stats->pages_free;
	return sweep.stats;
}

/*
 * With nothing to delete we sweep all the same, to count the rows and to mend
 * the free space map, which WAL does not cover.
 */
IndexBulkDeleteResult *
ana_packed_vacuum_cleanup(IndexVacuumInfo *info, IndexBulkDeleteResult *stats)
{
	if (info->analyze_only || stats != NULL)
		return stats;
	return ana_packed_bulk_delete(info, NULL, NULL, NULL);
}
