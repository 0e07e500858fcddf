/*
 * check_classes.c
 *	  Compares searches and racks under "classes" with the oracle.
 */
#include "core/check_packed.h"
#include "core/check_indexes.h"
#include "core/oracle_classes.h"
#include "core/word/compare.h"

/* What one call site would keep, and the text as the oracle reads it */
typedef struct Site
{
	AnaWorkspace work;
	AnaPattern prepared;
	AnaScanner scanner;
	AnaOperand operand;
	AnaBag bag;
	OracleString text;
	OraclePattern pattern;
} Site;

static size_t
check_windows(const Case *c, const Oracle *oracle, Site *site, AnaText pattern,
			  bool ordered)
{
	const OracleString *text = &site->text;
	size_t length = site->pattern.length;
	bool *matches = allocate(oracle->memory, text->unit_count);
	size_t count = 0;

	for (size_t start = 0; start < text->unit_count; start++)
	{
		matches[start] =
			oracle_can_place(oracle, text, start, length) &&
			(ordered ? oracle_fits_in_order(oracle, text->units + start,
											&site->pattern)
					 : oracle_can_pair(oracle, text->units + start, length,
									   &site->pattern));
		count += matches[start];
	}
	ATTEMPT(
		ana_pattern_prepare(&site->prepared, &site->work, pattern, ordered));
	check_kernels(c, &site->scanner, &site->prepared,
				  &(Expected){text, matches, length});
	if (count > 0 && !ordered)
		check_packed_match(c, &site->work, pattern);
	return count;
}

static size_t
check_rack(const Case *c, const Oracle *oracle, Site *site, AnaText rack)
{
	bool fits = oracle_can_pair(oracle, site->text.units,
								site->text.unit_count, &site->pattern);
	bool equals = fits && site->text.unit_count == site->pattern.length;
	AnaText texts[] = {[ANA_WORD_SIDE] = c->text, [ANA_RACK_SIDE] = rack};

	for (AnaSide side = ANA_WORD_SIDE; side <= ANA_RACK_SIDE; side++)
	{
		ATTEMPT(ana_operand_prepare(&site->operand, &site->work, texts[side],
									side));
		ATTEMPT(CHECK(ana_fits(&site->operand, texts[!side]) == fits));
		ATTEMPT(CHECK(ana_equals(&site->operand, texts[!side]) == equals));
	}
	if (fits)
		check_word_index(oracle, c->text, rack, false);
	if (equals)
		check_word_index(oracle, c->text, rack, true);
	return fits + equals;
}

size_t
check_class_patterns(const Case *c)
{
	AnaMemory memory = {0};
	Oracle oracle = start_check(c, ~ANA_EXCLUDE_SELF, &memory);
	Site *site = allocate(&memory, sizeof(Site));
	size_t count = 0;

	CHECK((oracle.options.flags & ANA_CLASSES) &&
		  !ana_is_class_syntax(oracle.options.wildcard));
	site->text = oracle_read(&oracle, c->text, false);
	ATTEMPT(
		ana_workspace_for(&site->work, &memory, c->charset, oracle.options));
	for (int i = 0; i < c->pattern_count; i++)
	{
		AnaText pattern = c->patterns[i];
		OracleVerdict verdict = oracle_parse(&oracle, pattern, &site->pattern);
		AnaSyntaxStatus status;
		AnaSyntaxFault fault = {0};

		ATTEMPT(status = ana_bag_try_fill(&site->bag, &site->work, pattern,
										  ANA_BAG_WILDCARDS, &fault));
		CHECK(status == ANA_SYNTAX_OK || fault.offset < pattern.size);
		CHECK(verdict == ORACLE_TOO_LARGE ||
			  (verdict == ORACLE_VALID) == (status == ANA_SYNTAX_OK));
		if (verdict == ORACLE_VALID)
			count += check_windows(c, &oracle, site, pattern, false) +
					 check_windows(c, &oracle, site, pattern, true) +
					 check_rack(c, &oracle, site, pattern);
	}
	free_memory(&memory);
	return count;
}

/* Rewrites a pattern, putting classes in place of many of its characters */
typedef struct Writer
{
	const Case *c;
	OracleString text;
	uint64_t state;
	uint8_t *bytes;
	size_t size;
} Writer;

static void
write_string(Writer *writer, const char *string)
{
	writer->size +=
		sprintf((char *) writer->bytes + writer->size, "%s", string);
}

static void
write_code(Writer *writer, uint32_t code)
{
	if ((ana_is_class_syntax(code) || code == '-' || code == '^') &&
		draw_below(&writer->state, 20))
		write_string(writer, "\\");
	writer->size +=
		ana_encode(writer->c->charset, code, writer->bytes + writer->size);
}

static uint32_t
code_from_text(Writer *writer)
{
	const OracleString *text = &writer->text;

	return text->char_count
			   ? text->chars[draw_below(&writer->state, text->char_count)].code
			   : 'a';
}

static void
write_class(Writer *writer, uint32_t code)
{
	bool negated = draw_below(&writer->state, 5) == 0;

	write_string(writer, negated ? "[^" : "[");
	write_code(writer, negated ? code_from_text(writer) : code);
	while (draw_below(&writer->state, 2))
	{
		write_string(writer, draw_below(&writer->state, 8) ? "" : "-");
		write_code(writer, code_from_text(writer));
	}
	write_string(writer, "]");
}

/* Keep a pattern's many different characters, but for a few. */
static void
write_sparsely(Writer *writer, const OracleString *pattern)
{
	for (size_t i = 0; i < pattern->char_count; i++)
	{
		if (draw_below(&writer->state, pattern->char_count) < 3)
			write_class(writer, pattern->chars[i].code);
		else
			write_code(writer, pattern->chars[i].code);
	}
}

/* A long pattern becomes a few runs, which is what keeps its classes few. */
static void
write_pattern(Writer *writer, const OracleString *pattern)
{
	static const char *const mistakes[] = {"[",	 "]",  "{",	  "}",	  "\\",
										   "{}", "[]", "{0}", "{1,2}"};
	size_t longest_run =
		pattern->char_count / (1 + draw_below(&writer->state, 6)) + 1;
	bool runs = pattern->char_count > 14 || draw_below(&writer->state, 3) == 0;
	size_t share = draw_below(&writer->state, 5);

	for (size_t i = 0, copies; i < pattern->char_count; i += copies)
	{
		char count[32];

		copies = runs ? 1 + draw_below(&writer->state, longest_run) : 1;
		copies = ANA_MIN(copies, pattern->char_count - i);
		if (draw_below(&writer->state, 4) < share)
			write_class(writer, pattern->chars[i].code);
		else
			write_code(writer, runs && draw_below(&writer->state, 2)
								   ? writer->c->options.wildcard
								   : pattern->chars[i].code);
		sprintf(count, "{%zu}", copies);
		write_string(writer, copies > 1 || draw_below(&writer->state, 10) == 0
								 ? count
								 : "");
		if (draw_below(&writer->state, 100) == 0)
			write_string(
				writer,
				mistakes[draw_below(&writer->state, ANA_LENGTHOF(mistakes))]);
	}
}

size_t
check_with_classes(const Case *plain, size_t (*check)(const Case *))
{
	AnaMemory memory = {0};
	Oracle oracle = start_check(plain, 0, &memory);
	Case c = *plain;
	Writer writer = {.c = &c, .text = oracle_read(&oracle, c.text, false)};
	size_t count;

	for (size_t i = 0; i < c.text.size; i++)
		writer.state = ana_mix(writer.state + c.text.bytes[i]);
	c.options.flags |= ANA_CLASSES | ANA_WILDCARD |
					   (draw_below(&writer.state, 3) ? 0 : ANA_MERGE_OVERLAPS);
	if (!(plain->options.flags & ANA_WILDCARD) ||
		ana_is_class_syntax(c.options.wildcard))
		c.options.wildcard = '?';

	/* No fold may give the wildcard. */
	if (!check_rules(&c))
		c.pattern_count = 0;
	for (int i = 0; i < c.pattern_count; i++)
	{
		OracleString pattern = oracle_read(&oracle, c.patterns[i], false);

		writer.bytes = allocate(&memory, 400 * (pattern.char_count + 1));
		writer.size = 0;
		if (pattern.char_count > 200 && draw_below(&writer.state, 2))
			write_sparsely(&writer, &pattern);
		else
			write_pattern(&writer, &pattern);
		c.patterns[i] = (AnaText){
			memcpy(allocate(&memory, writer.size), writer.bytes, writer.size),
			writer.size};
	}
	count = c.pattern_count ? check(&c) : 0;
	describe_failure = NULL;
	free_memory(&memory);
	return count;
}

size_t
check_classes(const Case *c)
{
	return check_with_classes(c, check_class_patterns);
}
