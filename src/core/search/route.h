/*
 * route.h
 *	  Chooses how a pattern is searched for.
 */
#ifndef ANA_ROUTE_H
#define ANA_ROUTE_H

#include "core/search/pattern.h"

/* Each pattern suits exactly one.  Ends with NULL. */
extern const AnaMatchKind *const ana_match_kinds[];

/* By AnaCoding */
extern const char *const ana_coding_names[];

/* What the choice of a coding depends on, for one pattern or for many */
typedef struct AnaCodingNeeds
{
	const AnaAlphabet *alphabet;
	size_t id_count; /* that a search must tell apart */
	bool has_classes;
	bool has_slack;
	bool takes_utf8;
} AnaCodingNeeds;

/* The cheapest coding that will do.  The route's kind is left NULL. */
extern AnaRoute ana_choose_coding(const AnaRules *rules,
								  const AnaCodingNeeds *needs);

/* The pattern's bag has been filled, and is not empty. */
extern AnaRoute ana_choose_route(const AnaPattern *pattern);

/* The alphabet that finds the ids of a bag's units */
ANA_INLINE const AnaAlphabet *
ana_search_alphabet(const AnaBag *bag)
{
	return bag->has_classes ? &bag->classes->units : &bag->alphabet;
}

#endif
