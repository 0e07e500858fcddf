/*
 * generate.c
 *	  Seeded random cases.
 */
#include "core/generate.h"

#include <sys/mman.h>

#include "core/charsets.h"

#define MAX_CHARS 50000
#define MAX_KINDS 400
#define MAX_RULES 5
#define GUARD_SIZE ((size_t) 1 << 16) /* a page or more, on any system */
#define WORD_BYTES 20
#define AREA_SIZE (16 * GUARD_SIZE)

typedef struct Char
{
	uint8_t bytes[WORD_BYTES];
	int size;
} Char;

static uint64_t random_state;

static size_t
below(size_t limit)
{
	return draw_below(&random_state, limit);
}

/* Mostly small, or near a multiple of the vector widths. */
static size_t
random_length(size_t most)
{
	size_t length = below(most + 1);

	if (below(3) == 0)
		return below(length + 1) / 4;
	if (below(2) == 0 && length >= 16)
		length = length / 16 * 16 - below(3) + 1;
	return ANA_MIN(length, most);
}

typedef enum Flavour
{
	PLAIN,
	AWKWARD,
	INVALID,
	FLAVOURS
} Flavour;

static Char
random_char(const AnaCharset *charset, Flavour flavour, bool many,
			size_t *last)
{
	static const char ascii[] = "abeABEkKqs1iI \r\n?,\x01";
	uint32_t code = (uint8_t) ascii[below(sizeof(ascii) - 1)];
	Char c = {{0}, 1};

	if (flavour == INVALID && below(3) == 0)
	{
		c.bytes[0] = (uint8_t) (below(8) ? 0x80 + below(0x80) : 0);
		return c;
	}
	if (many && charset->encoding == ANA_UTF8 && flavour != PLAIN)
		code = 0x4E00 + below(2000);
	else if (many)
		code = 1 + below(flavour == PLAIN ? 0x7F : 0xFF);
	else if (flavour != PLAIN && below(4) != 0)
	{
		/* Neighbours in the list are the ones that interact. */
		*last = (below(3) ? *last + below(4) : below(awkward_count)) %
				awkward_count;
		code = ana_from_unicode(charset, awkward_points[*last]);
		if (code == ANA_NO_CHAR)
			code = 0x80 + *last % 0x80;
	}
	c.size = ana_encode(charset, code, c.bytes);
	return c;
}

/* Write characters up against an unreadable page, after or before them. */
static AnaText
place_text(int slot, const Char *chars, size_t count)
{
	static uint8_t *areas[MAX_PATTERNS + 1];
	size_t size = 0;
	uint8_t *start;

	if (areas[slot] == NULL)
	{
		uint8_t *map = mmap(NULL, AREA_SIZE + 2 * GUARD_SIZE, PROT_NONE,
							MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

		CHECK(map != MAP_FAILED);
		areas[slot] = map + GUARD_SIZE;
		CHECK(mprotect(areas[slot], AREA_SIZE, PROT_READ | PROT_WRITE) == 0);
	}

	for (size_t i = 0; i < count; i++)
		size += chars[i].size;
	start = areas[slot] + (below(8) ? AREA_SIZE - size : 0);
	for (size_t i = 0, at = 0; i < count; at += chars[i++].size)
		memcpy(start + at, chars[i].bytes, chars[i].size);
	return (AnaText){start, size};
}

static uint32_t
code_of(const AnaCharset *charset, Char c)
{
	size_t offset = 0;

	return ana_decode(charset, (AnaText){c.bytes, c.size}, &offset);
}

static AnaOptions
random_options(const AnaCharset *charset, Char wildcard)
{
	uint32_t some = below(SIZE_MAX) & DRAWN_FLAGS;
	uint32_t others = below(SIZE_MAX) & DRAWN_FLAGS;
	uint32_t choices[] = {0, some & ANA_FOLDING, some & others, some,
						  some & ~ANA_FOLDING};
	uint32_t flags = choices[below(ANA_LENGTHOF(choices))];

	return (AnaOptions){.flags = flags,
						.wildcard = code_of(charset, wildcard),
						.mismatches = below(20) ? below(3) : below(300)};
}

/* Make some kinds spell one of these letters, in either case. */
static void
adopt_letter(const AnaCharset *charset, const char *list, Char *kinds,
			 size_t kind_count)
{
	AnaText letter = {0};
	size_t seen = 0;
	size_t at = below(kind_count);

	for (AnaText word; (word = ana_take_word(&list)).size > 0;)
		letter = below(++seen) == 0 ? word : letter;
	for (size_t offset = 0; offset < letter.size;)
	{
		uint32_t parts[ANA_MAX_DECOMPOSITION] = {
			ana_decode(test_charset(0), letter, &offset)};
		int count = below(2) ? ana_decompose(parts[0], parts) : 1;

		if (parts[0] >= 'a' && parts[0] <= 'z' && below(4) == 0)
			parts[0] -= 'a' - 'A';
		for (int i = 0; i < count; i++)
		{
			uint32_t code = ana_from_unicode(charset, parts[i]);
			Char *kind = &kinds[at++ % kind_count];

			if (code != ANA_NO_CHAR)
				kind->size = ana_encode(charset, code, kind->bytes);
		}
	}
}

static char *
write_language(char *end, const AnaCharset *charset, Char *kinds,
			   size_t kind_count)
{
	const AnaLanguage *language = NULL;
	size_t seen = 0;

	/* Those with more rules come up more often. */
	for (const AnaLanguage *next = ana_languages; next->name; next++)
	{
		size_t weight =
			next->tiles || next->variants || next->dotless_i ? 5 : 1;

		if (below(seen += weight) < weight)
			language = next;
	}
	CHECK(language != NULL);
	adopt_letter(charset, language->letters, kinds, kind_count);
	adopt_letter(charset, language->variants, kinds, kind_count);
	adopt_letter(charset, language->tiles, kinds, kind_count);
	return end + sprintf(end, "language=%s%s", language->name,
						 below(4) ? ",tiles" : "");
}

static char *
write_chars(char *end, size_t count, const Char *kinds, size_t kind_count)
{
	while (count-- > 0)
	{
		const Char *c = &kinds[below(kind_count)];

		end = mempcpy(end, c->bytes, c->size);
	}
	return end;
}

static char *
write_rule(char *end, const Char *kinds, size_t kind_count)
{
	if (below(2))
		return write_chars(stpcpy(end, ",letter="), 1 + below(1 + below(4)),
						   kinds, kind_count);
	end = write_chars(stpcpy(end, ",fold="), below(4) ? 1 : 2, kinds,
					  kind_count);
	return write_chars(stpcpy(end, ":"), below(4), kinds, kind_count);
}

/* Add a language, rules about these kinds of character, or both. */
static void
add_tailoring(Case *c, Char *kinds, size_t kind_count)
{
	static char source[64 + MAX_RULES * 32];
	AnaOptions drawn = c->options;
	char *end = source;
	size_t rules = 1 + below(MAX_RULES);

	if (below(3) != 0)
	{
		end = write_language(end, c->charset, kinds, kind_count);
		CHECK(set_tailoring(c, drawn,
							(AnaText){(uint8_t *) source, end - source}));
		rules *= below(2);
	}
	while (rules-- > 0)
	{
		char *longer = write_rule(end, kinds, ANA_MIN(kind_count, 8));

		if (set_tailoring(c, drawn,
						  (AnaText){(uint8_t *) source, longer - source}))
			end = longer;
	}
}

bool
set_tailoring(Case *c, AnaOptions base, AnaText source)
{
	static Case trial; /* a failure may be described after we return */
	AnaOptionError error;

	trial = (Case){.charset = c->charset};
	if (ana_parse_options(c->charset, source, ANA_TAILORED, &trial.options,
						  &error) != ANA_OPTIONS_OK)
		return false;
	trial.options.flags |= base.flags;
	trial.options.wildcard = base.wildcard;
	trial.options.mismatches = base.mismatches;
	trial.options.swaps = base.swaps;
	if (!check_rules(&trial))
		return false;
	c->options = trial.options;
	return true;
}

void
add_options(Case *c, uint32_t added)
{
	uint32_t *flags = &c->options.flags;

	*flags |= added;
	if (added & ANA_BY_WORD)
		*flags |= ANA_IGNORE_SPACES;
	if (*flags & ANA_SWAPS)
		*flags &= ~(ANA_WILDCARD | ANA_MISMATCHES | ANA_IGNORE_REPEATS);
	if (*flags & ANA_IGNORE_REPEATS)
		*flags &= ~ANA_EXCLUDE_SELF;
}

static void
extend(Char *word, Char c)
{
	memcpy(word->bytes + word->size, c.bytes, c.size);
	word->size += c.size;
}

/* What may or may not separate words, if the encoding has it */
static Char
random_gap(const AnaCharset *charset)
{
	static const uint32_t gaps[] = {' ',  ' ',	' ',	' ',	' ',
									'\n', ',',	'-',	'\'',	0xA0,
									0xAD, 0xB7, 0x2019, 0x200D, 0x3000};
	uint32_t code = ana_from_unicode(charset, gaps[below(ANA_LENGTHOF(gaps))]);
	Char gap = {{0}, 1};

	gap.size =
		ana_encode(charset, code == ANA_NO_CHAR ? ' ' : code, gap.bytes);
	return gap;
}

/* Make each kind a few of the characters, most often with a gap after them. */
static void
spell_words(const AnaCharset *charset, Char *kinds, size_t kind_count)
{
	Char letters[MAX_KINDS];

	memcpy(letters, kinds, kind_count * sizeof(Char));
	for (size_t i = 0; i < kind_count; i++)
	{
		for (size_t more = below(4); more > 0; more--)
			extend(&kinds[i], below(6) ? letters[(i + below(3)) % kind_count]
									   : random_gap(charset));
		if (below(8) != 0)
			extend(&kinds[i], random_gap(charset));
	}
}

/* Swaps that are next to each other make a near miss. */
static void
swap_neighbours(Char *chars, size_t count)
{
	for (size_t swaps = below(4); swaps > 0 && count > 1; swaps--)
	{
		size_t at = below(count - 1);
		Char c = chars[at];

		chars[at] = chars[at + 1];
		chars[at + 1] = c;
	}
}

/* Turn a piece of the text into a pattern that is the same, or nearly. */
static size_t
disguise(Char *chars, size_t count, const Char *kinds, size_t kind_count,
		 Char wildcard)
{
	size_t swaps = below(3) ? below(count + 1) : 0;

	for (size_t i = 0; i < swaps; i++)
	{
		size_t j = below(count);
		Char c = chars[i];

		chars[i] = chars[j];
		chars[j] = c;
	}
	while (below(4) == 0)
	{
		size_t at = below(count + 1);

		chars[at] = below(2) ? kinds[below(kind_count)] : wildcard;
		count += at == count;
	}
	return count;
}

Case
generate_case(uint64_t seed, Shape shape)
{
	static Char text[MAX_CHARS];
	static Char pattern[MAX_CHARS];
	Char kinds[MAX_KINDS] = {0};
	Char wildcard = {{'?'}, 1};
	size_t kind_count;
	size_t length;
	size_t period;
	size_t last;
	Flavour flavour;
	Case c = {0};

	random_state = ana_mix(seed);
	c.charset = test_charset(below(2) ? 0 : (int) below(CHARSET_COUNT));
	flavour = below(FLAVOURS);
	last = below(awkward_count);
	kind_count = 1 + below(shape.most_kinds);
	for (size_t i = 0; i < kind_count; i++)
		kinds[i] = random_char(c.charset, flavour, i > 20, &last);
	if (below(4) == 0)
		wildcard = kinds[0];
	c.options = random_options(c.charset, wildcard);
	if (below(3) == 0)
		add_tailoring(&c, kinds, kind_count);
	add_options(&c, shape.added);
	if (shape.added & ANA_SWAPS)
		c.options.swaps = below(20) ? below(4) : ANA_MAX_COUNT;
	if (shape.added & ANA_BY_WORD)
		spell_words(c.charset, kinds, kind_count);

	length = random_length(shape.longest_text);
	period = below(4) ? MAX_CHARS : 1 + below(8);
	for (size_t i = 0; i < length; i++)
		text[i] = i >= period && below(200) ? text[i - period]
											: kinds[below(kind_count)];
	c.text = place_text(MAX_PATTERNS, text, length);

	c.pattern_count = 1 + (int) below(MAX_PATTERNS);
	for (int i = 0; i < c.pattern_count; i++)
	{
		size_t count =
			shape.whole
				? length
				: random_length(ANA_MIN(shape.longest_pattern, length));

		memcpy(pattern, text + below(length - count + 1),
			   count * sizeof(Char));
		if ((shape.added & ANA_SWAPS) && below(4) != 0)
			swap_neighbours(pattern, count);
		else
			count = disguise(pattern, count, kinds, kind_count, wildcard);
		c.patterns[i] = place_text(i, pattern, count);
	}
	return c;
}
