/*
 * rules.c
 *	  An encoding and options, with what is worked out once for them.
 */
#include "core/text/rules.h"

#include "core/text/piece.h"
#include "core/text/reader.h"
#include "core/text/tailor.h"

static uint8_t
ascii_entry(AnaRules *rules, uint8_t byte)
{
	AnaUnit unit;

	if (!ana_has(rules, ANA_TAILORED))
		return (uint8_t) ana_fold_point(rules, byte);

	ana_read_alone(rules, (AnaText){&byte, 1}, &unit);
	if (unit.code == ANA_CHAR_SKIPPED)
		return ANA_BYTE_SKIPPED;
	return unit.code < 0x80 ? (uint8_t) unit.code : ANA_BYTE_IN_CONTEXT;
}

void
ana_rules_set(AnaRules *rules, AnaMemory *memory, const AnaCharset *charset,
			  AnaOptions options)
{
	AnaOptionError error;

	rules->memory = memory;
	rules->charset = charset;
	rules->options = options;
	rules->generation++;
	ana_tailor(rules, &error);
	if (ana_has(rules, ANA_TAILORED))
		ana_forget_chars(rules);
	rules->options.source = (AnaText){NULL, 0}; /* it may not last */

	for (size_t code = 0; code < sizeof(rules->ascii); code++)
		rules->ascii[code] = ascii_entry(rules, (uint8_t) code);

	/* CR LF is the only cluster of several ASCII characters. */
	if (ana_has(rules, ANA_GRAPHEMES) && !ana_has(rules, ANA_SKIPPING))
		rules->ascii['\r'] = ANA_BYTE_IN_CONTEXT;
}

AnaOptionStatus
ana_check_rules(AnaMemory *memory, const AnaCharset *charset,
				AnaOptions options, AnaOptionError *error)
{
	AnaRules rules = {
		.memory = memory, .charset = charset, .options = options};

	return ana_tailor(&rules, error);
}
