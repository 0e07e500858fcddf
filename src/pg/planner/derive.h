/*
 * derive.h
 *	  Builds the calls that the planner adds to a query.
 */
#ifndef ANA_PG_DERIVE_H
#define ANA_PG_DERIVE_H

#include "pg/planner/planned_call.h"

/*
 * A call of one of our functions, for use beside "source".  Returns NULL if
 * there is no such function, or some user may not call it.
 */
extern FuncExpr *ana_sibling_call(const AnaPlannedCall *source,
								  const char *name, PGFunction body,
								  List *args);

/*
 * A call that is true for each row in which "source" finds anything or raises
 * an error.  Returns NULL if there is none, or it is not safe.
 */
extern Expr *ana_derive_test(const AnaPlannedCall *source);

/* The same for each row in which a distance is at most this integer */
extern Expr *ana_derive_bound(const AnaPlannedCall *distance, Node *most);

#endif
