/*
 * join.h
 *	  Lets a join on anagram_equals be a hash join.
 */
#ifndef ANA_PG_JOIN_H
#define ANA_PG_JOIN_H

extern void ana_watch_joins(void);

#endif
