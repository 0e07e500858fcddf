/*
 * statistics.h
 *	  What ANALYZE found out about an argument, as far as we may use it.
 */
#ifndef ANA_PG_STATISTICS_H
#define ANA_PG_STATISTICS_H

#include "utils/selfuncs.h"

#include "pg/planner/planned_call.h"

/*
 * As examine_variable(), but safe at any stage of planning, and with no
 * statistics that the user may not see.  If it returns true, the caller must
 * call ReleaseVariableStats().
 */
extern bool ana_examine(const AnaPlannedCall *call, int argno,
						VariableStatData *column);

/* The mean size of an argument, in bytes */
extern double ana_argument_width(const AnaPlannedCall *call, int argno);

#endif
