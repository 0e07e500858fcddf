/*
 * explain.h
 *	  Shows the expressions of our plan nodes.
 */
#ifndef ANA_PG_EXPLAIN_H
#define ANA_PG_EXPLAIN_H

#include "commands/explain.h"
#if PG_VERSION_NUM >= 180000
#include "commands/explain_format.h"
#include "commands/explain_state.h"
#endif
#include "utils/ruleutils.h"

/* "plan" is the node in which the expression's columns have their meaning. */
static inline void
ana_explain_expression(const char *label, Node *expression, const Plan *plan,
					   List *ancestors, ExplainState *explain)
{
	List *context = set_deparse_context_plan(explain->deparse_cxt,
											 (Plan *) plan, ancestors);

	ExplainPropertyText(
		label, deparse_expression(expression, context, true, false), explain);
}

#endif
