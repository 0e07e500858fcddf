/*
 * order.c
 *	  Compares a window with a pattern in the pattern's own order.
 */
#include "core/count/order.h"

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
	AnaAutomaton at =
		start < automaton->read ? *automaton : (AnaAutomaton){start, 0};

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

bool
ana_order_allows(const AnaOptions *options, const AnaOrder *order,
				 AnaAutomaton *automaton, const AnaBlock *text, size_t start)
{
	return !(options->flags & ANA_EXCLUDE_SELF) ||
		   !ana_is_in_order(order, automaton, text, start);
}
