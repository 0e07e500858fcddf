/*
 * charsets.c
 *	  Encodings to test in.  The made-up ones hold the awkward characters.
 */
#include "core/charsets.h"

/* clang-format off */
const uint32_t awkward_points[] = {
	/* Latin with accents, strokes and odd cases */
	0xE9, 0xC9, 0xE1, 0x1EC7, 0xEA, 0xF8, 0x1FF, 0x141, 0xDF, 0x1E9E, 0x130,
	0x212A, 0x212B, 0xB5, 0x23A,
	/* accents of several classes, and other marks */
	0x301, 0x302, 0x306, 0x308, 0x323, 0x338, 0x344, 0x345, 0x34F, 0x483, 0x5B0,
	/* Greek and Cyrillic */
	0x3A3, 0x3C2, 0x3C3, 0x3B1, 0x3B9, 0x1FB3, 0x1FBC, 0x1FBE, 0x438, 0x418,
	0x439, 0x419, 0x45D, 0x451, 0x435,
	/* spaces, punctuation, symbols and invisible characters */
	0xA0, 0x2000, 0x2019, 0x2260, 0xFEFF, 0x200B, 0x200C, 0x200D, 0xFE0F,
	/* Hangul */
	0x1100, 0x1161, 0x11A8, 0xAC00, 0xAC01, 0x115F, 0x1160,
	/* clusters: conjuncts, Thai, prepended signs, flags and emoji */
	0x915, 0x94D, 0x937, 0x93F, 0x958, 0xE01, 0xE33, 0x600, 0xD4E, 0x1F1E6,
	0x1F1E8, 0x1F469, 0x1F3FD, 0x2139,
	/* Japanese and Chinese */
	0x304B, 0x304C, 0x3099, 0x6D77, 0xF900, 0x8C48, 0x20000,
};
/* clang-format on */

const size_t awkward_count = ANA_LENGTHOF(awkward_points);

/* Both use the last byte as an index, and leave some characters unmapped. */
static AnaPoints
awkward_to_unicode(uint32_t code)
{
	uint32_t index = (code & 0xFF) - 0xA1;

	return (AnaPoints){index < awkward_count ? awkward_points[index] : 0, 0};
}

static uint32_t
single_from_unicode(uint32_t point)
{
	for (uint32_t i = 0; i < awkward_count; i++)
	{
		if (awkward_points[i] == point)
			return 0xA1 + i;
	}
	return 0;
}

static AnaPoints
euc_to_unicode(uint32_t code)
{
	return code >> 8 == 0xA1 ? awkward_to_unicode(code) : (AnaPoints){0, 0};
}

static uint32_t
euc_from_unicode(uint32_t point)
{
	uint32_t last = single_from_unicode(point);

	return last != 0 ? 0xA100 | last : 0;
}

const AnaCharset *
test_charset(int number)
{
	static AnaCharset charsets[CHARSET_COUNT] = {
		{ANA_UTF8, {0}, NULL, NULL},
		{ANA_SINGLE_BYTE, {0}, NULL, NULL},
		{ANA_SINGLE_BYTE, {0}, awkward_to_unicode, single_from_unicode},
		{ANA_MULTIBYTE, {0}, euc_to_unicode, euc_from_unicode},
	};
	AnaCharset *charset = &charsets[number];

	if (charset->encoding == ANA_MULTIBYTE && charset->length_of[0] == 0)
	{
		memset(charset->length_of, 1, 0x80);
		memset(charset->length_of + 0x80, 2, 0x80);
		charset->length_of[0x8F] = 3;
	}
	return charset;
}
