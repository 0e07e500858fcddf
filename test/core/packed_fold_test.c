/*
 * packed_fold_test.c
 *	  The claims of core/packed/nibbles.h, and the nibbles' stored values.
 */
#include "core/charsets.h"
#include "core/check_packed.h"
#include "core/tests.h"

#define MAX_POINTS 3

static uint32_t current_points[MAX_POINTS];
static const AnaRules *current_rules;

static void
print_points(void)
{
	printf("# flags %#x, the first of U+%04X U+%04X U+%04X\n",
		   current_rules->options.flags, current_points[0], current_points[1],
		   current_points[2]);
}

static AnaText
current_text(size_t count)
{
	static uint8_t bytes[MAX_POINTS * ANA_MAX_CHAR_BYTES];
	size_t size = 0;

	for (size_t i = 0; i < count; i++)
		size += ana_encode(test_charset(0), current_points[i], bytes + size);
	return (AnaText){bytes, size};
}

static bool
is_surrogate(uint32_t point)
{
	return point >= 0xD800 && point <= 0xDFFF;
}

/*
 * Most code points are ideographs, syllables, private or unassigned.  No
 * option treats them in a way of its own, so that a few runs can stand for
 * all.
 */
static bool
is_inert(uint32_t point)
{
	const AnaCharInfo *info = ana_char_info(point);

	return point >= 0x3400 && (info->flags & ~ANA_WORD) == 0 &&
		   info->to_folded == 0 && info->to_base == 0;
}

static void
check_every_point(AnaWorkspace *work, bool inert_too)
{
	current_rules = work->rules;
	for (uint32_t point = 0; point <= ANA_MAX_POINT; point++)
	{
		current_points[0] = point;
		if (!is_surrogate(point) && (inert_too || !is_inert(point)))
			check_nibbles(work, current_text(1));
	}
}

/* Each code point that can be inside a cluster, after each kind of start */
static void
check_clusters(AnaWorkspace *work)
{
	static const uint32_t starts[][2] = {
		{'a', 0x301},	  {' ', 0x301},		{0x600, 0x600},	  {0xD4E, 0x600},
		{0xD4E, 0xD4E},	  {0x2139, 0x200D}, {0x2122, 0x200D}, {0x915, 0x94D},
		{0x115F, 0x115F}, {0x1100, 0x1160}, {0xBD, 0x200D},	  {0x140, 0x200D},
	};

	current_rules = work->rules;
	for (uint32_t point = 0x20; point < 0x20000; point++)
	{
		const AnaCharInfo *info = ana_char_info(point);

		if (info->grapheme_class == ANA_GC_LV ||
			info->grapheme_class == ANA_GC_LVT ||
			(info->grapheme_class == ANA_GC_OTHER &&
			 !(info->flags &
			   (ANA_PICTOGRAPH | ANA_CONSONANT | ANA_COMPATIBILITY))) ||
			is_surrogate(point))
			continue;
		for (size_t i = 0; i < ANA_LENGTHOF(starts); i++)
		{
			memcpy(current_points, starts[i], sizeof(starts[i]));
			current_points[2] = point;
			check_nibbles(work, current_text(3));
		}
	}
}

/* Returns whether the index serves these options. */
static bool
set_options(AnaWorkspace *work, AnaMemory *memory, const char *text)
{
	AnaAllowance allowance;
	AnaOptionError error;
	AnaOptions options;

	CHECK(ana_parse_options(test_charset(0), text_of(text), ANA_MATCHING,
							&options, &error) == ANA_OPTIONS_OK);
	ana_workspace_for(work, memory, test_charset(0), options);
	current_rules = work->rules;
	return ana_allow_for(work->rules, &allowance);
}

static void
check_languages(AnaWorkspace *work, AnaMemory *memory)
{
	for (const AnaLanguage *language = ana_languages; language->name;
		 language++)
	{
		for (int tiles = 0; tiles <= (language->tiles != NULL); tiles++)
		{
			char options[100];

			snprintf(options, sizeof(options), "language=%s %s",
					 language->name, tiles ? "tiles" : "");
			CHECK(set_options(work, memory, options));
			check_every_point(work, language == ana_languages);
			if (language == ana_languages)
				check_clusters(work);
			if (tiles)
				check_nibbles(work, text_of(language->tiles));
		}
	}
}

static void
check_own_rules(AnaWorkspace *work, AnaMemory *memory)
{
	static const char *const served[] = {
		"letter=ё, letter=sch, letter=l·l, loose",
		"fold=I:L, fold=k:I\u0301, fold=ß:ch, letter=ch, fold=-:+",
		"language=de, fold=海:tä, fold=ι:",
	};

	for (size_t i = 0; i < ANA_LENGTHOF(served); i++)
	{
		CHECK(set_options(work, memory, served[i]));
		check_every_point(work, false);
		check_nibbles(work, text_of("Schiff, col·lega, kIsche ßch 海ёι"));
	}
	CHECK(!set_options(work, memory, "fold=ä:ae"));
	CHECK(!set_options(work, memory, "fold=ъ:"));
	CHECK(!set_options(work, memory, "fold=-:a"));
}

void
test_packed_fold(void)
{
	const uint32_t all = ANA_LOOSE | ANA_IGNORE_SPACES | ANA_GRAPHEMES;
	AnaMemory memory = {0};
	AnaWorkspace work = {0};

	describe_failure = print_points;
	for (uint32_t flags = 0; flags <= all; flags++)
	{
		ana_workspace_for(
			&work, &memory, test_charset(0),
			(AnaOptions){.flags = flags, .wildcard = ANA_NO_CHAR});
		check_every_point(&work, flags == 0 || flags == all);
		if (flags & ANA_GRAPHEMES)
			check_clusters(&work);
	}
	check_languages(&work, &memory);
	check_own_rules(&work, &memory);
	describe_failure = NULL;
	free_memory(&memory);
	printf(
		"ok - every option and language keeps the nibbles of every code point\n");
}

static void
check_known(const char *value, const char *digits, size_t breadth,
			bool irregular)
{
	AnaNibbleReader reader =
		ana_nibble_reader(test_charset(0), text_of(value));
	uint8_t nibbles[100 + ANA_MAX_CHAR_NIBBLES];
	size_t count = ana_read_nibbles(&reader, nibbles, 100);

	CHECK(count == strlen(digits));
	for (size_t i = 0; i < count; i++)
		CHECK("0123456789ABCDEF"[nibbles[i]] == digits[i]);
	CHECK(reader.breadth == breadth && reader.irregular == irregular);
}

/*
 * These values follow from docs/index-format.md.  If one changes, stored
 * indexes give wrong answers.
 */
void
test_packed_nibbles(void)
{
	uint64_t digest = 0;

	check_known("", "", 1, false);
	check_known("Listen, 42!", "A4610564", 1, false);
	check_known("Straße", "6182660", 2, false);
	check_known("ﬃ™ı", "EE44", 3, false);
	check_known("Ёж мой", "1EB03", 1, false);
	check_known("ｹけケ", "777", 1, false);
	check_known("םמ", "66", 1, false);
	check_known("海", "A1", 2, false);
	check_known("한", "37", 2, false);
	check_known("\u0600"
				"7",
				"A", 1, true);

	/* The nibbles of all code points, as Unicode 17.0 gives them */
	for (uint32_t point = 0; point <= ANA_MAX_POINT; point++)
	{
		uint8_t nibbles[1 + ANA_MAX_CHAR_NIBBLES];
		AnaNibbleReader reader;
		size_t count;

		current_points[0] = is_surrogate(point) ? 0 : point;
		reader = ana_nibble_reader(test_charset(0), current_text(1));
		count = ana_read_nibbles(&reader, nibbles, 1);
		digest = ana_mix(digest + count);
		for (size_t i = 0; i < count; i++)
			digest = ana_mix(digest + nibbles[i]);
	}
	CHECK(digest == UINT64_C(0xAB81C09E44540EE1));
	printf("ok - nibbles have their known values\n");
}
