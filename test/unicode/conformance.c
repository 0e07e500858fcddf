/*
 * conformance.c
 *	  Checks the tables against Unicode's test files, and against ICU.
 *
 * Usage: conformance GraphemeBreakTest.txt NormalizationTest.txt
 */
#include <unicode/uchar.h>

#include "core/harness.h"
#include "core/unicode/grapheme.h"
#include "core/unicode/normalize.h"

#define MAX_POINTS 128

typedef struct Points
{
	uint32_t at[MAX_POINTS];
	size_t count;
} Points;

static char line[4096];

static void
print_line(void)
{
	printf("# %s\n", line);
}

/* Read the next line that has data, and cut off its comment. */
static bool
read_line(FILE *file)
{
	while (fgets(line, sizeof(line), file))
	{
		line[strcspn(line, "#@\n")] = '\0';
		if (line[0] != '\0')
			return true;
	}
	return false;
}

/* A line is code points, each after a sign for a boundary or for none. */
static void
check_graphemes(FILE *file)
{
	int cases = 0;

	for (; read_line(file); cases++)
	{
		AnaGraphemeState state = ANA_GRAPHEME_START;

		for (char *sign = line, *end;; sign = end + 1)
		{
			char *digits = sign + strlen("÷");
			uint32_t point = strtoul(digits, &end, 16);

			if (end == digits)
				break;
			CHECK(ana_grapheme_step(&state, ana_char_info(point)) ==
				  (strncmp(sign, "÷", strlen("÷")) == 0));
		}
	}
	CHECK(cases > 500);
	printf("ok - %d cases of GraphemeBreakTest.txt\n", cases);
}

static Points
normalize(const Points *from, bool compose, bool compatibly)
{
	uint32_t spare[MAX_POINTS];
	Points to = {0};

	for (size_t i = 0; i < from->count; i++)
		to.count += (compatibly ? ana_decompose_compatibly : ana_decompose)(
			from->at[i], to.at + to.count);
	ana_order_marks(to.at, to.count, spare);
	if (compose)
		to.count = ana_compose_points(to.at, to.count, NULL, NULL);
	return to;
}

static void
check_form(const Points *from, bool compose, bool compatibly,
		   const Points *expected)
{
	Points found = normalize(from, compose, compatibly);

	CHECK(found.count == expected->count &&
		  memcmp(found.at, expected->at, found.count * sizeof(uint32_t)) == 0);
}

/* A line is a string, then its NFC, NFD, NFKC and NFKD. */
static void
check_normalization(FILE *file)
{
	static bool listed[ANA_MAX_POINT + 1];
	int cases = 0;

	for (; read_line(file); cases++)
	{
		Points columns[5] = {0};
		char *next = line;

		for (int i = 0; i < 5; i++, next++)
		{
			while (*next != ';')
				columns[i].at[columns[i].count++] = strtoul(next, &next, 16);
		}
		for (int i = 0; i < 5; i++)
		{
			check_form(&columns[i], true, false, &columns[i < 3 ? 1 : 3]);
			check_form(&columns[i], false, false, &columns[i < 3 ? 2 : 4]);
			check_form(&columns[i], false, true, &columns[4]);
		}
		listed[columns[0].at[0]] |= columns[0].count == 1;
	}
	CHECK(cases > 19000);

	for (uint32_t point = 0; point <= ANA_MAX_POINT; point++)
	{
		Points alone = {{point}, 1};

		if (listed[point])
			continue;
		check_form(&alone, true, false, &alone);
		check_form(&alone, false, false, &alone);
		check_form(&alone, false, true, &alone);
	}
	printf(
		"ok - %d cases of NormalizationTest.txt, and all other code points\n",
		cases);
}

/* Unicode 15.1 gave simple foldings to three characters that were older. */
static bool
is_newly_folded(uint32_t point)
{
	return point == 0x1FD3 || point == 0x1FE3 || point == 0xFB05;
}

static void
check_against_icu(void)
{
	int known = 0;

	for (UChar32 point = 0; point <= ANA_MAX_POINT; point++)
	{
		const AnaCharInfo *info = ana_char_info(point);
		uint32_t category = U_GET_GC_MASK(point);
		UVersionInfo age;

		u_charAge(point, age);
		if (category == U_GC_CN_MASK ||
			age[0] > strtol(ana_unicode_version(), NULL, 10))
			continue;
		known++;
		sprintf(line, "U+%04X", point);
		CHECK(point + info->to_folded ==
				  u_foldCase(point, U_FOLD_CASE_DEFAULT) ||
			  is_newly_folded(point));
		CHECK(info->combining_class == u_getCombiningClass(point));
		CHECK(!(info->flags & ANA_SPACE) == !u_isUWhiteSpace(point));
		CHECK(!(info->flags & ANA_IGNORABLE) ==
			  !u_hasBinaryProperty(point, UCHAR_DEFAULT_IGNORABLE_CODE_POINT));
		CHECK(!(info->flags & ANA_MARK) == !(category & U_GC_M_MASK));
		CHECK(!(info->flags & ANA_WORD) ==
			  !(category & (U_GC_L_MASK | U_GC_M_MASK | U_GC_N_MASK)));
	}
	printf("ok - %d characters agree with ICU %s\n", known, U_ICU_VERSION);
}

int
main(int argc, char **argv)
{
	FILE *graphemes;
	FILE *normalization;

	CHECK(argc == 3);
	graphemes = fopen(argv[1], "r");
	normalization = fopen(argv[2], "r");
	CHECK(graphemes != NULL && normalization != NULL);

	describe_failure = print_line;
	check_graphemes(graphemes);
	check_normalization(normalization);
	check_against_icu();
	fclose(graphemes);
	fclose(normalization);
	return 0;
}
