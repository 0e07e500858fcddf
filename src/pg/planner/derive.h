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
 * A call of one of our functions, for use beside "source".  Returns NULL if
 * there is no such function, or some user may not call it.
 */
extern FuncExpr *ana_sibling_call(const FuncExpr *source, const char *name,
								  PGFunction body, List *args);

/*
 * The same for a function that takes options, which must be a constant.  Also
 * returns NULL if the call could fail where the source does not, other than in
 * evaluating an argument.
 */
extern FuncExpr *ana_derive_call(const FuncExpr *source, PGFunction body,
								 List *args);

/* Are the call's options a constant that the function accepts? */
extern bool ana_constant_options(const AnaFunction *function, List *args,
								 AnaOptions *options);

#endif
