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
ana_solos_add(AnaSolos *solos, AnaText pattern, size_t bulk, uint32_t label)
{
	AnaSolo solo = {.pattern = pattern, .label = label};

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
	seat->skipped = skipped;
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

static void
find_first_matches(AnaSolos *solos)
{
	solos->heap.size = 0;
	solos->top_returned = false;
	for (size_t i = 0; i < solos->count; i++)
	{
		AnaSolo *solo = &solos->all.at[i];
		AnaSpan match;

		if (ana_scan_next(&start_solo(solos, solo, 0)->scanner, &match))
		{
			solo->end = (uint32_t) match.end;
			ana_heap_push(&solos->heap, solos->rules->memory,
						  ana_heap_key(match.start, i));
		}
	}
	solos->started = true;
}

/*
 * Move the top of the heap to its next match.
 *
 * One that has lost the spare seat starts again at its last match.  The text
 * reads the same from there, as no match starts inside a cluster or a letter,
 * and whole_words looks no further back for any later match.
 */
static void
advance_top(AnaSolos *solos)
{
	uint32_t number = ana_heap_number(&solos->heap);
	AnaSolo *solo = &solos->all.at[number];
	AnaSeat *seat = solo->seat ? solo->seat : solos->spare;
	AnaSpan match;

	if (solo->seat == NULL && solos->on_spare != solo)
	{
		seat = start_solo(solos, solo, ana_heap_start(&solos->heap));
		ana_scan_next(&seat->scanner, &match);
	}

	if (ana_scan_next(&seat->scanner, &match))
	{
		solo->end = (uint32_t) (seat->skipped + match.end);
		ana_heap_replace_top(
			&solos->heap, ana_heap_key(seat->skipped + match.start, number));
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
