/*
 * main.c
 *	  Tests of the core.  The first failed check ends the run.
 *
 * "core_test --brief [KERNEL]" runs fewer cases, and checks that an emulated
 * CPU gets that kernel.  "core_test --faults" is for a build with a small
 * ANA_POLL_STEPS.
 */
#include "core/kernel/kernel.h"
#include "core/routes.h"
#include "core/tests.h"

int
main(int argc, char **argv)
{
	bool brief = argc >= 2 && strcmp(argv[1], "--brief") == 0;

	setvbuf(stdout, NULL, _IOLBF, 0);
	for (const AnaKernel *const *kernel = ana_kernels; *kernel; kernel++)
		printf("# kernel %s: %s\n", (*kernel)->name,
			   (*kernel)->supported() ? "tested" : "skipped, not on this CPU");

	if (argc == 2 && strcmp(argv[1], "--faults") == 0)
	{
		test_faults();
		return 0;
	}
	if (brief && argc == 3)
	{
		CHECK(strcmp(ana_find_kernel(NULL)->name, argv[2]) == 0);
		printf("ok - this CPU gets the %s kernel\n", argv[2]);
	}
	test_properties(brief ? 10 : 1);
	test_boundaries(brief ? 10 : 1);
	test_letters();
	test_pretests();
	test_skips();
	test_translation();
	test_index_format();
	test_index_pruning();
	test_packed_nibbles();
	test_packed_pages(brief ? 10 : 1);
	if (!brief)
	{
		test_routes_were_taken();
		test_index_fold();
		test_packed_fold();
		test_long_input();
	}
	return 0;
}
