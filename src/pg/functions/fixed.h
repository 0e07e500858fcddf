/*
 * fixed.h
 *	  Which arguments of a call site are certain never to change.
 */
#ifndef ANA_PG_FIXED_H
#define ANA_PG_FIXED_H

#include "fmgr.h"
#include "nodes/pg_list.h"

extern void ana_watch_queries(void);

/* The arguments of a function or an operator; NIL for NULL or other nodes. */
extern List *ana_call_arguments(const Node *call);

/* Will this argument have the same value for as long as fn_extra lives? */
extern bool ana_argument_is_fixed(const FmgrInfo *flinfo, int argno);

#endif
