/*
 * check_search.c
 *	  Compares the scanners with the oracle.
 */
#include "core/check.h"
#include "core/routes.h"
#include "core/scan/replace.h"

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
		"# kernel %s, encoding %d, flags %#x, wildcard %#x, mismatches %u, swaps %u\n",
		ana_kernel->name, c->charset->encoding, c->options.flags,
		c->options.wildcard, c->options.mismatches, c->options.swaps);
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
	if (!(options.flags & ANA_SWAPS))
		options.swaps = 0;
	return (Oracle){
		.memory = memory, .charset = c->charset, .options = options};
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

/* Step to the next match or region.  Returns its length in units, or 0. */
static size_t
next_expected(const Expected *expected, bool merge, size_t *start)
{
	const OracleString *text = expected->text;
	size_t last;

	while (*start < text->unit_count && !expected->matches[*start])
		++*start;
	if (*start >= text->unit_count)
		return 0;

	last = *start;
	for (size_t next = last + 1;
		 merge && next < text->unit_count &&
		 text->units[next].first <
			 text->units[last + expected->length - 1].end;
		 next++)
		last = expected->matches[next] ? next : last;
	return last + expected->length - *start;
}

static void
check_scan(const Case *c, AnaScanner *scanner, AnaPattern *pattern,
		   const Expected *expected)
{
	bool merge = ana_has(pattern->work->rules, ANA_MERGE_OVERLAPS);
	AnaCursor cursor = {0};
	size_t count = 0;
	AnaSpan match;

	ana_scan_start(scanner, pattern, c->text);
	for (size_t start = 0, length;
		 (length = next_expected(expected, merge, &start)) > 0;
		 start += merge ? length : 1)
	{
		CHECK(ana_scan_next(scanner, &match));
		check_match(c, expected->text, start, length, match, &cursor);
		count++;
	}
	CHECK(!ana_scan_next(scanner, &match));

	ana_scan_start(scanner, pattern, c->text);
	CHECK(ana_scan_any(scanner) == (count > 0));
	ana_scan_start(scanner, pattern, c->text);
	CHECK(ana_scan_count(scanner) == count);
	if (count > 0)
		note_pattern_route(pattern);
}

/* Each region is to be written twice, in a frame with a backslash. */
static AnaText
expected_replacement(const Case *c, const Expected *expected,
					 AnaMemory *memory)
{
	const OracleString *text = expected->text;
	uint8_t *bytes = allocate(memory, 7 * c->text.size + 1);
	uint8_t *end = bytes;
	size_t done = 0;

	for (size_t start = 0, length;
		 (length = next_expected(expected, true, &start)) > 0; start += length)
	{
		size_t from = text->chars[text->units[start].first].start;
		size_t to = text->chars[text->units[start + length - 1].end].start;

		end = mempcpy(end, c->text.bytes + done, to - done);
		end = mempcpy(end, "\\&\\1", 4);
		end = mempcpy(end, c->text.bytes + from, to - from);
		*end++ = '\\';
		done = to;
	}
	end = mempcpy(end, c->text.bytes + done, c->text.size - done);
	return (AnaText){bytes, end - bytes};
}

/* The result is right if it may be just so long, and refused otherwise. */
static void
check_replace(const Case *c, AnaScanner *scanner, AnaPattern *pattern,
			  AnaText wanted)
{
	for (size_t lacking = 0; lacking <= ANA_MIN(wanted.size, 1); lacking++)
	{
		AnaOutput out = {.memory = pattern->work->memory,
						 .limit = wanted.size - lacking};

		ana_scan_start(scanner, pattern, c->text);
		CHECK(ana_replace(scanner, text_of("\\&\\\\&\\1\\&\\"), &out) ==
			  (lacking == 0));
		CHECK(lacking > 0 ||
			  (out.size == wanted.size &&
			   memcmp(out.bytes.at, wanted.bytes, out.size) == 0));
	}
}

void
check_kernels(const Case *c, AnaScanner *scanner, AnaPattern *pattern,
			  const Expected *expected)
{
	for (const AnaKernel *const *kernel = ana_kernels; *kernel; kernel++)
	{
		if (!(*kernel)->supported())
			continue;
		ana_kernel = *kernel;
		ATTEMPT(check_scan(c, scanner, pattern, expected));
	}
	if (ana_has(pattern->work->rules, ANA_MERGE_OVERLAPS))
	{
		AnaText wanted =
			expected_replacement(c, expected, pattern->work->memory);

		ATTEMPT(check_replace(c, scanner, pattern, wanted));
	}
}

static size_t
check_scans(const Case *c, Oracle *oracle, bool ordered)
{
	OracleString text = oracle_read(oracle, c->text, false);
	AnaScanner *scanner = allocate(oracle->memory, sizeof(AnaScanner));
	AnaPattern *prepared = allocate(oracle->memory, sizeof(AnaPattern));
	AnaWorkspace work = {0};
	size_t total = 0;

	/* All patterns share the state, as the rows of a join do. */
	ATTEMPT(
		ana_workspace_for(&work, oracle->memory, c->charset, oracle->options));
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

		ATTEMPT(ana_pattern_prepare(prepared, &work, c->patterns[i], ordered));
		check_kernels(c, scanner, prepared,
					  &(Expected){&text, matches, pattern.unit_count});
	}
	return total;
}

static size_t
check_both_orders(const Case *c, uint32_t added)
{
	AnaMemory memory = {0};
	Oracle anagrams = start_check(c, ANA_MATCHING, &memory);
	Oracle exact = start_check(c, ANA_MATCHING & ~ANA_ORDER_OPTIONS, &memory);
	size_t matches;

	anagrams.options.flags |= added;
	exact.options.flags |= added;
	matches = check_scans(c, &anagrams, false) + check_scans(c, &exact, true);
	free_memory(&memory);
	return matches;
}

size_t
check_search(const Case *c)
{
	return check_both_orders(c, 0);
}

size_t
check_regions(const Case *c)
{
	return check_both_orders(c, ANA_MERGE_OVERLAPS);
}
