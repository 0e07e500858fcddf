/*
 * oracle_graphemes.c
 *	  UAX #29's rules as it states them, looking back from each position.
 */
#include "core/oracle.h"

#define CLASS(name) (1U << ANA_GC_##name)

static bool
is(OracleChar c, unsigned classes)
{
	return (1U << ana_char_info(c.point)->grapheme_class & classes) != 0;
}

static bool
has(OracleChar c, unsigned flags)
{
	return (ana_char_info(c.point)->flags & flags) != 0;
}

static bool
follows_linked_consonant(const OracleChar *chars, size_t from, size_t at)
{
	bool linker = false;

	for (; at > from && has(chars[at - 1], ANA_LINKER | ANA_IN_CONJUNCT); at--)
		linker |= has(chars[at - 1], ANA_LINKER);
	return linker && at > from && has(chars[at - 1], ANA_CONSONANT);
}

static bool
follows_emoji_joiner(const OracleChar *chars, size_t from, size_t at)
{
	if (!is(chars[--at], CLASS(ZWJ)))
		return false;
	while (at > from && is(chars[at - 1], CLASS(EXTEND)))
		at--;
	return at > from && has(chars[at - 1], ANA_PICTOGRAPH);
}

bool
oracle_is_boundary(const OracleChar *chars, size_t from, size_t at)
{
	const unsigned controls = CLASS(CR) | CLASS(LF) | CLASS(CONTROL);
	OracleChar a = chars[at - 1];
	OracleChar b = chars[at];
	size_t indicators = 0;

	if (is(a, CLASS(CR)) && is(b, CLASS(LF)))
		return false;
	if (is(a, controls) || is(b, controls))
		return true;
	while (at - indicators > from &&
		   is(chars[at - indicators - 1], CLASS(REGIONAL_INDICATOR)))
		indicators++;

	return !(
		(is(a, CLASS(L)) &&
		 is(b, CLASS(L) | CLASS(V) | CLASS(LV) | CLASS(LVT))) ||
		(is(a, CLASS(LV) | CLASS(V)) && is(b, CLASS(V) | CLASS(T))) ||
		(is(a, CLASS(LVT) | CLASS(T)) && is(b, CLASS(T))) ||
		is(b, CLASS(EXTEND) | CLASS(ZWJ) | CLASS(SPACINGMARK)) ||
		is(a, CLASS(PREPEND)) ||
		(has(b, ANA_CONSONANT) && follows_linked_consonant(chars, from, at)) ||
		(has(b, ANA_PICTOGRAPH) && follows_emoji_joiner(chars, from, at)) ||
		(is(b, CLASS(REGIONAL_INDICATOR)) && indicators % 2 == 1));
}
