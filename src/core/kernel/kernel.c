/*
 * kernel.c
 *	  Chooses a kernel at run time, so that one binary suits any CPU.
 */
#include "core/kernel/kernel.h"

extern const AnaKernel ana_kernel_avx512;
extern const AnaKernel ana_kernel_avx2;
extern const AnaKernel ana_kernel_neon;
extern const AnaKernel ana_kernel_scalar;

const AnaKernel *const ana_kernels[] = {
#ifdef ANA_X86_KERNELS
	&ana_kernel_avx512, &ana_kernel_avx2,
#endif
#ifdef ANA_NEON_KERNEL
	&ana_kernel_neon,
#endif
	&ana_kernel_scalar, NULL,
};

const AnaKernel *ana_kernel = &ana_kernel_scalar;

const AnaKernel *
ana_find_kernel(const char *name)
{
	for (const AnaKernel *const *kernel = ana_kernels; *kernel; kernel++)
	{
		if ((!name || strcmp(name, (*kernel)->name) == 0) &&
			(*kernel)->supported())
			return *kernel;
	}
	return NULL;
}
