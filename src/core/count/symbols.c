/*
 * symbols.c
 *	  Turns units into symbols, a block at a time.
 *
 * Runs of ASCII go through the kernel, and other common characters through a
 * table that fills as they turn up.  The reader takes what is left.
 */
#include "core/count/symbols.h"

/* An entry of AnaSymbolMap.memo is 0 until known, then a symbol and a flag. */
#define MEMO_UNIT 0x100
#define MEMO_SKIPPED 0x200
#define MEMO_IN_CONTEXT 0x400

/* Is there enough ASCII here to be worth a call of the kernel? */
ANA_INLINE bool
at_ascii_run(AnaText text, size_t offset)
{
	return text.bytes[offset] < 0x80 &&
		   (offset + 8 > text.size || ana_ascii8(text.bytes + offset));
}

/* Might the character here belong to the cluster of the plain one before? */
static bool
may_join(const AnaReader *reader, size_t offset)
{
	return ana_has(reader->rules, ANA_GRAPHEMES) &&
		   offset < reader->text.size && reader->text.bytes[offset] >= 0x80;
}

static size_t
read_ascii(AnaReader *reader, size_t wanted, uint8_t *symbols)
{
	const AnaRules *rules = reader->rules;
	AnaText run = {reader->text.bytes + reader->offset,
				   ANA_MIN(wanted, reader->poll_at - reader->offset)};
	AnaProgress done = ana_kernel->translate(rules->ascii, run, symbols);

	/* The last character may start a longer cluster: give it back. */
	if (done.read > 0 && may_join(reader, reader->offset + done.read))
	{
		done.read--;
		done.written -= rules->ascii[run.bytes[done.read]] < 0x80;
	}
	reader->offset += done.read;
	return done.written;
}

/* What the character with this code and these bytes is by itself */
static uint16_t
learn_char(const AnaSymbolMap *map, uint32_t code, AnaText bytes)
{
	AnaRules *rules = map->rules;
	AnaUnit unit = {.code = ana_fold_char(rules, code)};

	/* Two characters of this kind are never in one cluster. */
	if (ana_has(rules, ANA_GRAPHEMES) &&
		ana_char_info(ana_to_unicode(rules->charset, code).first)
				->grapheme_class == ANA_GC_OTHER)
	{
		AnaReader reader = ana_reader(rules, bytes, false, SIZE_MAX);

		if (!ana_read(&reader, &unit))
			return MEMO_SKIPPED;
	}

	if (unit.code == ANA_CHAR_SKIPPED)
		return MEMO_SKIPPED;
	if (unit.code == ANA_CHAR_IN_CONTEXT)
		return MEMO_IN_CONTEXT;
	return MEMO_UNIT |
		   ana_symbol(unit.code, ana_alphabet_find(map->alphabet, &unit));
}

/* Read characters through the memo, up to the next run of ASCII. */
static size_t
read_memoized(AnaSymbolMap *map, AnaReader *reader, size_t wanted,
			  uint8_t *restrict symbols)
{
	const AnaCharset *charset = reader->rules->charset;
	AnaText text = reader->text;
	size_t offset = reader->offset;
	size_t count = 0;
	size_t last_offset = offset;
	size_t last_count = 0;

	if (!map->memo_valid)
		memset(map->memo, 0, sizeof(map->memo));
	map->memo_valid = true;

	while (count < wanted && offset < reader->poll_at &&
		   !at_ascii_run(text, offset))
	{
		size_t next = offset;
		uint32_t code = ana_decode(charset, text, &next);
		uint16_t entry = code < ANA_MEMO_CHARS ? map->memo[code] : 0;

		if (ANA_UNLIKELY(entry == 0))
		{
			entry = learn_char(map, code,
							   (AnaText){text.bytes + offset, next - offset});
			if (code < ANA_MEMO_CHARS)
				map->memo[code] = entry;
		}
		if (entry == MEMO_IN_CONTEXT)
			break;
		last_offset = offset;
		last_count = count;
		symbols[count] = (uint8_t) entry;
		count += (entry & MEMO_UNIT) != 0;
		offset = next;
	}

	if (may_join(reader, offset))
	{
		offset = last_offset;
		count = last_count;
	}
	reader->offset = offset;
	return count;
}

size_t
ana_read_symbols(AnaSymbolMap *map, AnaReader *reader, size_t wanted,
				 uint8_t *symbols, uint32_t *ids)
{
	size_t count = 0;

	while (count < wanted && reader->offset < reader->text.size)
	{
		size_t before = reader->offset;
		AnaUnit unit;

		ana_reader_poll(reader);
		if (!ids && at_ascii_run(reader->text, before))
			count += read_ascii(reader, wanted - count, symbols + count);
		else if (!ids)
			count +=
				read_memoized(map, reader, wanted - count, symbols + count);

		if (reader->offset == before && ana_read(reader, &unit))
		{
			uint32_t id = ana_alphabet_find(map->alphabet, &unit);

			if (ids)
				ids[count] = id;
			symbols[count++] = ana_symbol(unit.code, id);
		}
	}
	return count;
}
