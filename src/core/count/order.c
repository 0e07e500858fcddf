/*
 * order.c
 *	  Compares a window with a pattern in the pattern's own order.
 */
#include "core/count/order.h"

/* So many bytes of symbols or ids that agree are passed in one step. */
#define STRIDE 16

/* What tells the unit at this place from all that the pattern has */
ANA_INLINE uint32_t
value_at(const AnaBlock *block, size_t place)
{
	ANA_ASSERT(place < block->symbols.size);
	return block->ids ? block->ids[place] : block->symbols.bytes[place];
}

/* How much of the pattern is matched after one more value. */
ANA_INLINE size_t
step(const AnaOrder *order, size_t matched, uint32_t next)
{
	if (matched == order->pattern.symbols.size)
		matched = order->borders[matched - 1];
	while (value_at(&order->pattern, matched) != next)
	{
		if (matched == 0)
			return 0;
		matched = order->borders[matched - 1];
	}
	return matched + 1;
}

AnaOrder
ana_order(AnaBlock pattern, uint32_t *borders)
{
	AnaOrder order = {pattern, borders};

	for (size_t i = 0; i < pattern.symbols.size; ana_poll_at(i++))
		borders[i] =
			i > 0 ? step(&order, borders[i - 1], value_at(&pattern, i)) : 0;
	return order;
}

bool
ana_is_in_order(const AnaOrder *order, AnaAutomaton *automaton,
				const AnaBlock *text, size_t start)
{
	size_t end = start + order->pattern.symbols.size;
	AnaAutomaton at = start < automaton->read
						  ? *automaton
						  : (AnaAutomaton){start, 0, automaton->compared};

	ANA_ASSERT(start == end ||
			   (text->ids == NULL) == (order->pattern.ids == NULL));
	ANA_ASSERT(at.read <= end);

	/* Stop as soon as the part that is matched starts too late. */
	for (size_t i = 0; at.read < end && at.read - at.matched <= start;
		 ana_poll_at(i++))
		at.matched = step(order, at.matched, value_at(text, at.read++));
	*automaton = at;
	return at.read - at.matched <= start;
}

/* The first place from this one on where the window and the pattern differ */
static size_t
next_difference(const AnaBlock *pattern, const AnaBlock *text, size_t start,
				size_t place)
{
	size_t length = pattern->symbols.size;
	size_t width = text->ids ? sizeof(uint32_t) : 1;
	const uint8_t *ours =
		text->ids ? (const uint8_t *) pattern->ids : pattern->symbols.bytes;
	const uint8_t *theirs = text->ids ? (const uint8_t *) (text->ids + start)
									  : text->symbols.bytes + start;
	size_t byte = place * width;

	for (size_t i = 0; byte + STRIDE <= length * width &&
					   memcmp(ours + byte, theirs + byte, STRIDE) == 0;
		 ana_poll_at(i++))
		byte += STRIDE;
	place = text->ids ? byte / sizeof(uint32_t) : byte;
	while (place < length &&
		   value_at(pattern, place) == value_at(text, start + place))
		place++;
	return place;
}

/*
 * No unit takes part in two swaps, so the first unit that is out of place can
 * only change places with the next.  There is never a choice to make.
 */
static bool
is_within_swaps(const AnaBlock *pattern, const AnaBlock *text, size_t start,
				size_t most)
{
	size_t length = pattern->symbols.size;
	size_t place = next_difference(pattern, text, start, 0);

	for (size_t swaps = 0; place < length; ana_poll_at(swaps++))
	{
		if (swaps == most || place + 1 == length ||
			value_at(pattern, place) != value_at(text, start + place + 1) ||
			value_at(pattern, place + 1) != value_at(text, start + place))
			return false;
		place = next_difference(pattern, text, start, place + 2);
	}
	return true;
}

bool
ana_order_allows(const AnaOptions *options, const AnaOrder *order,
				 AnaAutomaton *automaton, const AnaBlock *text, size_t start)
{
	if (ana_is_in_order(order, automaton, text, start))
		return !(options->flags & ANA_EXCLUDE_SELF);
	if (!(options->flags & ANA_SWAPS))
		return true;
	if (options->swaps == 0)
		return false;

	/* Many windows can each take just too short a time to poll. */
	automaton->compared += order->pattern.symbols.size;
	if (automaton->compared >= ANA_POLL_STEPS)
	{
		automaton->compared = 0;
		ana_host_poll();
	}
	return is_within_swaps(&order->pattern, text, start, options->swaps);
}
