/*
 * route.c
 *	  Chooses how a pattern is searched for.
 */
#include "core/search/route.h"

extern const AnaMatchKind ana_match_any_order;
extern const AnaMatchKind ana_match_classes;
extern const AnaMatchKind ana_match_exact;
extern const AnaMatchKind ana_match_motif;

const AnaMatchKind *const ana_match_kinds[] = {
	&ana_match_any_order,
	&ana_match_classes,
	&ana_match_exact,
	&ana_match_motif,
	NULL,
};

const char *const ana_coding_names[] = {
	[ANA_CODING_BYTES] = "bytes",
	[ANA_CODING_UTF8] = "bytes of UTF-8",
	[ANA_CODING_UNITS] = "units",
	[ANA_CODING_WIDE] = "wide units",
};

static bool
is_all_unicode(const AnaAlphabet *alphabet)
{
	for (uint32_t id = 1; id < alphabet->id_count; ana_poll_at(id++))
	{
		if (alphabet->members.at[id].code > ANA_MAX_POINT)
			return false;
	}
	return true;
}

static AnaRoute
because(AnaCoding coding, const char *reason)
{
	return (AnaRoute){NULL, coding, reason};
}

/* Searching the stored bytes takes half the time of reading units first. */
AnaRoute
ana_choose_coding(const AnaRules *rules, const AnaCodingNeeds *needs)
{
	AnaEncoding encoding = rules->charset->encoding;
	AnaCoding units =
		needs->id_count <= 0x80 ? ANA_CODING_UNITS : ANA_CODING_WIDE;

	if (ana_has(rules, ANA_FOLDING))
		return because(units, "The options decide what a unit is.");
	if (needs->has_classes)
		return because(units, "A class can hold any character.");
	if (encoding == ANA_SINGLE_BYTE && needs->id_count <= 0x100)
		return because(ANA_CODING_BYTES, "Each character is one byte.");
	if (needs->has_slack)
		return because(units, "Matches can differ in their number of bytes.");
	if (needs->alphabet->is_ascii)
		return because(ANA_CODING_BYTES, "Only ASCII can match.");
	if (encoding == ANA_UTF8 && needs->takes_utf8 &&
		is_all_unicode(needs->alphabet))
		return because(ANA_CODING_UTF8,
					   "Each byte shows whether it starts a character.");
	return because(units, "Characters of several bytes must be told apart.");
}

/* Does the pattern have classes, and yet accept nothing but ASCII? */
static bool
has_ascii_classes(const AnaPattern *pattern)
{
	const AnaClasses *classes = pattern->bag.classes;

	return pattern->bag.has_classes && pattern->slack == classes->total &&
		   classes->negated == 0 && classes->units.is_ascii;
}

AnaRoute
ana_choose_route(const AnaPattern *pattern)
{
	const AnaBag *bag = &pattern->bag;
	const AnaMatchKind *const *kind = ana_match_kinds;
	bool only_ascii = has_ascii_classes(pattern);
	AnaRoute route;

	while (!(*kind)->suits(pattern))
	{
		kind++;
		ANA_ASSERT(*kind != NULL);
	}
	route = ana_choose_coding(
		pattern->work->rules,
		&(AnaCodingNeeds){
			.alphabet = ana_search_alphabet(bag),
			.id_count = bag->has_classes ? bag->classes->color_count
										 : bag->alphabet.id_count,
			.has_classes = bag->has_classes && !only_ascii,
			.has_slack = pattern->slack > 0 && !only_ascii,
			.takes_utf8 = (*kind)->takes_utf8 &&
						  pattern->work->rules->options.swaps == 0,
		});
	route.kind = *kind;
	return route;
}
