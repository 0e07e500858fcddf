/*
 * rules.c
 *	  Builds the rules for an encoding and options.
 */
#include "core/text/rules.h"

#include "core/text/reader.h"
#include "core/text/tailor.h"
#include "core/text/token.h"
#include "core/text/unit_letters.h"
#include "core/text/unit_words.h"

extern const AnaUnitKind ana_unit_words;
extern const AnaUnitKind ana_unit_letters;
extern const AnaUnitKind ana_unit_clusters;
extern const AnaUnitKind ana_unit_characters;

/* The first applies whose options, if it names any, are among those given. */
static const struct
{
	uint32_t options;
	const AnaUnitKind *kind;
} unit_kinds[] = {
	{ANA_BY_WORD, &ana_unit_words},
	{ANA_TAILORED, &ana_unit_letters},
	{ANA_GRAPHEMES, &ana_unit_clusters},
	{0, &ana_unit_characters},
};

static const AnaUnitKind *
choose_unit_kind(const AnaRules *rules)
{
	size_t i = 0;

	while (unit_kinds[i].options != 0 &&
		   !ana_has(rules, unit_kinds[i].options))
		i++;
	return unit_kinds[i].kind;
}

static uint8_t
ascii_entry(AnaWorkspace *work, uint8_t byte)
{
	AnaUnit unit;

	ana_read_alone(work, (AnaText){&byte, 1}, &unit);
	if (unit.code == ANA_CHAR_SKIPPED)
		return ANA_BYTE_SKIPPED;
	return unit.code < 0x80 ? (uint8_t) unit.code : ANA_BYTE_IN_CONTEXT;
}

void
ana_workspace_start(AnaWorkspace *work, AnaMemory *memory,
					const AnaRules *rules)
{
	work->rules = rules;
	work->memory = memory;
	work->generation++;
	if (rules->letters != NULL)
	{
		if (work->words == NULL)
			work->words = ana_allocate(memory, sizeof(AnaWordSpace));
		memset(work->words->memo, 0, sizeof(work->words->memo));
		ana_workspace_start(&work->words->letters, memory, rules->letters);
	}
	else if (ana_has(rules, ANA_TAILORED))
		ana_forget_chars(work);
}

/* Rules for words are those for their letters, with another kind of unit. */
static const AnaRules *
rules_for_words(AnaMemory *memory, const AnaRules *letters)
{
	AnaRules *rules = ana_allocate(memory, sizeof(AnaRules));

	ANA_ASSERT(ana_has(letters, ANA_IGNORE_SPACES));
	*rules = *letters;
	rules->options.flags |= ANA_BY_WORD;
	rules->kind = choose_unit_kind(rules);
	rules->letters = letters;
	for (size_t code = 0; code < sizeof(rules->ascii); code++)
	{
		rules->by_itself[code] = rules->ascii[code] = ANA_BYTE_IN_CONTEXT;
		rules->in_words[code] = ana_word_byte(letters, (uint8_t) code);
	}
	return rules;
}

const AnaRules *
ana_rules_create(AnaMemory *memory, const AnaCharset *charset,
				 AnaOptions options)
{
	AnaRules *rules = ana_allocate(memory, sizeof(AnaRules));
	AnaWorkspace work = {0};
	AnaOptionError error;

	rules->charset = charset;
	rules->options = options;
	rules->options.flags &= ~ANA_BY_WORD;
	rules->kind = choose_unit_kind(rules);
	ana_tailor(rules, memory, &error);
	rules->options.source = (AnaText){NULL, 0}; /* it may not last */

	ana_workspace_start(&work, memory, rules);
	for (size_t code = 0; code < sizeof(rules->ascii); code++)
		rules->by_itself[code] = rules->ascii[code] =
			ascii_entry(&work, (uint8_t) code);
	ana_find_bigrams(rules, &work);
	return (options.flags & ANA_BY_WORD) ? rules_for_words(memory, rules)
										 : rules;
}

AnaOptionStatus
ana_check_rules(AnaMemory *memory, const AnaCharset *charset,
				AnaOptions options, AnaOptionError *error)
{
	AnaRules rules = {.charset = charset, .options = options};

	return ana_tailor(&rules, memory, error);
}
