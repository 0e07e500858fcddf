/*
 * option_argument.h
 *	  Parses the "options" argument, and reports what is wrong with it.
 */
#ifndef ANA_PG_OPTION_ARGUMENT_H
#define ANA_PG_OPTION_ARGUMENT_H

#include "core/text/rules.h"
#include "pg/functions/functions.h"

extern AnaOptions ana_get_options(const AnaFunction *function,
								  AnaText contents);

/* The same for the planner, which leaves errors to the executor. */
extern bool ana_try_options(const AnaFunction *function, Datum datum,
							AnaOptions *options);

#endif
