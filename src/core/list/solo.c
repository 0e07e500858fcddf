/*
 * solo.c
 *	  The patterns of a list that are searched as single patterns are.
 */
#include "core/list/solo.h"

/*
 * The second seat takes patterns of half this bulk, the third of a
 * third, and so on.  A seat never shrinks, so a bound on the sum would not
 * hold for lists that change from row to row.
 */
#define SEAT_BULK ((size_t) 1 << 22)

#define SMALLEST_BATCH 16

static AnaSeat *
make_seat(AnaMemory *memory)
{
	return memset(ana_host_resize(memory, NULL, sizeof(AnaSeat)), 0,
				  sizeof(AnaSeat));
}

void
ana_solos_clear(AnaSolos *solos, AnaRules *rules)
{
	solos->rules = rules;
	solos->count = 0;
	solos->free_seat = &solos->first_seat;
	solos->seats_taken = 0;
	solos->on_spare = NULL;
}

bool
ana_solos_have_seat(const AnaSolos *solos, size_t bulk)
{
	return solos->seats_taken == 0 ||
		   (solos->seats_taken < ANA_MOST_SEATS &&
			bulk <= SEAT_BULK / (solos->seats_taken + 1));
}

static AnaSeat *
take_seat(AnaSolos *solos)
{
	AnaSeat *seat = *solos->free_seat;

	if (seat == NULL)
		seat = *solos->free_seat = make_seat(solos->rules->memory);
	solos->free_seat = &seat->next;
	solos->seats_taken++;
	return seat;
}

void
ana_solos_add(AnaSolos *solos, AnaText pattern, size_t bulk, size_t effort,
			  uint32_t label)
{
	AnaSolo solo = {.pattern = pattern,
					.label = label,
					.batch = (uint32_t) (SMALLEST_BATCH + effort / 8)};

	if (ana_solos_have_seat(solos, bulk))
	{
		solo.seat = take_seat(solos);
		ana_pattern_prepare(&solo.seat->pattern, solos->rules, pattern, false);
	}
	ANA_RESERVE(solos->rules->memory, solos->all, solos->count + 1);
	solos->all.at[solos->count++] = solo;
}

static AnaSeat *
take_spare(AnaSolos *solos, const AnaSolo *solo)
{
	if (solos->spare == NULL)
		solos->spare = make_seat(solos->rules->memory);
	if (solos->on_spare != solo)
	{
		solos->on_spare = NULL;
		ana_host_poll();
		ana_pattern_prepare(&solos->spare->pattern, solos->rules,
							solo->pattern, false);
		solos->on_spare = solo;
	}
	return solos->spare;
}

/* Start a solo's scan, so many bytes into the text. */
ANA_INLINE AnaSeat *
start_solo(AnaSolos *solos, const AnaSolo *solo, size_t skipped)
{
	AnaSeat *seat = solo->seat ? solo->seat : take_spare(solos, solo);

	/* A scanner polls only within a long text. */
	ana_rules_poll(solos->rules, solos->text.size - skipped);
	ana_scan_start(
		&seat->scanner, &seat->pattern,
		(AnaText){solos->text.bytes + skipped, solos->text.size - skipped});
	return seat;
}

bool
ana_solos_any(AnaSolos *solos)
{
	for (size_t i = 0; i < solos->count; i++)
	{
		if (ana_scan_any(&start_solo(solos, &solos->all.at[i], 0)->scanner))
			return true;
	}
	return false;
}

/*
 * Find a batch of matches on the spare seat, which the solo is about to lose.
 * To get it back takes a new preparation, so a batch is in proportion to that.
 */
static void
find_batch(AnaSolos *solos, AnaSolo *solo, size_t skipped)
{
	AnaSpan match;

	solo->taken = 0;
	for (solo->found = 0; solo->found < solo->batch &&
						  ana_scan_next(&solos->spare->scanner, &match);
		 solo->found++)
	{
		ANA_RESERVE(solos->rules->memory, solos->ahead,
					solo->first + solo->found + 1);
		solos->ahead.at[solo->first + solo->found] =
			ana_heap_key(skipped + match.start, skipped + match.end);
	}
}

/*
 * After a full batch, the scan starts again at the last match.  The text reads
 * the same from there, as no match starts inside a cluster or a letter, and
 * whole_words looks no further back for any later match.
 */
static bool
next_match(AnaSolos *solos, AnaSolo *solo, AnaSpan *match)
{
	uint64_t key;

	if (solo->seat != NULL)
		return ana_scan_next(&solo->seat->scanner, match);
	if (solo->taken == solo->batch)
	{
		size_t last = solos->ahead.at[solo->first + solo->taken - 1] >> 32;

		ana_scan_next(&start_solo(solos, solo, last)->scanner, match);
		find_batch(solos, solo, last);
	}
	if (solo->taken == solo->found)
		return false;
	key = solos->ahead.at[solo->first + solo->taken++];
	*match = (AnaSpan){key >> 32, (uint32_t) key};
	return true;
}

static void
find_first_matches(AnaSolos *solos)
{
	solos->heap.size = 0;
	solos->ahead_used = 0;
	solos->top_returned = false;
	for (size_t i = 0; i < solos->count; i++)
	{
		AnaSolo *solo = &solos->all.at[i];
		AnaSpan match;

		start_solo(solos, solo, 0);
		if (solo->seat == NULL)
		{
			solo->first = solos->ahead_used;
			find_batch(solos, solo, 0);
			solos->ahead_used += solo->found;
		}
		if (next_match(solos, solo, &match))
		{
			solo->end = (uint32_t) match.end;
			ana_heap_push(&solos->heap, solos->rules->memory,
						  ana_heap_key(match.start, i));
		}
	}
	solos->started = true;
}

/* Move the top of the heap to its next match. */
static void
advance_top(AnaSolos *solos)
{
	uint32_t number = ana_heap_number(&solos->heap);
	AnaSolo *solo = &solos->all.at[number];
	AnaSpan match;

	if (next_match(solos, solo, &match))
	{
		solo->end = (uint32_t) match.end;
		ana_heap_replace_top(&solos->heap, ana_heap_key(match.start, number));
	}
	else
		ana_heap_pop(&solos->heap);
	solos->top_returned = false;
}

bool
ana_solos_peek(AnaSolos *solos, AnaSpan *match, uint32_t *label)
{
	const AnaSolo *solo;

	if (!solos->started)
		find_first_matches(solos);
	else if (solos->top_returned)
		advance_top(solos);
	if (solos->heap.size == 0)
		return false;

	solo = &solos->all.at[ana_heap_number(&solos->heap)];
	*match = (AnaSpan){ana_heap_start(&solos->heap), solo->end};
	*label = solo->label;
	return true;
}
