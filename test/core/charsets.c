/*
 * charsets.c
 *	  Encodings to test in.  The made-up ones hold the awkward characters.
 */
#include "core/charsets.h"

#include "core/harness.h"

/* clang-format off */
const uint32_t awkward_points[] = {
	/* Latin with accents, strokes and odd cases */
	0xE9, 0xC9, 0xE1, 0x1EC7, 0xEA, 0xF8, 0x1FF, 0x141, 0xDF, 0x1E9E, 0x130,
	0x212A, 0x212B, 0xB5, 0x23A,
	/* what languages keep apart, spell out or replace */
	0xF1, 0xE4, 0xE6, 0x1E3, 0x152, 0x131, 0x15F, 0x219, 0x17E, 0x1C6, 0x13F,
	0xB7, 0x387, 0xFB01, 0xBD, 0xFF21, 0x2474, 0x2BC, 0x149, 0x37A, 0x1EBF,
	0x307, 0x327,
	/* accents of several classes, and other marks */
	0x301, 0x302, 0x306, 0x308, 0x323, 0x338, 0x344, 0x345, 0x34F, 0x483, 0x5B0,
	/* Greek and Cyrillic */
	0x3A3, 0x3C2, 0x3C3, 0x3B1, 0x3B9, 0x1FB3, 0x1FBC, 0x1FBE, 0x438, 0x418,
	0x439, 0x419, 0x45D, 0x451, 0x435,
	/* spaces, punctuation, symbols and invisible characters */
	0xA0, 0x2000, 0x2019, 0x2260, 0xFEFF, 0x200B, 0x200C, 0x200D, 0xFE0F,
	/* Hebrew and Arabic */
	0x5DD, 0x5DE, 0x5BC, 0xFB3A, 0x5BE, 0x627, 0x623, 0x654, 0x64E, 0x640,
	0xFEFB, 0xFDFA, 0xFE71,
	/* Hangul */
	0x1100, 0x1161, 0x11A8, 0xAC00, 0xAC01, 0x115F, 0x1160, 0x3131, 0x314F,
	0x3164,
	/* clusters: conjuncts, Thai, prepended signs, flags and emoji */
	0x915, 0x94D, 0x937, 0x93F, 0x958, 0xE01, 0xE33, 0x600, 0xD4E, 0x1F1E6,
	0x1F1E8, 0x1F469, 0x1F3FD, 0x2139,
	/* Japanese and Chinese */
	0x304B, 0x304C, 0x3099, 0x30AB, 0x30AC, 0xFF76, 0xFF9E, 0x30F7, 0x30FF,
	0x3007, 0x6D77, 0xF900, 0x8C48, 0x20000,
};
/* clang-format on */

const size_t awkward_count = ANA_LENGTHOF(awkward_points);

/*
 * The single-byte encoding has room for only the first of them.  Both leave
 * some characters unmapped.
 */
#define FIRST_BYTE 0x88U
#define ROW_SIZE 94U

static AnaPoints
awkward_at(uint32_t index)
{
	return (AnaPoints){index < awkward_count ? awkward_points[index] : 0, 0};
}

static uint32_t
awkward_index(uint32_t point)
{
	uint32_t index = 0;

	while (index < awkward_count && awkward_points[index] != point)
		index++;
	return index < awkward_count ? index : UINT32_MAX;
}

static AnaPoints
single_to_unicode(uint32_t code)
{
	return awkward_at(code - FIRST_BYTE);
}

static uint32_t
single_from_unicode(uint32_t point)
{
	uint32_t index = awkward_index(point);

	return index <= 0xFF - FIRST_BYTE ? FIRST_BYTE + index : 0;
}

static AnaPoints
euc_to_unicode(uint32_t code)
{
	uint32_t row = (code >> 8) - 0xA1;
	uint32_t cell = (code & 0xFF) - 0xA1;

	return awkward_at(row < ROW_SIZE && cell < ROW_SIZE ? row * ROW_SIZE + cell
														: UINT32_MAX);
}

static uint32_t
euc_from_unicode(uint32_t point)
{
	uint32_t index = awkward_index(point);

	if (index == UINT32_MAX)
		return 0;
	return 0xA1A1 + (index / ROW_SIZE << 8) + index % ROW_SIZE;
}

const AnaCharset *
test_charset(int number)
{
	static AnaCharset charsets[CHARSET_COUNT] = {
		{ANA_UTF8, {0}, NULL, NULL},
		{ANA_SINGLE_BYTE, {0}, NULL, NULL},
		{ANA_SINGLE_BYTE, {0}, single_to_unicode, single_from_unicode},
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

AnaOptions
parsed_options(const char *source)
{
	AnaOptions options;
	AnaOptionError error;

	CHECK(ana_parse_options(test_charset(0), text_of(source), UINT32_MAX,
							&options, &error) == ANA_OPTIONS_OK);
	return options;
}
