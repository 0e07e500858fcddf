/*
 * query.c
 *	  An index condition, as demands on the packed index's pages.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "pg/functions/arguments.h"
#include "pg/functions/option_argument.h"
#include "pg/host/encoding.h"
#include "pg/host/host.h"
#include "pg/packed/list_operand.h"
#include "pg/packed/query.h"

/* Planning has to stay quick, so a longer operand counts as unknown. */
#define LONGEST_PLANNED 65536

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

/* A query in the making */
typedef struct Draft
{
	bool planning;
	bool abandoned; /* the planner met a pattern that it cannot use */
	AnaQuery query;
	AnaRules rules;
	AnaBag bag;
} Draft;

/* With no rows found, no recheck would get to refuse a pattern's size. */
static void
add_pattern(Draft *draft, AnaText pattern)
{
	AnaDemand *demand = &draft->query.demands[draft->query.count];

	ana_check_size(pattern.size, &ana_pattern_limit);
	if (draft->planning && ana_has_classes(&draft->rules, pattern) &&
		!ana_is_small_pattern(&draft->bag, &draft->rules, pattern, SIZE_MAX))
		draft->abandoned = true;
	else if (ana_demand_pattern(demand, &draft->bag, &draft->rules, pattern))
		draft->query.count++;
}

static AnaQuery
make_query(Draft *draft, AnaOperator op, AnaText other, AnaOptions options)
{
	ArrayIterator iterator;
	ArrayType *list;
	Datum element;
	bool is_null;

	draft->query.demands = palloc(ANA_MAX_SERVED_COUNT * sizeof(AnaDemand));
	ana_rules_set(&draft->rules, ana_memory(CurrentMemoryContext),
				  ana_database_charset(), options);
	if (op.function->method != ANA_LIST_SEARCH)
	{
		add_pattern(draft, other);
		return draft->query;
	}

	list = ana_served_list(other);
	if (list == NULL)
		return ana_query_everything();
	iterator = array_create_iterator(list, 0, NULL);
	while (array_iterate(iterator, &element, &is_null))
	{
		if (!is_null)
			add_pattern(draft, ana_text(element));
	}
	return draft->query;
}

AnaQuery
ana_query(const ScanKeyData *key)
{
	AnaOperator op = ana_operator_by_strategy(key->sk_strategy);
	Draft draft = {.planning = false};
	AnaOptions options;
	AnaText other;

	if (!ana_is_packed_strategy(op.strategy))
		elog(ERROR, "unrecognized strategy number: %d", op.strategy);
	if ((key->sk_flags & SK_ISNULL) ||
		!ana_get_scan_key(op, key->sk_argument, &other, &options))
		return (AnaQuery){0};
	ana_check_collation(key->sk_collation);
	return make_query(&draft, op, other, options);
}

bool
ana_try_query(AnaOperator op, Datum right, AnaQuery *query)
{
	Draft draft = {.planning = true};
	AnaOperands operands;
	AnaOptions options;

	if (!ana_is_packed_strategy(op.strategy) ||
		ana_size(right) > LONGEST_PLANNED ||
		ana_try_operands(op, right, &operands) != ANA_OPERAND_OK ||
		!ana_try_options(op.function, operands.options, &options))
		return false;
	*query = make_query(&draft, op, ana_text(operands.other), options);
	return !draft.abandoned;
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
