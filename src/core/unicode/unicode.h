/*
 * unicode.h
 *	  Character properties, from one pinned version of Unicode.
 *
 * PostgreSQL's own tables and ICU's change with their releases.  Our results
 * are stored in indexes, and must not.
 */
#ifndef ANA_UNICODE_H
#define ANA_UNICODE_H

#include "core/base.h"

#define ANA_MAX_POINT 0x10FFFF
#define ANA_MAX_DECOMPOSITION 4
#define ANA_MAX_COMPATIBLE 18

/* AnaCharInfo.flags */
#define ANA_SPACE 0x001		/* White_Space */
#define ANA_IGNORABLE 0x002 /* Default_Ignorable_Code_Point */
#define ANA_WORD 0x004		/* a letter, mark or number */
#define ANA_MARK 0x008
#define ANA_DECOMPOSES 0x010	/* canonically; not set for Hangul */
#define ANA_PICTOGRAPH 0x020	/* Extended_Pictographic */
#define ANA_CONSONANT 0x040		/* Indic_Conjunct_Break = Consonant */
#define ANA_LINKER 0x080		/* ... = Linker */
#define ANA_IN_CONJUNCT 0x100	/* ... = Extend */
#define ANA_NONSPACING 0x200	/* General_Category = Mn */
#define ANA_COMPATIBILITY 0x400 /* its NFKD is not its NFD */

/* Grapheme_Cluster_Break */
typedef enum AnaGraphemeClass
{
	ANA_GC_OTHER,
	ANA_GC_CR,
	ANA_GC_LF,
	ANA_GC_CONTROL,
	ANA_GC_EXTEND,
	ANA_GC_ZWJ,
	ANA_GC_REGIONAL_INDICATOR,
	ANA_GC_PREPEND,
	ANA_GC_SPACINGMARK,
	ANA_GC_L,
	ANA_GC_V,
	ANA_GC_T,
	ANA_GC_LV,
	ANA_GC_LVT
} AnaGraphemeClass;

typedef struct AnaCharInfo
{
	uint16_t flags;
	uint8_t combining_class;
	uint8_t grapheme_class;
	int32_t to_folded; /* add this for the simple case folding */
	int32_t to_base;   /* add this for the letter without its accents */
} AnaCharInfo;

extern const char *ana_unicode_version(void);

/* Values above ANA_MAX_POINT are described as plain letters. */
extern const AnaCharInfo *ana_char_info(uint32_t point);

/* Store the full canonical decomposition, and return its length. */
extern int ana_decompose(uint32_t point, uint32_t *parts);

/* The same for the full compatibility decomposition. */
extern int ana_decompose_compatibly(uint32_t point, uint32_t *parts);

/* The primary composite of two code points, or 0. */
extern uint32_t ana_compose(uint32_t first, uint32_t second);

/* Is this one of the marks that ignore_accents drops? */
ANA_INLINE bool
ana_is_accent(uint32_t point)
{
	return point >= 0x300 && point <= 0x36F;
}

/* Is this a character that ignore_punctuation keeps? */
ANA_INLINE bool
ana_is_written(const AnaCharInfo *info)
{
	return (info->flags & (ANA_WORD | ANA_IGNORABLE)) == ANA_WORD;
}

#endif
