/*
 * translation.h
 *	  The tables through which a kernel turns characters into symbols.
 */
#ifndef ANA_TRANSLATION_H
#define ANA_TRANSLATION_H

/* An entry is a symbol or one of these.  Symbols of ASCII are below 0x80. */
#define ANA_BYTE_SKIPPED 0xFF
#define ANA_BYTE_IN_CONTEXT 0xFE /* depends on its neighbours */

/* The memo has an entry for each other code point of up to three bytes. */
#define ANA_MEMO_CHARS 0x10000
#define ANA_BYTE_UNKNOWN 0

#endif
