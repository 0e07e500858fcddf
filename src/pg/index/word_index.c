/*
 * word_index.c
 *	  anagram_word_ops: an SP-GiST trie over each value's sorted stems.
 *
 * Leaves hold whole entries (see core/index/word_entry.h), and "level" counts
 * the bytes that lead to a tuple.  An inner tuple has a prefix that all
 * entries below it continue with, and a node for each byte that comes next;
 * past its end an entry reads as zeroes.  A scan enters a node only if some
 * entry that starts that way could match, and the heap's value has the last
 * word.
 *
 * SP-GiST calls all but "config" and "compress" with a buffer locked, when
 * nothing can be cancelled and writers wait.  So those others do a bounded
 * amount of work, and never detoast, read a catalog or refuse an argument.  A
 * condition that would take any of that passes every entry, which leaves it to
 * the executor.
 */
#include "postgres.h"

#include "access/reloptions.h"
#include "access/spgist.h"
#include "catalog/pg_type.h"
#include "utils/builtins.h"

#include "core/index/word_entry.h"
#include "pg/functions/arguments.h"
#include "pg/functions/option_argument.h"
#include "pg/host/encoding.h"
#include "pg/host/host.h"
#include "pg/index/word_index.h"

/*
 * SP-GiST cannot add a node to an allTheSame tuple.  To make room, such a
 * tuple moves below a new node with this label, which stands for no byte.
 */
#define PASS_LABEL (-1)

/* The most conditions that a scan uses.  docs/limits.md repeats it. */
#define MAX_CONDITIONS 8

typedef struct WordOptions
{
	int32 vl_len_;
	int options; /* the offset of a string */
} WordOptions;

/* The conditions of a scan */
typedef struct Conditions
{
	MemoryContextCallback on_reset;
	bool satisfiable;
	bool recheck;
	int count; /* of those that can rule an entry out */
	AnaWordQuery queries[FLEXIBLE_ARRAY_MEMBER];
} Conditions;

/* The traversal value: how a scan came to a tuple */
typedef struct Route
{
	const Conditions *conditions;
	size_t size;
	uint8 bytes[ANA_MAX_WORD_ENTRY + 1];
} Route;

static int
byte_at(AnaText entry, size_t place)
{
	return place < entry.size ? entry.bytes[place] : 0;
}

static AnaText
slice(AnaText bytes, size_t start, size_t end)
{
	start = Min(start, bytes.size);
	return (AnaText){bytes.bytes + start, Min(end, bytes.size) - start};
}

static size_t
common_size(AnaText a, AnaText b)
{
	size_t size = 0;

	while (size < a.size && size < b.size && a.bytes[size] == b.bytes[size])
		size++;
	return size;
}

static AnaText
get_prefix(bool has_prefix, Datum prefix)
{
	return has_prefix ? ana_text(prefix) : (AnaText){(const uint8 *) "", 0};
}

static void
set_prefix(bool *has_prefix, Datum *datum, AnaText prefix)
{
	*has_prefix = prefix.size > 0;
	*datum = *has_prefix ? ana_datum(prefix) : (Datum) 0;
}

/* The node with this label, or "count" if there is none. */
static int
find_node(const Datum *labels, int count, int label)
{
	int node = 0;

	while (node < count && DatumGetInt16(labels[node]) != label)
		node++;
	return node;
}

static AnaOptions
parse_reading(const char *options)
{
	static const AnaFunction operator_class = {.name = "anagram_word_ops",
											   .allowed = ANA_FOLDING};

	return ana_get_options(&operator_class, ana_string(options));
}

static void
validate_reading(const char *options)
{
	ana_check_size(strlen(options), &ana_options_limit);
	if (options[0] != '\0')
		(void) parse_reading(options);
}

/* What a column was built for, given its operator class options */
static AnaOptions
stored_reading(bytea *class_options)
{
	const char *options =
		class_options
			? GET_STRING_RELOPTION((WordOptions *) class_options, options)
			: NULL;

	return parse_reading(options ? options : "");
}

/* A call from SQL, which is possible for "compress", has no index. */
static AnaOptions
index_reading(FmgrInfo *flinfo)
{
	return stored_reading(has_fn_opclass_options(flinfo)
							  ? get_fn_opclass_options(flinfo)
							  : NULL);
}

PG_FUNCTION_INFO_V1(anagram_word_options);
Datum
anagram_word_options(PG_FUNCTION_ARGS)
{
	local_relopts *options = (local_relopts *) PG_GETARG_POINTER(0);

	init_local_reloptions(options, sizeof(WordOptions));
	add_local_string_reloption(options, "options", "the reading to serve", "",
							   validate_reading, NULL,
							   offsetof(WordOptions, options));
	PG_RETURN_VOID();
}

PG_FUNCTION_INFO_V1(anagram_word_config);
Datum
anagram_word_config(PG_FUNCTION_ARGS)
{
	spgConfigOut *out = (spgConfigOut *) PG_GETARG_POINTER(1);

	/* Its first call reads catalogs, which a scan will be unable to do. */
	(void) ana_database_charset();

	out->prefixType = BYTEAOID;
	out->labelType = INT2OID;
	out->leafType = BYTEAOID;
	out->canReturnData = false;
	out->longValuesOK = false;
	PG_RETURN_VOID();
}

PG_FUNCTION_INFO_V1(anagram_word_compress);
Datum
anagram_word_compress(PG_FUNCTION_ARGS)
{
	FmgrInfo *flinfo = fcinfo->flinfo;
	uint8 entry[ANA_MAX_WORD_ENTRY];
	size_t size;

	if (flinfo->fn_extra == NULL)
	{
		AnaRules *rules =
			MemoryContextAllocZero(flinfo->fn_mcxt, sizeof(AnaRules));

		ana_rules_set(rules, ana_memory(flinfo->fn_mcxt),
					  ana_database_charset(), index_reading(flinfo));
		flinfo->fn_extra = rules;
	}
	size =
		ana_word_entry(flinfo->fn_extra, ana_text(PG_GETARG_DATUM(0)), entry);
	return ana_datum((AnaText){entry, size});
}

/* Split a tuple into two, joined by a single node. */
static void
split_tuple(spgChooseOut *out, AnaText upper, int label, AnaText lower)
{
	out->resultType = spgSplitTuple;
	set_prefix(&out->result.splitTuple.prefixHasPrefix,
			   &out->result.splitTuple.prefixPrefixDatum, upper);
	out->result.splitTuple.prefixNNodes = 1;
	out->result.splitTuple.prefixNodeLabels = palloc(sizeof(Datum));
	out->result.splitTuple.prefixNodeLabels[0] = Int16GetDatum(label);
	out->result.splitTuple.childNodeN = 0;
	set_prefix(&out->result.splitTuple.postfixHasPrefix,
			   &out->result.splitTuple.postfixPrefixDatum, lower);
}

PG_FUNCTION_INFO_V1(anagram_word_choose);
Datum
anagram_word_choose(PG_FUNCTION_ARGS)
{
	spgChooseIn *in = (spgChooseIn *) PG_GETARG_POINTER(0);
	spgChooseOut *out = (spgChooseOut *) PG_GETARG_POINTER(1);
	AnaText rest = slice(ana_text(in->leafDatum), in->level, SIZE_MAX);
	AnaText prefix = get_prefix(in->hasPrefix, in->prefixDatum);
	size_t shared = common_size(rest, prefix);
	int label = byte_at(rest, shared);
	int node = find_node(in->nodeLabels, in->nNodes, label);

	if (shared < prefix.size)
		split_tuple(out, slice(prefix, 0, shared), prefix.bytes[shared],
					slice(prefix, shared + 1, SIZE_MAX));
	else if (node < in->nNodes)
	{
		out->resultType = spgMatchNode;
		out->result.matchNode.nodeN = node;
		out->result.matchNode.levelAdd = (int) shared + 1;
		out->result.matchNode.restDatum = in->leafDatum;
	}
	else if (in->allTheSame)
		split_tuple(out, prefix, PASS_LABEL, slice(prefix, 0, 0));
	else
	{
		out->resultType = spgAddNode;
		out->result.addNode.nodeLabel = Int16GetDatum(label);
		out->result.addNode.nodeN = node;
	}
	PG_RETURN_VOID();
}

PG_FUNCTION_INFO_V1(anagram_word_picksplit);
Datum
anagram_word_picksplit(PG_FUNCTION_ARGS)
{
	spgPickSplitIn *in = (spgPickSplitIn *) PG_GETARG_POINTER(0);
	spgPickSplitOut *out = (spgPickSplitOut *) PG_GETARG_POINTER(1);
	AnaText prefix = slice(ana_text(in->datums[0]), in->level, SIZE_MAX);

	for (int i = 1; i < in->nTuples; i++)
		prefix.size = common_size(
			prefix, slice(ana_text(in->datums[i]), in->level, SIZE_MAX));
	set_prefix(&out->hasPrefix, &out->prefixDatum, prefix);

	out->nNodes = 0;
	out->nodeLabels = palloc(in->nTuples * sizeof(Datum));
	out->mapTuplesToNodes = palloc(in->nTuples * sizeof(int));
	out->leafTupleDatums = in->datums;
	for (int i = 0; i < in->nTuples; i++)
	{
		int label = byte_at(ana_text(in->datums[i]), in->level + prefix.size);
		int node = find_node(out->nodeLabels, out->nNodes, label);

		if (node == out->nNodes)
			out->nodeLabels[out->nNodes++] = Int16GetDatum(label);
		out->mapTuplesToNodes[i] = node;
	}
	PG_RETURN_VOID();
}

/* Returns whether the query can rule any entry out. */
static bool
prepare_query(AnaWordQuery *query, const AnaOptions *reading,
			  const AnaCondition *condition)
{
	AnaWordQuestion question = {
		.charset = ana_database_charset(),
		.options = &condition->options,
		.text = condition->other,
		.value_side = condition->op.side,
		.equals = condition->op.function->method == ANA_EQUALS,
	};

	ana_word_query(query, ana_memory(CurrentMemoryContext), reading,
				   &question);
	return query->prunes;
}

bool
ana_word_index_helps(const AnaCondition *condition, bytea *class_options)
{
	AnaOptions reading = stored_reading(class_options);
	AnaWordQuery query;

	return condition->options.source.bytes == NULL ||
		   prepare_query(&query, &reading, condition);
}

static void
add_condition(Conditions *conditions, const AnaOptions *reading,
			  const ScanKeyData *key)
{
	AnaCondition condition = {.op =
								  ana_operator_by_strategy(key->sk_strategy)};
	AnaOperandStatus status;
	AnaOperands operands;

	if (ana_is_toasted(key->sk_argument))
		return;
	status = ana_try_operands(condition.op, key->sk_argument, &operands);
	if (status == ANA_OPERAND_NULL)
		conditions->satisfiable = false;
	if (status != ANA_OPERAND_OK ||
		!ana_try_options(condition.op.function, operands.options,
						 &condition.options))
		return;

	condition.other = ana_text(operands.other);
	if (prepare_query(&conditions->queries[conditions->count], reading,
					  &condition))
		conditions->count++;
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
get_conditions(FmgrInfo *flinfo, const ScanKeyData *keys, int count,
			   MemoryContext memory)
{
	int used = Min(count, MAX_CONDITIONS);
	Conditions *conditions;
	AnaOptions reading;

	if (flinfo->fn_extra != NULL)
		return flinfo->fn_extra;

	reading = index_reading(flinfo);
	conditions = MemoryContextAlloc(memory, offsetof(Conditions, queries) +
												used * sizeof(AnaWordQuery));
	conditions->on_reset.func = forget_conditions;
	conditions->on_reset.arg = flinfo;
	conditions->satisfiable = true;
	conditions->recheck = false;
	conditions->count = 0;
	for (int i = 0; i < count; i++)
		conditions->recheck |= ana_needs_recheck(&keys[i]);
	for (int i = 0; i < used; i++)
		add_condition(conditions, &reading, &keys[i]);

	MemoryContextRegisterResetCallback(memory, &conditions->on_reset);
	flinfo->fn_extra = conditions;
	return conditions;
}

/* The route to a tuple.  The root has none yet, and may be many leaves. */
static Route
get_route(FunctionCallInfo fcinfo, const Route *traversal,
		  const ScanKeyData *keys, int count, MemoryContext memory)
{
	if (traversal != NULL)
		return *traversal;
	return (Route){.conditions =
					   get_conditions(fcinfo->flinfo, keys, count, memory)};
}

/* Beyond the longest entry there are only zeroes, which tell nothing new. */
static void
extend_route(Route *route, AnaText bytes)
{
	for (size_t i = 0; i < bytes.size && route->size < sizeof(route->bytes);
		 i++)
		route->bytes[route->size++] = bytes.bytes[i];
}

static void
extend_by_label(Route *route, int label)
{
	uint8 byte = (uint8) label;

	if (label != PASS_LABEL)
		extend_route(route, (AnaText){&byte, 1});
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

PG_FUNCTION_INFO_V1(anagram_word_inner_consistent);
Datum
anagram_word_inner_consistent(PG_FUNCTION_ARGS)
{
	spgInnerConsistentIn *in = (spgInnerConsistentIn *) PG_GETARG_POINTER(0);
	spgInnerConsistentOut *out =
		(spgInnerConsistentOut *) PG_GETARG_POINTER(1);
	Route route = get_route(fcinfo, in->traversalValue, in->scankeys,
							in->nkeys, in->traversalMemoryContext);

	extend_route(&route, get_prefix(in->hasPrefix, in->prefixDatum));
	out->nNodes = 0;
	out->nodeNumbers = palloc(in->nNodes * sizeof(int));
	out->traversalValues = palloc(in->nNodes * sizeof(void *));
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
	Route route = get_route(fcinfo, in->traversalValue, in->scankeys,
							in->nkeys, CurrentMemoryContext);

	route.size = 0;
	extend_route(&route, ana_text(in->leafDatum));
	extend_by_label(&route, 0);
	out->recheck = route.conditions->recheck;

	/*
	 * We cannot return the value, but a query that does not need it, such as
	 * count(*), still gets an index-only scan, which puts one in its tuples.
	 */
	if (in->returnData)
		out->leafValue = CStringGetTextDatum("");
	PG_RETURN_BOOL(may_match(&route));
}
