/*
 * loop_translate.h
 *	  Turns text into symbols.
 */
/* The characters that start in one vector of text */
typedef struct Block
{
	Vec symbols; /* at the first byte of each */
	uint64_t starts;
	uint64_t stops;
	size_t size; /* less a character that is cut off by the vector's end */
} Block;

KERNEL_INLINE uint64_t
below_first(uint64_t bits)
{
	return (bits - 1) & ~bits & ALL_BITS;
}

#if WIDTH > 1
KERNEL_INLINE Vec
vec_select(Vec mask, Vec chosen, Vec other)
{
	return (chosen & mask) | (other & ~mask);
}

/*
 * Look up code points, given by their high and low bytes at the "leads".
 *
 * Most alphabets lie within 128 code points, which one table look-up covers.
 * We take those around the first character, and fetch the rest one by one.
 */
KERNEL_INLINE Vec
look_up(const uint8_t *memo, Vec symbols, Vec bytes, Vec high, Vec low,
		uint64_t leads)
{
	uint8_t highs[WIDTH];
	uint8_t lows[WIDTH];
	uint8_t found[WIDTH];
	unsigned first = __builtin_ctzll(leads);
	unsigned page;

	memcpy(highs, &high, WIDTH);
	memcpy(lows, &low, WIDTH);
	page = highs[first] << 8 | (lows[first] & 0x80);
	symbols = vec_select((Vec) (bytes > 0x7F),
						 vec_translate(memo + page, low & 0x7F), symbols);
	leads &= ~vec_equal_bits((high ^ vec_splat(page >> 8)) |
								 ((low ^ vec_splat(page)) & 0x80),
							 vec_splat(0));
	if (leads == 0)
		return symbols;

	memcpy(found, &symbols, WIDTH);
	while (leads != 0)
	{
		unsigned at = ana_take_bit(&leads);

		found[at] = memo[highs[at] << 8 | lows[at]];
	}
	return vec_load(found);
}

/*
 * Take in the characters of two and three bytes, and stop at anything else.
 * Surrogates and overlong forms of ASCII need no test: the memo never has
 * them.
 */
KERNEL_INLINE void
decode_block(Block *block, const uint8_t *memo, Vec bytes, const uint8_t *at,
			 size_t available)
{
	Vec second = vec_load_some(at + 1, available - 1);
	Vec third = vec_load_some(at + 2, available - 2);
	Vec is_long = (Vec) (bytes > 0xDF);
	Vec high =
		vec_select(is_long, bytes << 4 | (second >> 2 & 15), bytes >> 2 & 7);
	Vec low = vec_select(is_long, second, bytes) << 6 |
			  (vec_select(is_long, third, second) & 0x3F);

	uint64_t leads = vec_top_bits(bytes & (bytes + bytes));
	uint64_t trails = vec_top_bits(bytes) & ~leads;
	uint64_t threes = vec_top_bits(is_long);
	uint64_t cut_off =
		(leads & ~(ALL_BITS >> 1)) | (threes & ~(ALL_BITS >> 2));
	uint64_t malformed = (leads & ~(trails >> 1)) | (threes & ~(trails >> 2)) |
						 (trails & ~(leads << 1 | threes << 2));
	uint64_t unwanted = vec_equal_bits(bytes & 0xF0, vec_splat(0xF0)) |
						(threes & vec_equal_bits(high & 0xF8, vec_splat(0)));

	if (leads != 0)
		block->symbols =
			look_up(memo, block->symbols, bytes, high, low, leads);
	block->starts = ~trails & below_first(cut_off);
	block->size = __builtin_popcountll(below_first(cut_off));
	block->stops = (malformed | unwanted |
					(leads & vec_equal_bits(block->symbols,
											vec_splat(ANA_BYTE_UNKNOWN)))) &
				   below_first(cut_off);
}
#endif

TARGET static AnaProgress
kernel_translate(const uint8_t *ascii,
				 const uint8_t *memo __attribute__((unused)), AnaText text,
				 uint8_t *out)
{
	AnaProgress done = {0, 0};

	while (done.read < text.size)
	{
		size_t available = text.size - done.read;
		Vec bytes = vec_load_some(text.bytes + done.read, available);
		Block block = {vec_translate(ascii, bytes), ALL_BITS,
					   vec_top_bits(bytes), WIDTH};

#if WIDTH > 1
		if (block.stops != 0 && memo != NULL && available >= 2)
			decode_block(&block, memo, bytes, text.bytes + done.read,
						 available);
#endif
		block.stops |=
			(block.starts &
			 vec_equal_bits(block.symbols, vec_splat(ANA_BYTE_IN_CONTEXT))) |
			(available < block.size ? UINT64_C(1) << available : 0);
		done.written += vec_pack(
			out + done.written, block.symbols,
			block.starts & below_first(block.stops) &
				~vec_equal_bits(block.symbols, vec_splat(ANA_BYTE_SKIPPED)));
		if (block.stops != 0)
		{
			done.read += __builtin_ctzll(block.stops);
			break;
		}
		done.read += block.size;
	}
	return done;
}
