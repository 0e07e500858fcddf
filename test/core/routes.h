/*
 * routes.h
 *	  Shows that the random cases find matches by every route.
 */
#ifndef ROUTES_H
#define ROUTES_H

#include "core/list/list.h"

/* Call these for what has just been seen to find a match. */
extern void note_pattern_route(const AnaPattern *pattern);
extern void note_list_routes(const AnaList *list);

extern void test_routes_were_taken(void);

#endif
