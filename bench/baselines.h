/*
 * baselines.h
 *	  The scalar methods that the core is measured against.
 *
 * Each counts matches of bytes, not of characters, which in UTF-8 is less work
 * than the core does.  The text is at least as long as the pattern.
 */
#ifndef BASELINES_H
#define BASELINES_H

#include "core/base.h"

extern size_t count_textbook(AnaText text, AnaText pattern);
extern size_t count_stepwise(AnaText text, AnaText pattern);
extern size_t count_rolling_sum(AnaText text, AnaText pattern);
extern size_t count_backward(AnaText text, AnaText pattern);
extern size_t count_memmem(AnaText text, AnaText pattern);

/* Reads the text for a byte that it lacks, as the limit of any scan. */
extern size_t count_memchr(AnaText text, AnaText pattern);

#endif
