/*
 * filter.h
 *	  Cheap tests that a window of bytes must pass to be a match.
 *
 * The bytes are called symbols: they are the text itself, or stand for its
 * units (see symbols.h).  filter.c designs a filter for a pattern, and a
 * kernel runs it over many windows at once.
 */
#ifndef ANA_FILTER_H
#define ANA_FILTER_H

#include "core/base.h"

#define ANA_MAX_LANES 4
#define ANA_SUM_LANES 2 /* more would cost more time than they save */
#define ANA_PROBES 4
#define ANA_MAX_PLACES 48
#define ANA_RUN_SHIFTS 6

/* Text has too many shorter runs of any few letters for skipping to pay. */
#define ANA_SKIP_WIDTH 5

/* From this width on, skipping leaves most of the symbols unread. */
#define ANA_LEAP_WIDTH 96

typedef enum AnaFilterKind
{
	ANA_FILTER_SUMS,   /* each lane's weights add up to its target */
	ANA_FILTER_QUOTAS, /* each lane's members fall short by "slack" in all */
	ANA_FILTER_PROBES, /* a few symbols are where the pattern has them */
	ANA_FILTER_PLACES  /* all but "slack" of some places hold a member */
} AnaFilterKind;

/*
 * A symbol weighs low[symbol % 16] & high[symbol / 16], which every vector
 * instruction set can look up.  Sums are modulo 256.
 */
typedef struct AnaLane
{
	uint8_t low[16];
	uint8_t high[16];
} AnaLane;

/* A place in a window, and a lane that weighs only the symbols it may hold */
typedef struct AnaPlaceTest
{
	size_t offset;
	AnaLane members;
} AnaPlaceTest;

ANA_INLINE void
ana_add_weight(AnaLane *lane, uint8_t symbol, unsigned bit)
{
	lane->low[symbol % 16] |= 1U << bit;
	lane->high[symbol / 16] |= 1U << bit;
}

/* Two bytes in a row are a bigram if their weights have a bit in common. */
typedef struct AnaBigrams
{
	AnaLane firsts;
	AnaLane seconds;
} AnaBigrams;

/* A lane as a set of symbols, which ignores their top bit */
#define ANA_NO_MEMBERS                                                        \
	((AnaLane){                                                               \
		.high = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128}})

ANA_INLINE void
ana_add_member(AnaLane *members, uint8_t symbol)
{
	members->low[symbol % 16] |= members->high[symbol / 16];
}

typedef struct AnaFilter
{
	AnaFilterKind kind;
	size_t width; /* of a window, at least 1 */
	bool exact;	  /* it passes only windows of the pattern's symbols */

	int lane_count;
	AnaLane lanes[ANA_MAX_LANES];
	uint8_t targets[ANA_MAX_LANES];
	uint8_t slack;
	size_t quotas[ANA_MAX_LANES];

	size_t probe_offsets[ANA_PROBES];
	uint8_t probe_symbols[ANA_PROBES];

	const AnaPlaceTest *places;
	int place_count;

	/* Is it worth looking first for symbols that the pattern lacks? */
	bool skips;
	AnaLane members; /* gives those no weight */

	/* "bits &= bits >> shift" by these leaves the runs of "width" ones. */
	uint8_t run_shifts[ANA_RUN_SHIFTS];
} AnaFilter;

/*
 * A run of so many ASCII bytes that are members, with none between them but
 * skipped ones.  Both lanes start as ANA_NO_MEMBERS.
 */
typedef struct AnaRunTest
{
	size_t length; /* 0 for no test */
	AnaLane members;
	AnaLane skipped;
} AnaRunTest;

/* So many symbols of a window are to be among these. */
typedef struct AnaQuota
{
	uint16_t members[16]; /* bit symbol % 16 of element symbol / 16 */
	size_t count;
} AnaQuota;

/* Set no more than it takes to skip windows that have other symbols. */
extern void ana_filter_skips(AnaFilter *filter, AnaText symbols);

/* Passes every window that holds these symbols, in any order. */
extern void ana_filter_sums(AnaFilter *filter, AnaText symbols);

/* Passes every window in which all but "slack" symbols are among these. */
extern void ana_filter_near(AnaFilter *filter, AnaText symbols, size_t width,
							size_t slack);

/*
 * Passes every window that misses these quotas by at most "slack" in all.  It
 * is exact if it passes no others.  There are 1 to ANA_MAX_LANES of them.
 */
extern void ana_filter_quotas(AnaFilter *filter, const AnaQuota *quotas,
							  int count, size_t width, size_t slack);

/* Passes every window that holds these symbols, in this order. */
extern void ana_filter_probes(AnaFilter *filter, AnaText symbols);

/* Passes windows that miss at most "slack" of the places, which must last. */
extern void ana_filter_places(AnaFilter *filter, const AnaPlaceTest *places,
							  int count, size_t width, size_t slack);

/*
 * Give weight to the members of a quota.  Returns false if other symbols have
 * some too.
 */
extern bool ana_weigh_quota(AnaLane *lane, const AnaQuota *quota);

#endif
