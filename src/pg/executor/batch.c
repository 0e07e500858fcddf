/*
 * batch.c
 *	  As many rows of a join's kept side as fit in memory, ready to be found.
 *
 * Rows with the same options share a finder.  A row that no finder can take,
 * as when its options or its pattern are not valid, is proposed for every
 * search.  So the call itself gets to raise the error, for the same pairs as
 * in a nested loop.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "utils/memutils.h"

#include "pg/executor/batch.h"
#include "pg/functions/arguments.h"
#include "pg/functions/cache.h"
#include "pg/functions/option_argument.h"
#include "pg/host/encoding.h"
#include "pg/host/host.h"

/* A search asks each finder, so more of them gain nothing over a new pass. */
#define MOST_GROUPS 32

#define MOST_ROWS ((size_t) 1 << 30)

/*
 * A finder reports every match, where we need one for each row.  A call on a
 * row costs about as much as this many reports, and one more for so many bytes
 * of text.
 */
#define REPEATS_PER_CALL 16
#define BYTES_PER_REPEAT 256

/* The rows that have the same options */
typedef struct OptionGroup
{
	AnaText options;
	AnaFinder *finder; /* NULL if none serves them */
	size_t count;	   /* of the rows that the finder has */
} OptionGroup;

/* Where a search stands.  It goes through the groups, and then the rest. */
typedef struct Search
{
	uint64 number;
	Datum key;
	int group;
	bool is_started;  /* in that group */
	bool is_sweeping; /* through all its rows, in place of asking its finder */
	size_t unseen;	  /* of its rows */
	uint64 repeats;
	size_t next; /* row of a sweep, or of the rest */

	/* Rows that were found ahead, and how many of them have been returned */
	bool is_done;
	size_t found;
	size_t returned;
} Search;

typedef struct Found
{
	AnaBatchRow *row;
	bool is_certain;
} Found;

struct AnaBatch
{
	MemoryContext memory;
	const AnaFunction *function;
	const AnaFinderKind *kind;
	ANA_ARRAY(AnaBatchRow) rows;
	size_t count;
	OptionGroup groups[MOST_GROUPS];
	int group_count;
	ANA_ARRAY(uint32) rest; /* the rows that no finder could take */
	size_t rest_count;
	Search search;
	ANA_ARRAY(Found) found;
};

AnaBatch *
ana_batch_create(const AnaFunction *function)
{
	/* Small blocks, so that what is allocated is near to what is used */
	MemoryContext memory = AllocSetContextCreate(
		CurrentMemoryContext, "anagram join batch", 0, 8192, 65536);
	AnaBatch *batch = MemoryContextAllocZero(memory, sizeof(AnaBatch));

	batch->memory = memory;
	batch->function = function;
	batch->kind = ana_finder_for(function);
	return batch;
}

void
ana_batch_free(AnaBatch *batch)
{
	MemoryContextDelete(batch->memory);
}

static AnaFinder *
make_finder(AnaBatch *batch, Datum options)
{
	AnaOptions parsed;
	AnaFinder *finder;

	if (!ana_try_options(batch->function, options, &parsed) ||
		!batch->kind->serves(&parsed))
		return NULL;

	/* Merging matches does not change whether there are any. */
	parsed.flags &= ~ANA_MERGE_OVERLAPS;
	finder = MemoryContextAllocZero(batch->memory, batch->kind->size);
	finder->function = batch->function;
	ana_workspace_for(&finder->work, ana_memory(batch->memory),
					  ana_database_charset(), parsed);
	batch->kind->start(finder);
	return finder;
}

/* Returns NULL for options that are too long to be valid. */
static OptionGroup *
find_group(AnaBatch *batch, Datum options)
{
	MemoryContext caller;
	AnaText text;
	OptionGroup *group;

	if (ana_size(options) > ana_options_limit.size)
		return NULL;
	text = ana_text(options);
	for (int i = 0; i < batch->group_count; i++)
	{
		if (ana_same_bytes(batch->groups[i].options, text))
			return &batch->groups[i];
	}

	/* The finder's rules point into this copy. */
	caller = MemoryContextSwitchTo(batch->memory);
	options = ana_datum(text);
	MemoryContextSwitchTo(caller);

	Assert(batch->group_count < MOST_GROUPS);
	group = &batch->groups[batch->group_count++];
	*group = (OptionGroup){ana_text(options), make_finder(batch, options), 0};
	return group;
}

void
ana_batch_add(AnaBatch *batch, TupleTableSlot *slot, NullableDatum key,
			  NullableDatum options)
{
	MemoryContext caller = MemoryContextSwitchTo(batch->memory);
	uint32 index = (uint32) batch->count;
	OptionGroup *group;

	ANA_RESERVE(ana_memory(batch->memory), batch->rows, batch->count + 1);
	batch->rows.at[batch->count++] =
		(AnaBatchRow){.tuple = ExecCopySlotMinimalTuple(slot)};
	MemoryContextSwitchTo(caller);
	if (key.isnull || options.isnull)
		return;

	group = find_group(batch, options.value);
	if (group != NULL && group->finder != NULL &&
		batch->kind->add(group->finder, key.value, index))
	{
		batch->rows.at[index].finder = group->finder;
		group->count++;
		return;
	}
	ANA_RESERVE(ana_memory(batch->memory), batch->rest, batch->rest_count + 1);
	batch->rest.at[batch->rest_count++] = index;
}

bool
ana_batch_is_full(const AnaBatch *batch)
{
	size_t size = ana_batch_memory(batch);

	for (int i = 0; i < batch->group_count; i++)
	{
		const AnaFinder *finder = batch->groups[i].finder;

		if (finder != NULL && finder->is_full)
			return true;
		size += finder != NULL ? finder->reserved : 0;
	}
	return size >= get_hash_memory_limit() ||
		   batch->group_count == MOST_GROUPS || batch->count == MOST_ROWS;
}

void
ana_batch_finish(AnaBatch *batch)
{
	for (int i = 0; i < batch->group_count; i++)
	{
		if (batch->groups[i].count > 0)
			batch->kind->finish(batch->groups[i].finder);
	}
}

size_t
ana_batch_count(const AnaBatch *batch)
{
	return batch->count;
}

AnaBatchRow *
ana_batch_row(const AnaBatch *batch, size_t index)
{
	Assert(index < batch->count);
	return &batch->rows.at[index];
}

size_t
ana_batch_memory(const AnaBatch *batch)
{
	return MemoryContextMemAllocated(batch->memory, true);
}

/* Have repeats taken longer than calls on the unseen rows would? */
static bool
is_wasteful(const AnaBatch *batch)
{
	const Search *search = &batch->search;
	uint64 per_call =
		REPEATS_PER_CALL + ana_text(search->key).size / BYTES_PER_REPEAT;

	return search->repeats >
		   search->unseen * per_call + batch->count / REPEATS_PER_CALL;
}

/* Returns NULL if the finder has no more, or a sweep is to take over. */
static AnaBatchRow *
next_found(AnaBatch *batch, const OptionGroup *group)
{
	Search *search = &batch->search;
	uint32 index;

	while (!search->is_sweeping && search->unseen > 0 &&
		   batch->kind->next(group->finder, &index))
	{
		AnaBatchRow *row = ana_batch_row(batch, index);

		if (row->search != search->number)
		{
			row->search = search->number;
			search->unseen--;
			return row;
		}
		CHECK_FOR_INTERRUPTS();
		search->repeats++;
		search->is_sweeping = is_wasteful(batch);
	}
	return NULL;
}

static AnaBatchRow *
next_swept(AnaBatch *batch, const OptionGroup *group)
{
	Search *search = &batch->search;

	while (search->is_sweeping && search->next < batch->count)
	{
		AnaBatchRow *row = &batch->rows.at[search->next++];

		if (row->finder == group->finder && row->search != search->number)
			return row;
		CHECK_FOR_INTERRUPTS();
	}
	return NULL;
}

static AnaBatchRow *
find_next(AnaBatch *batch, bool *is_certain)
{
	Search *search = &batch->search;

	for (; search->group < batch->group_count; search->group++)
	{
		const OptionGroup *group = &batch->groups[search->group];
		AnaBatchRow *row;

		if (group->count == 0)
			continue;
		if (!search->is_started)
		{
			search->is_started = true;
			search->is_sweeping =
				!batch->kind->search(group->finder, search->key);
			search->unseen = group->count;
			search->repeats = 0;
		}

		row = next_found(batch, group);
		*is_certain = row != NULL && batch->kind->is_exact;
		if (row != NULL || (row = next_swept(batch, group)) != NULL)
			return row;
		search->is_started = false;
		search->next = 0;
	}

	*is_certain = false;
	if (search->next == batch->rest_count)
		return NULL;
	return ana_batch_row(batch, batch->rest.at[search->next++]);
}

static int
compare_found(const void *a, const void *b,
			  void *context pg_attribute_unused())
{
	const AnaBatchRow *first = ((const Found *) a)->row;
	const AnaBatchRow *second = ((const Found *) b)->row;

	return (first > second) - (first < second);
}

void
ana_batch_search(AnaBatch *batch, Datum key, bool wants_all)
{
	Search *search = &batch->search;
	Found found;

	*search = (Search){.number = search->number + 1, .key = key};
	if (!wants_all)
		return;
	while ((found.row = find_next(batch, &found.is_certain)) != NULL)
	{
		ANA_RESERVE(ana_memory(batch->memory), batch->found,
					search->found + 1);
		batch->found.at[search->found++] = found;
		CHECK_FOR_INTERRUPTS();
	}
	if (search->found > 1)
		ana_host_sort(batch->found.at, search->found, sizeof(Found),
					  compare_found, NULL);
	search->is_done = true;
}

AnaBatchRow *
ana_batch_next(AnaBatch *batch, bool *is_certain)
{
	Search *search = &batch->search;

	if (!search->is_done)
		return find_next(batch, is_certain);
	if (search->returned == search->found)
		return NULL;
	*is_certain = batch->found.at[search->returned].is_certain;
	return batch->found.at[search->returned++].row;
}
