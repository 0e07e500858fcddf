/*
 * key.c
 *	  The sorted units of a string, written as text.
 *
 * Only the distinct units are sorted, so a key takes linear time and no
 * memory for each unit but the result.
 *
 * Equal keys must mean equal units, but sorting can put side by side two
 * clusters that read as one (two lone halves of a flag), and dropping a joiner
 * can make one read as two.  U+0001 is written wherever the boundary that a
 * reader would see is the wrong one.  It cannot be taken for a unit, since a
 * real U+0001 sorts before everything else.  It likewise follows a stray byte
 * of EUC, which would otherwise join the next.
 */
#include "core/word/key.h"

#define BOUNDARY_MARK 0x01

/* The most that one step writes: a character and its marks, or a short run */
#define STEP_BYTES 8

void
ana_key_writer_start(AnaKeyWriter *writer, AnaRules *rules)
{
	writer->rules = rules;
	ana_speller_start(&writer->speller, rules);
}

static void
write_char(AnaKeyWriter *writer, uint32_t code, bool starts_unit,
		   AnaOutput *out)
{
	const AnaCharset *charset = writer->rules->charset;

	if (ana_has(writer->rules, ANA_GRAPHEMES))
	{
		uint32_t point = ana_to_unicode(charset, code).first;

		if (ana_grapheme_step(&writer->segmentation, ana_char_info(point)) !=
			starts_unit)
			out->bytes.at[out->size++] = BOUNDARY_MARK;
	}
	out->size += ana_encode(charset, code, out->bytes.at + out->size);
	if (charset->encoding == ANA_MULTIBYTE && code >= 0x80 && code <= 0xFF)
		out->bytes.at[out->size++] = BOUNDARY_MARK;
}

/* Stops early if the output passes its limit. */
static void
write_copies(AnaKeyWriter *writer, const uint32_t *chars, size_t length,
			 size_t copies, AnaOutput *out)
{
	size_t steps = 0;

	for (size_t copy = 0; copy < copies; copy++)
	{
		for (size_t i = 0; i < length; i++)
		{
			if (out->size > out->limit)
				return;
			ANA_RESERVE(out->memory, out->bytes, out->size + STEP_BYTES);
			write_char(writer, chars[i], i == 0, out);
			ana_poll_at(steps++);
		}
	}
}

static int
compare_parts(const void *a, const void *b, void *chars)
{
	const AnaKeyPart *left = a;
	const AnaKeyPart *right = b;

	ana_host_poll();
	for (size_t i = 0; i < left->length && i < right->length; i++)
	{
		uint32_t x = ((const uint32_t *) chars)[left->start + i];
		uint32_t y = ((const uint32_t *) chars)[right->start + i];

		if (x != y)
			return x < y ? -1 : 1;
		ana_poll_at(i);
	}
	return (left->length > right->length) - (left->length < right->length);
}

/* Write the bag's units in the order of their spellings. */
static bool
write_units(AnaKeyWriter *writer, AnaOutput *out)
{
	AnaMemory *memory = writer->rules->memory;
	const AnaBag *bag = &writer->bag;
	size_t count = 0;
	size_t used = 0;

	ANA_RESERVE(memory, writer->parts, bag->alphabet.id_count);
	for (uint32_t id = 1; id < bag->alphabet.id_count; id++)
	{
		AnaUnit unit = ana_alphabet_unit(&bag->alphabet, id);
		size_t length;

		ana_host_poll();
		if (bag->counts.at[id] == 0)
			continue;
		length = ana_spell(&writer->speller, &unit);
		if (length == 0)
			return false;
		ANA_RESERVE(memory, writer->chars, used + length);
		ana_copy(writer->chars.at + used, writer->speller.chars.at,
				 length * sizeof(uint32_t));
		writer->parts.at[count++] =
			(AnaKeyPart){used, length, bag->counts.at[id]};
		used += length;
	}

	ana_host_sort(writer->parts.at, count, sizeof(AnaKeyPart), compare_parts,
				  writer->chars.at);
	for (size_t i = 0; i < count; i++)
	{
		const AnaKeyPart *part = &writer->parts.at[i];

		ana_host_poll();
		write_copies(writer, writer->chars.at + part->start, part->length,
					 part->copies, out);
	}
	return true;
}

/*
 * The same for a bag of ASCII, into an output that has room for it.  Such
 * units spell themselves and never join, and a bitmap sorts them without the
 * mispredicted branches that would cost more than all the rest.
 */
static void
write_ascii_units(const AnaBag *bag, AnaOutput *out)
{
	uint8_t *to = out->bytes.at + out->size;
	uint64_t present[2] = {0, 0};

	for (uint32_t id = 1; id < bag->alphabet.id_count; id++)
	{
		uint32_t code = bag->alphabet.members.at[id].code;
		uint64_t bit = UINT64_C(1) << code % 64;

		present[0] |= code < 64 ? bit : 0;
		present[1] |= code < 64 ? 0 : bit;
	}
	for (unsigned half = 0; half < 2; half++)
	{
		for (uint64_t bits = present[half]; bits != 0;)
		{
			uint8_t code = (uint8_t) (half * 64 + ana_take_bit(&bits));
			size_t copies = bag->counts.at[bag->alphabet.ascii[code]];

			if (copies <= STEP_BYTES)
				memset(to, code, STEP_BYTES);
			else
				ana_fill(to, code, copies);
			to += copies;
		}
	}
	out->size = to - out->bytes.at;
}

/* Write the bag, which was filled from a string of "size" bytes. */
static AnaKeyStatus
write_bag(AnaKeyWriter *writer, size_t size, AnaOutput *out)
{
	const AnaBag *bag = &writer->bag;

	ANA_RESERVE(out->memory, out->bytes, out->size + size + STEP_BYTES);
	writer->segmentation = ANA_GRAPHEME_START;

	if (ana_alphabet_is_ascii(&bag->alphabet) && bag->wildcards == 0)
		write_ascii_units(bag, out);
	else if (write_units(writer, out))
		write_copies(writer, &writer->rules->options.wildcard, 1,
					 bag->wildcards, out);
	else
		return ANA_KEY_UNSPELLABLE;
	return out->size <= out->limit ? ANA_KEY_OK : ANA_KEY_TOO_LONG;
}

AnaKeyStatus
ana_key(AnaKeyWriter *writer, AnaText text, AnaOutput *out)
{
	ana_bag_fill(&writer->bag, writer->rules, text, 0);
	return write_bag(writer, text.size, out);
}

AnaKeyStatus
ana_remainder(AnaKeyWriter *writer, AnaText word, AnaText rack, AnaOutput *out)
{
	AnaBag *bag = &writer->bag;
	AnaReader reader;
	AnaUnit unit;

	ana_bag_fill(bag, writer->rules, rack, ANA_BAG_WILDCARDS);
	reader = ana_reader(writer->rules, word, false, bag->alphabet.longest);
	while (ana_read(&reader, &unit))
	{
		int32_t *left =
			&bag->counts.at[ana_alphabet_find(&bag->alphabet, &unit)];

		if (*left > 0)
			--*left;
		else
			bag->wildcards--;
	}
	return write_bag(writer, rack.size, out);
}
