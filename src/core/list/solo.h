/*
 * solo.h
 *	  The patterns of a list that are searched as single patterns are.
 *
 * A prepared pattern and its scanner take kilobytes, so only so many patterns
 * get a seat of their own.  The others take turns on a spare one.
 */
#ifndef ANA_SOLO_H
#define ANA_SOLO_H

#include "core/list/heap.h"
#include "core/search/scanner.h"

/* docs/limits.md repeats this. */
#define ANA_MOST_SEATS 4096

typedef struct AnaSeat
{
	AnaPattern pattern;
	AnaScanner scanner;
	struct AnaSeat *next;
} AnaSeat;

typedef struct AnaSolo
{
	AnaText pattern;
	AnaSeat *seat; /* its own, or NULL */
	uint32_t label;
	uint32_t end; /* of the match that it rests on */

	/* Without a seat: later matches that it has found, in AnaSolos.ahead */
	uint32_t batch; /* at most so many */
	uint32_t found;
	uint32_t taken;
	size_t first;
} AnaSolo;

typedef struct AnaSolos
{
	AnaRules *rules;
	ANA_ARRAY(AnaSolo) all;
	size_t count;

	AnaSeat *first_seat;
	AnaSeat **free_seat; /* the link after those that are taken */
	size_t seats_taken;
	AnaSeat *spare;
	const AnaSolo *on_spare; /* what that is prepared for, or NULL */

	/* The scan: those that rest on a match, by its start in bytes */
	AnaText text;
	AnaHeap heap;
	ANA_ARRAY(uint64_t) ahead; /* the start and the end of each, as a key */
	size_t ahead_used;
	bool started;
	bool top_returned;
} AnaSolos;

/* "solos" is all zeroes, or has been cleared before with these rules. */
extern void ana_solos_clear(AnaSolos *solos, AnaRules *rules);

/*
 * Would a pattern get a seat of its own?  Its bulk is the length of a plain
 * pattern that takes as much memory.
 */
extern bool ana_solos_have_seat(const AnaSolos *solos, size_t bulk);

/*
 * Labels ascend.  The pattern's bytes must last as long as the solos.  The
 * time to prepare it goes with "effort".
 */
extern void ana_solos_add(AnaSolos *solos, AnaText pattern, size_t bulk,
						  size_t effort, uint32_t label);

/* Start a scan, then ask if there is a match, or peek and take in turn. */
extern bool ana_solos_any(AnaSolos *solos);
extern bool ana_solos_peek(AnaSolos *solos, AnaSpan *match, uint32_t *label);

ANA_INLINE void
ana_solos_start(AnaSolos *solos, AnaText text)
{
	solos->text = text;
	solos->started = false;
}

ANA_INLINE void
ana_solos_take(AnaSolos *solos)
{
	solos->top_returned = true;
}

#endif
