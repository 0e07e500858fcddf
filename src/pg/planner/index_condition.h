/*
 * index_condition.h
 *	  Turns a call into a condition that an index can scan for.
 */
#ifndef ANA_PG_INDEX_CONDITION_H
#define ANA_PG_INDEX_CONDITION_H

#include "nodes/supportnodes.h"

#include "pg/functions/functions.h"

/* Returns NIL if the index is of no use for the call. */
extern List *ana_index_conditions(const AnaFunction *function,
								  SupportRequestIndexCondition *request);

#endif
