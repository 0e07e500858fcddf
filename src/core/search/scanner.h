/*
 * scanner.h
 *	  All that a search for one pattern needs.
 */
#include "core/search/search.h"
#include "core/text/rules.h"
