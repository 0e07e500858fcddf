/*
 * memo.c
 *	  Figures that the planner has worked out, kept while it plans one query.
 */
#include "postgres.h"

#include "pg/host/memo.h"

#define PARTITIONS_ASKED 8

/* Looking through more would take longer than working the figures out. */
#define MOST_MEMOS 64

/* The figures of a table, or of the partitions of one */
typedef struct Memo
{
	const PlannerInfo *root;
	int table;
	AnaMemoKey key; /* with copies of the texts */
	int count;
	Index relids[PARTITIONS_ASKED];
	double rows[PARTITIONS_ASKED];
	AnaFigures figures[PARTITIONS_ASKED];
} Memo;

/* Lives in the planner's memory, and is forgotten along with that. */
typedef struct Memos
{
	const PlannerGlobal *query;
	MemoryContextCallback on_reset;
	int count;
	Memo *at[MOST_MEMOS];
} Memos;

/* Those of the query that was last planned */
static Memos *memos = NULL;

static void
forget_memos(void *which)
{
	if (memos == which)
		memos = NULL;
}

static int
table_of(const RelOptInfo *rel)
{
	return IS_OTHER_REL(rel) ? bms_next_member(rel->top_parent_relids, -1)
							 : (int) rel->relid;
}

static bool
same_text(AnaText a, AnaText b)
{
	return a.size == b.size &&
		   (a.size == 0 || memcmp(a.bytes, b.bytes, a.size) == 0);
}

static Memo *
find_memo(const PlannerInfo *root, const AnaMemoKey *key)
{
	for (int i = 0; memos && memos->query == root->glob && i < memos->count;
		 i++)
	{
		Memo *memo = memos->at[i];

		if (memo->root == root && memo->table == table_of(key->rel) &&
			memo->key.subject == key->subject &&
			memo->key.column == key->column &&
			memo->key.variant == key->variant &&
			same_text(memo->key.texts[0], key->texts[0]) &&
			same_text(memo->key.texts[1], key->texts[1]))
			return memo;
	}
	return NULL;
}

/* Returns NULL if there is no room. */
static Memo *
add_memo(const PlannerInfo *root, const AnaMemoKey *key)
{
	MemoryContext memory = root->planner_cxt;
	Memo *memo;

	if (memos == NULL || memos->query != root->glob)
	{
		memos = MemoryContextAllocZero(memory, sizeof(Memos));
		memos->query = root->glob;
		memos->on_reset.func = forget_memos;
		memos->on_reset.arg = memos;
		MemoryContextRegisterResetCallback(memory, &memos->on_reset);
	}
	if (memos->count == MOST_MEMOS)
		return NULL;

	memo = MemoryContextAlloc(memory, sizeof(Memo));
	*memo = (Memo){.root = root, .table = table_of(key->rel), .key = *key};
	for (size_t i = 0; i < lengthof(key->texts); i++)
	{
		uint8 *copy = MemoryContextAlloc(memory, key->texts[i].size);

		ana_copy(copy, key->texts[i].bytes, key->texts[i].size);
		memo->key.texts[i].bytes = copy;
	}
	return memos->at[memos->count++] = memo;
}

/* Of the partitions for which it is known */
static double
mean_figure(const Memo *memo, size_t which)
{
	double sum = 0;
	double rows = 0;

	for (int i = 0; i < memo->count; i++)
	{
		if (memo->figures[i].at[which] < 0)
			continue;
		sum += memo->figures[i].at[which] * memo->rows[i];
		rows += memo->rows[i];
	}
	return rows > 0 ? sum / rows : -1;
}

bool
ana_recall(PlannerInfo *root, const AnaMemoKey *key, AnaFigures *figures)
{
	const Memo *memo = key->column != 0 ? find_memo(root, key) : NULL;

	if (memo == NULL)
		return false;
	for (int i = 0; i < memo->count; i++)
	{
		*figures = memo->figures[i];
		if (memo->relids[i] == key->rel->relid)
			return true;
	}
	*figures = (AnaFigures){{mean_figure(memo, 0), mean_figure(memo, 1)}};
	return memo->count == PARTITIONS_ASKED;
}

void
ana_remember(PlannerInfo *root, const AnaMemoKey *key, AnaFigures figures)
{
	Memo *memo;

	/* An empty partition says nothing of the others, and is quick to ask. */
	if (key->column == 0 ||
		(key->rel->tuples < 1 && Min(figures.at[0], figures.at[1]) < 0))
		return;
	memo = find_memo(root, key);
	if (memo == NULL && (memo = add_memo(root, key)) == NULL)
		return;

	Assert(memo->count < PARTITIONS_ASKED);
	memo->relids[memo->count] = key->rel->relid;
	memo->rows[memo->count] = Max(key->rel->tuples, 1);
	memo->figures[memo->count++] = figures;
}
