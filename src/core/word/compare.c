/*
 * compare.c
 *	  Compares two whole strings.
 */
#include "core/word/compare.h"

#include "core/count/repeats.h"

void
ana_operand_prepare(AnaOperand *operand, AnaWorkspace *work, AnaText text,
					AnaSide side)
{
	ana_bag_fill(
		&operand->bag, work, text,
		(side == ANA_RACK_SIDE ? ANA_BAG_WILDCARDS : 0) |
			(ana_has(work->rules, ANA_ORDER_OPTIONS) ? ANA_BAG_ORDER : 0));
	operand->work = work;
	operand->side = side;
	operand->size = text.size;
	if (operand->bag.has_classes)
		ana_pairing_prepare(&operand->pairing, operand->bag.classes);
	operand->order.borders = NULL;
}

ANA_INLINE AnaReader
other_reader(const AnaOperand *prepared, AnaText other)
{
	return ana_reader(prepared->work, other, prepared->side == ANA_WORD_SIDE,
					  prepared->bag.alphabet.longest);
}

/* How many units of the other string may lack a partner in the bag */
ANA_INLINE size_t
slack(const AnaOperand *prepared)
{
	return prepared->bag.wildcards + prepared->work->rules->options.mismatches;
}

/* The same once the rack's classes have taken their partners */
static size_t
slack_after_classes(const AnaOperand *prepared, const AnaBag *rack)
{
	return rack->wildcards - rack->classes->total +
		   prepared->work->rules->options.mismatches;
}

/* Does a word that fits with blanks for the classes fit the classes too? */
static bool
fits_classes(AnaOperand *rack, AnaText word)
{
	const AnaAlphabet *units = &rack->bag.classes->units;
	AnaReader reader = ana_reader(rack->work, word, false, units->longest);
	size_t allowed = slack_after_classes(rack, &rack->bag);
	AnaUnit unit;

	ana_pairing_clear(&rack->pairing);
	while (ana_unpaired(&rack->pairing) <= allowed && ana_read(&reader, &unit))
		ana_pairing_add(&rack->pairing, ana_alphabet_find(units, &unit));
	return ana_unpaired(&rack->pairing) <= allowed;
}

/* Compare a prepared word with a rack that may use the syntax of classes. */
static bool
parsed_rack_suffices(AnaOperand *word, AnaText text, bool equals)
{
	AnaBag *rack = &word->other_rack;
	size_t surplus = 0;

	ana_bag_fill(rack, word->work, text, ANA_BAG_WILDCARDS);
	if (equals ? word->bag.length != rack->length
			   : word->bag.length >
					 rack->length + word->work->rules->options.mismatches)
		return false;
	if (rack->has_classes)
	{
		ana_pairing_prepare(&word->pairing, rack->classes);
		ana_pairing_clear(&word->pairing);
	}

	for (uint32_t id = 1; id < word->bag.alphabet.id_count; id++)
	{
		AnaUnit unit = ana_alphabet_unit(&word->bag.alphabet, id);
		int32_t copies = word->bag.counts.at[id];
		uint32_t color = rack->has_classes
							 ? ana_alphabet_find(&rack->classes->units, &unit)
							 : 0;

		surplus += ANA_MAX(
			copies -
				rack->counts.at[ana_alphabet_find(&rack->alphabet, &unit)],
			0);
		for (; copies > 0 && rack->has_classes; copies--)
		{
			ana_pairing_add(&word->pairing, color);
			ana_spend(word->work, 1);
		}
		ana_poll_at(id);
	}
	return rack->has_classes
			   ? ana_unpaired(&word->pairing) <=
					 slack_after_classes(word, rack)
			   : surplus <=
					 rack->wildcards + word->work->rules->options.mismatches;
}

/*
 * The limit on units is for the string that has fewer, so that an error does
 * not depend on which of them is prepared.
 */
ANA_INLINE void
check_lengths(AnaOperand *prepared, AnaText other)
{
	if (ANA_UNLIKELY(prepared->bag.length - prepared->bag.wildcards >
					 ANA_MAX_PATTERN_UNITS))
		ana_bag_fill(
			&prepared->other_rack, prepared->work, other,
			ANA_BAG_BOUNDED |
				(prepared->side == ANA_WORD_SIDE ? ANA_BAG_WILDCARDS : 0));
}

/* Both strings have the same length, and the other's ids have been kept. */
static bool
order_allows(AnaOperand *prepared)
{
	AnaText size = {NULL, prepared->bag.length};

	if (prepared->order.borders == NULL)
	{
		ANA_RESERVE(prepared->work->memory, prepared->borders, size.size + 1);
		prepared->order = ana_order((AnaBlock){size, prepared->bag.order.at},
									prepared->borders.at);
	}
	return ana_order_allows(&prepared->work->rules->options, &prepared->order,
							&(AnaAutomaton){0},
							&(AnaBlock){size, prepared->other_ids.at}, 0);
}

/*
 * When both strings have as many units, the word's units without a partner
 * number the rack's without one plus its wildcards.  So it is enough to
 * count those of the string that is read.
 */
static bool
has_same_units(AnaOperand *prepared, AnaText other)
{
	AnaBag *bag = &prepared->bag;
	AnaReader reader = other_reader(prepared, other);
	AnaAlphabet *seen = ana_watch_repeats(&reader);
	AnaTally tally = ana_bag_tally(bag);
	bool order_matters = ana_has(prepared->work->rules, ANA_ORDER_OPTIONS);
	size_t length = 0;
	AnaUnit unit;

	for (; ana_read_kept(&reader, seen, &unit); length++)
	{
		uint32_t id;

		if (length == bag->length)
			return false;
		if (unit.code == ANA_UNIT_WILDCARD)
			continue;
		id = ana_alphabet_find(&bag->alphabet, &unit);
		ana_tally_add(&tally, id);
		if (tally.surplus > slack(prepared))
			return false;
		if (order_matters)
		{
			ANA_RESERVE(prepared->work->memory, prepared->other_ids,
						length + 1);
			prepared->other_ids.at[length] = id;
		}
	}
	return length == bag->length && (!order_matters || order_allows(prepared));
}

bool
ana_equals(AnaOperand *prepared, AnaText other)
{
	/* A plain rearrangement has the same size, which rules out most words. */
	if (other.size != prepared->size &&
		!ana_has(prepared->work->rules,
				 ANA_KEY_OPTIONS | ANA_WILDCARD | ANA_MISMATCHES))
		return false;
	check_lengths(prepared, other);
	if (prepared->side == ANA_WORD_SIDE &&
		ana_has(prepared->work->rules, ANA_CLASSES))
		return parsed_rack_suffices(prepared, other, true);
	return has_same_units(prepared, other) &&
		   (!prepared->bag.has_classes || fits_classes(prepared, other));
}

/* Read the word until too many of its units lack a tile. */
static bool
word_fits(AnaOperand *rack, AnaText word)
{
	AnaReader reader = other_reader(rack, word);
	AnaAlphabet *seen = ana_watch_repeats(&reader);
	AnaTally tally = ana_bag_tally(&rack->bag);
	size_t allowed = slack(rack);
	AnaUnit unit;

	while (ana_read_kept(&reader, seen, &unit))
	{
		ana_tally_add(&tally, ana_alphabet_find(&rack->bag.alphabet, &unit));
		if (tally.surplus > allowed)
			return false;
	}
	return true;
}

/* Read the rack until enough of it has found a use. */
static bool
rack_suffices(AnaOperand *word, AnaText rack)
{
	AnaReader reader = other_reader(word, rack);
	AnaAlphabet *seen = ana_watch_repeats(&reader);
	AnaTally tally = ana_bag_tally(&word->bag);
	AnaUnit unit;

	for (size_t read = 0;
		 read - tally.surplus + slack(word) < word->bag.length; read++)
	{
		if (!ana_read_kept(&reader, seen, &unit))
			return false;
		if (unit.code != ANA_UNIT_WILDCARD)
			ana_tally_add(&tally,
						  ana_alphabet_find(&word->bag.alphabet, &unit));
	}
	return true;
}

bool
ana_fits(AnaOperand *prepared, AnaText other)
{
	check_lengths(prepared, other);
	if (prepared->side == ANA_RACK_SIDE)
		return word_fits(prepared, other) &&
			   (!prepared->bag.has_classes || fits_classes(prepared, other));
	if (ana_has(prepared->work->rules, ANA_CLASSES))
		return parsed_rack_suffices(prepared, other, false);
	return rack_suffices(prepared, other);
}

/*
 * Each unit that has no partner takes one step, but a replacement deals with
 * one of each string.  So the longer string decides.
 */
size_t
ana_distance(AnaOperand *prepared, AnaText other)
{
	AnaBag *bag = &prepared->bag;
	AnaReader reader = other_reader(prepared, other);
	AnaAlphabet *seen;
	AnaTally tally;
	size_t length = 0;
	AnaUnit unit;

	ANA_ASSERT(!ana_has(prepared->work->rules, ANA_WILDCARD));
	check_lengths(prepared, other);
	seen = ana_watch_repeats(&reader);
	tally = ana_bag_tally(bag);
	for (; ana_read_kept(&reader, seen, &unit); length++)
		ana_tally_add(&tally, ana_alphabet_find(&bag->alphabet, &unit));
	return ANA_MAX(length, bag->length) - (length - tally.surplus);
}
