/*
 * handler.c
 *	  Describes the packed index to PostgreSQL.
 */
#include "postgres.h"

#include "access/htup_details.h"
#include "access/reloptions.h"
#include "catalog/pg_amop.h"
#include "catalog/pg_opclass.h"
#include "catalog/pg_type.h"
#include "commands/progress.h"
#include "commands/vacuum.h"
#include "utils/catcache.h"
#include "utils/regproc.h"
#include "utils/syscache.h"

#include "pg/packed/packed.h"
#include "pg/packed/query.h"

/* There are no storage parameters, and this refuses any in the usual words. */
static bytea *
parse_parameters(Datum parameters, bool validate)
{
	return build_reloptions(parameters, validate, RELOPT_KIND_LOCAL, 0, NULL,
							0);
}

static char *
phase_name(int64 phase)
{
	switch (phase)
	{
		case PROGRESS_CREATEIDX_SUBPHASE_INITIALIZE:
			return "initializing";
		case ANA_PACKED_PHASE_SCAN:
			return "scanning table";
		default:
			return NULL;
	}
}

/* A scan goes by the strategy alone, so it must be the operator's own. */
static bool
validate_member(const char *class_name, Form_pg_amop member)
{
	if (member->amoppurpose == AMOP_SEARCH &&
		ana_is_packed_strategy(member->amopstrategy) &&
		ana_operator_by_oid(member->amopopr).strategy == member->amopstrategy)
		return true;

	ereport(
		INFO,
		(errcode(ERRCODE_INVALID_OBJECT_DEFINITION),
		 errmsg(
			 "operator class \"%s\" of access method anagram cannot have operator %s under strategy number %d",
			 class_name, format_operator(member->amopopr),
			 member->amopstrategy)));
	return false;
}

/* PostgreSQL itself refuses support functions and a storage type. */
static bool
validate_class(Oid class_oid)
{
	HeapTuple tuple = SearchSysCache1(CLAOID, ObjectIdGetDatum(class_oid));
	Form_pg_opclass class;
	CatCList *members;
	bool valid;

	if (!HeapTupleIsValid(tuple))
		elog(ERROR, "cache lookup failed for operator class %u", class_oid);
	class = (Form_pg_opclass) GETSTRUCT(tuple);
	members =
		SearchSysCacheList1(AMOPSTRATEGY, ObjectIdGetDatum(class->opcfamily));

	valid = class->opcintype == TEXTOID && members->n_members > 0;
	if (!valid)
		ereport(
			INFO,
			(errcode(ERRCODE_INVALID_OBJECT_DEFINITION),
			 errmsg(
				 "operator class \"%s\" of access method anagram must be for type text and have an operator",
				 NameStr(class->opcname))));
	for (int i = 0; i < members->n_members; i++)
		valid &= validate_member(
			NameStr(class->opcname),
			(Form_pg_amop) GETSTRUCT(&members->members[i]->tuple));

	ReleaseCatCacheList(members);
	ReleaseSysCache(tuple);
	return valid;
}

/*
 * What is not set here is false or absent.  Above all, a scan must have a
 * condition (amoptionalkey), because rows with a NULL have no entry.
 */
PG_FUNCTION_INFO_V1(anagram_packed_handler);
Datum
anagram_packed_handler(PG_FUNCTION_ARGS pg_attribute_unused())
{
	IndexAmRoutine *routine = makeNode(IndexAmRoutine);

	routine->amparallelvacuumoptions =
		VACUUM_OPTION_PARALLEL_BULKDEL | VACUUM_OPTION_PARALLEL_COND_CLEANUP;

	routine->ambuild = ana_packed_build;
	routine->ambuildempty = ana_packed_build_empty;
	routine->ambuildphasename = phase_name;
	routine->aminsert = ana_packed_insert;
	routine->ambulkdelete = ana_packed_bulk_delete;
	routine->amvacuumcleanup = ana_packed_vacuum_cleanup;
	routine->amcostestimate = ana_packed_cost;
	routine->amoptions = parse_parameters;
	routine->amvalidate = validate_class;
	routine->ambeginscan = ana_packed_begin_scan;
	routine->amrescan = ana_packed_rescan;
	routine->amgetbitmap = ana_packed_get_bitmap;
	routine->amendscan = ana_packed_end_scan;
	PG_RETURN_POINTER(routine);
}
