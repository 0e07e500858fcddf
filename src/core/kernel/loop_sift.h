/*
 * loop_sift.h
 *	  Finds the windows of a grid that pass a sieve.
 */

/* The bound is a literal, or clang would unroll before it knows the count. */
#define EACH_SUM(lane, count)                                                 \
	_Pragma("GCC unroll 16") for (int lane = 0; (lane) < ANA_NIBBLE_VALUES;   \
								  (lane)++) if ((lane) < (count))

/* A window in each of WIDTH columns.  "lanes" is a constant where inlined. */
typedef struct Windows
{
	Table weights[ANA_NIBBLE_VALUES];
	Vec wanted[ANA_NIBBLE_VALUES];
	Vec sums[ANA_NIBBLE_VALUES]; /* hashes start at minus what is wanted */
	Vec least;
} Windows;

KERNEL_INLINE void
take_in(Windows *windows, int lanes, Vec nibbles)
{
	EACH_SUM(lane, lanes)
		windows->sums[lane] += vec_lookup(windows->weights[lane], nibbles);
}

/* Move the windows on by one.  Returns zero for those that passed before. */
KERNEL_INLINE Vec
slide(Windows *windows, int lanes, Vec entering, Vec leaving)
{
	Vec total = vec_splat(0);

	EACH_SUM(lane, lanes)
	{
		Table weights = windows->weights[lane];

		if (lanes == ANA_HASH_LANES)
			total |= windows->sums[lane];
		else
			total += vec_min(windows->sums[lane], windows->wanted[lane]);
		windows->sums[lane] +=
			vec_lookup(weights, entering) - vec_lookup(weights, leaving);
	}
	if (lanes == ANA_HASH_LANES)
		return total;
	return vec_min(total, windows->least) ^ windows->least;
}

/* Note a window for each bit, the lowest of which stands for "first". */
ANA_INLINE bool
note_hits(AnaHits *hits, const AnaGrid *grid, size_t first, uint64_t bits)
{
	while (bits != 0)
	{
		size_t start = first + (size_t) ana_take_bit(&bits) * 2 * grid->rows;

		if (!ana_note_hit(hits, grid, start))
			return false;
	}
	return true;
}

KERNEL_INLINE bool
sift_columns(Windows *windows, int lanes, size_t width, AnaGrid grid,
			 size_t column, AnaHits *hits)
{
	const uint8_t *top = grid.bytes + column;
	bool odd = width % 2 != 0;
	size_t front = 0; /* the offset of the byte that enters next */

	for (size_t i = 0; i < width / 2; i++)
	{
		take_in(windows, lanes, vec_low(vec_load(top + front)));
		take_in(windows, lanes, vec_high(vec_load(top + front)));
		front = ana_grid_next(front, grid.rows);
	}
	if (odd)
		take_in(windows, lanes, vec_low(vec_load(top + front)));

	for (size_t row = 0; row < grid.rows; row++)
	{
		Vec leaving = vec_load(top + row * ANA_GRID_COLUMNS);
		Vec entering = vec_load(top + front);
		size_t start = 2 * (column * grid.rows + row);
		Vec first;
		Vec second;

		__builtin_prefetch(grid.ahead + row * ANA_GRID_COLUMNS);
		front = ana_grid_next(front, grid.rows);
		if (odd)
		{
			first = vec_high(entering);
			second = vec_low(vec_load(top + front));
		}
		else
		{
			first = vec_low(entering);
			second = vec_high(entering);
		}
		first = slide(windows, lanes, first, vec_low(leaving));
		second = slide(windows, lanes, second, vec_high(leaving));

		if (ANA_UNLIKELY(vec_has_zero(vec_min(first, second))) &&
			!(note_hits(hits, &grid, start,
						vec_equal_bits(first, vec_splat(0))) &&
			  note_hits(hits, &grid, start + 1,
						vec_equal_bits(second, vec_splat(0)))))
			return false;
	}
	return true;
}

KERNEL_INLINE bool
sift_with(const AnaSieve *sieve, int lanes, const AnaGrid *grid, AnaHits *hits)
{
	Windows windows;

	windows.least = vec_splat(sieve->least);
	EACH_SUM(lane, lanes)
	{
		windows.weights[lane] = vec_table(sieve->weights[lane]);
		windows.wanted[lane] = vec_splat(sieve->wanted[lane]);
	}

	for (size_t column = 0; 2 * column * grid->rows < grid->starts;
		 column += WIDTH)
	{
		EACH_SUM(lane, lanes)
		{
			windows.sums[lane] = vec_splat(0);
			if (lanes == ANA_HASH_LANES)
				windows.sums[lane] -= windows.wanted[lane];
		}
		if (!sift_columns(&windows, lanes, sieve->width, *grid, column, hits))
			return false;
	}
	return true;
}

TARGET static bool
kernel_sift(const AnaSieve *sieve, const AnaGrid *grid, AnaHits *hits)
{
	hits->count = 0;
	if (sieve->least == 0)
		return sift_with(sieve, ANA_HASH_LANES, grid, hits);

	/* Time goes with the lanes, and so does the size of each copy. */
	if (sieve->lanes <= 4)
		return sift_with(sieve, 4, grid, hits);
	if (sieve->lanes <= 6)
		return sift_with(sieve, 6, grid, hits);
	if (sieve->lanes <= 8)
		return sift_with(sieve, 8, grid, hits);
	if (sieve->lanes <= 10)
		return sift_with(sieve, 10, grid, hits);
	if (sieve->lanes <= 13)
		return sift_with(sieve, 13, grid, hits);
	return sift_with(sieve, ANA_NIBBLE_VALUES, grid, hits);
}
