/*
 * window_index.c
 *	  anagram_window_ops: a GIN index of each value's windows of stems.
 *
 * core/index/window_entry.c argues why no match is lost.  Every row has one
 * entry in common, so that a pattern that the index cannot help with reads one
 * posting list, where GIN_SEARCH_MODE_ALL would read the whole index.
 *
 * GIN extracts entries before it locks a buffer.  Only the consistent function
 * can run under a lock, and it reads ANA_MAX_QUERY_ENTRIES flags at most.
 */
#include "postgres.h"

#include "access/gin.h"
#include "access/reloptions.h"

#include "core/index/window_entry.h"
#include "pg/functions/arguments.h"
#include "pg/host/encoding.h"
#include "pg/host/host.h"
#include "pg/index/window_index.h"

/* An index that names no lengths has these, so they can never change. */
#define DEFAULT_LENGTHS "5,8"
#define MAX_LENGTHS_SIZE 256

typedef struct WindowOptions
{
	int32 vl_len_;
	int lengths; /* the offset of a string */
} WindowOptions;

static AnaLengths
parse_lengths(const char *list)
{
	return ana_parse_lengths((AnaText){(const uint8 *) list, strlen(list)});
}

static void
validate_lengths(const char *list)
{
	if (strlen(list) > MAX_LENGTHS_SIZE)
		ereport(ERROR,
				(errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
				 errmsg("value for option \"lengths\" is too long"),
				 errdetail("The maximum is %d bytes.", MAX_LENGTHS_SIZE)));
	if (parse_lengths(list) == 0)
		ereport(
			ERROR,
			(errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			 errmsg("invalid value for option \"lengths\": \"%s\"", list),
			 errhint(
				 "List window lengths from %d to %d, separated by commas, as in '%s'.",
				 ANA_SHORTEST_WINDOW, ANA_LONGEST_WINDOW, DEFAULT_LENGTHS)));
}

/* The lengths that a column stores, given its operator class options */
static AnaLengths
stored_lengths(bytea *options)
{
	const char *list =
		options ? GET_STRING_RELOPTION((WindowOptions *) options, lengths)
				: NULL;

	return parse_lengths(list ? list : DEFAULT_LENGTHS);
}

bool
ana_window_index_helps(const AnaCondition *condition, bytea *class_options)
{
	AnaWindowQuery query;

	if (condition->other.bytes == NULL)
		return condition->options.mismatches == 0 &&
			   !(condition->options.flags & (ANA_TAILORED | ANA_CLASSES));
	return ana_window_query(&query, ana_database_charset(),
							&condition->options, condition->other,
							stored_lengths(class_options));
}

PG_FUNCTION_INFO_V1(anagram_window_options);
Datum
anagram_window_options(PG_FUNCTION_ARGS)
{
	local_relopts *options = (local_relopts *) PG_GETARG_POINTER(0);

	init_local_reloptions(options, sizeof(WindowOptions));
	add_local_string_reloption(options, "lengths", "window lengths to store",
							   DEFAULT_LENGTHS, validate_lengths, NULL,
							   offsetof(WindowOptions, lengths));
	PG_RETURN_VOID();
}

static Datum
return_entries(FunctionCallInfo fcinfo, const int32 *entries, size_t count)
{
	Datum *datums = palloc(count * sizeof(Datum));

	for (size_t i = 0; i < count; i++)
		datums[i] = Int32GetDatum(entries[i]);
	*(int32 *) PG_GETARG_POINTER(1) = (int32) count;
	PG_RETURN_POINTER(datums);
}

PG_FUNCTION_INFO_V1(anagram_window_extract_value);
Datum
anagram_window_extract_value(PG_FUNCTION_ARGS)
{
	AnaWindowEntries found = {0};

	ana_window_entries(ana_database_charset(), ana_text(PG_GETARG_DATUM(0)),
					   stored_lengths(PG_GET_OPCLASS_OPTIONS()),
					   ana_memory(CurrentMemoryContext), &found);
	return return_entries(fcinfo, found.entries.at, found.count);
}

PG_FUNCTION_INFO_V1(anagram_window_extract_query);
Datum
anagram_window_extract_query(PG_FUNCTION_ARGS)
{
	Pointer **extra_data = (Pointer **) PG_GETARG_POINTER(4);
	AnaWindowQuery *query = palloc(sizeof(AnaWindowQuery));
	AnaCondition condition;
	AnaOperandStatus status =
		ana_try_condition(ana_operator_by_strategy(PG_GETARG_UINT16(2)),
						  PG_GETARG_DATUM(0), &condition);

	if (status == ANA_OPERAND_NULL)
		return return_entries(fcinfo, NULL, 0);
	if (status == ANA_OPERAND_OK &&
		condition.other.size <= ana_pattern_limit.size)
		ana_window_query(query, ana_database_charset(), &condition.options,
						 condition.other,
						 stored_lengths(PG_GET_OPCLASS_OPTIONS()));
	else
		*query = (AnaWindowQuery){.count = 1,
								  .whole = 1,
								  .entries = {ANA_ENTRY_EVERY_ROW},
								  .covers = {1}};
	*extra_data = palloc0(query->count * sizeof(Pointer));
	(*extra_data)[0] = (Pointer) query;
	return return_entries(fcinfo, query->entries, query->count);
}

/* GIN derives its boolean consistent function from this one. */
PG_FUNCTION_INFO_V1(anagram_window_triconsistent);
Datum
anagram_window_triconsistent(PG_FUNCTION_ARGS)
{
	const GinTernaryValue *has_entry =
		(GinTernaryValue *) PG_GETARG_POINTER(0);
	const AnaWindowQuery *query =
		(AnaWindowQuery *) ((Pointer *) PG_GETARG_POINTER(4))[0];
	uint64 covered = 0;

	for (size_t i = 0; i < query->count; i++)
		covered |= has_entry[i] != GIN_FALSE ? query->covers[i] : 0;
	PG_RETURN_GIN_TERNARY_VALUE(covered == query->whole ? GIN_MAYBE
														: GIN_FALSE);
}
