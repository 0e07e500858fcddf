/*
 * charset.h
 *	  Characters of a server encoding.
 *
 * A character is handled as a 32-bit code: its code point in UTF-8, otherwise
 * its bytes as a big-endian number.  ASCII is the same everywhere, and no
 * server encoding uses an ASCII byte inside a longer character.
 *
 * Stored text can be invalid.  A byte that does not start a complete,
 * well-formed character is a character by itself (a "stray"), equal only to
 * the same byte.  Nothing here reads past the end of the text.
 */
#ifndef ANA_CHARSET_H
#define ANA_CHARSET_H

#include "core/unicode/unicode.h"

#define ANA_MAX_CHAR_BYTES 4
#define ANA_NO_CHAR UINT32_MAX

/* Lifts the code of a character that Unicode lacks above all code points. */
#define ANA_UNMAPPED 0x80000000U

typedef enum AnaEncoding
{
	ANA_SINGLE_BYTE,
	ANA_UTF8,
	ANA_MULTIBYTE /* the EUC family, MULE_INTERNAL */
} AnaEncoding;

/* A character in Unicode.  A few of EUC_JIS_2004 take two code points. */
typedef struct AnaPoints
{
	uint32_t first;
	uint32_t second; /* or 0 */
} AnaPoints;

typedef struct AnaCharset
{
	AnaEncoding encoding;

	/* ANA_MULTIBYTE only: the length of a character, by its first byte */
	uint8_t length_of[256];

	/*
	 * Conversions of non-ASCII characters, giving 0 where there is none.
	 * NULL for UTF-8, and for an encoding that cannot be converted.
	 */
	AnaPoints (*to_unicode)(uint32_t code);
	uint32_t (*from_unicode)(uint32_t point);
} AnaCharset;

/* A place in a text that only moves forward, and counts characters. */
typedef struct AnaCursor
{
	size_t offset;
	size_t chars;	   /* before the offset */
	uint32_t previous; /* the last of those, if there are any */
} AnaCursor;

extern uint32_t ana_decode_slowly(const AnaCharset *charset, AnaText text,
								  size_t *offset);
extern int ana_encode(const AnaCharset *charset, uint32_t code,
					  uint8_t *bytes);
extern AnaPoints ana_to_unicode(const AnaCharset *charset, uint32_t code);
extern uint32_t ana_from_unicode(const AnaCharset *charset, uint32_t point);
extern void ana_cursor_advance(AnaCursor *cursor, const AnaCharset *charset,
							   AnaText text, size_t offset);
extern bool ana_word_before(AnaCursor *cursor, const AnaCharset *charset,
							AnaText text, size_t offset);
extern bool ana_word_after(const AnaCharset *charset, AnaText text,
						   size_t offset);

/* The properties of a character, or of the first of its code points */
ANA_INLINE const AnaCharInfo *
ana_info_of(const AnaCharset *charset, uint32_t code)
{
	return ana_char_info(ana_to_unicode(charset, code).first);
}

ANA_INLINE bool
ana_is_continuation(uint8_t byte)
{
	return (byte & 0xC0) == 0x80;
}

/* Return the character at *offset, which is inside the text, and pass it. */
ANA_INLINE uint32_t
ana_decode(const AnaCharset *charset, AnaText text, size_t *offset)
{
	const uint8_t *at = text.bytes + *offset;
	size_t moved = *offset;
	uint32_t code;

	if (at[0] < 0x80 || charset->encoding == ANA_SINGLE_BYTE)
	{
		*offset += 1;
		return at[0];
	}
	if (charset->encoding == ANA_UTF8 && at[0] >= 0xC2 && at[0] < 0xE0 &&
		*offset + 1 < text.size && ana_is_continuation(at[1]))
	{
		*offset += 2;
		return (at[0] & 0x1FU) << 6 | (at[1] & 0x3FU);
	}

	/* Pass a copy, so that the caller's offset can stay in a register. */
	code = ana_decode_slowly(charset, text, &moved);
	*offset = moved;
	return code;
}

#endif
