/*
 * compare.c
 *	  Compares two whole strings.
 */
#include "core/word/compare.h"

void
ana_operand_prepare(AnaOperand *operand, AnaRules *rules, AnaText text,
					AnaSide side)
{
	ana_bag_fill(&operand->bag, rules, text,
				 (side == ANA_RACK_SIDE ? ANA_BAG_WILDCARDS : 0) |
					 (ana_has(rules, ANA_EXCLUDE_SELF) ? ANA_BAG_ORDER : 0));
	operand->rules = rules;
	operand->side = side;
	operand->size = text.size;
}

ANA_INLINE AnaReader
other_reader(const AnaOperand *prepared, AnaText other)
{
	return ana_reader(prepared->rules, other, prepared->side == ANA_WORD_SIDE,
					  prepared->bag.alphabet.longest);
}

/* How many units of the other string may lack a partner in the bag */
ANA_INLINE size_t
slack(const AnaOperand *prepared)
{
	return prepared->bag.wildcards + prepared->rules->options.mismatches;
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
	AnaTally tally = ana_bag_tally(bag);
	bool is_self = ana_has(prepared->rules, ANA_EXCLUDE_SELF);
	size_t length = 0;
	AnaUnit unit;

	for (; ana_read(&reader, &unit); length++)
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
		is_self = is_self && id == bag->order.at[length];
	}
	return length == bag->length && !is_self;
}

bool
ana_equals(AnaOperand *prepared, AnaText other)
{
	/* A plain rearrangement has the same size, which rules out most words. */
	if (other.size != prepared->size &&
		!ana_has(prepared->rules, ANA_FOLDING | ANA_WILDCARD | ANA_MISMATCHES))
		return false;
	return has_same_units(prepared, other);
}

/* Read the word until too many of its units lack a tile. */
static bool
word_fits(AnaOperand *rack, AnaText word)
{
	AnaReader reader = other_reader(rack, word);
	AnaTally tally = ana_bag_tally(&rack->bag);
	size_t allowed = slack(rack);
	AnaUnit unit;

	while (ana_read(&reader, &unit))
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
	AnaTally tally = ana_bag_tally(&word->bag);
	AnaUnit unit;

	for (size_t read = 0;
		 read - tally.surplus + slack(word) < word->bag.length; read++)
	{
		if (!ana_read(&reader, &unit))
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
	return prepared->side == ANA_RACK_SIDE ? word_fits(prepared, other)
										   : rack_suffices(prepared, other);
}
