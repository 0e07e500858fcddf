/*
 * loop_sift_scalar.h
 *	  What loop_sift.h does, for the kernel that has no vectors.
 *
 * One window goes down all the columns in turn, at a cost for each step that
 * does not depend on the number of lanes.
 */

#define LOW_BYTES UINT64_C(0x000000FF000000FF)

typedef struct Window
{
	/* For hashes: one in each half of a word, which no width overflows */
	uint64_t weights[ANA_NIBBLE_VALUES];
	uint64_t wanted;
	uint64_t sums;

	/* For counts.  The last lane is for the nibbles that are not wanted. */
	uint8_t lane_of[ANA_NIBBLE_VALUES];
	int shared; /* less the least that will do */
} Window;

/* "lacking" is how many more each lane wants, or NULL to keep hashes. */
ANA_INLINE void
take_in(Window *window, int *lacking, unsigned nibble)
{
	if (lacking == NULL)
		window->sums += window->weights[nibble];
	else
		window->shared += lacking[window->lane_of[nibble]]-- > 0;
}

/* Move the window on by one.  Returns whether it passed before. */
ANA_INLINE bool
slide(Window *window, int *lacking, unsigned entering, unsigned leaving)
{
	bool passed = lacking == NULL
					  ? (window->sums & LOW_BYTES) == window->wanted
					  : window->shared >= 0;

	take_in(window, lacking, entering);
	if (lacking == NULL)
		window->sums -= window->weights[leaving];
	else
		window->shared -= ++lacking[window->lane_of[leaving]] > 0;
	return passed;
}

/* "odd" is whether the width is, and is a constant where inlined. */
ANA_INLINE bool
sift_with(Window *window, int *lacking, size_t width, bool odd, AnaGrid grid,
		  AnaHits *hits)
{
	size_t first_front = 0; /* the offset of the byte that enters first */
	size_t start = 0;

	for (size_t i = 0; i < width; i++)
	{
		take_in(window, lacking, grid.bytes[first_front] >> i % 2 * 4 & 15);
		if (i % 2 != 0)
			first_front = ana_grid_next(first_front, grid.rows);
	}

	for (const uint8_t *top = grid.bytes; start < grid.starts; top++)
	{
		size_t front = first_front;

		for (size_t row = 0; row < grid.rows; row++, start += 2)
		{
			unsigned leaving = top[row * ANA_GRID_COLUMNS];
			unsigned first = odd ? top[front] / 16 : top[front] % 16;
			size_t next = ana_grid_next(front, grid.rows);
			unsigned second = odd ? top[next] % 16 : top[front] / 16;

			if (ANA_UNLIKELY(slide(window, lacking, first, leaving % 16)) &&
				!ana_note_hit(hits, &grid, start))
				return false;
			if (ANA_UNLIKELY(slide(window, lacking, second, leaving / 16)) &&
				!ana_note_hit(hits, &grid, start + 1))
				return false;
			front = next;
		}
	}
	return true;
}

static bool
sift_hashes(const AnaSieve *sieve, const AnaGrid *grid, AnaHits *hits)
{
	Window window = {.wanted = sieve->wanted[0] | (uint64_t) sieve->wanted[1]
													  << 32};

	for (int nibble = 0; nibble < ANA_NIBBLE_VALUES; nibble++)
		window.weights[nibble] = sieve->weights[0][nibble] |
								 (uint64_t) sieve->weights[1][nibble] << 32;
	return sieve->width % 2 != 0
			   ? sift_with(&window, NULL, sieve->width, true, *grid, hits)
			   : sift_with(&window, NULL, sieve->width, false, *grid, hits);
}

static bool
sift_counts(const AnaSieve *sieve, const AnaGrid *grid, AnaHits *hits)
{
	Window window = {.shared = -sieve->least};
	int lacking[ANA_NIBBLE_VALUES + 1] = {0};

	memset(window.lane_of, ANA_NIBBLE_VALUES, sizeof(window.lane_of));
	for (int lane = 0; lane < sieve->lanes; lane++)
	{
		lacking[lane] = sieve->wanted[lane];
		for (int nibble = 0; nibble < ANA_NIBBLE_VALUES; nibble++)
		{
			if (sieve->weights[lane][nibble] != 0)
				window.lane_of[nibble] = lane;
		}
	}
	return sieve->width % 2 != 0
			   ? sift_with(&window, lacking, sieve->width, true, *grid, hits)
			   : sift_with(&window, lacking, sieve->width, false, *grid, hits);
}

static bool
kernel_sift(const AnaSieve *sieve, const AnaGrid *grid, AnaHits *hits)
{
	hits->count = 0;
	return sieve->least == 0 ? sift_hashes(sieve, grid, hits)
							 : sift_counts(sieve, grid, hits);
}
