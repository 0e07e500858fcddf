/*
 * fill.h
 *	  Reads a string into a bag.
 */
#ifndef ANA_FILL_H
#define ANA_FILL_H

#include "core/count/bag.h"

/*
 * "bag" is all zeroes, or has been filled before in this workspace.  A
 * pattern with the syntax of classes is always bounded.  Any other string has
 * fewer than 2^31 units, or the reader refuses it, so no count overflows.  The
 * order is only kept up to the bound.
 */
extern void ana_bag_fill(AnaBag *bag, AnaWorkspace *work, AnaText text,
						 int flags);

/*
 * The same without an error for bad syntax.  That leaves the bag unusable, and
 * says where the fault is.
 */
extern AnaSyntaxStatus ana_bag_try_fill(AnaBag *bag, AnaWorkspace *work,
										AnaText text, int flags,
										AnaSyntaxFault *fault);

/*
 * Is the pattern valid, quick to read, and of at most so many units?  The
 * patterns that are read with one bag, as those of a list, must be quick in
 * all.
 */
extern bool ana_is_small_pattern(AnaBag *scratch, AnaWorkspace *work,
								 AnaText pattern, size_t most);

/* False if the pattern is no more than plain units and wildcards. */
extern bool ana_has_classes(const AnaRules *rules, AnaText pattern);

#endif
