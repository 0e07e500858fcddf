/*
 * storage.h
 *	  The packed index's pages, in PostgreSQL's buffers.
 */
#ifndef ANA_PG_STORAGE_H
#define ANA_PG_STORAGE_H

#include "access/generic_xlog.h"
#include "storage/bufmgr.h"
#include "utils/rel.h"

#include "core/packed/page.h"

/* The metapage comes before it. */
#define ANA_FIRST_BLOCK 1

/* A change to a locked buffer's page, made on a copy */
typedef struct AnaChange
{
	GenericXLogState *record;
	AnaPage page;
} AnaChange;

static inline AnaPage
ana_as_page(void *bytes)
{
	return (AnaPage){bytes, BLCKSZ};
}

extern void ana_create_metapage(Relation index, ForkNumber fork);

/* Raise an error unless the index has the format that we know. */
extern void ana_check_metapage(Relation index);

/* Add a page of zeroes, and return it pinned.  Others may get to it first. */
extern Buffer ana_extend(Relation index);

/*
 * The page in a locked buffer, with its header checked.  One of zeroes, which
 * a crash can leave for good, reads as empty.
 */
extern AnaPage ana_read_page(Relation index, Buffer buffer);

/* The same, with its entries checked too. */
extern AnaPage ana_read_entries(Relation index, Buffer buffer);

_Noreturn extern void ana_report_damage(Relation index, BlockNumber block);

/* The buffer must stay locked exclusively from the one to the other. */
extern AnaChange ana_start_change(Relation index, Buffer buffer);
extern void ana_finish_change(AnaChange change);

/* Nibbles, as ana_page_room() gives them, in the free space map's bytes. */
static inline Size
ana_free_space(ptrdiff_t room)
{
	return room < 0 ? 0 : 1 + room / 2;
}

#endif
