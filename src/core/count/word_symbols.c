/*
 * word_symbols.c
 *	  Turns words of ASCII into symbols, many at a time.
 *
 * Read one by one, each word ends in a branch that the CPU cannot foresee.  So
 * the kernel folds a run of text, byte for byte, and we find the edges of all
 * its words in a bitmap of the separators.
 */
#include "core/count/word_symbols.h"

#include "core/kernel/kernel.h"
#include "core/text/unit_words.h"

#define RUN_BYTES 512

/* A run is no longer than this for each word that is wanted. */
#define BYTES_PER_WORD 32

ANA_INLINE size_t
hash_ends(uint32_t first, uint32_t last)
{
	return (first + 5 * last) % 128;
}

void
ana_note_shapes(AnaShapes *shapes, const AnaAlphabet *alphabet)
{
	memset(shapes, 0, sizeof(*shapes));
	for (uint32_t id = 1; id < alphabet->id_count; ana_poll_at(id++))
	{
		AnaUnit word = ana_alphabet_unit(alphabet, id);

		shapes->lengths[hash_ends(word.points[0],
								  word.points[word.count - 1])] |=
			1U << word.count % 32;
	}
}

/* A bit for each of 64 bytes that is a separator, which has its top bit set */
ANA_INLINE uint64_t
find_separators(const uint8_t *bytes)
{
	uint64_t bits = 0;

#pragma GCC unroll 8
	for (int at = 0; at < 64; at += 8)
	{
		uint64_t eight;

		memcpy(&eight, bytes + at, sizeof(eight));
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
		eight = __builtin_bswap64(eight);
#endif
		bits |= ((eight & UINT64_C(0x8080808080808080)) *
					 UINT64_C(0x0002040810204081) >>
				 56)
				<< at;
	}
	return bits;
}

/*
 * Store the start and the end of each word, and return the number of words.
 * Separators follow the run, up to a multiple of 64 bytes.
 */
ANA_INLINE size_t
find_edges(const uint8_t *folded, size_t size, uint16_t *edges)
{
	uint64_t after_separator = 1;
	size_t count = 0;

	for (size_t at = 0; at <= size; at += 64)
	{
		uint64_t separators = find_separators(folded + at);
		uint64_t changes = separators ^ (separators << 1 | after_separator);

		after_separator = separators >> 63;
		while (changes != 0)
			edges[count++] = (uint16_t) (at + ana_take_bit(&changes));
	}
	ANA_ASSERT(count % 2 == 0);
	return count / 2;
}

static uint32_t
look_up(const AnaAlphabet *alphabet, const uint8_t *letters, size_t length)
{
	uint32_t points[RUN_BYTES];
	AnaUnit word;

	points[0] = letters[0];
	for (size_t i = 1; i < length; i++)
		points[i] = letters[i];
	ana_set_points(&word, points, length);
	return ana_alphabet_find(alphabet, &word);
}

size_t
ana_read_ascii_words(const AnaShapes *shapes, const AnaAlphabet *alphabet,
					 AnaReader *reader, size_t wanted, uint8_t *symbols,
					 uint32_t *ids)
{
	size_t left = reader->text.size - reader->offset;
	AnaText run = {
		reader->text.bytes + reader->offset,
		ANA_MIN(left,
				BYTES_PER_WORD * ANA_MIN(wanted, RUN_BYTES / BYTES_PER_WORD))};
	uint8_t folded[RUN_BYTES + ANA_MAX_VECTOR];
	uint16_t edges[RUN_BYTES + 1];
	size_t size =
		ana_kernel->translate(reader->rules->in_words, NULL, run, folded).read;
	size_t count;

	ANA_ASSERT(reader->wildcard == ANA_NO_CHAR);
	memset(folded + size, ANA_BYTE_SEPARATOR, 64);
	count = find_edges(folded, size, edges);

	/* The last word may go on. */
	if (count > 0 && size < left && edges[2 * count - 1] == size)
		count--;
	if (count > 0)
		reader->offset += count <= wanted && size == left
							  ? size
							  : edges[2 * ANA_MIN(count, wanted) - 1];
	count = ANA_MIN(count, wanted);

	for (size_t i = 0; i < count; i++)
	{
		const uint8_t *word = folded + edges[2 * i];
		size_t length = edges[2 * i + 1] - edges[2 * i];
		uint32_t id = ANA_OTHER_ID;

		symbols[i] = ana_symbol(ANA_UNIT_CLUSTER, id);
		if (shapes->lengths[hash_ends(word[0], word[length - 1])] >>
				length % 32 &
			1)
		{
			id = look_up(alphabet, word, length);
			symbols[i] =
				ana_symbol(length == 1 ? word[0] : ANA_UNIT_CLUSTER, id);
		}
		if (ids)
			ids[i] = id;
	}
	return count;
}
