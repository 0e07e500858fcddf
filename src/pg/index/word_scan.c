/*
 * word_scan.c
 *	  Searches the trie of anagram_word_ops.
 *
 * A scan enters a node only if some entry that starts that way could match,
 * and the heap's value has the last word.  An ordered scan goes first where
 * the distance could be least, and the executor puts its rows into their true
 * order.
 *
 * SP-GiST calls the consistent functions with a buffer locked, when nothing
 * can be cancelled and writers wait.  So they do a bounded amount of work, and
 * never detoast, read a catalog or refuse an argument.  A condition that would
 * take any of that passes every entry, which leaves it to the executor.
 */
#include "postgres.h"

#include "access/spgist.h"
#include "utils/builtins.h"

#include "core/index/word_entry.h"
#include "pg/host/encoding.h"
#include "pg/index/word_index.h"

/* The most conditions that a scan uses.  docs/limits.md repeats it. */
#define MAX_CONDITIONS 8

/* The conditions of a scan */
typedef struct Conditions
{
	MemoryContextCallback on_reset;
	bool satisfiable;
	bool recheck;
	bool has_order;		/* by a distance that is not NULL for all rows */
	AnaWordQuery order; /* for the least that it can be */
	int count;			/* of those that can rule an entry out */
	AnaWordQuery queries[FLEXIBLE_ARRAY_MEMBER];
} Conditions;

/* What SP-GiST tells both consistent functions */
typedef struct Keys
{
	const ScanKeyData *conditions;
	int count;
	const ScanKeyData *order; /* the first, or NULL */
} Keys;

#define KEYS_OF(in)                                                           \
	((Keys){(in)->scankeys, (in)->nkeys,                                      \
			(in)->norderbys > 0 ? (in)->orderbys : NULL})

/* The traversal value: how a scan came to a tuple */
typedef struct Route
{
	const Conditions *conditions;
	size_t size;
	uint8 bytes[ANA_MAX_WORD_ENTRY + 1];
} Route;

/* Returns whether the query can rule any entry out. */
static bool
prepare_query(AnaWordQuery *query, const AnaOptions *reading,
			  const AnaCondition *condition)
{
	AnaOptions options = condition->options;
	AnaWordQuestion question = {
		.charset = ana_database_charset(),
		.options = &options,
		.text = condition->other,
		.value_side = condition->op.side,
		.is_mutual = condition->op.function->method != ANA_FITS,
	};

	if (condition->op.strategy == ANA_DISTANCE_STRATEGY)
		options.mismatches = ANA_MAX_WORD_QUERY_DISTANCE;
	ana_word_query(query, ana_memory(CurrentMemoryContext), reading,
				   &question);
	return query->prunes;
}

bool
ana_word_index_helps(const AnaCondition *condition, bytea *class_options)
{
	AnaOptions reading = ana_word_stored_reading(class_options);
	AnaWordQuery query;

	return condition->options.source.bytes == NULL ||
		   prepare_query(&query, &reading, condition);
}

/* A query that is not prepared rules nothing out. */
static AnaOperandStatus
prepare_key(AnaWordQuery *query, const AnaOptions *reading,
			const ScanKeyData *key)
{
	AnaOperandStatus status = ANA_OPERAND_INVALID;
	AnaCondition condition;

	query->prunes = false;
	if (!ana_is_toasted(key->sk_argument))
		status = ana_try_condition(ana_operator_by_strategy(key->sk_strategy),
								   key->sk_argument, &condition);
	if (status == ANA_OPERAND_OK)
		(void) prepare_query(query, reading, &condition);
	return status;
}

static void
forget_conditions(void *flinfo)
{
	((FmgrInfo *) flinfo)->fn_extra = NULL;
}

/*
 * The conditions, prepared when the scan reaches the root.  SP-GiST does not
 * say when a scan starts over with other keys, but has by then reset both of
 * the memory contexts that it offers.  So they last as long as "memory".
 */
static const Conditions *
get_conditions(FmgrInfo *flinfo, Keys keys, MemoryContext memory)
{
	int used = Min(keys.count, MAX_CONDITIONS);
	Conditions *conditions;
	AnaOptions reading;

	if (flinfo->fn_extra != NULL)
		return flinfo->fn_extra;

	reading = ana_word_index_reading(flinfo);
	conditions = MemoryContextAlloc(memory, offsetof(Conditions, queries) +
												used * sizeof(AnaWordQuery));
	conditions->on_reset.func = forget_conditions;
	conditions->on_reset.arg = flinfo;
	conditions->satisfiable = true;
	conditions->recheck = false;
	conditions->count = 0;
	for (int i = 0; i < keys.count; i++)
		conditions->recheck |= ana_needs_recheck(&keys.conditions[i]);
	for (int i = 0; i < used; i++)
	{
		AnaWordQuery *query = &conditions->queries[conditions->count];

		if (prepare_key(query, &reading, &keys.conditions[i]) ==
			ANA_OPERAND_NULL)
			conditions->satisfiable = false;
		conditions->count += query->prunes;
	}
	conditions->has_order =
		keys.order != NULL && prepare_key(&conditions->order, &reading,
										  keys.order) != ANA_OPERAND_NULL;

	MemoryContextRegisterResetCallback(memory, &conditions->on_reset);
	flinfo->fn_extra = conditions;
	return conditions;
}

/* The route to a tuple.  The root has none yet, and may be many leaves. */
static Route
get_route(FunctionCallInfo fcinfo, const Route *traversal, Keys keys,
		  MemoryContext memory)
{
	if (traversal != NULL)
		return *traversal;
	return (Route){.conditions = get_conditions(fcinfo->flinfo, keys, memory)};
}

/* Beyond the longest entry there are only zeroes, which tell nothing new. */
static void
extend_route(Route *route, AnaText bytes)
{
	size_t size = Min(bytes.size, sizeof(route->bytes) - route->size);

	memcpy(route->bytes + route->size, bytes.bytes, size);
	route->size += size;
}

static void
extend_by_label(Route *route, int label)
{
	if (label != ANA_PASS_LABEL && route->size < sizeof(route->bytes))
		route->bytes[route->size++] = (uint8) label;
}

static bool
may_match(const Route *route)
{
	const Conditions *conditions = route->conditions;
	bool result = conditions->satisfiable;

	for (int i = 0; i < conditions->count && result; i++)
		result = ana_word_may_match(&conditions->queries[i],
									(AnaText){route->bytes, route->size});
	return result;
}

/* Zero is a bound too, and good enough for all but the first distance. */
static double *
least_distances(const Route *route, int count)
{
	double *distances = palloc0(count * sizeof(double));

	distances[0] = (double) ana_word_least_distance(
		&route->conditions->order, (AnaText){route->bytes, route->size});
	return distances;
}

PG_FUNCTION_INFO_V1(anagram_word_inner_consistent);
Datum
anagram_word_inner_consistent(PG_FUNCTION_ARGS)
{
	spgInnerConsistentIn *in = (spgInnerConsistentIn *) PG_GETARG_POINTER(0);
	spgInnerConsistentOut *out =
		(spgInnerConsistentOut *) PG_GETARG_POINTER(1);
	Route route = get_route(fcinfo, in->traversalValue, KEYS_OF(in),
							in->traversalMemoryContext);

	extend_route(&route, ana_word_prefix(in->hasPrefix, in->prefixDatum));
	out->nNodes = 0;
	out->nodeNumbers = palloc(in->nNodes * sizeof(int));
	out->traversalValues = palloc(in->nNodes * sizeof(void *));
	if (in->norderbys > 0)
		out->distances = palloc(in->nNodes * sizeof(double *));
	for (int node = 0; node < in->nNodes; node++)
	{
		Route child = route;

		extend_by_label(&child, DatumGetInt16(in->nodeLabels[node]));
		if (may_match(&child))
		{
			Route *copy =
				MemoryContextAlloc(in->traversalMemoryContext, sizeof(Route));

			*copy = child;
			out->traversalValues[out->nNodes] = copy;
			if (in->norderbys > 0)
				out->distances[out->nNodes] =
					least_distances(&child, in->norderbys);
			out->nodeNumbers[out->nNodes++] = node;
		}
	}
	PG_RETURN_VOID();
}

PG_FUNCTION_INFO_V1(anagram_word_leaf_consistent);
Datum
anagram_word_leaf_consistent(PG_FUNCTION_ARGS)
{
	spgLeafConsistentIn *in = (spgLeafConsistentIn *) PG_GETARG_POINTER(0);
	spgLeafConsistentOut *out = (spgLeafConsistentOut *) PG_GETARG_POINTER(1);
	Route route = get_route(fcinfo, in->traversalValue, KEYS_OF(in),
							CurrentMemoryContext);

	route.size = 0;
	extend_route(&route, ana_text(in->leafDatum));
	extend_by_label(&route, 0);
	if (!may_match(&route))
		PG_RETURN_BOOL(false);
	out->recheck = route.conditions->recheck;

	/* The executor would hold back every row whose distance is NULL. */
	out->recheckDistances = route.conditions->has_order || in->norderbys > 1;
	if (in->norderbys > 0)
		out->distances = least_distances(&route, in->norderbys);

	/*
	 * We cannot return the value, but a query that does not need it, such as
	 * count(*), still gets an index-only scan, which puts one in its tuples.
	 */
	if (in->returnData)
		out->leafValue = CStringGetTextDatum("");
	PG_RETURN_BOOL(true);
}
