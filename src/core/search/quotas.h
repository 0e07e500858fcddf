/*
 * quotas.h
 *	  Designs the filter for a pattern with classes.
 */
#ifndef ANA_QUOTAS_H
#define ANA_QUOTAS_H

#include "core/count/bag.h"
#include "core/kernel/filter.h"

/* Returns whether it passes only matches, if each kind has its own symbol. */
extern bool ana_plan_quotas(AnaFilter *filter, const AnaBag *bag,
							size_t mismatches);

#endif
