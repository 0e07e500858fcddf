/*
 * order.h
 *	  Compares a window with a pattern in the pattern's own order.
 *
 * Comparing each window afresh would be O(nm) on "aaaa...".  The automaton of
 * Knuth, Morris and Pratt instead goes on from the last window if that
 * overlaps this one, so it reads each symbol once.
 */
#ifndef ANA_ORDER_H
#define ANA_ORDER_H

#include "core/count/symbols.h"

typedef struct AnaOrder
{
	AnaBlock pattern;

	/* By place: the longest proper border of the prefix that ends there */
	const uint32_t *borders;
} AnaOrder;

/* How far a block has been read, and matched.  It starts as all zeroes. */
typedef struct AnaAutomaton
{
	size_t read;
	size_t matched;
	size_t compared; /* at most, for swaps, since the last poll */
} AnaAutomaton;

/* "borders" has room for one for each symbol, and must last. */
extern AnaOrder ana_order(AnaBlock pattern, uint32_t *borders);

/* Is the window at "start" the pattern itself?  Starts must not go back. */
extern bool ana_is_in_order(const AnaOrder *order, AnaAutomaton *automaton,
							const AnaBlock *text, size_t start);

/*
 * The same for a window that has the pattern's units: do the options among
 * ANA_ORDER_OPTIONS let it match?  Under "swaps", a window that is not the
 * pattern itself is compared afresh, up to the first unit that no swap mends.
 * Each symbol must then be a unit.
 */
extern bool ana_order_allows(const AnaOptions *options, const AnaOrder *order,
							 AnaAutomaton *automaton, const AnaBlock *text,
							 size_t start);

#endif
