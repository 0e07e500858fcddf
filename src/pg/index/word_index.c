/*
 * word_index.c
 *	  anagram_word_ops: an SP-GiST trie over each value's sorted stems.
 *
 * Leaves hold whole entries (see core/index/word_entry.h), and "level" counts
 * the bytes that lead to a tuple.  An inner tuple has a prefix that all
 * entries below it continue with, and a node for each byte that comes next;
 * past its end an entry reads as zeroes.
 *
 * SP-GiST calls "choose" and "picksplit" with a buffer locked, and they work
 * on entries alone.
 */
#include "postgres.h"

#include "access/reloptions.h"
#include "access/spgist.h"
#include "catalog/pg_type.h"

#include "core/index/word_entry.h"
#include "pg/functions/arguments.h"
#include "pg/functions/option_argument.h"
#include "pg/host/encoding.h"
#include "pg/host/host.h"
#include "pg/index/word_index.h"

typedef struct WordOptions
{
	int32 vl_len_;
	int options; /* the offset of a string */
} WordOptions;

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
	static const AnaFunction operator_class = {
		.name = "anagram_word_ops", .allowed = ANA_FOLDING & ~ANA_BY_WORD};

	return ana_get_options(&operator_class, ana_string(options));
}

static void
validate_reading(const char *options)
{
	ana_check_size(strlen(options), &ana_options_limit);
	if (options[0] != '\0')
		(void) parse_reading(options);
}

AnaOptions
ana_word_stored_reading(bytea *class_options)
{
	const char *options =
		class_options
			? GET_STRING_RELOPTION((WordOptions *) class_options, options)
			: NULL;

	return parse_reading(options ? options : "");
}

/* A call from SQL, which is possible for "compress", has no index. */
AnaOptions
ana_word_index_reading(FmgrInfo *flinfo)
{
	return ana_word_stored_reading(has_fn_opclass_options(flinfo)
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
		AnaWorkspace *work =
			MemoryContextAllocZero(flinfo->fn_mcxt, sizeof(AnaWorkspace));

		ana_workspace_for(work, ana_memory(flinfo->fn_mcxt),
						  ana_database_charset(),
						  ana_word_index_reading(flinfo));
		flinfo->fn_extra = work;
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
	AnaText prefix = ana_word_prefix(in->hasPrefix, in->prefixDatum);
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
		split_tuple(out, prefix, ANA_PASS_LABEL, slice(prefix, 0, 0));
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
