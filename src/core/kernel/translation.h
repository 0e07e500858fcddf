/*
 * translation.h
 *	  The tables through which a kernel turns characters into symbols.
 */
#ifndef ANA_TRANSLATION_H
#define ANA_TRANSLATION_H

/* Entries are symbols, or one of these.  ASCII has 128, of symbols below 0x80.
 */
#define ANA_BYTE_SKIPPED 0xFF
#define ANA_BYTE_IN_CONTEXT 0xFE /* depends on its neighbours */

/* The memo has one for each code point of up to three bytes, once it is known.
 */
#define ANA_MEMO_CHARS 0x10000
#define ANA_BYTE_UNKNOWN 0

#endif
