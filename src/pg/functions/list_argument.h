/*
 * list_argument.h
 *	  Reads a text[] as a list of patterns.
 */
#ifndef ANA_PG_LIST_ARGUMENT_H
#define ANA_PG_LIST_ARGUMENT_H

#include "utils/array.h"

#include "core/list/list.h"

/* Prepare the elements of a text[], each labelled with its ordinality. */
extern void ana_get_list(AnaList *list, AnaRules *rules, ArrayType *array);

#endif
