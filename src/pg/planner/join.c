/*
 * join.c
 *	  Lets a join on anagram_equals be a hash join.
 *
 * Anagrams have equal keys.  So when the planner has considered the ways to
 * join two relations on anagram_equals(a, b), we have it consider them again
 * with anagram_key(a) = anagram_key(b) as a further condition.  The call stays
 * to decide on each pair.
 *
 * Rewriting the call itself would burden every plan with the keys, also one
 * that uses a word index, and would count its selectivity twice.  This only
 * adds paths.  The hook is in time for a session's first query, since
 * simplifying the call has loaded the library.
 */
#include "postgres.h"

#include "catalog/pg_collation.h"
#include "catalog/pg_operator.h"
#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "optimizer/paths.h"
#include "optimizer/restrictinfo.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"
#include "utils/selfuncs.h"

#include "pg/functions/derived.h"
#include "pg/host/encoding.h"
#include "pg/planner/derive.h"
#include "pg/planner/join.h"

/* What it costs to make a word's key, in units of cpu_tuple_cost */
#define KEY_COST 4

static set_join_pathlist_hook_type next_join_hook = NULL;

/* Leakproof functions raise no errors; nor do these, short of 1 GB. */
static bool
may_fail(Oid function, void *context pg_attribute_unused())
{
	switch (function)
	{
		case F_BTRIM_TEXT:
		case F_LOWER_TEXT:
		case F_LTRIM_TEXT:
		case F_RTRIM_TEXT:
		case F_TEXT_BPCHAR:
		case F_TEXTCAT:
		case F_UPPER_TEXT:
			return false;
		default:
			return !get_func_leakproof(function) ||
				   func_volatile(function) == PROVOLATILE_VOLATILE;
	}
}

/*
 * Keys are made for all rows, also those that other conditions would keep from
 * the call.  Could evaluating the argument for them, and twice, be noticed?
 */
static bool
is_risky(Node *node, void *context)
{
	if (node == NULL)
		return false;

	switch (nodeTag(node))
	{
		case T_Const:
		case T_Param:
		case T_Var:
			return false;
		case T_CoalesceExpr:
		case T_FuncExpr:
		case T_List:
		case T_OpExpr:
		case T_PlaceHolderVar:
		case T_RelabelType:
			return check_functions_in_node(node, may_fail, NULL) ||
				   expression_tree_walker(node, is_risky, context);
		default:
			return true;
	}
}

/* The options without exclude_self, which only removes pairs of equal keys */
static Const *
key_options(const Const *options)
{
	char *kept = TextDatumGetCString(options->constvalue);
	AnaOptionError refused;
	AnaOptions unused;

	while (ana_parse_options(ana_database_charset(), ana_string(kept),
							 ~ANA_EXCLUDE_SELF, &unused,
							 &refused) == ANA_OPTION_NOT_ALLOWED)
	{
		char *name = (char *) refused.name.bytes;
		char *rest = name + refused.name.size;

		memmove(name, rest, strlen(rest) + 1);
	}
	return makeConst(TEXTOID, -1, options->constcollid, -1,
					 CStringGetTextDatum(kept), false, false);
}

/* The equality of keys that a call implies, or NULL. */
static Expr *
equate_keys(const FuncExpr *call)
{
	FuncExpr *keys[2];
	AnaOptions options;

	if (!ana_constant_options(ana_function_at(anagram_equals), call->args,
							  &options) ||
		is_risky((Node *) call->args, NULL))
		return NULL;

	/* This fails under the options by which unequal units can match. */
	for (int side = 0; side < 2; side++)
	{
		keys[side] = ana_derive_call(
			call, anagram_key,
			list_make2(list_nth(call->args, side),
					   key_options(lthird_node(Const, call->args))));
		if (keys[side] == NULL)
			return NULL;
		keys[side]->funccollid = C_COLLATION_OID;
	}
	return make_opclause(TextEqualOperator, BOOLOID, false, (Expr *) keys[0],
						 (Expr *) keys[1], InvalidOid, C_COLLATION_OID);
}

/* This sees every join's conditions.  The name spares us loading libraries. */
static bool
is_anagram_equals(const Expr *clause)
{
	Oid oid = IsA(clause, FuncExpr) ? ((const FuncExpr *) clause)->funcid
									: InvalidOid;
	char *name = OidIsValid(oid) ? get_func_name(oid) : NULL;

	return name != NULL && strcmp(name, "anagram_equals") == 0 &&
		   ana_function_address(oid) == anagram_equals;
}

/* Does the clause compare something of "left" with something of "right"? */
static bool
is_between(const RestrictInfo *clause, const RelOptInfo *left,
		   const RelOptInfo *right)
{
	return clause->can_join &&
		   bms_is_subset(clause->left_relids, left->relids) &&
		   bms_is_subset(clause->right_relids, right->relids);
}

/*
 * Fill in the clause's cache of estimates.  The planner has no statistics on
 * keys, and would take a tenth of the rows to share each.  Nor does it charge
 * for computing them; it would hash a dictionary to look up a few words.
 */
static void
estimate_keys(PlannerInfo *root, RestrictInfo *keys, RestrictInfo *source,
			  SpecialJoinInfo *join, double rows)
{
	List *words = ((FuncExpr *) source->clause)->args;
	Selectivity shared =
		clause_selectivity(root, (Node *) source, 0, JOIN_INNER, join);
	Selectivity unused;

	estimate_hash_bucket_stats(root, linitial(words), 1, &keys->left_mcvfreq,
							   &unused);
	estimate_hash_bucket_stats(root, lsecond(words), 1, &keys->right_mcvfreq,
							   &unused);
	keys->left_bucketsize = keys->right_bucketsize = shared;
	keys->norm_selec = shared;
	keys->outer_selec = 1;

	cost_qual_eval_node(&keys->eval_cost, (Node *) keys->clause, root);
	keys->eval_cost.startup +=
		rows * (KEY_COST * cpu_tuple_cost + keys->eval_cost.per_tuple / 2);
}

/* A clause to hash on, for a call that compares one side with the other */
static RestrictInfo *
derive_clause(PlannerInfo *root, RestrictInfo *source, RelOptInfo *outer,
			  RelOptInfo *inner, SpecialJoinInfo *join)
{
	Expr *equality = is_anagram_equals(source->clause)
						 ? equate_keys((FuncExpr *) source->clause)
						 : NULL;
	RestrictInfo *keys;

	if (equality == NULL)
		return NULL;
	keys = make_simple_restrictinfo(root, equality);
	if (!is_between(keys, outer, inner) && !is_between(keys, inner, outer))
		return NULL;

	/* It belongs to an outer join's ON clause exactly if the call does. */
	keys->is_pushed_down = source->is_pushed_down;
	keys->required_relids = source->required_relids;
	keys->outer_relids = source->outer_relids;
	keys->security_level = source->security_level;
	keys->hashjoinoperator = TextEqualOperator;
	estimate_keys(root, keys, source, join, outer->rows + inner->rows);
	return keys;
}

/* Is this a clause that derive_clause() made? */
static bool
is_derived(const RestrictInfo *clause)
{
	Node *left =
		is_opclause(clause->clause) ? get_leftop(clause->clause) : NULL;

	return left != NULL && IsA(left, FuncExpr) &&
		   ((FuncExpr *) left)->funcformat == ANA_DERIVED_FORMAT &&
		   ana_function_address(((FuncExpr *) left)->funcid) == anagram_key;
}

/* Our set_join_pathlist_hook */
static void
add_key_paths(PlannerInfo *root, RelOptInfo *join, RelOptInfo *outer,
			  RelOptInfo *inner, JoinType type, JoinPathExtraData *extra)
{
	List *derived = NIL;
	ListCell *cell;

	if (next_join_hook)
		next_join_hook(root, join, outer, inner, type, extra);

	/* A FULL JOIN on the call is refused, and should be under all options. */
	if (!enable_hashjoin || type == JOIN_FULL || extra->restrictlist == NIL ||
		is_derived(llast(extra->restrictlist)))
		return;

	foreach(cell, extra->restrictlist)
	{
		RestrictInfo *keys =
			derive_clause(root, lfirst(cell), outer, inner, extra->sjinfo);

		if (keys != NULL)
			derived = lappend(derived, keys);
	}

	/* This calls us back, with a derived clause last. */
	if (derived != NIL)
		add_paths_to_joinrel(root, join, outer, inner, type, extra->sjinfo,
							 list_concat_copy(extra->restrictlist, derived));
}

void
ana_watch_joins(void)
{
	next_join_hook = set_join_pathlist_hook;
	set_join_pathlist_hook = add_key_paths;
}
