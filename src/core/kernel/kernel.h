/*
 * kernel.h
 *	  The loops that are worth vectorizing, for each instruction set.
 *
 * All kernels give the same results, and none reads outside its input.
 */
#ifndef ANA_KERNEL_H
#define ANA_KERNEL_H

#include "core/kernel/filter.h"
#include "core/kernel/screen.h"
#include "core/kernel/sieve.h"
#include "core/kernel/translation.h"

#if defined(__x86_64__)
#define ANA_X86_KERNELS
#elif defined(__aarch64__) && defined(__AARCH64EL__) && defined(__ARM_NEON)
#define ANA_NEON_KERNEL
#endif

#define ANA_MAX_VECTOR 64
#define ANA_CHUNK_WORDS 64
#define ANA_CHUNK_WINDOWS ((size_t) ANA_CHUNK_WORDS * 64)

/* A bit for each of a run of windows */
typedef struct AnaChunk
{
	size_t start;
	size_t end;
	uint64_t occupied; /* which words are not zero; ignore the others */
	uint8_t carries[ANA_MAX_LANES];	   /* for the chunk after this one */
	int64_t shortfalls[ANA_MAX_LANES]; /* the same, for quotas */
	uint64_t words[ANA_CHUNK_WORDS];
} AnaChunk;

/* What one call of translate() got through */
typedef struct AnaProgress
{
	size_t read;
	size_t written;
} AnaProgress;

typedef struct AnaKernel
{
	const char *name;
	bool (*supported)(void);
	int width; /* of a vector, in bytes */

	/*
	 * Find the windows of a grid that pass a sieve; false if there is no room
	 * for them all.  Past the grid's end, a window holds whatever lies there.
	 */
	bool (*sift)(const AnaSieve *sieve, const AnaGrid *grid, AnaHits *hits);

	/* False only if a stored text is all ASCII, and has no such run */
	bool (*may_have_run)(const AnaRunTest *test, AnaText text);

	/* The bits of the bigrams that a stored text has */
	uint8_t (*find_bigrams)(const AnaBigrams *bigrams, AnaText text);

	/*
	 * Pass over windows, from "start" on, that hold a symbol which the pattern
	 * lacks.  Returns the first that is not ruled out, and may not exist.
	 */
	size_t (*skip)(const AnaFilter *filter, AnaText symbols, size_t start);

	/*
	 * Filter the windows start..end-1: at least one, at most a chunk's worth,
	 * and a multiple of 64 unless they are the last.  The chunk is the one
	 * before.  Starting anywhere but at its end takes O(width).
	 */
	void (*filter)(const AnaFilter *filter, AnaText symbols, size_t start,
				   size_t end, AnaChunk *chunk);

	/*
	 * Turn text into symbols, up to the first character whose entry is not a
	 * symbol or a skip.  Without a memo that is any but ASCII; with one, the
	 * text is UTF-8.  Given "bigrams", it also stops at each of those, at a
	 * first that is followed by anything but ASCII, and maybe at other firsts.
	 *  May write ANA_MAX_VECTOR bytes too many.
	 */
	AnaProgress (*translate)(const uint8_t *ascii, const AnaBigrams *bigrams,
							 const uint8_t *memo, AnaText text, uint8_t *out);
	bool uses_memo; /* false if it would gain nothing, and stops there too */

	/* Continue each lane's sums, of which the first is given. */
	void (*accumulate)(const AnaScreenWeights *weights, AnaText symbols,
					   AnaScreenSums sums);

	/*
	 * Of the windows start..end-1, the first 64 of which any pass the screen.
	 * If there are none, no bits and "end".
	 */
	AnaWindows (*screen)(const AnaScreen *screen, AnaScreenSums sums,
						 size_t start, size_t end);
} AnaKernel;

/* The kernels of this build, fastest first.  Ends with NULL. */
extern const AnaKernel *const ana_kernels[];

/* The kernel in use.  It may change at any time, even during a scan. */
extern const AnaKernel *ana_kernel;

/* The named kernel, or for NULL the fastest; NULL if the CPU lacks it. */
extern const AnaKernel *ana_find_kernel(const char *name);

#endif
