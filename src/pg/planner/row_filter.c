/*
 * row_filter.c
 *	  Adds to a query's conditions the tests that it implies.
 *
 * A call in FROM or in a sub-select is beyond the reach of indexes, joins and
 * foreign servers, and costs several searches' time to start.  But in
 *
 *		FROM verses, anagram_positions(body, 'listen')
 *
 * a verse gives a row only if anagram_contains(body, 'listen').  So we add
 * that as a filter, and the planner does the rest.  implied.c finds the tests,
 * and safety.c says which may be added; this file knows where they go.
 *
 * The query is the planner's own copy, so nothing shows in a view or a dump.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/optimizer.h"
#include "optimizer/planmain.h"
#include "optimizer/restrictinfo.h"
#include "parser/parsetree.h"

#include "pg/planner/implied.h"
#include "pg/planner/row_filter.h"
#include "pg/planner/safety.h"

typedef struct Placement
{
	PlannerInfo *root;
	bool is_late;
} Placement;

/* What is known of a part of the join tree */
typedef struct Subtree
{
	Relids relids;
	List *filters; /* that hold for all its rows, and still need a place */
} Subtree;

static List *
make_filters(PlannerInfo *root, List *tests, Node *source)
{
	List *filters = NIL;
	ListCell *cell;

	foreach(cell, tests)
	{
		AnaNewFilter *filter = palloc(sizeof(AnaNewFilter));

		*filter = (AnaNewFilter){lfirst(cell), source};
		if (ana_may_filter(root, filter))
			filters = lappend(filters, filter);
	}
	return filters;
}

/* To a condition, "call IS TRUE" is the call, which indexes and joins know. */
static Node *
without_truth_test(PlannerInfo *root, Node *condition)
{
	BooleanTest *test = (BooleanTest *) condition;
	AnaPlannedCall call;

	if (IsA(test, BooleanTest) && test->booltesttype == IS_TRUE &&
		ana_recognize_call(root, (Node *) test->arg, &call))
		return (Node *) test->arg;
	return condition;
}

/* The filters that a list of conditions implies and does not have */
static List *
filters_of_conditions(const Placement *placement, List *conditions)
{
	PlannerInfo *root = placement->root;
	List *filters = NIL;
	ListCell *cell;

	foreach(cell, conditions)
	{
		AnaPlannedCall call;
		Node *condition;

		if (!placement->is_late)
			lfirst(cell) = without_truth_test(root, lfirst(cell));
		condition = lfirst(cell);
		if (!ana_recognize_call(root, condition, &call))
			filters = list_concat(
				filters,
				make_filters(root, ana_implied_by_condition(root, condition),
							 condition));
	}
	return filters;
}

/* One that is there twice would count twice in the estimates. */
static void
attach(const Placement *placement, Node **conditions, Expr *test)
{
	PlannerInfo *root = placement->root;
	RestrictInfo *late;

	if (list_member(castNode(List, *conditions), test))
		return;
	*conditions = (Node *) lappend((List *) *conditions, test);
	if (!placement->is_late)
		return;

	/* Its columns are those of its source, and so are fetched already. */
	Assert(root->join_info_list == NIL);
	late = make_simple_restrictinfo(root, test);
	late->security_level = root->qual_security_level;
	distribute_restrictinfo_to_rels(root, late);
}

/*
 * Attach the filters that need none but the "available" relations, and one of
 * the "wanted".  Returns the others.
 */
static List *
attach_all(const Placement *placement, Node **conditions, List *filters,
		   Relids available, Relids wanted)
{
	List *left_over = NIL;
	ListCell *cell;

	foreach(cell, filters)
	{
		AnaNewFilter *filter = lfirst(cell);
		Relids needed = pull_varnos(placement->root, (Node *) filter->test);

		if (bms_is_subset(needed, available) && bms_overlap(needed, wanted))
			attach(placement, conditions, filter->test);
		else
			left_over = lappend(left_over, filter);
	}
	return left_over;
}

/* A filter that a condition implies belongs beside it, in any kind of join. */
static void
extend_conditions(const Placement *placement, Node **conditions)
{
	ListCell *cell;

	foreach(cell,
			filters_of_conditions(placement, castNode(List, *conditions)))
		attach(placement, conditions, ((AnaNewFilter *) lfirst(cell))->test);
}

static Subtree place_filters(const Placement *placement, Node *node,
							 List *filters);

static Subtree
place_in_join(const Placement *placement, JoinExpr *join)
{
	Subtree left = place_filters(placement, join->larg, NIL);
	Subtree right = place_filters(placement, join->rarg, NIL);
	Subtree both = {bms_union(left.relids, right.relids), left.filters};

	if (join->jointype == JOIN_FULL)
		both.filters = NIL;
	else
		extend_conditions(placement, &join->quals);

	if (join->jointype == JOIN_INNER)
		both.filters = attach_all(placement, &join->quals,
								  list_concat(left.filters, right.filters),
								  both.relids, both.relids);
	else if (join->jointype != JOIN_FULL)
	{
		/*
		 * What holds for the right side's rows holds for those that are
		 * joined.  One that needs only the left side would run too late there
		 * to save the call, but a semi join's result has no rows without it.
		 */
		Assert(join->jointype != JOIN_RIGHT);
		right.filters = attach_all(placement, &join->quals, right.filters,
								   both.relids, right.relids);
		if (join->jointype == JOIN_SEMI)
		{
			both.filters = list_concat(both.filters, right.filters);
			both.relids = left.relids;
		}
	}

	if (join->rtindex > 0)
		both.relids = bms_add_member(both.relids, join->rtindex);
	return both;
}

/*
 * Attach each filter to the lowest join that has its source and the relations
 * that it needs.  "filters" are further ones that hold for the node's rows.
 */
static Subtree
place_filters(const Placement *placement, Node *node, List *filters)
{
	PlannerInfo *root = placement->root;
	Subtree all = {NULL, filters};
	FromExpr *from;
	ListCell *cell;

	check_stack_depth();
	if (IsA(node, JoinExpr))
		return place_in_join(placement, (JoinExpr *) node);
	if (IsA(node, RangeTblRef))
	{
		int relid = ((RangeTblRef *) node)->rtindex;
		List *tests = ana_implied_by_from_item(
			root, rt_fetch(relid, root->parse->rtable));

		return (Subtree){bms_make_singleton(relid),
						 make_filters(root, tests, NULL)};
	}

	from = castNode(FromExpr, node);
	foreach(cell, from->fromlist)
	{
		Subtree item = place_filters(placement, lfirst(cell), NIL);

		all.relids = bms_add_members(all.relids, item.relids);
		all.filters = list_concat(all.filters, item.filters);
	}
	extend_conditions(placement, &from->quals);
	all.filters = attach_all(placement, &from->quals, all.filters, all.relids,
							 all.relids);
	return all;
}

void
ana_add_row_filters(PlannerInfo *root, bool is_late)
{
	Placement placement = {root, is_late};

	/* A late filter cannot be told where it stands among outer joins. */
	if (root->parse->jointree == NULL ||
		(is_late && root->join_info_list != NIL))
		return;
	(void) place_filters(
		&placement, (Node *) root->parse->jointree,
		make_filters(root, ana_implied_by_select_list(root), NULL));
}

/* Conditions run in the order of their security levels. */
void
ana_order_row_filters(const PlannerInfo *root, List *conditions)
{
	ListCell *cell;

	foreach(cell, conditions)
	{
		RestrictInfo *condition = lfirst(cell);

		if (ana_must_run_last(condition))
			condition->security_level = root->qual_security_level + 1;
	}
}
