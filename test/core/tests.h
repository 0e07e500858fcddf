/*
 * tests.h
 *	  The groups of tests that main.c runs.
 */
#ifndef TESTS_H
#define TESTS_H

#include "core/harness.h"

/* Run one in "thinning" of the random cases. */
extern void test_properties(int thinning);
extern void test_boundaries(int thinning);
extern void test_faults(void);
extern void test_index_fold(void);
extern void test_index_format(void);
extern void test_index_pruning(void);
extern void test_packed_fold(void);
extern void test_packed_nibbles(void);
extern void test_packed_pages(int thinning);
extern void test_letters(void);
extern void test_pretests(void);
extern void test_skips(void);
extern void test_translation(void);
extern void test_long_input(void);

#endif
