/*
 * list_argument.h
 *	  Reads a text[] as a list of patterns or of words.
 */
#ifndef ANA_PG_LIST_ARGUMENT_H
#define ANA_PG_LIST_ARGUMENT_H

#include "utils/array.h"

#include "core/list/list.h"
#include "core/phrase/dictionary.h"
#include "pg/functions/call.h"

/* Prepare the elements of a text[], each labelled with its ordinality. */
extern void ana_get_list(AnaList *list, AnaRules *rules, ArrayType *array);

/* Prepare a call's second argument, unless it is as it was the last time. */
extern void ana_prepare_patterns(AnaCall *call, Datum patterns, AnaList *list);
extern void ana_prepare_words(AnaCall *call, Datum words,
							  AnaDictionary *dictionary);

#endif
