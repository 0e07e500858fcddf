/*
 * oracle_classes.c
 *	  The syntax of "classes" and its pairing, done the slow and obvious way.
 */
#include "core/oracle_classes.h"

#include "core/unicode/normalize.h"

#define MOST_MEMBERS 400
#define MOST_CLASSES 16

/* A pattern's characters, less the backslashes that escape others */
typedef struct Source
{
	Oracle *oracle;
	OracleChar *chars; /* with one more; "start" is an offset into "bytes" */
	bool *escaped;
	size_t count;
	uint8_t *bytes;
	size_t at;

	OracleSlot classes[MOST_CLASSES];
	size_t class_count;
} Source;

static bool
unescape(Source *source, AnaText text)
{
	AnaMemory *memory = source->oracle->memory;
	OracleString all = oracle_read(source->oracle, text, false);
	size_t size = 0;

	source->chars =
		allocate(memory, (all.char_count + 1) * sizeof(OracleChar));
	source->escaped = allocate(memory, all.char_count + 1);
	source->bytes = allocate(memory, text.size + 1);
	for (size_t i = 0; i < all.char_count; i++)
	{
		size_t length;

		source->escaped[source->count] = all.chars[i].code == '\\';
		if (all.chars[i].code == '\\' && ++i == all.char_count)
			return false;
		length = all.chars[i + 1].start - all.chars[i].start;
		memcpy(source->bytes + size, text.bytes + all.chars[i].start, length);
		source->chars[source->count] = all.chars[i];
		source->chars[source->count++].start = size;
		size += length;
	}
	source->chars[source->count].start = size;
	return true;
}

/* Is the character here one of these, and not escaped? */
static bool
is_one_of(const Source *source, size_t at, const char *syntax)
{
	uint32_t code = source->chars[at].code;

	return at < source->count && !source->escaped[at] && code > 0 &&
		   code < 0x80 && strchr(syntax, (int) code);
}

static bool
is_wildcard(const Source *source, size_t at)
{
	return !source->escaped[at] &&
		   source->chars[at].code == source->oracle->options.wildcard;
}

static AnaText
between(const Source *source, size_t first, size_t end)
{
	size_t start = source->chars[first].start;

	return (AnaText){source->bytes + start, source->chars[end].start - start};
}

static bool
lists(const OracleSlot *slot, int id)
{
	for (size_t i = 0; i < slot->count; i++)
	{
		if (slot->ids[i] == id)
			return true;
	}
	return false;
}

static OracleVerdict
add_member(Oracle *oracle, OracleSlot *slot, AnaText member)
{
	OracleString string = oracle_read(oracle, member, false);

	if (string.unit_count > 1)
		return ORACLE_INVALID;
	if (slot->count == MOST_MEMBERS)
		return ORACLE_TOO_LARGE;
	if (string.unit_count == 1 && !lists(slot, string.units[0].id))
		slot->ids[slot->count++] = string.units[0].id;
	return ORACLE_VALID;
}

static bool
has(const Source *source, uint32_t option)
{
	return (source->oracle->options.flags & option) != 0;
}

/*
 * Pass one cluster of a class, or else one character with the accents that are
 * dropped from it.  Returns its code point or ANA_NO_CHAR.
 */
static uint32_t
pass_member(Source *source, bool cluster)
{
	size_t first = source->at++;
	uint32_t *points;
	size_t count = 0;

	while (source->at < source->count &&
		   !is_one_of(source, source->at, "]-") &&
		   (cluster ? !oracle_is_boundary(source->chars, first, source->at)
					: has(source, ANA_IGNORE_ACCENTS) &&
						  ana_is_accent(source->chars[source->at].point)))
		source->at++;
	if (source->at == first + 1)
		return source->chars[first].point;

	points = allocate(source->oracle->memory, (source->at - first) * 2 *
												  ANA_MAX_DECOMPOSITION *
												  sizeof(uint32_t));
	for (size_t i = first; i < source->at; i++)
		count += ana_decompose(source->chars[i].point, points + count);
	ana_order_marks(points, count, points + count);
	return ana_compose_points(points, count, NULL, NULL) == 1 ? points[0]
															  : ANA_NO_CHAR;
}

static bool
at_range(const Source *source)
{
	return is_one_of(source, source->at, "-") &&
		   source->at + 1 < source->count &&
		   !is_one_of(source, source->at + 1, "]");
}

/* The end of a range may be decomposed, whatever the options are. */
static uint32_t
pass_end(Source *source, bool is_last)
{
	size_t first = source->at;
	uint32_t point = pass_member(source, true);

	if (has(source, ANA_GRAPHEMES) ||
		(point != ANA_NO_CHAR && (is_last || at_range(source))))
		return point;
	source->at = first;
	return pass_member(source, false);
}

static OracleVerdict
parse_member(Source *source, OracleSlot *slot)
{
	const AnaCharset *charset = source->oracle->charset;
	size_t first = source->at;
	uint32_t low = pass_end(source, false);
	OracleVerdict verdict = ORACLE_VALID;
	uint32_t high;

	if (!at_range(source))
	{
		if (source->at == first + 2 && source->chars[first].code == '\r' &&
			source->chars[first + 1].code == '\n')
		{
			add_member(source->oracle, slot, text_of("\r"));
			add_member(source->oracle, slot, text_of("\n"));
		}
		return add_member(source->oracle, slot,
						  between(source, first, source->at));
	}

	source->at++;
	high = pass_end(source, true);
	if (low == ANA_NO_CHAR || high == ANA_NO_CHAR || low > high)
		return ORACLE_INVALID;
	if (high - low > MOST_MEMBERS)
		return ORACLE_TOO_LARGE;
	for (uint32_t point = low; point <= high && verdict == ORACLE_VALID;
		 point++)
	{
		uint32_t code = ana_from_unicode(charset, point);
		uint8_t bytes[ANA_MAX_CHAR_BYTES];
		AnaText member = {bytes, ana_encode(charset, code, bytes)};

		if (code != ANA_NO_CHAR &&
			oracle_read(source->oracle, member, false).chars[0].code == code)
			verdict = add_member(source->oracle, slot, member);
	}
	return verdict;
}

static bool
is_same_class(const OracleSlot *a, const OracleSlot *b)
{
	for (size_t i = 0; i < a->count; i++)
	{
		if (!lists(b, a->ids[i]))
			return false;
	}
	return a->count == b->count && a->negated == b->negated;
}

static OracleVerdict
parse_class(Source *source, OracleSlot *slot)
{
	source->at++;
	slot->ids = allocate(source->oracle->memory, MOST_MEMBERS * sizeof(int));
	slot->negated = is_one_of(source, source->at, "^");
	source->at += slot->negated;
	do
	{
		OracleVerdict verdict;

		if (source->at == source->count || is_one_of(source, source->at, "]"))
			return ORACLE_INVALID;
		verdict = parse_member(source, slot);
		if (verdict != ORACLE_VALID)
			return verdict;
	} while (!is_one_of(source, source->at, "]"));
	source->at++;

	for (size_t i = 0; i < source->class_count; i++)
	{
		if (is_same_class(slot, &source->classes[i]))
			return ORACLE_VALID;
	}
	if (source->class_count == MOST_CLASSES)
		return ORACLE_INVALID;
	source->classes[source->class_count++] = *slot;
	return ORACLE_VALID;
}

/* Returns whether a count may follow.  The pattern has room for the units. */
static bool
add_units(Source *source, size_t first, const OracleString *string,
		  OraclePattern *pattern)
{
	size_t cluster = 0;
	size_t sharing = 0;

	for (size_t at = first + 1; at < source->at; at++)
		cluster = oracle_is_boundary(source->chars, first, at) ? at - first
															   : cluster;
	for (size_t i = 0; i < string->unit_count; i++)
	{
		pattern->slots[pattern->length++] =
			(OracleSlot){&string->units[i].id, 1, false};
		sharing += string->units[i].end > cluster;
	}
	return has(source, ANA_GRAPHEMES) ? sharing == 1 : sharing > 0;
}

static OracleVerdict
parse_count(Source *source, OraclePattern *pattern, bool allowed)
{
	size_t first = ++source->at;
	size_t copies = 0;

	for (; is_one_of(source, source->at, "0123456789"); source->at++)
		copies = ANA_MIN(copies * 10 + source->chars[source->at].code - '0',
						 ORACLE_MAX_SLOTS);
	if (source->at == first || !is_one_of(source, source->at++, "}") ||
		!allowed)
		return ORACLE_INVALID;
	if (pattern->length + copies >= ORACLE_MAX_SLOTS)
		return ORACLE_TOO_LARGE;
	for (size_t i = 1; i < copies; i++)
		pattern->slots[pattern->length - 1 + i] =
			pattern->slots[pattern->length - 1];
	pattern->length += copies - 1;
	return ORACLE_VALID;
}

/* A wildcard takes the marks that it would without "classes". */
static void
pass_wildcard(Source *source)
{
	size_t first = source->at;
	size_t end = first + 1;

	while (end < source->count && !source->escaped[end] &&
		   !is_one_of(source, end, "[]{}"))
		end++;
	source->at +=
		oracle_read(source->oracle, between(source, first, end), true)
			.units[0]
			.end;
}

OracleVerdict
oracle_parse(Oracle *oracle, AnaText text, OraclePattern *pattern)
{
	Source source = {.oracle = oracle};
	OracleVerdict verdict = ORACLE_VALID;
	bool countable = false;

	/* An escape between two stray bytes would make them one character. */
	if (!unescape(&source, text))
		return ORACLE_INVALID;
	if (oracle_read(oracle, between(&source, 0, source.count), false)
			.char_count != source.count)
		return ORACLE_TOO_LARGE;

	for (pattern->length = 0;
		 verdict == ORACLE_VALID && source.at < source.count;)
	{
		size_t first = source.at;
		OracleString plain;

		if (pattern->length + 1 >= ORACLE_MAX_SLOTS)
			return ORACLE_TOO_LARGE;
		if (is_one_of(&source, first, "]}"))
			return ORACLE_INVALID;
		if (is_one_of(&source, first, "{"))
		{
			verdict = parse_count(&source, pattern, countable);
			countable = false;
			continue;
		}

		countable = true;
		pattern->slots[pattern->length] = (OracleSlot){NULL, 0, true};
		if (is_one_of(&source, first, "["))
			verdict = parse_class(&source, &pattern->slots[pattern->length++]);
		else if (is_wildcard(&source, first))
		{
			pass_wildcard(&source);
			pattern->length++;
		}
		else
		{
			while (source.at < source.count &&
				   !is_one_of(&source, source.at, "[]{}") &&
				   !is_wildcard(&source, source.at))
				source.at++;
			plain =
				oracle_read(oracle, between(&source, first, source.at), false);
			if (pattern->length + plain.unit_count >= ORACLE_MAX_SLOTS)
				return ORACLE_TOO_LARGE;
			countable = add_units(&source, first, &plain, pattern);
		}
	}
	return verdict;
}

/* Kuhn's algorithm, over single units and slots */
typedef struct Matching
{
	const OraclePattern *pattern;
	const OracleUnit *holders[ORACLE_MAX_SLOTS];
	bool visited[ORACLE_MAX_SLOTS];
} Matching;

static bool
find_slot(Matching *matching, const OracleUnit *unit)
{
	/* Trying the free slots first only saves time. */
	for (int taken = 0; taken < 2; taken++)
	{
		for (size_t i = 0; i < matching->pattern->length; i++)
		{
			const OracleSlot *slot = &matching->pattern->slots[i];

			if ((matching->holders[i] != NULL) != taken ||
				matching->visited[i] || lists(slot, unit->id) == slot->negated)
				continue;
			matching->visited[i] = true;
			if (!taken || find_slot(matching, matching->holders[i]))
			{
				matching->holders[i] = unit;
				return true;
			}
		}
	}
	return false;
}

bool
oracle_can_pair(const Oracle *oracle, const OracleUnit *units, size_t count,
				const OraclePattern *pattern)
{
	Matching matching;
	size_t unpaired = 0;

	matching.pattern = pattern;
	for (size_t i = 0; i < pattern->length; i++)
		matching.holders[i] = NULL;
	for (size_t i = 0; i < count && unpaired <= oracle->options.mismatches;
		 i++)
	{
		memset(matching.visited, 0, pattern->length);
		unpaired += !find_slot(&matching, &units[i]);
	}
	return unpaired <= oracle->options.mismatches;
}

bool
oracle_fits_in_order(const Oracle *oracle, const OracleUnit *units,
					 const OraclePattern *pattern)
{
	size_t failures = 0;

	for (size_t i = 0; i < pattern->length; i++)
		failures += lists(&pattern->slots[i], units[i].id) ==
					pattern->slots[i].negated;
	return failures <= oracle->options.mismatches;
}
