/*
 * charset.c
 *	  Characters of a server encoding.
 */
#include "core/unicode/charset.h"

/* The first code point that takes this many bytes in UTF-8 */
static const uint32_t utf8_first[] = {0, 0, 0x80, 0x800, 0x10000};

/* These two return the length, or 0 if the bytes are not a character. */
static size_t
decode_utf8(const uint8_t *at, size_t available, uint32_t *code)
{
	size_t length = at[0] >= 0xF0 ? 4 : at[0] >= 0xE0 ? 3 : 2;
	uint32_t point = at[0] & (0x7FU >> length);

	if (at[0] < 0xC0 || at[0] >= 0xF8 || length > available)
		return 0;
	for (size_t i = 1; i < length; i++)
	{
		if (!ana_is_continuation(at[i]))
			return 0;
		point = point << 6 | (at[i] & 0x3FU);
	}
	if (point < utf8_first[length] || point > ANA_MAX_POINT ||
		(point >= 0xD800 && point <= 0xDFFF))
		return 0;
	*code = point;
	return length;
}

static size_t
decode_multibyte(const uint8_t *at, size_t length, size_t available,
				 uint32_t *code)
{
	uint32_t packed = 0;

	if (length > available)
		return 0;
	for (size_t i = 0; i < length; i++)
	{
		if (at[i] < 0x80)
			return 0;
		packed = packed << 8 | at[i];
	}
	*code = packed;
	return length;
}

/* ana_decode(), for a non-ASCII byte of a multibyte encoding. */
uint32_t
ana_decode_slowly(const AnaCharset *charset, AnaText text, size_t *offset)
{
	const uint8_t *at = text.bytes + *offset;
	size_t available = text.size - *offset;
	uint32_t code = at[0];
	size_t length;

	if (charset->encoding == ANA_UTF8)
	{
		code |= ANA_UNMAPPED;
		length = decode_utf8(at, available, &code);
	}
	else
		length =
			decode_multibyte(at, charset->length_of[at[0]], available, &code);
	*offset += ANA_MAX(length, 1);
	return code;
}

/* Store a character's bytes, and return their number. */
int
ana_encode(const AnaCharset *charset, uint32_t code, uint8_t *bytes)
{
	int length = 1;

	if (charset->encoding != ANA_UTF8)
	{
		while (length < ANA_MAX_CHAR_BYTES && code >> 8 * length != 0)
			length++;
		for (int i = 0; i < length; i++)
			bytes[i] = (uint8_t) (code >> 8 * (length - 1 - i));
		return length;
	}

	if (code < 0x80 || code > ANA_MAX_POINT)
	{
		bytes[0] = (uint8_t) code;
		return 1;
	}
	while (length < ANA_MAX_CHAR_BYTES && code >= utf8_first[length + 1])
		length++;
	for (int i = length - 1; i > 0; i--, code >>= 6)
		bytes[i] = 0x80 | (code & 0x3F);
	bytes[0] = (uint8_t) (0xFF00 >> length | code);
	return length;
}

/* A character that Unicode lacks gets a value of its own above Unicode's. */
AnaPoints
ana_to_unicode(const AnaCharset *charset, uint32_t code)
{
	AnaPoints points = {0, 0};

	if (code < 0x80 || charset->encoding == ANA_UTF8)
		return (AnaPoints){code, 0};
	if (charset->to_unicode)
		points = charset->to_unicode(code);
	if (points.first == 0)
		points.first = code | ANA_UNMAPPED;
	return points;
}

/* The character that ana_to_unicode() turns into this, or ANA_NO_CHAR. */
uint32_t
ana_from_unicode(const AnaCharset *charset, uint32_t point)
{
	uint32_t code;
	AnaPoints back;

	if (point < 0x80 || charset->encoding == ANA_UTF8)
		return point;

	/* No four-byte character starts with 0x80, and each has the top bit. */
	if (point > ANA_MAX_POINT)
		return point >> 24 == 0x80 ? point & ~ANA_UNMAPPED : point;

	code = charset->from_unicode ? charset->from_unicode(point) : 0;
	back = ana_to_unicode(charset, code);
	return back.first == point && back.second == 0 ? code : ANA_NO_CHAR;
}

/* Move forward to "offset", which is where a character starts or ends. */
void
ana_cursor_advance(AnaCursor *cursor, const AnaCharset *charset, AnaText text,
				   size_t offset)
{
	AnaCursor at = *cursor;

	/* Decode the last character in any case, to remember it. */
	if (charset->encoding == ANA_SINGLE_BYTE && at.offset < offset)
		at.offset = at.chars = offset - 1;

	while (at.offset < offset)
	{
		size_t stop = ANA_MIN(offset, at.offset + ANA_POLL_STEPS);

		while (at.offset < stop)
		{
			while (at.offset + 8 < stop && ana_ascii8(text.bytes + at.offset))
			{
				at.offset += 8;
				at.chars += 8;
			}
			at.previous = ana_decode(charset, text, &at.offset);
			at.chars++;
		}
		if (stop < offset)
			ana_host_poll();
	}
	*cursor = at;
}

static bool
is_word_char(const AnaCharset *charset, uint32_t code)
{
	return ana_info_of(charset, code)->flags & ANA_WORD;
}

/*
 * Is there a letter, mark or number just before "offset"?  This takes a
 * cursor because EUC cannot be read backwards.
 */
bool
ana_word_before(AnaCursor *cursor, const AnaCharset *charset, AnaText text,
				size_t offset)
{
	ana_cursor_advance(cursor, charset, text, offset);
	return offset > 0 && is_word_char(charset, cursor->previous);
}

/* Does a letter, mark or number start at "offset"? */
bool
ana_word_after(const AnaCharset *charset, AnaText text, size_t offset)
{
	return offset < text.size &&
		   is_word_char(charset, ana_decode(charset, text, &offset));
}
