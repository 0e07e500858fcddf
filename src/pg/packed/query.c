/*
 * query.c
 *	  An index condition, as demands on the packed index's pages.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "pg/functions/arguments.h"
#include "pg/functions/list_argument.h"
#include "pg/host/encoding.h"
#include "pg/host/host.h"
#include "pg/packed/list_operand.h"
#include "pg/packed/query.h"

/* Planning has to stay quick, so a longer operand counts as unknown. */
#define LONGEST_PLANNED 65536

/* No list of patterns that are this long, written out, is past its limit. */
#define MOST_UNITS ((size_t) 1 << 20)

/* A sample is a small part of the index, within these bounds. */
#define FEWEST_SAMPLED 4
#define MOST_SAMPLED 32
#define PAGES_PER_SAMPLED 32

bool
ana_is_packed_strategy(int strategy)
{
	return strategy == ANA_CONTAINS_STRATEGY ||
		   strategy == ANA_CONTAINS_ANY_STRATEGY;
}

AnaQuery
ana_query_everything(void)
{
	AnaQuery query = {1, palloc(sizeof(AnaDemand))};

	ana_demand_nothing(query.demands);
	return query;
}

/* Returns false if the index cannot serve the patterns, or they are bad. */
static bool
make_query(AnaCondition *condition, AnaQuery *query)
{
	AnaPatterns patterns = {1, &condition->other};
	AnaWorkspace work = {0};
	AnaBag bag = {0};

	if (condition->op.function->method == ANA_LIST_SEARCH)
	{
		ArrayType *list = ana_served_list(condition->other);

		if (list == NULL)
			return false;
		patterns =
			ana_patterns_in(condition->op.function, PointerGetDatum(list));
	}
	ana_workspace_for(&work, ana_memory(CurrentMemoryContext),
					  ana_database_charset(), condition->options);
	if (!ana_patterns_are_small(patterns, &work, MOST_UNITS))
		return false;

	*query = (AnaQuery){0, palloc(patterns.count * sizeof(AnaDemand))};
	for (int i = 0; i < patterns.count; i++)
		query->count += ana_demand_pattern(&query->demands[query->count], &bag,
										   &work, patterns.at[i]);
	return true;
}

AnaQuery
ana_query(const ScanKeyData *key)
{
	AnaOperator op = ana_operator_by_strategy(key->sk_strategy);
	AnaOperandStatus status = ANA_OPERAND_NULL;
	AnaCondition condition;
	AnaQuery query;

	if (!ana_is_packed_strategy(op.strategy))
		elog(ERROR, "unrecognized strategy number: %d", op.strategy);
	if (!(key->sk_flags & SK_ISNULL))
		status = ana_try_condition(op, key->sk_argument, &condition);
	if (status == ANA_OPERAND_NULL)
		return (AnaQuery){0};
	if (status == ANA_OPERAND_OK && ana_is_deterministic(key->sk_collation) &&
		make_query(&condition, &query))
		return query;
	return ana_query_everything();
}

bool
ana_try_query(AnaCondition *condition, AnaQuery *query)
{
	return ana_is_packed_strategy(condition->op.strategy) &&
		   condition->other.size <= LONGEST_PLANNED &&
		   make_query(condition, query);
}

/* The fewest nibbles that a passing window has in common with a pattern. */
static size_t
strength(AnaQuery query)
{
	size_t least = SIZE_MAX;

	for (size_t i = 0; i < query.count; i++)
		least = Min(least, query.demands[i].length);
	return least;
}

bool
ana_query_is_better(AnaQuery query, AnaQuery other)
{
	return strength(query) > strength(other);
}

void
ana_search_buffer(Relation index, Buffer buffer, Buffer ahead,
				  Snapshot snapshot pg_attribute_unused(), AnaQuery query,
				  AnaPassed *passed)
{
	const void *next = BufferGetPage(BufferIsValid(ahead) ? ahead : buffer);
	bool locked = true;
	PGAlignedBlock copy;
	AnaFound found;
	AnaPage page;

	LockBuffer(buffer, BUFFER_LOCK_SHARE);
#if PG_VERSION_NUM < 170000
	TestForOldSnapshot(snapshot, index, BufferGetPage(buffer));
#endif
	page = ana_read_page(index, buffer);

	/* A lock holds off writers and cancels, and a list can take a while. */
	if (query.count > 1)
	{
		page = ana_as_page(memcpy(copy.data, page.header, BLCKSZ));
		LockBuffer(buffer, BUFFER_LOCK_UNLOCK);
		locked = false;
	}

	if (!ana_page_search(page, query.demands, query.count, next, &found))
		ana_report_damage(index, BufferGetBlockNumber(buffer));
	passed->tried = page.header->count;
	passed->count = found.count;
	for (size_t i = 0; i < found.count; i++)
	{
		const AnaEntry *entry = ana_page_entry(page, found.entries[i]);

		ItemPointerSet(&passed->rows[i], entry->block, ana_entry_slot(entry));
	}

	if (locked)
		LockBuffer(buffer, BUFFER_LOCK_UNLOCK);
	ReleaseBuffer(buffer);
	CHECK_FOR_INTERRUPTS();
}

AnaSample
ana_sample_index(Relation index, AnaQuery query)
{
	AnaPassed *page = palloc(sizeof(AnaPassed));
	uint64 pages = RelationGetNumberOfBlocks(index) - ANA_FIRST_BLOCK;
	uint64 sampled =
		Min(FEWEST_SAMPLED + pages / PAGES_PER_SAMPLED, MOST_SAMPLED);
	AnaSample sample = {0};

	sampled = Min(sampled, pages);
	for (uint64 i = 0; i < sampled; i++)
	{
		BlockNumber block =
			ANA_FIRST_BLOCK + (2 * i + 1) * pages / (2 * sampled);

		ana_search_buffer(index, ReadBuffer(index, block), InvalidBuffer, NULL,
						  query, page);
		sample.tried += (double) page->tried;
		sample.passed += (double) page->count;
	}
	sample.scale = (double) pages / (double) Max(sampled, 1);
	pfree(page);
	return sample;
}
