/*
 * index_test.c
 *	  The claims of core/index/stems.h, and the stored format of index keys.
 */
#include "core/charsets.h"
#include "core/text/reader.h"
#include "core/tests.h"
#include "core/index/window_entry.h"
#include "core/index/word_entry.h"

static uint32_t current_point;

static void
print_point(void)
{
	printf("# U+%04X\n", current_point);
}

/* The letter among some code points; there may be only one, and first. */
static uint32_t
only_letter(const uint32_t *points, size_t count)
{
	CHECK(count > 0);
	for (size_t i = 1; i < count; i++)
		CHECK(ana_letter(points[i]) == 0);
	return ana_letter(points[0]);
}

/*
 * Each option maps a character to a unit or skips it.  If the unit always has
 * the character's letter, then characters with equal units have equal letters.
 * Clusters follow, being made of their characters' folded decompositions.
 */
static void
check_point(AnaRules *rules, uint32_t point)
{
	uint8_t bytes[ANA_MAX_CHAR_BYTES];
	AnaText text = {bytes, ana_encode(rules->charset, point, bytes)};
	AnaReader reader = ana_reader(rules, text, false, SIZE_MAX);
	uint32_t letter = 0;
	AnaUnit unit = {0};

	if (ana_read(&reader, &unit))
		letter = unit.code == ANA_UNIT_CLUSTER
					 ? only_letter(unit.points, unit.count)
					 : ana_letter(unit.code);
	CHECK(letter == ana_letter(point));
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
	AnaRules rules = {0};

	describe_failure = print_point;
	for (uint32_t flags = 0; flags <= ANA_FOLDING; flags++)
	{
		ana_rules_set(&rules, &memory, test_charset(0),
					  (AnaOptions){flags, ANA_NO_CHAR, 0});
		for (current_point = 0; current_point <= ANA_MAX_POINT;
			 current_point++)
		{
			if (current_point < 0xD800 || current_point > 0xDFFF)
				check_point(&rules, current_point);
			if (flags == 0)
				check_fold_keeps_nfd(current_point);
		}
	}
	describe_failure = NULL;

	/* The one rule that looks at two characters */
	CHECK(ana_letter(0x439) == ana_letter(0x438) && ana_letter(0x306) == 0);
	free_memory(&memory);
	printf("ok - every option keeps the letter of every code point\n");
}

static bool
has_word_key(const char *value, const char *expected, size_t size)
{
	uint8_t key[ANA_MAX_WORD_KEY];

	return ana_word_key(test_charset(0), text_of(value), key) == size &&
		   memcmp(key, expected, size) == 0;
}

static bool
has_window_keys(const char *value, const char *lengths,
				const int32_t *expected, size_t count)
{
	AnaMemory memory = {0};
	AnaWindowKeys found = {0};
	bool same;

	ana_window_keys(test_charset(0), text_of(value),
					ana_parse_lengths(text_of(lengths)), &memory, &found);
	same = found.count == count &&
		   memcmp(found.keys.at, expected, count * sizeof(int32_t)) == 0;
	free_memory(&memory);
	return same;
}

#define WORD_KEY(value, key) CHECK(has_word_key(value, key, sizeof(key) - 1))
#define WINDOW_KEYS(value, lengths, ...)                                      \
	CHECK(has_window_keys(value, lengths, (int32_t[]){__VA_ARGS__},           \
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

	WORD_KEY("", "\0");
	WORD_KEY("Listen", "\0eilnst");
	WORD_KEY("Łódź, 1!", "\x03"
						 "1dloz");
	WORD_KEY("Мой кот", "\x01\xB8\xBA\xBC\xBE\xBE\xC2");
	WORD_KEY("한글", "\0\x80\x92");
	WORD_KEY("........", "\x07");
	WORD_KEY("\u0600"
			 "7",
			 "\x09"
			 "7");
	WORD_KEY("क्ष", "\x11\x95\xB7");

	WINDOW_KEYS("", "5", 0);
	WINDOW_KEYS("Li-sten", "5,6", 783043471, 443836347, 332521056, 0);
	WINDOW_KEYS("Ёж海", "2", 1423849204, 1452384694, 0);
	WINDOW_KEYS("\u0600"
				"7",
				"2", 2, 0);

	memset(many, 'a', ANA_MAX_WINDOWS + 2);
	WINDOW_KEYS(many, "2", 1, 0);
	many[0] = 0x20; /* as the header: truncated */
	CHECK(has_word_key(many + 1, many, ANA_MAX_WORD_KEY));

	/* The letters of all code points, as Unicode 17.0 gives them */
	for (uint32_t point = 0; point <= ANA_MAX_POINT; point++)
		digest = ana_mix(digest + ana_letter(point));
	CHECK(digest == UINT64_C(0xAA68CAD9F5E981D6));
	printf("ok - index keys have their known values\n");
}
