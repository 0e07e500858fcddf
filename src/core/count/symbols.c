/*
 * symbols.c
 *	  Turns units into symbols, a block at a time.
 *
 * Most characters have a symbol whatever their neighbours are.  Those are
 * looked up, by the kernel wherever it can, in the rules' table of ASCII and
 * in a memo that fills as they turn up.  The reader takes what is left.
 */
#include "core/count/symbols.h"

void
ana_symbol_map_start(AnaSymbolMap *restrict map, AnaWorkspace *work,
					 const AnaAlphabet *restrict alphabet, AnaCoding coding)
{
	map->work = work;
	map->alphabet = alphabet;
	map->coding = coding;
	map->memo_valid = false;
	if (ana_has(work->rules, ANA_BY_WORD))
		ana_note_shapes(&map->shapes, alphabet);

	if (coding == ANA_CODING_BYTES)
	{
		ANA_ASSERT(alphabet->id_count <= 0x100);
		memset(map->id_of, ANA_OTHER_ID, sizeof(map->id_of));
		for (uint32_t id = 1; id < alphabet->id_count; id++)
			map->id_of[(uint8_t) alphabet->members.at[id].code] =
				(uint8_t) (alphabet->renamed ? alphabet->renamed[id] : id);
		return;
	}
	if (coding == ANA_CODING_UTF8)
		return;

	/* As two loops, these are vectorized. */
	for (int low = 0; low < 0x80; low++)
		map->id_of[low] = (uint8_t) alphabet->ascii[low];
	for (int low = 0; low < 0x80; low++)
		map->id_of[0x80 + low] = (uint8_t) low;
}

static void
clear_memo(AnaSymbolMap *map)
{
	if (map->memo.capacity == 0)
	{
		ANA_RESERVE(map->work->memory, map->memo, ANA_MEMO_CHARS);
		memset(map->memo.at, ANA_BYTE_UNKNOWN, ANA_MEMO_CHARS);
	}
	for (size_t word = 0; word < ANA_LENGTHOF(map->written); word++)
	{
		while (map->written[word] != 0)
			memset(map->memo.at +
					   (word * 64 + ana_take_bit(&map->written[word])) *
						   ANA_MEMO_PAGE,
				   ANA_BYTE_UNKNOWN, ANA_MEMO_PAGE);
	}
	map->memo_valid = true;
}

/* Work out the entry of the character with this code and these bytes. */
static uint8_t
learn_char(AnaSymbolMap *map, uint32_t code, AnaText bytes)
{
	uint8_t entry = ANA_BYTE_IN_CONTEXT;
	AnaUnit unit;

	/* One could not step back over a stray byte of UTF-8. */
	if (map->work->rules->charset->encoding == ANA_UTF8 &&
		code > ANA_MAX_POINT)
		return entry;

	ana_read_alone(map->work, bytes, &unit);
	if (unit.code == ANA_CHAR_SKIPPED)
		entry = ANA_BYTE_SKIPPED;
	else if (unit.code != ANA_CHAR_IN_CONTEXT)
	{
		uint8_t symbol =
			ana_symbol(unit.code, ana_alphabet_find(map->alphabet, &unit));

		if (symbol != ANA_BYTE_UNKNOWN && symbol != ANA_BYTE_SKIPPED)
			entry = symbol;
	}

	if (code < ANA_MEMO_CHARS)
	{
		size_t page = code / ANA_MEMO_PAGE;

		if (!map->memo_valid)
			clear_memo(map);
		map->memo.at[code] = entry;
		map->written[page / 64] |= UINT64_C(1) << page % 64;
	}
	return entry;
}

/* Pass one character, and return its entry. */
ANA_INLINE uint8_t
take_char(AnaSymbolMap *map, AnaText text, size_t *offset)
{
	size_t start = *offset;
	uint32_t code = ana_decode(map->work->rules->charset, text, offset);

	if (code < 0x80)
		return map->work->rules->ascii[code];
	if (map->memo_valid && code < ANA_MEMO_CHARS &&
		map->memo.at[code] != ANA_BYTE_UNKNOWN)
		return map->memo.at[code];
	return learn_char(map, code,
					  (AnaText){text.bytes + start, *offset - start});
}

/* Is there enough ASCII here to be worth a call of the kernel? */
ANA_INLINE bool
at_ascii_run(AnaText text, size_t offset)
{
	return text.bytes[offset] < 0x80 &&
		   (offset + 8 > text.size || ana_ascii8(text.bytes + offset));
}

static bool
extends_at(const AnaReader *reader, size_t offset)
{
	return offset < reader->text.size && reader->text.bytes[offset] >= 0x80 &&
		   ana_extends(reader->rules, ana_decode(reader->rules->charset,
												 reader->text, &offset));
}

/* Read characters for as long as their entries are all that they need. */
ANA_INLINE size_t
read_by_tables(AnaSymbolMap *map, AnaReader *reader, size_t wanted,
			   uint8_t *symbols)
{
	const AnaKernel *kernel = ana_kernel;
	const AnaRules *rules = reader->rules;
	const bool utf8 = rules->charset->encoding == ANA_UTF8;
	const AnaText text = reader->text;
	size_t offset = reader->offset;
	size_t last = offset; /* a byte of the last character; in EUC, its first */
	size_t count = 0;

	while (count < wanted && offset < reader->poll_at)
	{
		bool decodes = utf8 && map->memo_valid && kernel->uses_memo;
		size_t next = offset;
		uint8_t entry;

		if (decodes || at_ascii_run(text, offset))
		{
			AnaText run = {text.bytes + offset,
						   ANA_MIN(wanted - count, reader->poll_at - offset)};
			AnaProgress done = kernel->translate(
				rules->by_itself, rules->has_bigrams ? &rules->bigrams : NULL,
				decodes ? map->memo.at : NULL, run, symbols + count);

			count += done.written;
			next = offset += done.read;
			last = done.read > 0 ? offset - 1 : last;
			if (done.read == run.size)
				continue;
		}

		entry = take_char(map, text, &next);
		if (entry == ANA_BYTE_IN_CONTEXT)
			break;
		symbols[count] = entry;
		count += entry != ANA_BYTE_SKIPPED;
		last = offset;
		offset = next;
	}

	/* Give back the last character if it starts something longer. */
	if (offset > reader->offset && extends_at(reader, offset))
	{
		while (utf8 && ana_is_continuation(text.bytes[last]))
			last--;
		offset = last;
		count -= take_char(map, text, &last) != ANA_BYTE_SKIPPED;
	}
	reader->offset = offset;
	return count;
}

size_t
ana_read_symbols(AnaSymbolMap *map, AnaReader *reader, size_t wanted,
				 uint8_t *symbols, uint32_t *ids)
{
	size_t count = 0;

	ANA_ASSERT(!ana_is_stored(map->coding));
	if (ana_has(reader->rules, ANA_BY_WORD))
		return ana_read_word_symbols(&map->shapes, map->alphabet, reader,
									 wanted, symbols, ids);
	while (count < wanted && reader->offset < reader->text.size)
	{
		AnaUnit unit;

		if (!ids && !reader->inside)
		{
			ana_reader_poll(reader);
			count +=
				read_by_tables(map, reader, wanted - count, symbols + count);
		}
		if (count < wanted && ana_read(reader, &unit))
		{
			uint32_t id = ana_alphabet_find(map->alphabet, &unit);

			if (ids)
				ids[count] = id;
			symbols[count++] = ana_symbol(unit.code, id);
		}
	}
	return count;
}
