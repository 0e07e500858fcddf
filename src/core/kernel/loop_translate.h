/*
 * loop_translate.h
 *	  Turns text into symbols.
 *
 * A character's symbol is worked out at its first byte, and the other bytes
 * are then packed away with the characters that are skipped.
 */

/* A bit for each bigram.  Zero in "nexts" stands for an unknown byte. */
KERNEL_INLINE uint64_t
bigram_bits(const AnaBigrams *bigrams, Vec bytes, Vec nexts)
{
	Vec firsts = weigh_symbols(&bigrams->firsts, bytes);
	Vec seconds = weigh_symbols(&bigrams->seconds, nexts);
	uint64_t ascii =
		~(vec_top_bits(nexts) | vec_equal_bits(nexts, vec_splat(0)));

	return ALL_BITS &
		   ~(vec_equal_bits(firsts, vec_splat(0)) |
			 (vec_equal_bits(firsts & seconds, vec_splat(0)) & ascii));
}

#if WIDTH == 1

/* Beyond ASCII, the caller's own loop is as good as anything here. */
static AnaProgress
kernel_translate(const uint8_t *ascii, const AnaBigrams *bigrams,
				 const uint8_t *memo __attribute__((unused)), AnaText text,
				 uint8_t *out)
{
	AnaProgress done = {0, 0};

	for (; done.read < text.size && text.bytes[done.read] < 0x80; done.read++)
	{
		const uint8_t *at = text.bytes + done.read;
		uint8_t entry = ascii[at[0]];

		if (entry == ANA_BYTE_IN_CONTEXT ||
			(bigrams != NULL &&
			 bigram_bits(bigrams, at[0],
						 done.read + 1 < text.size ? at[1] : 0)))
			break;
		out[done.written] = entry;
		done.written += entry != ANA_BYTE_SKIPPED;
	}
	return done;
}

#else

/* One vector of text.  The masks have a bit for each byte. */
typedef struct Block
{
	const uint8_t *at;
	Vec bytes;
	Vec symbols;
	uint64_t starts; /* of the characters to take */
	uint64_t stops;	 /* at those that the tables cannot give */
	size_t size;	 /* less a character that the vector's end cuts off */

	/* The least that the size can be.  The next load need not wait for it. */
	size_t stride;
} Block;

KERNEL_INLINE uint64_t
below_first(uint64_t bits)
{
	return (bits - 1) & ~bits & ALL_BITS;
}

#define where_is(vec, byte) vec_equal_bits(vec, vec_splat(byte))

/* x86 cannot shift bytes, so shift pairs and keep the bits that we need. */
typedef uint16_t Pairs __attribute__((vector_size(WIDTH)));

#define where_bit(vec, bit) vec_top_bits((Vec) ((Pairs) (vec) << (7 - (bit))))
#define bits_up(vec, shift, kept) ((Vec) ((Pairs) (vec) << (shift)) & (kept))
#define bits_down(vec, shift, kept) ((Vec) ((Pairs) (vec) >> (shift)) & (kept))

typedef union Bytes
{
	Vec vec;
	uint8_t at[WIDTH];
} Bytes;

KERNEL_INLINE Vec
vec_select(Vec mask, Vec chosen, Vec other)
{
	return (chosen & mask) | (other & ~mask);
}

/*
 * Most alphabets lie within a page of 128 code points, which one look-up
 * covers.  Take the page of the first of "leads", and return those elsewhere.
 */
KERNEL_INLINE uint64_t
look_up_page(Block *block, const uint8_t *memo, uint64_t leads)
{
	const uint8_t *first = block->at + __builtin_ctzll(leads);
	Vec upper = block->bytes; /* the last two bytes of each character */
	Vec lower = vec_after(block->bytes, 1);
	uint64_t in_page = ALL_BITS;
	size_t page = (first[0] & 0x1EU) << 6;

	/* From here on come ideographs and Hangul, which are far apart. */
	if (first[0] >= 0xE4)
		return leads;
	if (first[0] >= 0xE0)
	{
		page = (first[0] & 0x0FU) << 12 | (first[1] & 0x3EU) << 6;
		in_page = where_is(upper, *first++);
		upper = lower;
		lower = vec_after(block->bytes, 2);
	}
	in_page &= where_is(upper | 1, *first | 1);

	block->symbols = vec_select(
		(Vec) (block->bytes > 0x7F),
		vec_translate(memo + page, bits_up(upper, 6, 0x40) | (lower & 0x3F)),
		block->symbols);
	return leads & ~in_page;
}

/* Decode these characters together, and fetch their entries one by one. */
KERNEL_INLINE void
look_up_each(Block *block, const uint8_t *memo, uint64_t leads)
{
	Vec first = block->bytes;
	Vec second = vec_after(first, 1);
	Vec is_long = (Vec) (first > 0xDF);
	Vec upper = vec_select(is_long, second, first & 0x1F);
	Vec lower = vec_select(is_long, vec_after(first, 2), second);
	Bytes high = {(bits_up(first, 4, 0xF0) & is_long) |
				  bits_down(upper, 2, 0x0F)};
	Bytes low = {bits_up(upper, 6, 0xC0) | (lower & 0x3F)};
	Bytes found = {block->symbols};

	while (leads != 0)
	{
		size_t i = ana_take_bit(&leads);

		found.at[i] = memo[(size_t) high.at[i] << 8 | low.at[i]];
	}
	block->symbols = found.vec;
}

/*
 * The block stops at each byte outside ASCII.  Take in the characters of two
 * and three bytes, so that it stops only at the others.  Surrogates and
 * overlong forms of ASCII need no test: the memo never has them.
 */
KERNEL_INLINE void
decode_block(Block *block, const uint8_t *memo)
{
	Vec bytes = block->bytes;
	uint64_t leads = block->stops & where_bit(bytes, 6);
	uint64_t threes = leads & where_bit(bytes, 5);
	uint64_t trails = block->stops & ~leads;
	uint64_t cut_off =
		(leads & ~(ALL_BITS >> 1)) | (threes & ~(ALL_BITS >> 2));
	uint64_t whole = below_first(cut_off);
	uint64_t stops;
	uint64_t others;

	/* Leads that lack their trails, and trails that lack a lead */
	stops = (leads & ~(trails >> 1)) | (threes & ~(trails >> 2)) |
			(trails & ~(leads << 1 | threes << 2));

	/* Characters of four bytes, and overlong forms of three */
	if (threes != 0)
		stops |= threes &
				 (where_is(bytes & 0xF0, 0xF0) |
				  (where_is(bytes, 0xE0) & where_is(bytes & 0xE0, 0x80) >> 1));

	/* What is looked up at or after a stop is not used, so may be wrong. */
	leads &= whole & trails >> 1;
	others = leads != 0 ? look_up_page(block, memo, leads) : 0;
	if (others != 0)
		look_up_each(block, memo, others);

	block->starts &= whole & ~trails;
	block->stops =
		(whole & stops) | (leads & where_is(block->symbols, ANA_BYTE_UNKNOWN));
	block->size = ANA_MIN(block->size, (size_t) __builtin_popcountll(whole));
	block->stride = WIDTH - 2;
}

/* Load a block and give its characters their symbols, from "skip" bytes on. */
KERNEL_INLINE Block
read_block(const uint8_t *ascii, const uint8_t *memo, const uint8_t *at,
		   size_t size, size_t skip)
{
	Block block = {.at = at, .size = size, .stride = WIDTH};

	block.bytes = load_symbols(at, at + size, size == WIDTH);
	block.symbols = vec_translate(ascii, block.bytes);
	block.starts = ALL_BITS >> (WIDTH - size) & ALL_BITS << skip;
	block.stops = block.starts & vec_top_bits(block.bytes);
	if (block.stops != 0 && memo != NULL)
		decode_block(&block, memo);
	block.stops |= block.starts & where_is(block.symbols, ANA_BYTE_IN_CONTEXT);
	return block;
}

/*
 * The last vector overlaps the one before it.  Without masked loads, a part of
 * a vector would cost as much as several whole ones.
 */
KERNEL_INLINE AnaProgress
translate_vectors(size_t size, const uint8_t *ascii, const AnaBigrams *bigrams,
				  const uint8_t *memo, AnaText text, uint8_t *out)
{
	const size_t last = text.size - size;
	AnaProgress done = {0, 0};

	for (size_t start = 0;;)
	{
		Block block = read_block(ascii, memo, text.bytes + start, size,
								 done.read - start);
		uint64_t kept =
			block.starts & ~where_is(block.symbols, ANA_BYTE_SKIPPED);

		if (bigrams != NULL)
			block.stops |=
				block.starts &
				bigram_bits(bigrams, block.bytes, vec_after(block.bytes, 1));
		done.written += vec_pack(out + done.written, block.symbols, kept);
		if (block.stops != 0)
		{
			done.read = start + __builtin_ctzll(block.stops);
			done.written -=
				__builtin_popcountll(kept & ~below_first(block.stops));
			return done;
		}
		done.read = start + block.size;
		if (start == last)
			return done;
		start = ANA_MIN(start + block.stride, last);
	}
}

TARGET static AnaProgress
kernel_translate(const uint8_t *ascii, const AnaBigrams *bigrams,
				 const uint8_t *memo, AnaText text, uint8_t *out)
{
	if (text.size == 0)
		return (AnaProgress){0, 0};
	if (text.size >= WIDTH && bigrams == NULL)
		return translate_vectors(WIDTH, ascii, NULL, memo, text, out);
	return translate_vectors(ANA_MIN(text.size, WIDTH), ascii, bigrams, memo,
							 text, out);
}

#endif
