/*
 * safety.c
 *	  When the planner may add something to a query.
 */
#include "postgres.h"

#include "access/genam.h"
#include "access/table.h"
#include "catalog/pg_class.h"
#include "catalog/pg_foreign_table.h"
#include "catalog/pg_inherits.h"
#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/clauses.h"
#include "optimizer/optimizer.h"
#include "optimizer/prep.h"
#include "parser/parsetree.h"
#include "utils/acl.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"

#include "pg/functions/arguments.h"
#include "pg/functions/derived.h"
#include "pg/functions/list_argument.h"
#include "pg/planner/effects.h"
#include "pg/planner/safety.h"

/*
 * Errors
 *
 * A filter or a join evaluates arguments for rows that would not have got to
 * the call.  That is harmless if they cannot fail.
 */

static Node *
without_relabeling(Node *node)
{
	while (IsA(node, RelabelType))
		node = (Node *) ((RelabelType *) node)->arg;
	return node;
}

static bool
is_inequality(Oid operator_oid)
{
	switch (get_oprrest(operator_oid))
	{
		case F_NEQSEL:
		case F_SCALARGESEL:
		case F_SCALARGTSEL:
		case F_SCALARLESEL:
		case F_SCALARLTSEL:
			return true;
		default:
			return false;
	}
}

/*
 * Might a condition of a join be there to keep rows from an argument that
 * would fail on them?  We take any to be, but for the "a.id < b.id" or
 * "a.id <> b.id" by which a self-join leaves out repeated pairs.
 */
static bool
may_guard(Node *condition)
{
	OpExpr *comparison = (OpExpr *) condition;

	return !IsA(condition, OpExpr) || list_length(comparison->args) != 2 ||
		   !IsA(without_relabeling(linitial(comparison->args)), Var) ||
		   !IsA(without_relabeling(lsecond(comparison->args)), Var) ||
		   !is_inequality(comparison->opno);
}

/*
 * Side effects
 *
 * What we add changes how often, and in which order, other things are
 * evaluated.
 */

/* Has anything that is evaluated for each row of FROM a side effect? */
static bool
rows_have_side_effects(PlannerInfo *root)
{
	ListCell *cell;

	foreach(cell, root->parse->rtable)
	{
		RangeTblEntry *entry = lfirst(cell);

		if (entry->lateral && ana_item_has_side_effects(root, entry))
			return true;
	}
	return ana_has_side_effects(root, (Node *) root->parse->jointree);
}

/*
 * Privileges
 *
 * A plan outlives changes of role and of role membership, so it is not enough
 * that the present user may call a function.  A REVOKE invalidates the plan.
 */
bool
ana_may_call(Oid function)
{
#if PG_VERSION_NUM >= 160000
	return object_aclcheck(ProcedureRelationId, function, ACL_ID_PUBLIC,
						   ACL_EXECUTE) == ACLCHECK_OK;
#else
	return pg_proc_aclcheck(function, ACL_ID_PUBLIC, ACL_EXECUTE) ==
		   ACLCHECK_OK;
#endif
}

/*
 * Foreign servers
 *
 * There, a filter is an ordinary call, and a column need not be text.
 */

static bool
database_has_foreign_tables(void)
{
	Relation catalog = table_open(ForeignTableRelationId, AccessShareLock);
	SysScanDesc scan =
		systable_beginscan(catalog, InvalidOid, false, NULL, 0, NULL);
	bool result = HeapTupleIsValid(systable_getnext(scan));

	systable_endscan(scan);
	table_close(catalog, AccessShareLock);
	return result;
}

/* Listing thousands of partitions would take longer than pruning them. */
static bool
has_foreign_table(PlannerInfo *root, Index relid)
{
	RangeTblEntry *entry = rt_fetch(relid, root->parse->rtable);
	ListCell *cell;

	if (entry->rtekind == RTE_RELATION)
	{
		List *tables = entry->inh && database_has_foreign_tables()
						   ? find_all_inheritors(entry->relid, NoLock, NULL)
						   : list_make1_oid(entry->relid);

		foreach(cell, tables)
		{
			if (get_rel_relkind(lfirst_oid(cell)) == RELKIND_FOREIGN_TABLE)
				return true;
		}
		return false;
	}

	check_stack_depth();
	foreach(cell, root->append_rel_list)
	{
		AppendRelInfo *branch = lfirst(cell);

		if (branch->parent_relid == relid &&
			has_foreign_table(root, branch->child_relid))
			return true;
	}
	return false;
}

bool
ana_is_foreign(PlannerInfo *root, const Var *column)
{
	return has_foreign_table(root, column->varno);
}

static bool
uses_foreign_column(PlannerInfo *root, Node *expression)
{
	ListCell *cell;

	foreach(cell, pull_var_clause(expression, PVC_RECURSE_PLACEHOLDERS))
	{
		if (ana_is_foreign(root, lfirst(cell)))
			return true;
	}
	return false;
}

/* A class that has a space is negated, or lists it or something below it. */
static bool
may_match_space(AnaText pattern, const AnaOptions *options)
{
	for (size_t i = 0; i < pattern.size; i++)
	{
		uint8 byte = pattern.bytes[i];

		if (byte <= ' ' || byte == options->wildcard ||
			((options->flags & ANA_CLASSES) && (byte == '^' || byte == '\\')))
			return true;
	}
	return options->mismatches > 0 || (options->flags & ANA_FOLD) ||
		   ((options->flags & ANA_WILDCARD) && options->wildcard > 0x7F);
}

/*
 * The other server must have nothing to refuse, and must see the text that we
 * would.  A bare column is sent with a cast, which leaves one difference: the
 * padding of a char(n), in which no match may be able to end.
 */
static bool
may_send(const AnaPlannedCall *call, const AnaFunction *test)
{
	AnaPatterns patterns;
	AnaOptions options;
	Datum value;

	for (int argno = 0; argno < 2; argno++)
	{
		Node *argument = without_relabeling(list_nth(call->args, argno));

		if (uses_foreign_column(call->root, argument) &&
			(!IsA(argument, Var) || type_is_array(exprType(argument))))
			return false;
	}
	if (!ana_constant_options(test, call->args, &options))
		return false;
	if (!ana_constant(lsecond(call->args), &value))
		return (options.flags & ANA_SKIPPING) &&
			   !(options.flags & ANA_CLASSES);
	if ((options.flags & ANA_CLASSES) &&
		!ana_may_derive(test, value,
						lthird_node(Const, call->args)->constvalue))
		return false;
	if (options.flags & ANA_SKIPPING)
		return true;

	if (ana_size(value) > ana_pattern_limit.size)
		return false;
	patterns = ana_patterns_in(test, value);
	for (int i = 0; i < patterns.count; i++)
	{
		if (may_match_space(patterns.at[i], &options))
			return false;
	}
	return true;
}

/*
 * Filters
 */

/*
 * A derived call passes a row whose arguments it would refuse.  But options
 * that only the user's call refuses have to reach it too.
 */
bool
ana_may_test(const AnaPlannedCall *call, const AnaFunction *test)
{
	Node *args = (Node *) call->args;
	AnaOptions options;

	if (!ana_is_deterministic(call->collation) || contain_subplans(args) ||
		ana_has_side_effects(call->root, args))
		return false;
	if ((call->function->allowed != test->allowed ||
		 IsA(lthird(call->args), Const)) &&
		!ana_constant_options(call->function, call->args, &options))
		return false;
	return !uses_foreign_column(call->root, args) || may_send(call, test);
}

/*
 * PostgreSQL pushes a condition on one sub-select down into it, below windows,
 * DISTINCT ON, locks and the like, as it may do with a user's condition but
 * not with ours.  The branches of a UNION ALL are relations like any other,
 * though their columns can be expressions.
 */
static bool
is_scanned_column(PlannerInfo *root, Node *column, bool in_subselect_too)
{
	Var *var = (Var *) without_relabeling(column);
	RangeTblEntry *entry;
	ListCell *cell;

	check_stack_depth();
	if (!IsA(var, Var) || var->varattno <= 0)
		return IsA(var, Const);
	entry = rt_fetch(var->varno, root->parse->rtable);
	if (entry->rtekind != RTE_SUBQUERY)
		return true;
	if (!entry->inh)
		return in_subselect_too;

	foreach(cell, root->append_rel_list)
	{
		AppendRelInfo *branch = lfirst(cell);

		if (branch->parent_relid == (Index) var->varno &&
			!is_scanned_column(
				root, list_nth(branch->translated_vars, var->varattno - 1),
				in_subselect_too))
			return false;
	}
	return true;
}

/*
 * A row that another transaction has changed is tested again in its new
 * version.  The filter would be, but a call in FROM is not repeated.
 */
static bool
is_rechecked(PlannerInfo *root, Index relid)
{
	PlanRowMark *mark = get_plan_rowmark(root->rowMarks, relid);

	return relid == (Index) root->parse->resultRelation ||
		   (mark != NULL && mark->strength != LCS_NONE);
}

typedef struct GuardSearch
{
	PlannerInfo *root;
	const AnaNewFilter *filter;
	Relids relids; /* that the filter needs */
} GuardSearch;

/*
 * Does a join in this tree have a condition that may guard the arguments?  A
 * call that is not in a condition runs after them all, so any may.
 */
static bool
has_guard(Node *node, void *context)
{
	GuardSearch *search = context;
	Relids relids;

	if (node == NULL || IsA(node, RangeTblRef))
		return false;
	if (IsA(node, List) || IsA(node, FromExpr) || IsA(node, JoinExpr))
		return expression_tree_walker(node, has_guard, context);

	relids = pull_varnos(search->root, node);
	if (node == search->filter->source && is_funcclause(search->filter->test))
		return !bms_equal(relids, search->relids);
	return node == search->filter->source ||
		   (bms_membership(relids) == BMS_MULTIPLE &&
			bms_overlap(relids, search->relids) &&
			(search->filter->source == NULL || may_guard(node)));
}

bool
ana_may_filter(PlannerInfo *root, const AnaNewFilter *filter)
{
	Node *test = (Node *) filter->test;
	List *columns = pull_var_clause(test, PVC_RECURSE_PLACEHOLDERS);
	GuardSearch search = {root, filter, pull_varnos(root, test)};
	Relids tables = NULL;
	ListCell *cell;

	foreach(cell, columns)
		tables = bms_add_member(tables, lfirst_node(Var, cell)->varno);
	foreach(cell, columns)
	{
		Var *column = lfirst(cell);

		if (!is_scanned_column(root, (Node *) column,
							   bms_membership(tables) == BMS_MULTIPLE) ||
			(filter->source == NULL && is_rechecked(root, column->varno)))
			return false;
	}

	/* For the conditions on one relation, see ana_must_run_last(). */
	if (ana_may_fail(test) &&
		has_guard((Node *) root->parse->jointree, &search))
		return false;
	return columns != NIL && !rows_have_side_effects(root);
}

bool
ana_must_run_last(const RestrictInfo *condition)
{
	return ana_is_derived((Node *) condition->clause) &&
		   ana_may_fail((Node *) condition->clause);
}

/*
 * Joins and scans
 */

/*
 * A join evaluates each argument once for every row of its side, as a hash
 * join does its keys, and the other conditions only for the pairs that it
 * finds.  A pair that the call might refuse is given to the call.
 */
bool
ana_may_join(const AnaPlannedCall *call, const RestrictInfo *clause,
			 List *conditions)
{
	ListCell *cell;

	if (!ana_is_deterministic(call->collation) ||
		ana_has_side_effects(call->root, (Node *) conditions))
		return false;

	/* ana_may_filter() has seen to the arguments of a filter on a join. */
	if ((ana_is_derived((Node *) clause->clause) &&
		 bms_membership(clause->clause_relids) == BMS_MULTIPLE) ||
		!ana_may_fail((Node *) call->args))
		return true;
	foreach(cell, conditions)
	{
		RestrictInfo *other = lfirst(cell);

		if (other != clause && may_guard((Node *) other->clause))
			return false;
	}
	return true;
}

/*
 * A lookup tests some conditions of a scan once, ahead of the others.  That
 * must not put them before those of row security.
 */
bool
ana_may_look_up(PlannerInfo *root, const RelOptInfo *rel)
{
	return root->qual_security_level == 0 &&
		   !ana_has_side_effects(root, (Node *) rel->baserestrictinfo) &&
		   !ana_item_has_side_effects(root,
									  planner_rt_fetch(rel->relid, root));
}

/*
 * An ordered scan evaluates "other" before it has a row, and finds the
 * distance of a row before any condition has seen it.  It may stop before the
 * last row.
 */
bool
ana_may_order(const AnaPlannedCall *call, Node *other)
{
	return ana_is_deterministic(call->collation) &&
		   call->root->qual_security_level == 0 && !ana_may_fail(other) &&
		   !ana_has_side_effects(call->root, other) &&
		   !rows_have_side_effects(call->root);
}

/*
 * A function scan keeps its rows for a rescan, which thus does not evaluate
 * the arguments again.  It also knows how to recheck a row for FOR UPDATE.
 */
bool
ana_may_stream(PlannerInfo *root, FuncExpr *call)
{
	return root->rowMarks == NIL && !ana_has_side_effects(root, (Node *) call);
}
