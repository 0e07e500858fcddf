/*
 * settings.h
 *	  The settings that turn off what we add to plans.
 */
#ifndef ANA_PG_SETTINGS_H
#define ANA_PG_SETTINGS_H

extern bool ana_enable_estimates;
extern bool ana_enable_filter;
extern bool ana_enable_index_conditions;
extern bool ana_enable_join;
extern bool ana_enable_streaming;

extern void ana_define_planner_settings(void);

#endif
