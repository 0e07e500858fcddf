/*
 * row_filter.c
 *	  Gives a set-returning call in FROM a filter on the rows that feed it.
 *
 * A function scan costs several searches' time to start, even for no rows, and
 * is beyond the reach of indexes and foreign servers.  But in
 *
 *		FROM verses, anagram_positions(body, 'listen')
 *
 * a verse gives a row only if anagram_contains(body, 'listen').  So we add
 * that to the query's conditions, and the planner does the rest.
 *
 * We do it when asked to simplify the call, which happens in a session's first
 * query too, before which no hook could have been installed.  The query is the
 * planner's private copy, so nothing shows in a view or a dump.  Returning an
 * SQL function for it to inline would need no knowledge of its stages.  But
 * that happens before views are flattened, when an argument that looks like a
 * column can still turn into an expression that fails; and it would take new
 * catalog entries, with privileges of their own.
 */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/optimizer.h"
#include "optimizer/subselect.h"
#include "parser/parsetree.h"
#include "utils/array.h"

#include "core/count/bag.h"
#include "pg/functions/derived.h"
#include "pg/host/encoding.h"
#include "pg/planner/derive.h"
#include "pg/planner/estimate.h"
#include "pg/planner/row_filter.h"

/* The search for the place in the join tree where a filter belongs */
typedef struct Placement
{
	const Query *query;
	const FuncExpr *call;
	FuncExpr *filter;
	Relids needed; /* by the filter's arguments */
} Placement;

static bool is_plain(Node *node, const Query *query, bool flattened);

/* Is a sub-select's column plain, in every branch of a set operation? */
static bool
is_plain_output(const Query *query, AttrNumber column)
{
	TargetEntry *output;
	ListCell *cell;

	if (query->setOperations == NULL)
	{
		output = get_tle_by_resno(query->targetList, column);
		return output != NULL && is_plain((Node *) output->expr, query, false);
	}
	foreach(cell, query->rtable)
	{
		RangeTblEntry *branch = lfirst(cell);

		if (branch->rtekind == RTE_SUBQUERY &&
			(branch->subquery == NULL ||
			 !is_plain_output(branch->subquery, column)))
			return false;
	}
	return true;
}

/*
 * Is the argument a value that is at hand?  The filter gets to see rows that
 * other conditions keep from the call, on which an expression might fail, and
 * would have it computed twice.  A filter is also pushed down into
 * sub-selects, whose own CTEs and references to outer queries are not yet
 * "flattened".
 */
static bool
is_plain(Node *node, const Query *query, bool flattened)
{
	RangeTblEntry *source;
	Var *var;

	check_stack_depth();
	while (IsA(node, RelabelType))
		node = (Node *) ((RelabelType *) node)->arg;
	if (!IsA(node, Var))
		return IsA(node, Const) || IsA(node, Param);

	var = (Var *) node;
	if (var->varlevelsup > 0)
		return flattened;
	source = rt_fetch(var->varno, query->rtable);
	switch (source->rtekind)
	{
		case RTE_RELATION:
		case RTE_NAMEDTUPLESTORE:
			return true;
		case RTE_SUBQUERY:
			return source->subquery != NULL &&
				   is_plain_output(source->subquery, var->varattno);
		case RTE_CTE:
		case RTE_FUNCTION:
		case RTE_TABLEFUNC:
		case RTE_VALUES:
			return flattened;
		default:
			return false;
	}
}

/*
 * Is the argument a constant pattern, or list, that has the syntax of classes
 * right?  It must also be short when written out, which keeps a list far from
 * its limits.
 */
static bool
is_well_formed(const AnaFunction *function, Node *argument, AnaOptions options)
{
	AnaRules rules = {0};
	AnaBag bag = {0};
	Datum value;
	Datum *patterns = &value;
	bool *nulls = NULL;
	int count = 1;

	if (!ana_constant(argument, &value) ||
		ana_size(value) > ANA_ROW_FILTER_MAX_SIZE)
		return false;
	if (function->method == ANA_LIST_SEARCH)
		deconstruct_array(DatumGetArrayTypeP(value), TEXTOID, -1, false,
						  TYPALIGN_INT, &patterns, &nulls, &count);

	ana_rules_set(&rules, ana_memory(CurrentMemoryContext),
				  ana_database_charset(), options);
	for (int i = 0; i < count; i++)
	{
		if (nulls != NULL && nulls[i])
			continue;
		if (!ana_is_small_pattern(&bag, &rules, ana_text(patterns[i]),
								  ANA_ROW_FILTER_MAX_SIZE))
			return false;
	}
	return true;
}

/* The function that holds for each text in which this one finds anything */
static PGFunction
test_for(const AnaFunction *function)
{
	switch (function->method)
	{
		case ANA_SEARCH:
		case ANA_EXACT_SEARCH: /* an occurrence is a rearrangement too */
			return anagram_contains;
		case ANA_LIST_SEARCH:
			return anagram_contains_any;
		default:
			return NULL;
	}
}

/* The filter for a call, or NULL if it could change the query's outcome. */
static FuncExpr *
make_filter(const Query *query, const AnaFunction *function,
			const FuncExpr *call)
{
	PGFunction test = test_for(function);
	AnaOptions options;

	/* Options that the call refuses have to reach it. */
	if (test == NULL ||
		!ana_constant_options(function, call->args, &options) ||
		!is_plain(linitial(call->args), query, true) ||
		!is_plain(lsecond(call->args), query, true))
		return NULL;

	/* The filter would refuse a pattern even if no row gets to the call. */
	if ((options.flags & ANA_CLASSES) &&
		!is_well_formed(function, lsecond(call->args), options))
		return NULL;

	return ana_derive_call(call, test, call->args);
}

/* Does the entry scan this call, which is being simplified as a copy? */
static bool
is_the_call(const RangeTblEntry *entry, const FuncExpr *call)
{
	FuncExpr *own;

	/* In ROWS FROM, another function's rows would be padded with NULLs. */
	if (entry->rtekind != RTE_FUNCTION || list_length(entry->functions) != 1)
		return false;
	own = (FuncExpr *) linitial_node(RangeTblFunction, entry->functions)
			  ->funcexpr;
	return IsA(own, FuncExpr) && own->funcid == call->funcid &&
		   own->inputcollid == call->inputcollid &&
		   equal(own->args, call->args);
}

/* Is the filter among the conditions?  Estimates would count it twice. */
static bool
has_filter(Node *node, void *filter)
{
	if (node == NULL)
		return false;
	if (IsA(node, List) || IsA(node, FromExpr) || IsA(node, JoinExpr))
		return expression_tree_walker(node, has_filter, filter);
	return equal(node, filter);
}

/* Add the filter to an inner join's conditions, if it has what it takes. */
static bool
attach(const Placement *placement, Node **quals, Relids relids)
{
	if (!bms_is_subset(placement->needed, relids) ||
		(*quals != NULL && !IsA(*quals, List)))
		return false;
	*quals = (Node *) lappend((List *) *quals, copyObject(placement->filter));
	return true;
}

/*
 * Attach the filter to the lowest inner join of the call with the relations
 * that its arguments come from.  Returns whether the filter holds for all rows
 * of "node" and is still to be attached, and adds node's members to "relids".
 */
static bool
place(const Placement *placement, Node *node, Relids *relids)
{
	Relids below = NULL;
	Node **quals = NULL;
	bool holds = false;

	check_stack_depth();
	if (IsA(node, RangeTblRef))
	{
		int index = ((RangeTblRef *) node)->rtindex;

		below = bms_make_singleton(index);
		holds = is_the_call(rt_fetch(index, placement->query->rtable),
							placement->call);
	}
	else if (IsA(node, FromExpr))
	{
		ListCell *cell;

		foreach(cell, ((FromExpr *) node)->fromlist)
			holds |= place(placement, lfirst(cell), &below);
		quals = &((FromExpr *) node)->quals;
	}
	else
	{
		JoinExpr *join = castNode(JoinExpr, node);
		bool left = place(placement, join->larg, &below);
		bool right = place(placement, join->rarg, &below);

		/* A side that an outer join can make NULL says nothing of its rows. */
		holds = (left && join->jointype != JOIN_RIGHT &&
				 join->jointype != JOIN_FULL) ||
				(right && (join->jointype == JOIN_INNER ||
						   join->jointype == JOIN_RIGHT));
		if (join->jointype == JOIN_INNER)
			quals = &join->quals;
		below = bms_add_member(below, join->rtindex);
	}

	*relids = bms_add_members(*relids, below);
	return holds && !(quals != NULL && attach(placement, quals, below));
}

/*
 * subquery_planner() simplifies a lateral call twice.  We want the second
 * time, when views have been flattened and the conditions are lists, and none
 * has been given to a relation yet.  hasLateralRTEs is set between the two.
 * A call in the select list would be simplified in between as well.
 */
static bool
is_time(const PlannerInfo *root)
{
	return root != NULL && root->hasLateralRTEs &&
		   root->simple_rel_array == NULL && !root->parse->hasTargetSRFs;
}

void
ana_add_row_filter(PlannerInfo *root, const AnaFunction *function,
				   const FuncExpr *call)
{
	Placement placement = {.call = call};
	Relids relids = NULL;
	Node *filter;

	/* FOR UPDATE would test a row's new version, but not repeat the call. */
	if (!is_time(root) || root->parse->rowMarks != NIL)
		return;
	filter = (Node *) make_filter(root->parse, function, call);
	if (filter == NULL || !contain_var_clause(filter))
		return;

	/* This is all that the planner has done to the other conditions. */
	filter = SS_replace_correlation_vars(root, filter);
	if (has_filter((Node *) root->parse->jointree, filter))
		return;

	placement.query = root->parse;
	placement.filter = (FuncExpr *) filter;
	placement.needed = pull_varnos(root, filter);
	(void) place(&placement, (Node *) root->parse->jointree, &relids);
}
