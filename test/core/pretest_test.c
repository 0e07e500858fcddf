/*
 * pretest_test.c
 *	  Pretests rule out texts, but never one that has a match.
 */
#include "core/charsets.h"
#include "core/check.h"
#include "core/search/search.h"
#include "core/tests.h"
#include "core/text/rules.h"

#define LONGEST 160

static AnaOptions
options_of(const char *text)
{
	AnaOptions options;
	AnaOptionError error;

	CHECK(ana_parse_options(test_charset(0), text_of(text), UINT32_MAX,
							&options, &error) == ANA_OPTIONS_OK);
	return options;
}

static void
prepare(AnaPattern *pattern, AnaWorkspace *work, AnaText text)
{
	AnaScanner scanner = {0};

	ana_pattern_prepare(pattern, work, text, false);
	for (int i = 0; i <= ANA_SCANS_BEFORE_PRETEST; i++)
		ana_scan_start(&scanner, pattern, text);
}

/* Whatever can become an ideograph passes the pretest for that one. */
static void
check_variants(void)
{
	const AnaCharset *utf8 = test_charset(0);
	AnaMemory memory = {0};
	AnaWorkspace work = {0};
	AnaPattern pattern = {0};
	const AnaPretest *pretest = &pattern.matcher.layout.pretest;
	size_t variants = 0;

	ana_workspace_for(&work, &memory, utf8, options_of("loose"));
	for (uint32_t point = 0x80; point <= ANA_MAX_POINT; point++)
	{
		uint32_t parts[ANA_MAX_COMPATIBLE + 1] = {
			ana_fold_point(work.rules, point)};
		int count = 1 + ana_decompose_compatibly(point, parts + 1);
		uint8_t bytes[2][ANA_MAX_CHAR_BYTES];
		AnaText text = {bytes[0], ana_encode(utf8, point, bytes[0])};

		for (int i = 0; i < count; i++)
		{
			if (parts[i] == point || parts[i] < 0x3400 || parts[i] > 0x9FFF)
				continue;
			prepare(&pattern, &work,
					(AnaText){bytes[1], ana_encode(utf8, parts[i], bytes[1])});
			CHECK(ana_pretest_passes(pretest, text));
			variants += pretest->ideographs != 0;
		}
	}
	CHECK(variants > 1000);
	free_memory(&memory);
}

typedef struct Planting
{
	const char *options;
	const char *pattern;
	const char *match;
	const char *miss; /* that the pretest is to rule out */
} Planting;

static const Planting plantings[] = {
	{"", "listen", "silent", "sile nt"},
	{"", "кот", "ток", "то к"},
	{"ignore_case", "listen", "SiLent", "sile nt"},
	{"loose", "listen", "S-i, l...en t", "S-i, l...en x t"},
	{"loose", "listen",
	 "sil"
	 "................................................................"
	 "..ent",
	 "sil...en"},
	{"loose", "conservationalistsagree", "Conversationalists eager",
	 "Conversation"},
	{"language=es, tiles", "clear", "r c-lea", "reaxcl"},
	{"language=tr", "kilit", "LİKİT", "likt"},
	{"loose, by_word", "god of israel", " Israel, of G'od ", " Israel of "},
	{"loose", "春风明月", "明月，春风", "明月，秋风"},
	{"language=zh", "人月", "\u328A\u319F", "月日"},
};

static bool
passes(const Case *c, AnaWorkspace *work, const AnaPattern *pattern)
{
	return ana_pretest_passes(&pattern->matcher.layout.pretest, c->text) &&
		   ana_may_occur(work->rules, c->patterns[0], c->text);
}

static AnaText
plant(uint8_t *bytes, size_t before, const char *middle, size_t after)
{
	size_t size = strlen(middle);

	memset(bytes, 'x', before + size + after);
	ana_copy(bytes + before, middle, size);
	return (AnaText){bytes, before + size + after};
}

/* Move a match, and a near miss, across every boundary of a vector. */
static void
check_planting(const Planting *planting)
{
	const AnaKernel *usual = ana_kernel;
	Case c = {.charset = test_charset(0),
			  .patterns = {text_of(planting->pattern)},
			  .pattern_count = 1};
	AnaMemory memory = {0};
	AnaWorkspace work = {0};
	AnaPattern pattern = {0};
	uint8_t bytes[3 * LONGEST];

	ana_workspace_for(&work, &memory, c.charset,
					  options_of(planting->options));
	prepare(&pattern, &work, c.patterns[0]);
	for (const AnaKernel *const *kernel = ana_kernels; *kernel; kernel++)
	{
		ana_kernel = *kernel;
		for (size_t i = 0;
			 i < (size_t) LONGEST * 70 && ana_kernel->supported(); i++)
		{
			c.text = plant(bytes, i % LONGEST, planting->match, i / LONGEST);
			CHECK(passes(&c, &work, &pattern));
			c.text = plant(bytes, i % LONGEST, planting->miss, i / LONGEST);
			CHECK(!passes(&c, &work, &pattern) || ana_kernel->width == 1);
		}
	}
	ana_kernel = usual;
	free_memory(&memory);
}

void
test_pretests(void)
{
	for (size_t i = 0; i < ANA_LENGTHOF(plantings); i++)
		check_planting(&plantings[i]);
	check_variants();
	printf("ok - pretests rule out texts, and lose no match\n");
}
