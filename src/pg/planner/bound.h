/*
 * bound.h
 *	  The most that a condition lets an integer be.
 */
#ifndef ANA_PG_BOUND_H
#define ANA_PG_BOUND_H

#include "nodes/nodes.h"

/*
 * An integer expression that "operand" does not exceed where the condition is
 * true, or NULL if the condition does not compare it with one.
 */
extern Node *ana_upper_bound(Node *condition, Node *operand);

#endif
