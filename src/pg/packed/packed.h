/*
 * packed.h
 *	  The packed index: the access method "anagram".
 *
 * It holds a column's letters at four bits each.  A scan reads all of it, and
 * returns a bitmap of rows to recheck.  core/packed/demand.c argues why that
 * loses no row.
 *
 * Concurrency and recovery rest on three facts:
 *
 * - No page refers to another.  So nobody locks two at once, every change is
 *	 one generic WAL record of one page, and there is no state between two
 *	 records that a crash could leave or a standby could see.
 * - An entry stays on its page until VACUUM removes it, and the file never
 *	 shrinks.  All entries of a row are there before its transaction commits,
 *	 so whoever reads the pages that exist after taking a snapshot meets them.
 *	 Entries move only within a page, under its exclusive lock.
 * - Scans give bitmaps, and so have MVCC snapshots.  A row that takes over a
 *	 removed one's identifier is too new for them, and VACUUM need not wait.
 */
#ifndef ANA_PG_PACKED_H
#define ANA_PG_PACKED_H

#include "access/amapi.h"
#include "nodes/execnodes.h"
#include "nodes/pathnodes.h"

#include "pg/functions/operators.h"

/* insert.c */
#define ANA_PACKED_PHASE_SCAN 2 /* for pg_stat_progress_create_index */

extern IndexBuildResult *ana_packed_build(Relation heap, Relation index,
										  IndexInfo *info);
extern void ana_packed_build_empty(Relation index);
extern bool ana_packed_insert(Relation index, Datum *values, bool *nulls,
							  ItemPointer row, Relation heap,
							  IndexUniqueCheck unique, bool unchanged,
							  IndexInfo *info);

/* scan.c */
extern IndexScanDesc ana_packed_begin_scan(Relation index, int key_count,
										   int order_count);
extern void ana_packed_rescan(IndexScanDesc scan, ScanKey keys, int key_count,
							  ScanKey orders, int order_count);
extern int64 ana_packed_get_bitmap(IndexScanDesc scan, TIDBitmap *bitmap);
extern void ana_packed_end_scan(IndexScanDesc scan);

/* vacuum.c */
extern IndexBulkDeleteResult *
ana_packed_bulk_delete(IndexVacuumInfo *info, IndexBulkDeleteResult *stats,
					   IndexBulkDeleteCallback is_dead, void *state);
extern IndexBulkDeleteResult *
ana_packed_vacuum_cleanup(IndexVacuumInfo *info, IndexBulkDeleteResult *stats);

/* cost.c */
extern bool ana_is_packed_index(const IndexOptInfo *index);
extern void ana_packed_cost(PlannerInfo *root, IndexPath *path,
							double loop_count, Cost *startup_cost,
							Cost *total_cost, Selectivity *selectivity,
							double *correlation, double *pages);

/* The share of rows that a scan would pass, or -1 if there is no telling. */
extern Selectivity ana_packed_share(PlannerInfo *root,
									const IndexOptInfo *index,
									AnaCondition *condition);

#endif
