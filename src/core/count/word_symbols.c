/*
 * word_symbols.c
 *	  Turns words into symbols.
 *
 * Read one by one, each word ends in a branch that the CPU cannot foresee.  So
 * the kernel folds a run of ASCII, byte for byte, and we find the edges of all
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

ANA_INLINE bool
has_shape(const AnaShapes *shapes, uint32_t first, uint32_t last,
		  size_t length)
{
	return shapes->lengths[hash_ends(first, last)] >> length % 32 & 1;
}

/* Where the symbols go */
typedef struct Sink
{
	const AnaShapes *shapes;
	const AnaAlphabet *alphabet;
	uint8_t *symbols;
	uint32_t *ids; /* or NULL */
	size_t count;
	size_t wanted;
} Sink;

ANA_INLINE void
put_symbol(Sink *sink, uint32_t code, uint32_t id)
{
	if (sink->ids)
		sink->ids[sink->count] = id;
	sink->symbols[sink->count++] = ana_symbol(code, id);
}

ANA_INLINE void
put_word(Sink *sink, const AnaUnit *word)
{
	if (has_shape(sink->shapes, word->points[0], word->points[word->count - 1],
				  word->count))
		put_symbol(sink, word->code, ana_alphabet_find(sink->alphabet, word));
	else
		put_symbol(sink, ANA_UNIT_CLUSTER, ANA_OTHER_ID);
}

ANA_INLINE void
put_ascii_word(Sink *sink, const uint8_t *letters, size_t length)
{
	uint32_t points[64];
	AnaUnit word;

	ANA_ASSERT(length > 0 && length < ANA_LENGTHOF(points));
	if (!ANA_UNLIKELY(
			has_shape(sink->shapes, letters[0], letters[length - 1], length)))
	{
		put_symbol(sink, ANA_UNIT_CLUSTER, ANA_OTHER_ID);
		return;
	}
	points[0] = letters[0];
	for (size_t i = 1; i < length; i++)
		points[i] = letters[i];
	ana_set_points(&word, points, length);
	put_symbol(sink, word.code, ana_alphabet_find(sink->alphabet, &word));
}

/*
 * Take the words that end within the 64 bytes at "folded", which start outside
 * a word.  Returns where the first of the others starts.
 */
ANA_INLINE size_t
take_folded_words(Sink *sink, const uint8_t *folded)
{
	uint64_t separators = find_separators(folded);
	uint64_t after_separators = separators << 1 | 1;
	uint64_t starts = ~separators & after_separators;
	uint64_t ends = separators & ~after_separators;

	while (ends != 0 && sink->count < sink->wanted)
	{
		size_t start = ana_take_bit(&starts);

		put_ascii_word(sink, folded + start, ana_take_bit(&ends) - start);
	}
	return starts != 0 ? (size_t) __builtin_ctzll(starts) : 64;
}

/* Take words up to the first that the table of ASCII does not settle. */
ANA_INLINE void
take_ascii_words(Sink *sink, AnaReader *reader)
{
	size_t left = reader->text.size - reader->offset;
	size_t most = BYTES_PER_WORD * ANA_MIN(sink->wanted - sink->count,
										   RUN_BYTES / BYTES_PER_WORD);
	AnaText run = {reader->text.bytes + reader->offset, ANA_MIN(left, most)};
	uint8_t folded[RUN_BYTES + ANA_MAX_VECTOR];
	size_t size =
		ana_kernel->translate(reader->rules->in_words, NULL, NULL, run, folded)
			.read;
	size_t done = 0;

	/* Unless the text ends here, its last word goes on as one without end. */
	memset(folded + size, size == left ? ANA_BYTE_SEPARATOR : 0, 64);
	for (size_t step = 1; step > 0 && done < size; done += step)
		step = take_folded_words(sink, folded + done);

	/* Go back from the start of a word, in case it extends a separator. */
	if (done >= size && size == left)
		done = size;
	else if (done > 0)
		done--;
	reader->offset += done;
}

size_t
ana_read_word_symbols(const AnaShapes *shapes, const AnaAlphabet *alphabet,
					  AnaReader *reader, size_t wanted, uint8_t *symbols,
					  uint32_t *ids)
{
	Sink sink = {shapes, alphabet, symbols, ids, 0, wanted};

	ANA_ASSERT(reader->wildcard == ANA_NO_CHAR);
	while (sink.count < wanted && reader->offset < reader->text.size)
	{
		AnaUnit word;

		ana_reader_poll(reader);
		if (reader->offset + 8 > reader->text.size ||
			ana_ascii8(reader->text.bytes + reader->offset))
			take_ascii_words(&sink, reader);
		if (sink.count < wanted && reader->rules->kind->read(reader, &word))
			put_word(&sink, &word);
	}
	return sink.count;
}
