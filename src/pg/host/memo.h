/*
 * memo.h
 *	  Figures that the planner has worked out, kept while it plans one query.
 *
 * The planner asks the same thing for each path of a relation, and for each
 * partition of a table.  Only the first few partitions get figures of their
 * own; the others get the mean of those.
 */
#ifndef ANA_PG_MEMO_H
#define ANA_PG_MEMO_H

#include "nodes/pathnodes.h"

#include "core/base.h"

typedef struct AnaMemoKey
{
	const void *subject; /* any address that stands for the kind of figures */
	const RelOptInfo *rel;
	int column; /* 0 for an expression, about which nothing is kept */
	int variant;
	AnaText texts[2];
} AnaMemoKey;

/* One is negative where nothing could be found out. */
typedef struct AnaFigures
{
	double at[2];
} AnaFigures;

extern bool ana_recall(PlannerInfo *root, const AnaMemoKey *key,
					   AnaFigures *figures);
extern void ana_remember(PlannerInfo *root, const AnaMemoKey *key,
						 AnaFigures figures);

#endif
