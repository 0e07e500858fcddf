/*
 * index_test.c
 *	  The claims of core/index/stems.h, and the stored format of index entries.
 */
#include "core/charsets.h"
#include "core/generate.h"
#include "core/index/window_entry.h"
#include "core/index/word_entry.h"
#include "core/tests.h"
#include "core/text/reader.h"

static uint32_t current_point;

static void
print_point(void)
{
	printf("# U+%04X\n", current_point);
}

/* The stem among some code points; there may be only one, and first. */
static uint32_t
only_stem(const uint32_t *points, size_t count)
{
	CHECK(count > 0);
	for (size_t i = 1; i < count; i++)
		CHECK(ana_stem(points[i]) == 0);
	return ana_stem(points[0]);
}

/*
 * Each option maps a character to a unit or skips it.  If the unit always has
 * the character's stem, then characters with equal units have equal stems.
 * Clusters follow, being made of their characters' folded decompositions.
 */
static void
check_point(AnaWorkspace *work, uint32_t point)
{
	uint8_t bytes[ANA_MAX_CHAR_BYTES];
	AnaText text = {bytes, ana_encode(work->rules->charset, point, bytes)};
	AnaReader reader = ana_reader(work, text, false, SIZE_MAX);
	uint32_t stem = 0;
	AnaUnit unit = {0};

	if (ana_read(&reader, &unit))
		stem = unit.code == ANA_UNIT_CLUSTER
				   ? only_stem(unit.points, unit.count)
				   : ana_stem(unit.code);
	CHECK(stem == ana_stem(point));
}

/* cluster.c folds after decomposing, and counts on that to stay NFD. */
static void
check_fold_keeps_nfd(uint32_t point)
{
	const AnaCharInfo *info = ana_char_info(point);
	uint32_t parts[ANA_MAX_DECOMPOSITION];
	uint32_t folded = point + info->to_folded;

	if (ana_decompose(point, parts) > 1 || parts[0] != point || point == 0x345)
		return;
	CHECK(ana_decompose(folded, parts) == 1 && parts[0] == folded);
	CHECK(ana_char_info(folded)->combining_class == info->combining_class);
}

void
test_index_fold(void)
{
	AnaMemory memory = {0};
	AnaWorkspace work = {0};

	describe_failure = print_point;
	for (uint32_t flags = 0; flags <= (DRAWN_FLAGS & ANA_FOLDING); flags++)
	{
		ana_workspace_for(
			&work, &memory, test_charset(0),
			(AnaOptions){.flags = flags, .wildcard = ANA_NO_CHAR});
		for (current_point = 0; current_point <= ANA_MAX_POINT;
			 current_point++)
		{
			if (current_point < 0xD800 || current_point > 0xDFFF)
				check_point(&work, current_point);
			if (flags == 0)
				check_fold_keeps_nfd(current_point);
		}
	}
	describe_failure = NULL;

	/* The one rule that looks at two characters */
	CHECK(ana_stem(0x439) == ana_stem(0x438) && ana_stem(0x306) == 0);
	free_memory(&memory);
	printf("ok - every option keeps the stem of every code point\n");
}

static bool
has_word_entry(const char *reading, const char *value, const char *expected,
			   size_t size)
{
	AnaMemory memory = {0};
	AnaWorkspace work = {0};
	uint8_t entry[ANA_MAX_WORD_ENTRY];
	bool same;

	ana_workspace_for(&work, &memory, test_charset(0),
					  parsed_options(reading));
	same = ana_word_entry(&work, text_of(value), entry) == size &&
		   memcmp(entry, expected, size) == 0;
	free_memory(&memory);
	return same;
}

static bool
has_window_entries(const char *value, const char *lengths,
				   const int32_t *expected, size_t count)
{
	AnaMemory memory = {0};
	AnaWindowEntries found = {0};
	bool same;

	ana_window_entries(test_charset(0), text_of(value),
					   ana_parse_lengths(text_of(lengths)), &memory, &found);
	same = found.count == count &&
		   memcmp(found.entries.at, expected, count * sizeof(int32_t)) == 0;
	free_memory(&memory);
	return same;
}

/* Does an index for "reading" pass this word, as a candidate for a rack? */
static bool
passes(const char *reading, const char *word, const char *rack,
	   const char *source)
{
	AnaMemory memory = {0};
	AnaWorkspace work = {0};
	AnaOptions of_index = parsed_options(reading);
	AnaOptions options = parsed_options(source);
	uint8_t entry[ANA_MAX_WORD_ENTRY + 1] = {0};
	AnaWordQuery query;
	size_t size;

	ana_workspace_for(&work, &memory, test_charset(0), of_index);
	size = ana_word_entry(&work, text_of(word), entry);
	ana_word_query(&query, &memory, &of_index,
				   &(AnaWordQuestion){test_charset(0), &options, text_of(rack),
									  ANA_WORD_SIDE, false});
	free_memory(&memory);
	return ana_word_may_match(&query, (AnaText){entry, size + 1});
}

/* The property tests show that no match is lost; this, that others are. */
void
test_index_pruning(void)
{
	CHECK(passes("", "tactical", "[tacinol]{30}", "classes"));
	CHECK(!passes("", "tactics", "[tacinol]{30}", "classes"));
	CHECK(!passes("", "tactical", "[tacinol]{7}", "classes"));
	CHECK(passes("", "tactics", "[tacinol]{30}?", "classes"));
	CHECK(passes("", "tactics", "[tacinol]{30}s", "classes"));
	CHECK(!passes("", "stasis", "[tacinol]{30}s?", "classes"));
	CHECK(passes("", "tactics", "[tacinol]{30}[^x]", "classes"));
	CHECK(passes("language=es", "año", "[añ]{9}o", "language=es, classes"));
	CHECK(!passes("language=es", "ano", "[añ]{9}o", "language=es, classes"));
	printf("ok - the word index rules out what no class lists\n");
}

#define UNIT_ENTRY(reading, value, entry)                                     \
	CHECK(has_word_entry(reading, value, entry, sizeof(entry) - 1))
#define WORD_ENTRY(value, entry) UNIT_ENTRY("", value, entry)
#define WINDOW_ENTRIES(value, lengths, ...)                                   \
	CHECK(has_window_entries(value, lengths, (int32_t[]){__VA_ARGS__},        \
							 ANA_LENGTHOF(((int32_t[]){__VA_ARGS__}))))

/*
 * These values follow from docs/index-format.md.  If one changes, stored
 * indexes give wrong answers.
 */
void
test_index_format(void)
{
	static char many[ANA_MAX_WINDOWS + 3];
	uint64_t digest = 0;

	WORD_ENTRY("", "\0");
	WORD_ENTRY("Listen", "\0eilnst");
	UNIT_ENTRY("loose", "Listen", "\0eilnst");
	UNIT_ENTRY("language=de", "Gefäß!", "\0efgss\xC7");
	UNIT_ENTRY("language=es, tiles", "¿Ocho К?", "\x40oo\xBA\xE5");
	WORD_ENTRY("Łódź, 1!", "\x03"
						   "1dloz");
	WORD_ENTRY("Мой кот", "\x01\xB8\xBA\xBC\xBE\xBE\xC2");
	WORD_ENTRY("한글", "\0\x80\x92");
	WORD_ENTRY("........", "\x07");
	WORD_ENTRY("\u0600"
			   "7",
			   "\x09"
			   "7");
	WORD_ENTRY("क्ष", "\x11\x95\xB7");

	WINDOW_ENTRIES("", "5", 0);
	WINDOW_ENTRIES("Li-sten", "5,6", 783043471, 443836347, 332521056, 0);
	WINDOW_ENTRIES("Ёж海", "2", 1423849204, 1452384694, 0);
	WINDOW_ENTRIES("\u0600"
				   "7",
				   "2", 2, 0);

	memset(many, 'a', ANA_MAX_WINDOWS + 2);
	WINDOW_ENTRIES(many, "2", 1, 0);
	many[0] = 0x20; /* as the header: truncated */
	CHECK(has_word_entry("", many + 1, many, ANA_MAX_WORD_ENTRY));

	/* The stems of all code points, as Unicode 17.0 gives them */
	for (uint32_t point = 0; point <= ANA_MAX_POINT; point++)
		digest = ana_mix(digest + ana_stem(point));
	CHECK(digest == UINT64_C(0xAA68CAD9F5E981D6));
	printf("ok - index entries have their known values\n");
}
