/*
 * base.h
 *	  Small tools that all of the core uses.
 */
#ifndef ANA_BASE_H
#define ANA_BASE_H

#include "core/host.h"

#define ANA_INLINE static inline __attribute__((always_inline))
#define ANA_UNLIKELY(test) __builtin_expect((test) != 0, 0)
#define ANA_MIN(a, b) ((a) < (b) ? (a) : (b))
#define ANA_MAX(a, b) ((a) > (b) ? (a) : (b))
#define ANA_LENGTHOF(array) (sizeof(array) / sizeof((array)[0]))

/*
 * An invariant.  It is checked in the core's tests, in the fuzzers and in a
 * server with assertions, and is otherwise not even evaluated.
 */
#ifdef ANA_ASSERTIONS
#define ANA_ASSERT(test)                                                      \
	((test) ? (void) 0 : ana_host_assertion_failed(#test, __FILE__, __LINE__))
#else
#define ANA_ASSERT(test) ((void) (false && (test)))
#endif

/* A string in the database's encoding, not terminated, possibly invalid. */
typedef struct AnaText
{
	const uint8_t *bytes;
	size_t size;
} AnaText;

/* The bytes start..end-1 of a text. */
typedef struct AnaSpan
{
	size_t start;
	size_t end;
} AnaSpan;

/*
 * An array that grows and never shrinks, so that preparing a new pattern for
 * each row soon stops allocating.  All zeroes is the empty array.
 */
#define ANA_ARRAY(type)                                                       \
	struct                                                                    \
	{                                                                         \
		type *at;                                                             \
		size_t capacity;                                                      \
	}

/* The array stays as it was if the allocation fails. */
#define ANA_RESERVE(memory, array, count)                                     \
	do                                                                        \
	{                                                                         \
		if (ANA_UNLIKELY((count) > (array).capacity))                         \
		{                                                                     \
			size_t grown_ = ANA_MAX(count, 2 * (array).capacity);             \
                                                                              \
			(array).at = ana_host_resize(memory, (array).at,                  \
										 grown_ * sizeof(*(array).at));       \
			(array).capacity = grown_;                                        \
		}                                                                     \
	} while (0)

/* So many bytes, all zeroes */
static inline void *
ana_allocate(AnaMemory *memory, size_t size)
{
	return memset(ana_host_resize(memory, NULL, size), 0, size);
}

/* A test lowers this, so that short inputs reach every poll. */
#ifndef ANA_POLL_STEPS
#define ANA_POLL_STEPS 65536
#endif

/* Poll from a loop that counts its steps one by one. */
ANA_INLINE void
ana_poll_at(size_t step)
{
	if (ANA_UNLIKELY(step % ANA_POLL_STEPS == ANA_POLL_STEPS - 1))
		ana_host_poll();
}

#define ANA_POLL_BYTES ((size_t) 1 << 22)

/* memset(), and memmove() downwards, for sizes that can take long. */
static inline void
ana_fill(void *to, int byte, size_t size)
{
	for (size_t done = 0; done < size; done += ANA_POLL_BYTES)
	{
		if (done > 0)
			ana_host_poll();
		memset((char *) to + done, byte, ANA_MIN(size - done, ANA_POLL_BYTES));
	}
}

static inline void
ana_copy(void *to, const void *from, size_t size)
{
	for (size_t done = 0; done < size; done += ANA_POLL_BYTES)
	{
		if (done > 0)
			ana_host_poll();
		memmove((char *) to + done, (const char *) from + done,
				ANA_MIN(size - done, ANA_POLL_BYTES));
	}
}

/* The output function of SplitMix64.  Index entries depend on its results. */
ANA_INLINE uint64_t
ana_mix(uint64_t x)
{
	x = (x ^ (x >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
	x = (x ^ (x >> 27)) * UINT64_C(0x94D049BB133111EB);
	return x ^ (x >> 31);
}

/* Remove the lowest set bit, and return its number. */
ANA_INLINE unsigned
ana_take_bit(uint64_t *bits)
{
	unsigned bit = __builtin_ctzll(*bits);

	*bits &= *bits - 1;
	return bit;
}

static inline AnaText
ana_string(const char *string)
{
	return (AnaText){(const uint8_t *) string, strlen(string)};
}

/* Letter case is ASCII's, so that no locale changes what a name means. */
static inline bool
ana_is_name(AnaText typed, AnaText name)
{
	if (typed.size != name.size)
		return false;
	for (size_t i = 0; i < name.size; i++)
	{
		int byte = typed.bytes[i];

		if (byte >= 'A' && byte <= 'Z')
			byte += 'a' - 'A';
		if (byte != name.bytes[i])
			return false;
	}
	return true;
}

/* Are the eight bytes at this address all ASCII? */
ANA_INLINE bool
ana_ascii8(const uint8_t *bytes)
{
	uint64_t word;

	memcpy(&word, bytes, sizeof(word));
	return (word & UINT64_C(0x8080808080808080)) == 0;
}

#endif
