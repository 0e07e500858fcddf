/*
 * translation.h
 *	  The table through which a kernel turns ASCII into symbols.
 */
#ifndef ANA_TRANSLATION_H
#define ANA_TRANSLATION_H

/* Its entries are symbols below 0x80, or one of these. */
#define ANA_BYTE_SKIPPED 0xFF
#define ANA_BYTE_IN_CONTEXT 0xFE /* depends on its neighbours */

#endif
