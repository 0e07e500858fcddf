/*
 * long_input_test.c
 *	  Inputs that would take days if any step were quadratic.
 *
 * Nothing here is timed.  Each search must also poll, and must not allocate in
 * proportion to the text.
 */
#include "core/charsets.h"
#include "core/generate.h"
#include "core/list/list_scanner.h"
#include "core/search/search.h"
#include "core/tests.h"
#include "core/word/compare.h"
#include "core/word/key.h"

#define N 2000000
#define M 200001
#define LONG_LIST 200

typedef struct Repeat
{
	const char *head;
	const char *body;
	size_t times;
	const char *tail;
} Repeat;

typedef struct LongCase
{
	Repeat text;
	Repeat pattern;
	const char *options;
	bool ordered;
	size_t matches;
} LongCase;

/* U+0301 and U+0323 alternate, so the marks are never in canonical order. */
#define MARKS "\u0301\u0323"
#define SORTED_MARKS "\u0323\u0301"

static const LongCase cases[] = {
	{{"", "a", N, ""}, {"", "a", M, ""}, "", false, N - M + 1},
	{{"", "a", N, ""}, {"", "a", M, ""}, "", true, N - M + 1},
	{{"", "я", N, ""}, {"", "я", M, ""}, "", false, N - M + 1},
	{{"", "A ", N, ""}, {"", "a", M, ""}, "loose", false, N - M + 1},
	{{"", "a", N, ""}, {"", "a", M, "b"}, "mismatches=1", false, N - M},
	{{"", "a", N, ""}, {"", "a", M, ""}, "exclude_self", false, 0},
	{{"", "a", N, ""}, {"", "a", M, ""}, "whole_words, loose", false, 0},
	{{"", "ab", N, ""}, {"", "ab", M, "a"}, "exclude_self", false, 0},
	{{"", "ab", N, ""}, {"", "ab", M, "ba"}, "", true, 0},
	{{"e", MARKS, N, "x"}, {"", "xe", 1, ""}, "ignore_accents", false, 1},
	{{"e", MARKS, N, "xe"}, {"", "xe", 1, ""}, "graphemes", false, 1},
	{{"e", MARKS, M, "x"}, {"xe", SORTED_MARKS, M, ""}, "graphemes", false, 1},
	{{"", "abcde.", N, "edcba"}, {"", "abcde", 1, "e"}, "", false, 0},
	{{"", "x", N, "abcdef"}, {"", "fedcba", 1, ""}, "", false, 1},
	{{"a", " ", N, "b"}, {"", "ba", 1, ""}, "ignore_spaces", false, 1},

	/* Under a tailoring: huge clusters, expansions, and looking ahead */
	{{"a", MARKS, N, "\u0308x"}, {"", "xa", 1, ""}, "language=de", false, 1},
	{{"a\u0308", MARKS, N, "x"}, {"", "xä", 1, ""}, "language=de", false, 1},
	{{"ß", MARKS, N, "x"}, {"", "sxs", 1, ""}, "language=de", false, 1},
	{{"ｶ", "ﾞ", N, "xか"}, {"", "かx", 1, ""}, "language=ja", false, 1},
	{{"a", "\u200D", N, "b"}, {"", "ba", 1, ""}, "language=en", false, 1},
	{{"", "\u0D4Eﷺ", N / 20, "ab"},
	 {"", "ba", 1, ""},
	 "language=ar",
	 false,
	 1},
	{{"a", "ำ", N / 2, "b"}, {"", "ba", 1, ""}, "language=any", false, 0},
	{{"", "ㄱ", N / 2, "ab"}, {"", "ba", 1, ""}, "language=ko", false, 1},
	{{"", "ß", N, ""}, {"", "ß", M, ""}, "language=de", false, N - M + 1},
	{{"", "ß", N, ""}, {"", "ss", M, "s"}, "language=de", false, 0},
	{{"", "l", N, ""}, {"", "ll", M, ""}, "letter=ll", false, N / 2 - M + 1},
	{{"c", "ъ", N, "h"}, {"", "ch", 1, ""}, "letter=ch, fold=ъ:", false, 1},
	{{"", "aъ", N, "b"}, {"", "ba", 1, ""}, "letter=aac, fold=ъ:", false, 1},
	{{"l·", MARKS, N, "a"}, {"", "al", 1, ""}, "language=ca, tiles", false, 1},

	/* Words: many, long, and far apart */
	{{"", "a ", N, ""}, {"", "a ", M, ""}, "by_word", false, N - M + 1},
	{{"", "я", N, " я"}, {"", "я", 1, ""}, "by_word", false, 1},
	{{"", "a'", N, " b a"}, {"", "a b", 1, ""}, "by_word, loose", false, 1},
	{{"a", " ", N, "b"}, {"", "b a", 1, ""}, "by_word", false, 1},
	{{"a", "'", N, "b"}, {"", "ab", 1, ""}, "by_word, language=en", false, 1},

	/* In order: windows that are the pattern, or that soon fail */
	{{"", "a", N, ""}, {"", "a", M, ""}, "swaps=1", false, N - M + 1},
	{{"", "ab", N, ""}, {"", "ab", M, ""}, "swaps=2", false, N - M + 1},
	{{"", "a", N, ""}, {"?", "a", 100, "?"}, "wildcard", true, N - 101},
	{{"", "ab", N, ""},
	 {"", "ab", 30, "b{4999}"},
	 "classes, mismatches=3",
	 true,
	 0},

	/* Bytes that rotate, but not as characters, at the end of 64 windows */
	{{"", "x", 60, "\xD1\xD1\x8F\x8Fяя"}, {"", "я", 2, ""}, "", false, 1},
};

static AnaText
expand(AnaMemory *memory, Repeat repeat)
{
	size_t size = strlen(repeat.head) + repeat.times * strlen(repeat.body) +
				  strlen(repeat.tail);
	char *bytes = allocate(memory, size + 1);
	char *end = stpcpy(bytes, repeat.head);

	for (size_t i = 0; i < repeat.times; i++)
		end = stpcpy(end, repeat.body);
	stpcpy(end, repeat.tail);
	return (AnaText){(uint8_t *) bytes, size};
}

static void
set_rules(AnaWorkspace *work, AnaMemory *memory, const char *source)
{
	ana_workspace_for(work, memory, test_charset(0), parsed_options(source));
}

static void
check_long_case(const LongCase *c)
{
	AnaMemory memory = {0};
	AnaText text = expand(&memory, c->text);
	AnaText pattern_text = expand(&memory, c->pattern);
	AnaPattern *pattern = allocate(&memory, sizeof(AnaPattern));
	AnaScanner scanner = {0};
	AnaListScanner list_scanner = {0};
	AnaList list = {0};
	AnaWorkspace work = {0};
	size_t count = 0;
	AnaSpan match;

	set_rules(&work, &memory, c->options);
	poll_count = largest_allocation = 0;
	ana_pattern_prepare(pattern, &work, pattern_text, c->ordered);
	ana_scan_start(&scanner, pattern, text);
	while (ana_scan_next(&scanner, &match))
		count++;
	CHECK(count == c->matches);
	CHECK(poll_count >= text.size / ANA_POLL_STEPS / 2);
	CHECK(largest_allocation <= 8 * pattern_text.size + 65536);

	/* Alone in a list it has a scanner of its own, but not in a long one. */
	for (uint32_t others = 0; !c->ordered && others <= LONG_LIST;
		 others += LONG_LIST)
	{
		ana_list_start(&list, &work);
		for (uint32_t label = 0; label < others; label++)
			ana_list_add(&list, text_of("zzzzzz"), label);
		ana_list_add(&list, pattern_text, others);
		ana_list_finish(&list);
		ana_list_scan_start(&list_scanner, &list, text);
		CHECK(ana_list_scan_any(&list_scanner) == (c->matches > 0));
	}
	free_memory(&memory);
}

/*
 * Copies of one pattern, each of which has so many matches.  Polls measure the
 * work, which must not be that of a fresh start for each copy and window.
 */
static void
check_copies(Repeat repeat, const char *pattern, uint32_t copies,
			 const char *options, size_t matches)
{
	AnaMemory memory = {0};
	AnaText text = expand(&memory, repeat);
	AnaListScanner scanner = {0};
	AnaList list = {0};
	AnaWorkspace work = {0};
	size_t count = 0;
	AnaSpan match;
	uint32_t label;

	set_rules(&work, &memory, options);
	ana_list_start(&list, &work);
	for (label = 0; label < copies; label++)
		ana_list_add(&list, text_of(pattern), label);
	ana_list_finish(&list);

	CHECK(copies > 0);
	poll_count = 0;
	ana_list_scan_start(&scanner, &list, text);
	while (ana_list_scan_next(&scanner, &match, &label))
		CHECK(label == count++ % copies);
	CHECK(count == copies * matches);
	CHECK(poll_count <= 10 * (text.size + copies));
	free_memory(&memory);
}

/* Whichever argument is prepared, a comparison is refused or not alike. */
static void
check_unit_limit(Repeat word, Repeat rack, const char *options, bool expected)
{
	AnaMemory memory = {0};
	AnaText texts[] = {expand(&memory, word), expand(&memory, rack)};
	AnaOperand operand = {0};
	AnaWorkspace work = {0};
	bool refused;

	set_rules(&work, &memory, options);
	for (AnaSide side = ANA_WORD_SIDE; side <= ANA_RACK_SIDE; side++)
	{
		REFUSED(refused,
				ana_operand_prepare(&operand, &work, texts[side], side);
				ana_equals(&operand, texts[!side]));
		CHECK(refused == expected);
		REFUSED(refused,
				ana_operand_prepare(&operand, &work, texts[side], side);
				ana_fits(&operand, texts[!side]));
		CHECK(refused == expected);
	}
	free_memory(&memory);
}

static void
check_unit_limits(void)
{
#define EIGHTFOLD "fold=a:bbbbbbbb"
	const Repeat most = {"", "a", ANA_MAX_PATTERN_UNITS / 8, ""};
	const Repeat more = {"", "a", most.times, "c"};
	const Repeat one = {"", "a", 1, ""};

	check_unit_limit(most, most, EIGHTFOLD, false);
	check_unit_limit(more, more, EIGHTFOLD, true);
	check_unit_limit(one, more, EIGHTFOLD, false);
	check_unit_limit(more, one, EIGHTFOLD ", exclude_self", false);

	/* The units between brackets and braces add up. */
	check_unit_limit(one, (Repeat){"", "ac{1}", most.times, ""},
					 EIGHTFOLD ", classes", true);
}

/* Each window agrees with the pattern for long, but not for a poll's worth. */
static void
check_polls_for_swaps(void)
{
	AnaMemory memory = {0};
	AnaText pattern_text = expand(&memory, (Repeat){"", "a", 9999, "b"});
	AnaText text = expand(
		&memory, (Repeat){"", (const char *) pattern_text.bytes, 2, ""});
	AnaPattern *pattern = allocate(&memory, sizeof(AnaPattern));
	AnaScanner scanner = {0};
	AnaWorkspace work = {0};

	set_rules(&work, &memory, "swaps=1");
	ana_pattern_prepare(pattern, &work, pattern_text, false);
	ana_scan_start(&scanner, pattern, text);
	poll_count = 0;
	CHECK(ana_scan_count(&scanner) == 3);
	CHECK(poll_count >=
		  pattern_text.size * pattern_text.size / ANA_POLL_STEPS / 2);
	free_memory(&memory);
}

static void
check_long_key(void)
{
	AnaMemory memory = {0};
	AnaText text = expand(&memory, (Repeat){"x", MARKS, M, "a"});
	AnaOutput out = {.memory = &memory, .limit = text.size};
	AnaKeyWriter writer = {0};
	AnaWorkspace work = {0};

	ana_workspace_for(
		&work, &memory, test_charset(0),
		(AnaOptions){.flags = ANA_GRAPHEMES, .wildcard = ANA_NO_CHAR});
	ana_key_writer_start(&writer, &work);
	CHECK(ana_key(&writer, text, &out) == ANA_KEY_OK && out.size == text.size);
	CHECK(memcmp(out.bytes.at, "ax\u0323\u0323", 6) == 0);
	CHECK(memcmp(out.bytes.at + out.size - 4, "\u0301\u0301", 4) == 0);

	out = (AnaOutput){.memory = &memory, .limit = text.size - 1};
	CHECK(ana_key(&writer, text, &out) == ANA_KEY_TOO_LONG);
	free_memory(&memory);
}

/* More characters, pieces or points than the reader can remember */
static void
check_many_chars(uint32_t first, uint32_t count, const char *rules)
{
	AnaMemory memory = {0};
	uint8_t *bytes =
		allocate(&memory, (size_t) 2 * count * ANA_MAX_CHAR_BYTES);
	Case c = {
		.charset = test_charset(0), .text = {bytes, 0}, .pattern_count = 1};

	for (uint32_t i = 0; i < 2 * count; i++)
		c.text.size +=
			ana_encode(c.charset, first + i % count, bytes + c.text.size);
	c.patterns[0] = c.text;
	CHECK(set_tailoring(&c, (AnaOptions){.wildcard = ANA_NO_CHAR},
						text_of(rules)));
	CHECK(check_units(&c) > count);
	describe_failure = NULL;
	free_memory(&memory);
}

void
test_long_input(void)
{
	ana_kernel = ana_find_kernel(NULL);
	for (size_t i = 0; i < ANA_LENGTHOF(cases); i++)
		check_long_case(&cases[i]);
	check_copies((Repeat){"", "海", 102, ""}, "[一-鿿]{3}", 60, "classes",
				 100);
	check_copies((Repeat){"", "and ", 500, ""}, "and", 5000, "exclude_self",
				 0);
	check_copies((Repeat){"", "and  ", 500, ""}, "and", 5000,
				 "exclude_self, mismatches=1, whole_words", 0);
	check_unit_limits();
	check_polls_for_swaps();
	check_long_key();
	check_many_chars(0x4E00, 600, "language=zh");
	check_many_chars(0xFC00, 512, "language=ar");
	check_many_chars(0xAC00, 600, "language=ko");
	printf("ok - worst cases stay linear, poll, and use little memory\n");
}
