/*
 * derive.h
 *	  Builds the calls that the planner adds to a query.
 */
#ifndef ANA_PG_DERIVE_H
#define ANA_PG_DERIVE_H

#include "nodes/pathnodes.h"

#include "core/text/options.h"
#include "pg/functions/functions.h"

/*
 * A call of the function with this body, for use beside "source".  Returns
 * NULL if it could fail where the source does not, other than in evaluating
 * an argument.  The options, which come last, must be a constant.
 */
extern FuncExpr *ana_derive_call(const FuncExpr *source, PGFunction body,
								 List *args);

/* Are the call's options a constant that the function accepts? */
extern bool ana_constant_options(const AnaFunction *function, List *args,
								 AnaOptions *options);

#endif
