/*
 * source.h
 *	  A stored text as blocks of symbols, and the way back to its bytes.
 *
 * Each block overlaps the one before by just enough that every window lies
 * within one of them.  Where a window lies in the text is worked out only if
 * someone asks: reading the text again costs less than noting the offset of
 * each unit in case it is part of a match.
 */
#ifndef ANA_SOURCE_H
#define ANA_SOURCE_H

#include "core/scan/pretest.h"

/* How the text is to be cut.  All sizes are in symbols. */
typedef struct AnaLayout
{
	size_t shortest; /* window, or SIZE_MAX if there is none */
	size_t longest;
	size_t width_count; /* how many different widths there are */

	/*
	 * Work starts anew in each block, which takes O(m).  This is at least half
	 * as much again as the longest window, so the total stays linear.
	 */
	size_t block_size;

	AnaPretest pretest;
} AnaLayout;

/* Some consecutive symbols of a text */
typedef struct AnaWindow
{
	size_t start; /* counted from the start of the text */
	size_t width;
	size_t width_number; /* below AnaLayout.width_count */
} AnaWindow;

/* Finds a unit's place in the text by its number, only ever going forward. */
typedef struct AnaLocator
{
	AnaReader reader;
	size_t units; /* read so far */
	AnaUnit unit; /* the last of them, without its points */
} AnaLocator;

typedef struct AnaSource
{
	AnaSymbolMap *map;
	const AnaLayout *layout;
	AnaText text;

	AnaBlock block;
	size_t first;  /* the number of its first symbol in the text */
	size_t starts; /* windows that start here or later are the next one's */
	bool is_last;
	bool restricts; /* ana_locate() may refuse some of its windows */

	/* Unless the text itself is the symbols */
	AnaReader reader;
	ANA_ARRAY(uint8_t) symbols;
	ANA_ARRAY(uint32_t) ids;

	/* Not set until ana_locate() is first called for this text */
	bool is_locating;
	AnaLocator of_start;
	ANA_ARRAY(AnaLocator) of_ends; /* by the number of a width */
	AnaCursor before;
} AnaSource;

extern void ana_source_read(AnaSource *source);

/*
 * Find a window's bytes, and return whether a match may lie there: it must be
 * of whole clusters, and under that option of whole words.  Starts must not go
 * back.
 */
extern bool ana_locate(AnaSource *source, AnaWindow window, AnaSpan *span);

/*
 * Start before the first block.  "source" is all zeroes, or was last used in
 * the same memory.  The text has less than 4 GB.
 */
ANA_INLINE void
ana_source_start(AnaSource *source, AnaSymbolMap *map, const AnaLayout *layout,
				 AnaText text)
{
	source->map = map;
	source->layout = layout;
	source->text = text;
	source->first = source->starts = source->block.symbols.size = 0;
	source->is_last =
		layout->shortest > ana_most_units(map->work->rules, text.size) ||
		!ana_pretest_passes(&layout->pretest, text);
	source->is_locating = false;
}

/* Go on to the next block, if there is one. */
ANA_INLINE bool
ana_source_next(AnaSource *source)
{
	const AnaLayout *layout = source->layout;

	if (source->is_last)
		return false;
	ANA_ASSERT(layout->block_size >= layout->longest + layout->longest / 2);

	source->first += source->starts;
	source->restricts = ana_has(source->map->work->rules, ANA_WHOLE_WORDS);
	if (ana_is_stored(source->map->coding))
	{
		size_t left = source->text.size - source->first;

		source->block = (AnaBlock){{source->text.bytes + source->first,
									ANA_MIN(left, layout->block_size)},
								   NULL};
		source->is_last = left <= layout->block_size;
	}
	else
		ana_source_read(source);

	source->starts = source->block.symbols.size -
					 (source->is_last ? 0 : layout->longest - 1);
	return true;
}

/*
 * The block's symbols, and any zeroes that follow them.  A kernel loads a
 * whole vector far more quickly than a part of one.
 */
ANA_INLINE AnaText
ana_source_padded(const AnaSource *source)
{
	AnaText symbols = source->block.symbols;

	if (!ana_is_stored(source->map->coding))
		symbols.size += ANA_MAX_VECTOR;
	return symbols;
}

/* How many windows of this width belong to the block */
ANA_INLINE size_t
ana_source_windows(const AnaSource *source, size_t width)
{
	size_t size = source->block.symbols.size;

	return width > size ? 0 : ANA_MIN(source->starts, size - width + 1);
}

#endif
