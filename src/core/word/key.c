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
 *
 * A tailoring skips U+0001, so its keys read back as their units.  They also
 * have one wherever units would be joined into a letter of several characters.
 *
 * Words need no such care, since a space sets them apart and they hold none.
 * Only a stray byte is followed by U+0001, there in any encoding.
 */
#include "core/word/key.h"

#include "core/count/repeats.h"
#include "core/text/unit_letters.h"

/* The most that one step writes: a character and its marks, or a short run */
#define STEP_BYTES 8

void
ana_key_writer_start(AnaKeyWriter *writer, AnaWorkspace *work)
{
	writer->work = work;
	ana_speller_start(&writer->speller, work);
}

static void
write_mark(AnaKeyWriter *writer, AnaOutput *out)
{
	out->bytes.at[out->size++] = ANA_BOUNDARY_MARK;

	/* Keys of the other options are stored, and were made without this. */
	if (ana_has(writer->work->rules, ANA_TAILORED))
		writer->segmentation = ANA_GRAPHEME_START;
}

/*
 * In UTF-8 a stray byte can complete one that ends the unit before, which a
 * prepended character has sorted ahead of it.
 */
static bool
may_complete_stray(const AnaRules *rules, uint32_t code)
{
	return rules->charset->encoding == ANA_UTF8 && code > ANA_MAX_POINT &&
		   ana_is_continuation((uint8_t) code) && ana_has(rules, ANA_TAILORED);
}

static void
write_char(AnaKeyWriter *writer, uint32_t code, bool starts_unit, bool joined,
		   AnaOutput *out)
{
	const AnaCharset *charset = writer->work->rules->charset;

	ANA_RESERVE(out->memory, out->bytes, out->size + STEP_BYTES);
	if (ana_has(writer->work->rules, ANA_GRAPHEMES))
	{
		const AnaCharInfo *info = ana_info_of(charset, code);
		AnaGraphemeState ahead = writer->segmentation;
		bool boundary = ana_grapheme_step(&ahead, info);

		if (starts_unit
				? !boundary || may_complete_stray(writer->work->rules, code)
				: boundary && !joined)
			write_mark(writer, out);
		ana_grapheme_step(&writer->segmentation, info);
	}
	out->size += ana_encode(charset, code, out->bytes.at + out->size);
	ana_spend(writer->work, 1);
}

static bool
is_stray(const AnaCharset *charset, uint32_t code)
{
	if (charset->encoding == ANA_UTF8)
		return code > ANA_MAX_POINT;
	return charset->encoding == ANA_MULTIBYTE && code >= 0x80 && code <= 0xFF;
}

/* Keep the character just written, if it is a stray, from joining the next. */
static void
end_stray(AnaKeyWriter *writer, uint32_t code, AnaOutput *out)
{
	const AnaCharset *charset = writer->work->rules->charset;

	if (charset->encoding == ANA_MULTIBYTE && is_stray(charset, code))
		write_mark(writer, out);
}

/* Write up to "most" characters, and stop if the output passes its limit. */
static void
write_part(AnaKeyWriter *writer, const AnaKeyPart *part, size_t most,
		   AnaOutput *out)
{
	for (size_t i = 0; i < part->length && i < most && out->size <= out->limit;
		 i++)
	{
		uint32_t code = writer->chars.at[part->start + i];

		write_char(writer, code, i == 0, part->joined, out);
		if (!part->joined || i + 1 == part->length)
			end_stray(writer, code, out);
	}
}

/*
 * Would a reader take more than this copy of a part as one unit?  The reader
 * is the judge, on as much of the key as the longest letter can reach.
 */
static bool
would_join(AnaKeyWriter *writer, const AnaKeyPart *part, size_t copy,
		   const AnaKeyPart *end)
{
	size_t longest = writer->work->rules->tailoring.longest;
	AnaGraphemeState segmentation = writer->segmentation;
	AnaOutput *trial = &writer->trial;
	size_t own_size = 0;
	AnaReader reader;
	AnaUnit unit;

	writer->segmentation = ANA_GRAPHEME_START;
	trial->memory = writer->work->memory;
	trial->limit = SIZE_MAX;
	trial->size = 0;
	for (size_t length = 0; length < longest && part < end;)
	{
		write_part(writer, part, part->joined ? SIZE_MAX : longest + 1, trial);
		own_size = length == 0 ? trial->size : own_size;

		/* A letter that is spelled as typed can have ignorable characters. */
		length += part->joined ? 1 : part->length;
		if (++copy == part->copies)
		{
			part++;
			copy = 0;
		}
	}
	writer->segmentation = segmentation;

	reader = ana_reader(writer->work, (AnaText){trial->bytes.at, trial->size},
						false, 0);
	return ana_read(&reader, &unit) && unit.span.end > own_size;
}

static void
write_copies(AnaKeyWriter *writer, const AnaKeyPart *part,
			 const AnaKeyPart *end, AnaOutput *out)
{
	bool joins = false;

	for (size_t copy = 0; copy < part->copies && out->size <= out->limit;
		 copy++)
	{
		/* The answer changes only as the next part comes within reach. */
		if (part->may_join &&
			(copy == 0 ||
			 part->copies - copy <= writer->work->rules->tailoring.longest))
			joins = would_join(writer, part, copy, end);
		write_part(writer, part, SIZE_MAX, out);
		if (joins)
			write_mark(writer, out);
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

/* Spell and sort the bag's distinct units.  Returns false if it cannot. */
static bool
sort_parts(AnaKeyWriter *writer)
{
	AnaMemory *memory = writer->work->memory;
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
			(AnaKeyPart){used, length, bag->counts.at[id],
						 ana_is_joined(writer->work->rules, &unit),
						 ana_may_begin_letter(writer->work->rules, &unit)};
		used += length;
	}

	ana_host_sort(writer->parts.at, count, sizeof(AnaKeyPart), compare_parts,
				  writer->chars.at);
	writer->part_count = count;
	return true;
}

/* Write the parts, and then the bag's wildcards. */
static void
write_letters(AnaKeyWriter *writer, AnaOutput *out)
{
	const AnaBag *bag = &writer->bag;
	size_t count = writer->part_count;

	for (size_t i = 0; i < count; i++)
		write_copies(writer, &writer->parts.at[i], writer->parts.at + count,
					 out);
	for (size_t i = 0; i < bag->wildcards && out->size <= out->limit; i++)
	{
		write_char(writer, writer->work->rules->options.wildcard, true, false,
				   out);
		end_stray(writer, writer->work->rules->options.wildcard, out);
	}
}

/* Write copies of a word, with a space before all but the key's first. */
static void
write_word(AnaKeyWriter *writer, const uint32_t *chars, size_t length,
		   size_t copies, size_t key_start, AnaOutput *out)
{
	const AnaCharset *charset = writer->work->rules->charset;

	for (; copies > 0 && out->size <= out->limit; copies--)
	{
		for (size_t i = 0; i < length && out->size <= out->limit;
			 ana_poll_at(i++))
		{
			ANA_RESERVE(out->memory, out->bytes, out->size + STEP_BYTES);
			if (i == 0 && out->size > key_start)
				out->bytes.at[out->size++] = ' ';
			if (chars[i] < 0x80)
			{
				out->bytes.at[out->size++] = (uint8_t) chars[i];
				continue;
			}
			out->size +=
				ana_encode(charset, chars[i], out->bytes.at + out->size);
			if (is_stray(charset, chars[i]))
				write_mark(writer, out);
		}
		ana_spend(writer->work, length);
	}
}

static void
write_words(AnaKeyWriter *writer, AnaOutput *out)
{
	size_t key_start = out->size;

	for (size_t i = 0; i < writer->part_count; i++)
	{
		const AnaKeyPart *part = &writer->parts.at[i];

		write_word(writer, writer->chars.at + part->start, part->length,
				   part->copies, key_start, out);
	}
	write_word(writer, &writer->work->rules->options.wildcard, 1,
			   writer->bag.wildcards, key_start, out);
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
	bool by_word = ana_has(writer->work->rules, ANA_BY_WORD);
	bool plain = bag->alphabet.is_ascii && !by_word && bag->wildcards == 0 &&
				 writer->work->rules->tailoring.joined_count == 0;

	if (out->size + bag->length > out->limit)
		return ANA_KEY_TOO_LONG;
	ANA_RESERVE(out->memory, out->bytes,
				out->size + ANA_MAX(size, bag->length) + STEP_BYTES);
	writer->segmentation = ANA_GRAPHEME_START;

	if (plain)
		write_ascii_units(bag, out);
	else if (!sort_parts(writer))
		return ANA_KEY_UNSPELLABLE;
	else if (by_word)
		write_words(writer, out);
	else
		write_letters(writer, out);
	return out->size <= out->limit ? ANA_KEY_OK : ANA_KEY_TOO_LONG;
}

AnaKeyStatus
ana_key(AnaKeyWriter *writer, AnaText text, AnaOutput *out)
{
	ana_bag_fill(&writer->bag, writer->work, text, 0);
	return write_bag(writer, text.size, out);
}

/* Take a string's units out of the bag.  Returns how many it did not have. */
static size_t
subtract(AnaKeyWriter *writer, AnaText text, bool wildcards)
{
	AnaBag *bag = &writer->bag;
	AnaReader reader =
		ana_reader(writer->work, text, wildcards, bag->alphabet.longest);
	AnaAlphabet *seen = ana_watch_repeats(&reader);
	size_t lacking = 0;
	AnaUnit unit;

	while (ana_read_kept(&reader, seen, &unit))
	{
		int32_t *left =
			&bag->counts.at[ana_alphabet_find(&bag->alphabet, &unit)];

		if (*left > 0)
		{
			--*left;
			bag->length--;
		}
		else
			lacking++;
	}
	return lacking;
}

AnaKeyStatus
ana_remainder(AnaKeyWriter *writer, AnaText word, AnaText rack, AnaOutput *out)
{
	AnaBag *bag = &writer->bag;
	size_t spent;

	ana_bag_fill(bag, writer->work, rack, ANA_BAG_WILDCARDS);
	spent = subtract(writer, word, false);
	ANA_ASSERT(spent <= bag->wildcards);
	bag->wildcards -= spent;
	bag->length -= spent;
	return write_bag(writer, rack.size, out);
}

AnaKeyStatus
ana_difference(AnaKeyWriter *writer, AnaText text, AnaText other,
			   AnaOutput *out)
{
	ana_bag_fill(&writer->bag, writer->work, text, 0);
	subtract(writer, other, true);
	return write_bag(writer, text.size, out);
}

AnaKeyStatus
ana_write_unit(AnaKeyWriter *writer, const AnaUnit *unit, AnaOutput *out)
{
	AnaAlphabet *alphabet = &writer->bag.alphabet;
	AnaUnit copy;
	size_t length;

	/* Spelling may read, which would overwrite the points. */
	ana_alphabet_clear(alphabet, writer->work->memory);
	copy = ana_alphabet_unit(alphabet, ana_alphabet_add(alphabet, unit));
	length = ana_spell(&writer->speller, &copy);
	for (size_t i = 0; i < length && out->size <= out->limit; ana_poll_at(i++))
	{
		ANA_RESERVE(out->memory, out->bytes, out->size + STEP_BYTES);
		out->size +=
			ana_encode(writer->work->rules->charset,
					   writer->speller.chars.at[i], out->bytes.at + out->size);
	}
	return length == 0				? ANA_KEY_UNSPELLABLE
		   : out->size > out->limit ? ANA_KEY_TOO_LONG
									: ANA_KEY_OK;
}
