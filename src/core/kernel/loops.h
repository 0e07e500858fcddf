/*
 * loops.h
 *	  A kernel's loops, written once for all instruction sets.
 *
 * A kernel's file defines the operations that vector.h lists, and then
 * includes this one.
 */
#include "core/kernel/vector.h"

#include "core/kernel/loop_filter.h"
#include "core/kernel/loop_pretest.h"
#include "core/kernel/loop_screen.h"
#include "core/kernel/loop_skip.h"
#include "core/kernel/loop_translate.h"

#if WIDTH > 1
#include "core/kernel/loop_sift.h"
#else
#include "core/kernel/loop_sift_scalar.h"
#endif

/* The members of an AnaKernel that follow "supported" */
#define KERNEL_LOOPS                                                          \
	WIDTH, kernel_sift, kernel_may_have_run, kernel_find_bigrams,             \
		kernel_skip, kernel_filter, kernel_translate, (WIDTH > 1),            \
		kernel_accumulate, kernel_screen
