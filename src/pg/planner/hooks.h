/*
 * hooks.h
 *	  Where the planner calls us, other than about one function call.
 */
#ifndef ANA_PG_HOOKS_H
#define ANA_PG_HOOKS_H

extern void ana_watch_planner(void);

#endif
