/*
 * track.c
 *	  Follows one window length, or one listed pattern, along a text.
 *
 * Setting up the count array for a window takes as long as returning it as a
 * match does.  So that the work stays within the size of the output, windows
 * that an option rules out are recognized first, by cheaper means.
 */
#include "core/list/track.h"

#include "core/count/tally.h"

/* One past the last start of a window of this length */
static size_t
starts_for(const AnaStretch *stretch, size_t length)
{
	if (length > stretch->count)
		return 0;
	return ANA_MIN(stretch->starts, stretch->count - length + 1);
}

/*
 * Is the window the entry itself, in its own order?
 *
 * If two occurrences overlap, their distance is a period of the entry.  When
 * that distance recurs, only the units beyond the last occurrence are new.
 */
static bool
is_self(const AnaStretch *stretch, AnaEntry *entry, size_t start)
{
	uint64_t end = stretch->number + start + entry->length;
	uint64_t distance = end - entry->self_end;
	size_t known = distance == entry->period ? entry->length - distance : 0;

	if (memcmp(stretch->classes.at + start + known,
			   stretch->set->order.at + entry->start + known,
			   (entry->length - known) * sizeof(uint32_t)) != 0)
		return false;
	if (distance < entry->length)
		entry->period = (uint32_t) distance;
	entry->self_end = end;
	return true;
}

static bool
is_allowed(const AnaStretch *stretch, AnaEntry *entry, size_t start)
{
	return stretch->places.at[start].may_start &&
		   stretch->places.at[start + entry->length - 1].may_end &&
		   !(ana_has(stretch->set->rules, ANA_EXCLUDE_SELF) &&
			 is_self(stretch, entry, start));
}

/* The count array of an entry and a window.  Return it with close_tally(). */
static AnaTally
open_tally(AnaStretch *stretch, const AnaEntry *entry, size_t start)
{
	const AnaSet *set = stretch->set;
	size_t classes = set->alphabet.classes;
	AnaTally tally = {NULL, 0};

	if (stretch->wanted_clean < classes)
	{
		ANA_RESERVE(set->rules->memory, stretch->wanted, classes);
		ana_fill(stretch->wanted.at, 0, classes * sizeof(int32_t));
	}
	stretch->wanted_clean = 0;

	tally.wanted = stretch->wanted.at;
	for (size_t i = 0; i < entry->length - entry->wildcards; ana_poll_at(i++))
		tally.wanted[set->order.at[entry->start + i]]++;
	for (size_t i = 0; i < entry->length; ana_poll_at(i++))
		ana_tally_add(&tally, stretch->classes.at[start + i]);
	return tally;
}

/* Clear only what was touched: the alphabet can be far larger than this. */
static void
close_tally(AnaStretch *stretch, const AnaEntry *entry, size_t start)
{
	const AnaSet *set = stretch->set;

	for (size_t i = 0; i < entry->length - entry->wildcards; ana_poll_at(i++))
		stretch->wanted.at[set->order.at[entry->start + i]] = 0;
	for (size_t i = 0; i < entry->length; ana_poll_at(i++))
		stretch->wanted.at[stretch->classes.at[start + i]] = 0;
	stretch->wanted_clean = set->alphabet.classes;
	ana_host_poll();
}

/* Find the first entry, from this one on down its chain, that matches. */
static bool
walk_chain(AnaStretch *stretch, AnaTrack *track, uint32_t number, size_t start,
		   size_t length)
{
	while (number != ANA_NO_ENTRY)
	{
		AnaEntry *entry = &stretch->set->entries.at[number];

		ana_host_poll();
		if (entry->length == length && is_allowed(stretch, entry, start))
		{
			size_t surplus = open_tally(stretch, entry, start).surplus;

			close_tally(stretch, entry, start);
			if (surplus == 0)
			{
				*track = (AnaTrack){(uint32_t) start, number};
				return true;
			}
		}
		number = entry->next;
	}
	return false;
}

static bool
seek_length(AnaStretch *stretch, AnaTrack *track, size_t start, size_t length)
{
	const AnaSet *set = stretch->set;
	const uint64_t *sums = stretch->sums.at;
	size_t starts = starts_for(stretch, length);

	while (start < starts)
	{
		size_t stop = ANA_MIN(starts, start + ANA_POLL_STEPS);

		while (start < stop &&
			   !ana_set_may_have(set, sums[start + length] - sums[start]))
			start++;
		ana_host_poll();
		if (start == stop)
			continue;
		if (walk_chain(stretch, track,
					   *ana_set_slot(set, sums[start + length] - sums[start]),
					   start, length))
			return true;
		start++;
	}
	return false;
}

static bool
seek_listed(AnaStretch *stretch, AnaTrack *track, size_t start,
			uint32_t number)
{
	AnaEntry *entry = &stretch->set->entries.at[number];
	const uint32_t *classes = stretch->classes.at;
	size_t starts = starts_for(stretch, entry->length);
	size_t slack = ana_entry_slack(stretch->set, entry);
	AnaTally tally;
	bool found;

	if (start >= starts)
		return false;
	tally = open_tally(stretch, entry, start);
	for (;; ana_poll_at(start++))
	{
		found = tally.surplus <= slack && is_allowed(stretch, entry, start);
		if (found || start + 1 == starts)
			break;
		ana_tally_remove(&tally, classes[start]);
		ana_tally_add(&tally, classes[start + entry->length]);
	}
	close_tally(stretch, entry, start);
	*track = (AnaTrack){(uint32_t) start, number};
	return found;
}

/* Start a track for all hashed entries of one length. */
bool
ana_track_length(AnaStretch *stretch, AnaTrack *track, size_t length)
{
	return seek_length(stretch, track, 0, length);
}

/* Start a track for one listed entry. */
bool
ana_track_listed(AnaStretch *stretch, AnaTrack *track, uint32_t entry)
{
	return seek_listed(stretch, track, 0, entry);
}

/* Move a track to its next match, in the order of start and then entry. */
bool
ana_track_advance(AnaStretch *stretch, AnaTrack *track)
{
	const AnaEntry *entry = &stretch->set->entries.at[track->entry];

	if (ana_entry_slack(stretch->set, entry) > 0)
		return seek_listed(stretch, track, track->start + 1, track->entry);
	return walk_chain(stretch, track, entry->next, track->start,
					  entry->length) ||
		   seek_length(stretch, track, track->start + 1, entry->length);
}
