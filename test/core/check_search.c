/*
 * check_search.c
 *	  Compares the scanners with the oracle.
 */
#include "core/check.h"
#include "core/search/scanner.h"

static const Case *current_case;

static void
print_bytes(const char *label, AnaText text)
{
	printf("# %s ", label);
	for (size_t i = 0; i < ANA_MIN(text.size, 400); i++)
		printf(text.bytes[i] > ' ' && text.bytes[i] < 0x7F ? "%c" : "\\x%02x",
			   text.bytes[i]);
	printf("\n");
}

static void
print_case(void)
{
	const Case *c = current_case;

	printf(
		"# kernel %s, encoding %d, flags %#x, wildcard %#x, mismatches %u\n",
		ana_kernel->name, c->charset->encoding, c->options.flags,
		c->options.wildcard, c->options.mismatches);
	print_bytes("rules", c->options.source);
	print_bytes("text", c->text);
	for (int i = 0; i < c->pattern_count; i++)
		print_bytes("pattern", c->patterns[i]);
}

Oracle
start_check(const Case *c, uint32_t allowed, AnaMemory *memory)
{
	AnaOptions options = c->options;

	current_case = c;
	describe_failure = print_case;

	options.flags &= allowed;
	if (options.flags & ANA_WILDCARD)
		options.flags &= ~ANA_EXCLUDE_SELF;
	else
		options.wildcard = ANA_NO_CHAR;
	if (!(options.flags & ANA_MISMATCHES))
		options.mismatches = 0;
	return (Oracle){.memory = memory, .charset = c->charset, .options = options};
}

/* Check the span, and the position that it leads to. */
static void
check_match(const Case *c, const OracleString *text, size_t start,
			size_t length, AnaSpan match, AnaCursor *cursor)
{
	CHECK(match.start == text->chars[text->units[start].first].start);
	CHECK(match.end == text->chars[text->units[start + length - 1].end].start);
	ana_cursor_advance(cursor, c->charset, c->text, match.start);
	CHECK(cursor->chars == text->units[start].first);
}

static void
check_places(const Case *c, AnaScanner *scanner, AnaPattern *pattern,
			 const OracleString *text, const bool *matches, size_t length)
{
	AnaCursor cursor = {0};
	AnaSpan match;

	ana_scan_start(scanner, pattern, c->text);
	for (size_t start = 0; start < text->unit_count; start++)
	{
		if (!matches[start])
			continue;
		CHECK(ana_scan_next(scanner, &match));
		check_match(c, text, start, length, match, &cursor);
	}
	CHECK(!ana_scan_next(scanner, &match));
}

static size_t
check_scans(const Case *c, Oracle *oracle, bool ordered)
{
	OracleString text = oracle_read(oracle, c->text, false);
	AnaScanner *scanner = allocate(oracle->memory, sizeof(AnaScanner));
	AnaPattern *prepared = allocate(oracle->memory, sizeof(AnaPattern));
	AnaRules rules = {0};
	size_t total = 0;

	/* All patterns share the state, as the rows of a join do. */
	ATTEMPT(
		ana_rules_set(&rules, oracle->memory, c->charset, oracle->options));
	for (int i = 0; i < c->pattern_count; i++)
	{
		OracleString pattern = oracle_read(oracle, c->patterns[i], true);
		bool *matches = allocate(oracle->memory, text.unit_count);
		size_t count = 0;

		for (size_t start = 0; start < text.unit_count; start++)
		{
			matches[start] =
				oracle_matches(oracle, &text, start, &pattern, ordered);
			count += matches[start];
		}
		total += count;

		ATTEMPT(
			ana_pattern_prepare(prepared, &rules, c->patterns[i], ordered));
		for (const AnaKernel *const *kernel = ana_kernels; *kernel; kernel++)
		{
			if (!(*kernel)->supported())
				continue;
			ana_kernel = *kernel;
			ATTEMPT(ana_scan_start(scanner, prepared, c->text);
					CHECK(ana_scan_any(scanner) == (count > 0)));
			ATTEMPT(ana_scan_start(scanner, prepared, c->text);
					CHECK(ana_scan_count(scanner) == count));
			ATTEMPT(check_places(c, scanner, prepared, &text, matches,
								 pattern.unit_count));
		}
	}
	return total;
}

size_t
check_search(const Case *c)
{
	AnaMemory memory = {0};
	Oracle anagrams = start_check(c, ANA_ALL_OPTIONS, &memory);
	Oracle exact = start_check(c, ANA_FOLDING | ANA_WHOLE_WORDS, &memory);
	size_t matches =
		check_scans(c, &anagrams, false) + check_scans(c, &exact, true);

	free_memory(&memory);
	return matches;
}
