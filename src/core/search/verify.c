/*
 * verify.c
 *	  Decides which of the filter's candidates are matches.
 *
 * Checking each candidate afresh would be O(nm) on "aaaa...".  The count array
 * and the automaton instead slide on from the last candidate if it overlaps
 * this one, and start anew only if it does not.  So each reads a symbol at
 * most twice.
 */
#include "core/search/verify.h"

/* Return the id of the unit at *place, and pass it. */
ANA_INLINE uint32_t
take_id(const AnaPattern *pattern, const AnaSegment *segment, size_t *place,
		AnaSource source)
{
	const AnaAlphabet *alphabet = &pattern->bag.alphabet;
	uint32_t code;
	uint32_t guess;

	if (source == ANA_SOURCE_WIDE)
		return segment->ids[(*place)++];
	if (source != ANA_SOURCE_UTF8)
		return pattern->id_of[segment->symbols.bytes[(*place)++]];

	code = ana_decode(pattern->rules->charset, segment->symbols, place);
	guess = pattern->id_of[(uint8_t) code];
	if (guess == ANA_OTHER_ID || alphabet->members.at[guess].code == code)
		return guess;
	return ana_alphabet_find(alphabet, &(AnaUnit){.code = code});
}

/*
 * Move the count array to the window at "start", and test it.
 *
 * In UTF-8 a window is so many bytes.  If they are whole characters and all
 * have partners, none of the pattern's can be left over.
 */
ANA_INLINE bool
has_units(AnaPattern *pattern, AnaSegment *at, AnaTally *tally, size_t start,
		  AnaSource source)
{
	size_t end = start + pattern->filter.width;

	if (start >= at->head)
	{
		*tally = ana_bag_tally(&pattern->bag);
		at->tail = at->head = start;
	}
	for (size_t i = 0; at->tail < start; ana_poll_at(i++))
		ana_tally_remove(tally, take_id(pattern, at, &at->tail, source));
	for (size_t i = 0; at->head < end; ana_poll_at(i++))
		ana_tally_add(tally, take_id(pattern, at, &at->head, source));

	return at->head == end && tally->surplus <= pattern->slack;
}

/* has_units(), for a pattern with classes. */
static bool
can_pair(AnaPattern *pattern, AnaSegment *at, size_t start)
{
	AnaPairing *pairing = &pattern->pairing;
	AnaSource source = pattern->source == ANA_SOURCE_WIDE ? ANA_SOURCE_WIDE
														  : ANA_SOURCE_UNITS;

	if (at->head == 0)
		ana_pairing_clear(pairing);
	for (size_t i = 0; at->tail < ANA_MIN(start, at->head); ana_poll_at(i++))
		ana_pairing_remove(pairing, take_id(pattern, at, &at->tail, source));
	at->tail = start;
	at->head = ANA_MAX(at->head, start);
	for (size_t i = 0; at->head < start + pattern->filter.width;
		 ana_poll_at(i++))
		ana_pairing_add(pairing, take_id(pattern, at, &at->head, source));
	return ana_unpaired(pairing) <= pattern->slack;
}

/* Is the window at "start" the pattern itself, in its own order? */
ANA_INLINE bool
has_order(const AnaPattern *pattern, AnaSegment *at, size_t start)
{
	size_t end = start + pattern->filter.width;

	if (start >= at->read)
	{
		at->read = start;
		at->matched = 0;
	}

	/* Stop as soon as the part that is matched starts too late. */
	for (size_t i = 0; at->read - at->matched <= start; ana_poll_at(i++))
	{
		uint32_t next;

		if (at->read == end)
			return true;
		next = at->ids ? at->ids[at->read] : at->symbols.bytes[at->read];
		at->matched = ana_pattern_step(pattern, at->matched, next);
		at->read++;
	}
	return false;
}

typedef enum Test
{
	HAS_UNITS,
	CAN_PAIR,
	HAS_ORDER,
	LACKS_ORDER
} Test;

/* Of 64 windows of UTF-8, keep those that start with a character. */
ANA_INLINE uint64_t
at_characters(const uint8_t *bytes, uint64_t bits)
{
	for (uint64_t left = bits; left != 0; left &= left - 1)
		bits ^= ana_is_continuation(bytes[__builtin_ctzll(left)])
					? left & -left
					: 0;
	return bits;
}

/*
 * Do the windows from "first" to "last" take in just what they drop?  They are
 * then rotations of one another, as in any text where most windows match.  The
 * one symbol more shows that no character of UTF-8 straddles the end.
 */
ANA_INLINE bool
only_rotate(const AnaSegment *at, size_t first, size_t last, size_t width)
{
	size_t count = last - first + 1;

	if (last + width >= at->symbols.size)
		return false;
	if (at->ids)
		return memcmp(at->ids + first, at->ids + first + width,
					  count * sizeof(uint32_t)) == 0;
	return memcmp(at->symbols.bytes + first, at->symbols.bytes + first + width,
				  count) == 0;
}

/*
 * Step the count array from its window to the one at "last", and return a bit
 * for each match on the way, counted from "base".  Where candidates are dense,
 * this costs less than going to each in turn.
 */
ANA_INLINE uint64_t
step_through(const AnaPattern *pattern, AnaSegment *at, AnaTally *tally,
			 size_t base, size_t last, AnaSource source)
{
	const size_t width = pattern->filter.width;
	const size_t slack = pattern->slack;
	size_t tail = at->tail;
	size_t head = at->head;
	uint64_t matches = 0;

	while (tail < last)
	{
		ana_tally_remove(tally, take_id(pattern, at, &tail, source));
		while (head < tail + width)
			ana_tally_add(tally, take_id(pattern, at, &head, source));
		matches |=
			(uint64_t) ((head == tail + width) & (tally->surplus <= slack))
			<< (tail - base);
	}
	at->tail = tail;
	at->head = head;
	return matches;
}

/* Of the 64 windows from "base" on, keep those that pass. */
ANA_INLINE uint64_t
sift_word(AnaPattern *pattern, AnaSegment *at, AnaTally *tally, size_t base,
		  uint64_t bits, Test test, AnaSource source)
{
	uint64_t kept = 0;

	if (test == HAS_UNITS && source == ANA_SOURCE_UTF8)
		bits = at_characters(at->symbols.bytes + base, bits);
	if (test == HAS_UNITS && (bits & (bits - 1)) != 0)
	{
		size_t first = base + __builtin_ctzll(bits);
		size_t last = base + 63 - __builtin_clzll(bits);
		size_t width = pattern->filter.width;

		if (last - first <= width * (__builtin_popcountll(bits) - 1))
		{
			bool matches = has_units(pattern, at, tally, first, source);

			if (!only_rotate(at, first, last, width))
				return bits &
					   ((uint64_t) matches << (first - base) |
						step_through(pattern, at, tally, base, last, source));
			at->tail += last - first;
			at->head += last - first;
			return matches ? bits : 0;
		}
	}

	while (bits != 0)
	{
		unsigned bit = ana_take_bit(&bits);
		bool passes =
			test == HAS_UNITS
				? has_units(pattern, at, tally, base + bit, source)
			: test == CAN_PAIR
				? can_pair(pattern, at, base + bit)
				: has_order(pattern, at, base + bit) == (test == HAS_ORDER);

		kept |= (uint64_t) passes << bit;
	}
	return kept;
}

/* The same for a chunk.  "test" and "source" are constants. */
ANA_INLINE void
sift(AnaPattern *restrict pattern, AnaSegment *segment,
	 AnaChunk *restrict chunk, Test test, AnaSource source)
{
	AnaSegment at = *segment;
	AnaTally tally = {pattern->bag.wanted.at, at.surplus};

	for (uint64_t words = chunk->occupied; words != 0;)
	{
		size_t word = ana_take_bit(&words);
		uint64_t kept =
			sift_word(pattern, &at, &tally, chunk->start + word * 64,
					  chunk->words[word], test, source);

		chunk->words[word] = kept;
		chunk->occupied ^= (uint64_t) (kept == 0) << word;
	}
	at.surplus = tally.surplus;
	*segment = at;
}

static void
sift_by_units(AnaPattern *pattern, AnaSegment *segment, AnaChunk *chunk)
{
	if (pattern->source == ANA_SOURCE_UTF8)
		sift(pattern, segment, chunk, HAS_UNITS, ANA_SOURCE_UTF8);
	else if (pattern->source == ANA_SOURCE_WIDE)
		sift(pattern, segment, chunk, HAS_UNITS, ANA_SOURCE_WIDE);
	else
		sift(pattern, segment, chunk, HAS_UNITS, ANA_SOURCE_BYTES);
}

void
ana_verify(AnaPattern *pattern, AnaSegment *segment, AnaChunk *chunk)
{
	if (!pattern->filter_decides)
	{
		if (pattern->ordered)
			sift(pattern, segment, chunk, HAS_ORDER, pattern->source);
		else if (pattern->bag.has_classes)
			sift(pattern, segment, chunk, CAN_PAIR, pattern->source);
		else
			sift_by_units(pattern, segment, chunk);
	}
	if (ana_has(pattern->rules, ANA_EXCLUDE_SELF))
		sift(pattern, segment, chunk, LACKS_ORDER, pattern->source);
}
