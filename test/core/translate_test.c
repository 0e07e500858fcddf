/*
 * translate_test.c
 *	  Each kernel's translation, against one character at a time.
 *
 * A search would give the right answer even if a kernel stopped too early, as
 * the reader takes over.  This test also shows that it goes as far as it can.
 */
#include "core/kernel/kernel.h"
#include "core/tests.h"
#include "core/unicode/charset.h"

#define CASES 20000
#define LONGEST (4 * ANA_MAX_VECTOR)

static const AnaCharset utf8 = {.encoding = ANA_UTF8};

/* The first code points of ranges of 256, at and across the edges of pages */
static const uint32_t scripts[] = {0,	   0x80,   0x3C0,  0x780, 0x900,
								   0x3040, 0x3F80, 0xD700, 0xFF00};

/* Strays, cut, overlong and surrogate sequences, and a character of four */
static const char *const obstacles[] = {
	"\x80",			"\xD0",			"\xE3\x81", "\xC1\x81",
	"\xE0\x90\xB0", "\xED\xA0\x80", "\xFF",		"\U0001F600"};

static uint8_t ascii[128];
static uint8_t memo[ANA_MEMO_CHARS];
static AnaBigrams bigrams;
static uint64_t draws;

static size_t
draw(size_t limit)
{
	return ana_mix(++draws) % limit;
}

static void
fill_tables(void)
{
	bigrams = (AnaBigrams){0};
	for (unsigned bit = 0; bit < 8; bit++)
	{
		ana_add_weight(&bigrams.firsts, draw(0x80), bit);
		for (int i = 0; i < 3; i++)
			ana_add_weight(&bigrams.seconds, draw(0x80), bit);
	}
	for (uint32_t code = 0; code < ANA_MEMO_CHARS; code++)
	{
		uint8_t entry = draw(5) == 0	 ? ANA_BYTE_SKIPPED
						: draw(100) == 0 ? ANA_BYTE_IN_CONTEXT
										 : draw(code < 0x80 ? 0x80 : 0xFE);

		if (code < 0x80)
			ascii[code] = entry;
		else if (code < 0xD800 || code > 0xDFFF)
			memo[code] = entry;
	}
}

/* Two scripts in some proportion.  The end can cut a character. */
static void
fill_text(uint8_t *bytes, size_t size)
{
	uint32_t common = scripts[draw(ANA_LENGTHOF(scripts))];
	uint32_t rare = scripts[draw(ANA_LENGTHOF(scripts))];
	size_t rarity = 2 + draw(40);
	uint8_t whole[LONGEST + ANA_MAX_CHAR_BYTES + 1];

	for (size_t at = 0; at < size;)
	{
		uint32_t first = draw(rarity) == 0 ? rare : common;
		const char *obstacle = obstacles[draw(ANA_LENGTHOF(obstacles))];

		if (draw(150) == 0)
			at = (uint8_t *) stpcpy((char *) whole + at, obstacle) - whole;
		else
			at +=
				ana_encode(&utf8, first + draw(first ? 256 : 128), whole + at);
	}
	memcpy(bytes, whole, size);
}

static AnaProgress
translate_slowly(bool with_memo, AnaText text, uint8_t *out)
{
	AnaProgress done = {0, 0};

	for (size_t next = 0; next < text.size; done.read = next)
	{
		uint32_t code = ana_decode(&utf8, text, &next);
		uint8_t entry = ANA_BYTE_IN_CONTEXT;

		if (code < 0x80)
			entry = ascii[code];
		else if (with_memo && code < ANA_MEMO_CHARS &&
				 memo[code] != ANA_BYTE_UNKNOWN)
			entry = memo[code];

		if (entry == ANA_BYTE_IN_CONTEXT)
			break;
		if (entry != ANA_BYTE_SKIPPED)
			out[done.written++] = entry;
	}
	return done;
}

static uint8_t
weight_of(const AnaLane *lane, uint8_t byte)
{
	return lane->low[byte % 16] & lane->high[byte / 16];
}

/* It stops no later than at a bigram, and no sooner than at one's first. */
static size_t
check_bigrams(const AnaKernel *kernel, AnaText text)
{
	uint8_t expected[LONGEST];
	uint8_t found[LONGEST + ANA_MAX_VECTOR];
	AnaProgress most = translate_slowly(kernel->uses_memo, text, expected);
	AnaProgress done = kernel->translate(ascii, &bigrams, memo, text, found);
	size_t passed = 0;

	CHECK(done.read == most.read ||
		  (done.read < most.read &&
		   weight_of(&bigrams.firsts, text.bytes[done.read])));
	text.size = done.read;
	CHECK(translate_slowly(kernel->uses_memo, text, expected).written ==
		  done.written);
	CHECK(memcmp(found, expected, done.written) == 0);
	for (size_t i = 0; i < done.read; i++)
	{
		uint8_t first = weight_of(&bigrams.firsts, text.bytes[i]);

		CHECK(first == 0 ||
			  (text.bytes[i + 1] < 0x80 &&
			   !(first & weight_of(&bigrams.seconds, text.bytes[i + 1]))));
		passed += first != 0;
	}
	return passed;
}

static void
check_translation(const AnaKernel *kernel, bool with_memo, AnaText text)
{
	uint8_t expected[LONGEST];
	uint8_t found[LONGEST + ANA_MAX_VECTOR];
	AnaProgress wanted =
		translate_slowly(with_memo && kernel->uses_memo, text, expected);
	AnaProgress done =
		kernel->translate(ascii, NULL, with_memo ? memo : NULL, text, found);

	CHECK(done.read == wanted.read && done.written == wanted.written);
	CHECK(memcmp(found, expected, done.written) == 0);
}

void
test_translation(void)
{
	size_t finished = 0;
	size_t passed_firsts = 0;

	for (int number = 0; number < CASES; number++)
	{
		size_t size = 1 + draw(LONGEST);
		uint8_t *bytes = malloc(size); /* so that ASan knows its end */
		AnaText text = {bytes, size};
		uint8_t symbols[LONGEST];

		CHECK(bytes != NULL);
		if (number % 1000 == 0)
			fill_tables();
		fill_text(bytes, size);
		for (const AnaKernel *const *kernel = ana_kernels; *kernel; kernel++)
		{
			if (!(*kernel)->supported())
				continue;
			check_translation(*kernel, number % 8 != 0, text);
			passed_firsts += check_bigrams(*kernel, text);
		}
		finished += translate_slowly(true, text, symbols).read == size;
		free(bytes);
	}
	CHECK(finished > CASES / 10 && passed_firsts > CASES / 20);
	printf("ok - kernels translate as far as their tables go\n");
}
