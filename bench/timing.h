/*
 * timing.h
 *	  What the benchmark's C programs share.
 */
#ifndef TIMING_H
#define TIMING_H

#include <time.h>

#include "core/harness.h"

static inline double
seconds(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (double) now.tv_sec + (double) now.tv_nsec / 1e9;
}

static inline double
cpu_seconds(void)
{
	return (double) clock() / CLOCKS_PER_SEC;
}

static inline AnaText
read_file(AnaMemory *memory, const char *path)
{
	FILE *file = fopen(path, "rb");
	uint8_t *bytes;
	size_t size;

	CHECK(file != NULL && fseek(file, 0, SEEK_END) == 0);
	size = ftell(file);
	rewind(file);
	bytes = allocate(memory, size + 1);
	CHECK(fread(bytes, 1, size, file) == size);
	fclose(file);
	return (AnaText){bytes, size};
}

#endif
