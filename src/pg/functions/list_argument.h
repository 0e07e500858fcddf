/*
 * list_argument.h
 *	  Reads a text[] as a list of patterns or of words.
 */
#ifndef ANA_PG_LIST_ARGUMENT_H
#define ANA_PG_LIST_ARGUMENT_H

#include "core/text/rules.h"
#include "pg/functions/functions.h"

struct AnaList;
struct AnaDictionary;

/* Prepare the elements of a text[], each labelled with its ordinality. */
extern void ana_get_list(struct AnaList *list, AnaWorkspace *work,
						 Datum array);
extern void ana_get_words(struct AnaDictionary *dictionary, AnaWorkspace *work,
						  Datum array);

/* One pattern, or the elements of a list that are not NULL */
typedef struct AnaPatterns
{
	int count;
	AnaText *at;
} AnaPatterns;

/* Those in a function's second argument, whose size the caller has checked */
extern AnaPatterns ana_patterns_in(const AnaFunction *function,
								   Datum argument);

/*
 * Is each within the limit on bytes, and if it has classes or counts, valid,
 * quick to read and of at most so many units?  It uses the workspace's memory.
 */
extern bool ana_patterns_are_small(AnaPatterns patterns, AnaWorkspace *work,
								   size_t most);

#endif
