/*
 * nibbles.c
 *	  What the packed index stores.
 *
 * It carries on from stems.c, by doing all that any language does.  The rules
 * are repeated here and not taken from the table of languages, which may grow.
 */
#include "core/packed/nibbles.h"

#include "core/index/stems.h"

#define CYRILLIC_A 0x430
#define TO_HIRAGANA 0x60

/*
 * The commonest letters have a nibble to themselves, and the others share so
 * as to be about as common.  Hexadecimal digits all differ, as do a, c, g, t.
 */
static const uint8_t digit_nibbles[] = {1, 3, 4, 5, 6, 7, 8, 10, 11, 13};

/* clang-format off */
static const uint8_t latin_nibbles[] = {
/*	a  b   c   d  e  f   g   h  i  j   k   l   m */
	2, 15, 12, 9, 0, 14, 15, 7, 4, 11, 11, 10, 13,
/*	n  o  p   q   r  s  t  u   v  w   x   y   z */
	5, 3, 14, 10, 8, 6, 1, 11, 9, 12, 10, 13, 15,
};

/* In the order of U+0430 to U+044F */
static const uint8_t cyrillic_nibbles[] = {
	2, 15, 8,  13, 12, 1,  14, 14, 3,  3, 10, 9,  11, 4, 0, 13,
	7, 6,  5,  14, 6,  13, 9,  15, 12, 9, 7,  11, 12, 7, 8, 10,
};
/* clang-format on */

static bool
is_ideograph(uint32_t stem)
{
	return (stem >= 0x3400 && stem <= 0x9FFF) ||
		   (stem >= 0x20000 && stem <= 0x3FFFF);
}

static uint8_t
letter_nibble(uint32_t letter)
{
	if (letter - 'a' < sizeof(latin_nibbles))
		return latin_nibbles[letter - 'a'];
	if (letter - '0' < sizeof(digit_nibbles))
		return digit_nibbles[letter - '0'];
	if (letter - CYRILLIC_A < sizeof(cyrillic_nibbles))
		return cyrillic_nibbles[letter - CYRILLIC_A];

	/* This spreads any run of code points evenly. */
	letter ^= letter >> 16;
	letter ^= letter >> 8;
	return (letter ^ letter >> 4) & 15;
}

static size_t
spell(const char *letters, uint8_t *nibbles)
{
	size_t count = 0;

	for (; letters[count] != '\0'; count++)
		nibbles[count] = letter_nibble(letters[count]);
	return count;
}

/* The nibbles of a code point that has no decomposition: at most two. */
static size_t
part_nibbles(uint32_t part, uint8_t *nibbles)
{
	const AnaCharInfo *info = ana_char_info(part);
	uint32_t stem = ana_stem(part);

	/* Hangul's first consonants alone would tell too little apart. */
	if (info->grapheme_class == ANA_GC_V && ana_is_written(info))
		stem = part;

	switch (stem)
	{
		case 0:
		case 0x2BC: /* the apostrophe that is a letter */
		case 0x640: /* tatweel */
			return 0;
		case 0xDF:
			return spell("ss", nibbles);
		case 0xE6:
			return spell("ae", nibbles);
		case 0x153:
			return spell("oe", nibbles);
		case 0x131:
			return spell("i", nibbles);
		case 0x5DA: /* Hebrew's final letters precede the ordinary ones. */
		case 0x5DD:
		case 0x5DF:
		case 0x5E3:
		case 0x5E5:
			stem++;
			break;
		default:
			if (stem >= 0x30A1 && stem <= 0x30F6)
				stem -= TO_HIRAGANA;
	}

	/* An ideograph says as much as several letters, and takes more bytes. */
	if (is_ideograph(stem))
	{
		nibbles[0] = (stem ^ stem >> 8) & 15;
		nibbles[1] = (stem ^ stem >> 8) >> 4 & 15;
		return 2;
	}
	nibbles[0] = letter_nibble(stem);
	return 1;
}

/* The nibbles that a code point has if it is not skipped. */
static size_t
form_nibbles(uint32_t point, uint8_t *nibbles)
{
	uint32_t parts[ANA_MAX_COMPATIBLE];
	int part_count = ana_decompose_compatibly(point, parts);
	size_t count = 0;

	for (int i = 0; i < part_count; i++)
		count += part_nibbles(parts[i], nibbles + count);
	return count;
}

size_t
ana_unit_nibbles(const AnaRules *rules, const AnaUnit *unit, size_t place,
				 uint8_t *nibbles)
{
	const AnaCharset *charset = rules->charset;
	uint32_t point =
		unit->code == ANA_UNIT_CLUSTER ? unit->points[place] : unit->code;

	/* These units are characters of the encoding; see ana_fold_char(). */
	if (!ana_has(rules, ANA_FOLDING))
		point = ana_to_unicode(charset, point).first;
	else if (point > ANA_MAX_POINT)
		point =
			ana_to_unicode(charset, ana_from_unicode(charset, point)).first;

	return ana_is_written(ana_char_info(point)) ? form_nibbles(point, nibbles)
												: 0;
}

AnaNibbleReader
ana_nibble_reader(const AnaCharset *charset, AnaText text)
{
	return (AnaNibbleReader){
		.charset = charset,
		.text = text,
		.segmentation = ANA_GRAPHEME_START,
		.breadth = 1,
	};
}

/*
 * Read one character.  Inside a cluster, it may be skipped with the cluster's
 * first, or be kept with it and then spelled out (a trade mark sign as "TM").
 * Either makes the value irregular.
 */
static size_t
read_char(AnaNibbleReader *reader, uint8_t *nibbles)
{
	uint32_t code = ana_decode(reader->charset, reader->text, &reader->offset);
	uint32_t point = ana_to_unicode(reader->charset, code).first;
	const AnaCharInfo *info = ana_char_info(point);
	size_t count = form_nibbles(point, nibbles);

	if (ana_grapheme_step(&reader->segmentation, info))
		reader->in_cluster = 0;
	else if (count > 0 && (reader->in_cluster == 0 || !ana_is_written(info)))
		reader->irregular = true;

	if (!ana_is_written(info))
		count = 0;
	reader->in_cluster += count;
	reader->breadth = ANA_MAX(reader->breadth, reader->in_cluster);
	reader->after_ascii = code < 0x80;
	return count;
}

/* Read ASCII that has ASCII on both sides, where clusters do not matter. */
static size_t
read_ascii(AnaNibbleReader *reader, size_t end, uint8_t *nibbles)
{
	static uint8_t table[128]; /* 16 + the nibble, or 0 for none */
	const uint8_t *bytes = reader->text.bytes;
	size_t at = reader->offset;
	size_t count = 0;

	if (ANA_UNLIKELY(table['z'] == 0))
	{
		for (uint32_t code = 0; code < sizeof(table); code++)
			table[code] = form_nibbles(code, nibbles) ? 16 + nibbles[0] : 0;
	}

	for (; at + 1 < end && (bytes[at] | bytes[at + 1]) < 0x80; at++)
	{
		uint8_t entry = table[bytes[at]];

		nibbles[count] = entry % 16;
		count += entry / 16;
	}
	reader->offset = at;
	return count;
}

size_t
ana_read_nibbles(AnaNibbleReader *reader, uint8_t *nibbles, size_t wanted)
{
	size_t count = 0;

	while (count < wanted && reader->offset < reader->text.size)
	{
		size_t from = reader->offset;

		if (reader->after_ascii)
			count += read_ascii(
				reader, ANA_MIN(reader->text.size, from + wanted - count),
				nibbles + count);
		count += read_char(reader, nibbles + count);
		if (from / ANA_POLL_STEPS != reader->offset / ANA_POLL_STEPS)
			ana_host_poll();
	}
	return count;
}
