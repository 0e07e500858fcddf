/*
 * syntax.h
 *	  Reads a pattern that uses the syntax of "classes".
 */
#ifndef ANA_SYNTAX_H
#define ANA_SYNTAX_H

#include "core/count/bag.h"

/* Fill an empty bag.  On failure, says where the fault is. */
extern AnaSyntaxStatus ana_parse_pattern(AnaBag *bag, AnaWorkspace *work,
										 AnaText text, int flags,
										 AnaSyntaxFault *fault);

#endif
