/*
 * unicode.c
 *	  Look-ups in the generated Unicode tables.
 */
#include "core/unicode/unicode.h"

#include <stdlib.h>

typedef struct Decomposition
{
	uint32_t whole;
	uint32_t first;
	uint32_t second; /* or 0 */
} Decomposition;

/* A full compatibility decomposition, which lies in form_parts */
typedef struct Form
{
	uint32_t whole;
	uint16_t start;
	uint16_t count;
} Form;

#include "core/unicode/unicode_tables.h"

/* Hangul syllables are composed by arithmetic (Unicode, section 3.12). */
#define SYLLABLE_BASE 0xAC00U
#define LEAD_BASE 0x1100U
#define VOWEL_BASE 0x1161U
#define TRAIL_BASE 0x11A7U
#define LEADS 19U
#define VOWELS 21U
#define TRAILS 28U
#define SYLLABLES (LEADS * VOWELS * TRAILS)

const char *
ana_unicode_version(void)
{
	return UNICODE_VERSION;
}

const AnaCharInfo *
ana_char_info(uint32_t point)
{
	static const AnaCharInfo plain_letter = {.flags = ANA_WORD};
	size_t page;

	if (point > ANA_MAX_POINT)
		return &plain_letter;
	page = page_of[point >> PAGE_BITS];
	return &records[pages[(page << PAGE_BITS) + point % (1U << PAGE_BITS)]];
}

/* A Decomposition and a Form both start with the whole. */
static int
compare_whole(const void *key, const void *item)
{
	return (int) *(const uint32_t *) key - (int) *(const uint32_t *) item;
}

int
ana_decompose(uint32_t point, uint32_t *parts)
{
	uint32_t syllable = point - SYLLABLE_BASE;
	const Decomposition *found;
	int count;

	if (syllable < SYLLABLES)
	{
		parts[0] = LEAD_BASE + syllable / (VOWELS * TRAILS);
		parts[1] = VOWEL_BASE + syllable / TRAILS % VOWELS;
		parts[2] = TRAIL_BASE + syllable % TRAILS;
		return parts[2] == TRAIL_BASE ? 2 : 3;
	}
	if (!(ana_char_info(point)->flags & ANA_DECOMPOSES))
	{
		parts[0] = point;
		return 1;
	}

	found = bsearch(&point, decompositions, ANA_LENGTHOF(decompositions),
					sizeof(Decomposition), compare_whole);
	count = ana_decompose(found->first, parts);
	if (found->second != 0)
		count += ana_decompose(found->second, parts + count);
	return count;
}

int
ana_decompose_compatibly(uint32_t point, uint32_t *parts)
{
	const Form *form;

	if (!(ana_char_info(point)->flags & ANA_COMPATIBILITY))
		return ana_decompose(point, parts);
	form = bsearch(&point, forms, ANA_LENGTHOF(forms), sizeof(Form),
				   compare_whole);
	memcpy(parts, form_parts + form->start, form->count * sizeof(uint32_t));
	return form->count;
}

static int
compare_parts(const void *key, const void *item)
{
	const Decomposition *a = key;
	const Decomposition *b = &decompositions[*(const uint16_t *) item];

	if (a->first != b->first)
		return a->first < b->first ? -1 : 1;
	return (a->second > b->second) - (a->second < b->second);
}

uint32_t
ana_compose(uint32_t first, uint32_t second)
{
	Decomposition key = {.first = first, .second = second};
	uint32_t lead = first - LEAD_BASE;
	uint32_t vowel = second - VOWEL_BASE;
	uint32_t syllable = first - SYLLABLE_BASE;
	uint32_t trail = second - TRAIL_BASE;
	const uint16_t *found;

	if (lead < LEADS && vowel < VOWELS)
		return SYLLABLE_BASE + (lead * VOWELS + vowel) * TRAILS;
	if (syllable < SYLLABLES && syllable % TRAILS == 0 && trail > 0 &&
		trail < TRAILS)
		return first + trail;

	found = bsearch(&key, compositions, ANA_LENGTHOF(compositions),
					sizeof(uint16_t), compare_parts);
	return found ? decompositions[*found].whole : 0;
}
