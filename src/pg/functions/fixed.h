/*
 * fixed.h
 *	  Which arguments of a call site are certain never to change.
 */
#ifndef ANA_PG_FIXED_H
#define ANA_PG_FIXED_H

#include "fmgr.h"

extern void ana_watch_queries(void);

/* Will this argument have the same value for as long as fn_extra lives? */
extern bool ana_argument_is_fixed(const FmgrInfo *flinfo, int argno);

#endif
