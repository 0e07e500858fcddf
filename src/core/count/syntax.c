/*
 * syntax.c
 *	  Reads a pattern that uses the syntax of "classes".
 *
 * The syntax is all ASCII, which no server encoding uses inside a longer
 * character.  What lies between is unescaped and then read like any text.
 */
#include "core/count/syntax.h"

#include "core/unicode/grapheme.h"
#include "core/unicode/normalize.h"

/* docs/limits.md and the host's messages repeat these. */
#define MAX_RANGE 65536
#define MAX_SIZE ((size_t) 1 << 24)

typedef struct Parser
{
	AnaBag *bag;
	AnaWorkspace *work;
	AnaText text;
	bool ordered;
	bool has_places;
	size_t most_ranged;
	size_t offset;
	AnaSyntaxFault fault; /* is at what is being parsed */
	size_t counted;		  /* the sum of all counts */
} Parser;

/* What a count would repeat */
typedef struct Atom
{
	bool exists;
	uint32_t id;	 /* ANA_OTHER_ID for a wildcard or a class */
	AnaClass *class; /* or NULL */
} Atom;

/* Characters in bag->unescaped */
typedef struct Literal
{
	AnaText text;
	AnaGraphemeState segmentation;
	size_t last_cluster; /* where it starts */
} Literal;

/* How much of the pattern take_literal() takes */
typedef enum Extent
{
	PLAIN_RUN, /* outside a class, all up to the next syntax or wildcard */
	CLUSTER,
	CHARACTER, /* with the accents that are dropped from it */
	RANGE_END  /* a cluster, or enough of it to show that it cannot compose */
} Extent;

/* The byte at this distance ahead, or -1 past the end. */
static int
peek(const Parser *parser, size_t ahead)
{
	return parser->offset + ahead < parser->text.size
			   ? parser->text.bytes[parser->offset + ahead]
			   : -1;
}

static bool
accept(Parser *parser, int byte)
{
	bool found = peek(parser, 0) == byte;

	parser->offset += found;
	return found;
}

/* Does a literal of this size end before this character? */
static bool
ends_before(const Parser *parser, Extent extent, size_t size, uint32_t code,
			bool escaped, bool boundary)
{
	if (extent == PLAIN_RUN)
		return !escaped && (ana_is_class_syntax(code) ||
							code == parser->work->rules->options.wildcard);
	if (size == 0)
		return false;
	if (!escaped && (code == ']' || code == '-'))
		return true;
	if (extent == CHARACTER)
		return !ana_extends(parser->work->rules, code);
	return boundary || (extent == RANGE_END &&
						size > ANA_MAX_DECOMPOSITION * ANA_MAX_CHAR_BYTES);
}

static AnaSyntaxStatus
take_literal(Parser *parser, Extent extent, Literal *literal)
{
	const AnaCharset *charset = parser->work->rules->charset;
	AnaBag *bag = parser->bag;

	*literal = (Literal){.segmentation = ANA_GRAPHEME_START};
	while (parser->offset < parser->text.size)
	{
		bool escaped = peek(parser, 0) == '\\';
		size_t start = parser->offset + escaped;
		size_t next = start;
		size_t size = literal->text.size;
		uint32_t code;
		bool boundary;

		if (start == parser->text.size)
		{
			parser->fault.offset = parser->offset;
			return ANA_SYNTAX_TRAILING_BACKSLASH;
		}
		code = ana_decode(charset, parser->text, &next);
		boundary = ana_grapheme_step(
			&literal->segmentation,
			ana_char_info(ana_to_unicode(charset, code).first));
		if (ends_before(parser, extent, size, code, escaped, boundary))
			break;

		ANA_RESERVE(parser->work->memory, bag->unescaped,
					size + ANA_MAX_CHAR_BYTES);
		memcpy(bag->unescaped.at + size, parser->text.bytes + start,
			   next - start);
		literal->text = (AnaText){bag->unescaped.at, size + next - start};
		literal->last_cluster = boundary ? size : literal->last_cluster;
		ana_spend(parser->work, next - parser->offset);
		parser->offset = next;
	}
	return ANA_SYNTAX_OK;
}

static AnaSyntaxStatus
list_member(Parser *parser, AnaText member)
{
	AnaReader reader = ana_reader(parser->work, member, false, SIZE_MAX);
	AnaUnit unit;

	if (!ana_read(&reader, &unit))
		return ANA_SYNTAX_OK;
	ana_classes_list(parser->bag->classes, &unit);
	return ana_read(&reader, &unit) ? ANA_SYNTAX_SEVERAL_UNITS : ANA_SYNTAX_OK;
}

/* The one code point that a cluster is or composes to, else ANA_NO_CHAR. */
static uint32_t
range_end(const AnaCharset *charset, AnaText cluster)
{
	uint32_t points[3 * ANA_MAX_DECOMPOSITION];
	uint32_t spare[ANA_LENGTHOF(points)];
	size_t count = 0;

	for (size_t offset = 0; offset < cluster.size;)
	{
		AnaPoints next =
			ana_to_unicode(charset, ana_decode(charset, cluster, &offset));

		if (count == 0 && offset == cluster.size && next.second == 0)
			return next.first;
		if (count >= ANA_MAX_DECOMPOSITION)
			return ANA_NO_CHAR;
		count += ana_decompose(next.first, points + count);
		if (next.second != 0)
			count += ana_decompose(next.second, points + count);
	}
	ana_order_marks(points, count, spare);
	return ana_compose_points(points, count, NULL, NULL) == 1 ? points[0]
															  : ANA_NO_CHAR;
}

/* Code points that the encoding lacks are in no text, and are left out. */
static AnaSyntaxStatus
list_range(Parser *parser, uint32_t first, uint32_t last)
{
	const AnaCharset *charset = parser->work->rules->charset;
	AnaSyntaxStatus status = ANA_SYNTAX_OK;

	if (first == ANA_NO_CHAR || last == ANA_NO_CHAR)
		return ANA_SYNTAX_BAD_RANGE_END;
	if (first > last)
		return ANA_SYNTAX_REVERSED_RANGE;
	if (last - first >= MAX_RANGE)
		return ANA_SYNTAX_WIDE_RANGE;
	parser->bag->ranged += last - first + 1;
	if (parser->bag->ranged > parser->most_ranged)
		return ANA_SYNTAX_TOO_LONG;

	for (uint32_t point = first; point <= last && status == ANA_SYNTAX_OK;
		 point++)
	{
		uint32_t code = ana_from_unicode(charset, point);
		uint8_t bytes[ANA_MAX_CHAR_BYTES];
		AnaText member = {bytes, ana_encode(charset, code, bytes)};
		size_t offset = 0;

		ana_spend(parser->work, 8);
		if (code != ANA_NO_CHAR &&
			ana_decode(charset, member, &offset) == code)
			status = list_member(parser, member);
		if (status != ANA_SYNTAX_OK)
			parser->fault.member = code;
	}
	return status;
}

static bool
at_range(const Parser *parser)
{
	return peek(parser, 0) == '-' && peek(parser, 1) != ']' &&
		   peek(parser, 1) >= 0;
}

/*
 * Take one member, cut as the options cut a text.  But the end of a range may
 * be decomposed under any options.
 */
static AnaSyntaxStatus
take_member(Parser *parser, bool ends_range, Literal *literal)
{
	size_t start = parser->offset;

	if (ana_has(parser->work->rules, ANA_GRAPHEMES))
		return take_literal(parser, CLUSTER, literal);
	if (take_literal(parser, RANGE_END, literal) != ANA_SYNTAX_OK)
		return ANA_SYNTAX_TRAILING_BACKSLASH;
	if ((ends_range || at_range(parser)) &&
		range_end(parser->work->rules->charset, literal->text) != ANA_NO_CHAR)
		return ANA_SYNTAX_OK;
	parser->offset = start;
	return take_literal(parser, CHARACTER, literal);
}

static AnaSyntaxStatus
parse_member(Parser *parser)
{
	const AnaCharset *charset = parser->work->rules->charset;
	Literal literal;
	AnaSyntaxStatus status = take_member(parser, false, &literal);
	uint32_t first;

	if (status != ANA_SYNTAX_OK)
		return status;
	if (!at_range(parser))
	{
		/* Whoever lists both of these means each of them too. */
		if (ana_is_name(literal.text, ana_string("\r\n")))
		{
			list_member(parser, ana_string("\r"));
			list_member(parser, ana_string("\n"));
		}
		return list_member(parser, literal.text);
	}

	first = range_end(charset, literal.text);
	parser->offset++;
	status = take_member(parser, true, &literal);
	return status != ANA_SYNTAX_OK
			   ? status
			   : list_range(parser, first, range_end(charset, literal.text));
}

/* Pass a class that is written just as an earlier one was, which is common. */
static AnaClass *
pass_known_class(Parser *parser)
{
	AnaClasses *classes = parser->bag->classes;

	for (int i = 0; i < classes->count; i++)
	{
		AnaText source = classes->at[i].source;
		size_t same = 0;

		while (same < source.size && peek(parser, same) == source.bytes[same])
			ana_poll_at(same++);
		if (same == source.size)
		{
			parser->offset += same;
			return &classes->at[i];
		}
	}
	return NULL;
}

static AnaSyntaxStatus
parse_class(Parser *parser, Atom *atom)
{
	size_t start = parser->offset;
	bool negated;

	atom->class = pass_known_class(parser);
	if (atom->class != NULL)
		return ANA_SYNTAX_OK;

	parser->offset++;
	negated = accept(parser, '^');
	if (peek(parser, 0) == ']')
		return ANA_SYNTAX_EMPTY_CLASS;
	while (!accept(parser, ']'))
	{
		AnaSyntaxStatus status;

		if (peek(parser, 0) < 0)
			return ANA_SYNTAX_UNCLOSED_CLASS;
		parser->fault.offset = parser->offset;
		status = parse_member(parser);
		if (status != ANA_SYNTAX_OK)
			return status;
		parser->fault.offset = start;
	}
	atom->class = ana_classes_close(
		parser->bag->classes, negated,
		(AnaText){parser->text.bytes + start, parser->offset - start});
	return atom->class ? ANA_SYNTAX_OK : ANA_SYNTAX_TOO_MANY_CLASSES;
}

/* The reader knows which marks after a wildcard are part of it. */
static void
pass_wildcard(Parser *parser)
{
	AnaText rest = {parser->text.bytes + parser->offset,
					parser->text.size - parser->offset};
	AnaReader reader = ana_reader(parser->work, rest, true, 0);
	AnaUnit unit = {0};
	size_t size = 1;

	ana_read(&reader, &unit);
	while (size < unit.span.end && !ana_is_class_syntax(rest.bytes[size]))
		ana_poll_at(size++);
	parser->offset += size;
}

static size_t
order_length(const Parser *parser)
{
	return parser->bag->length -
		   (parser->has_places ? 0 : parser->bag->wildcards);
}

/* Add the units of plain characters.  Their last cluster may be an atom. */
static AnaSyntaxStatus
parse_plain(Parser *parser, Atom *atom)
{
	AnaBag *bag = parser->bag;
	Literal literal;
	AnaSyntaxStatus status = take_literal(parser, PLAIN_RUN, &literal);
	AnaReader reader = ana_reader(parser->work, literal.text, false, SIZE_MAX);
	size_t in_last_cluster = 0;
	AnaUnit unit;

	while (ana_read(&reader, &unit))
	{
		atom->id = ana_bag_count(bag, &unit);
		ana_check_length(bag->length - bag->wildcards + 1);
		if (parser->ordered)
			ana_bag_append(bag, order_length(parser), atom->id);
		bag->length++;
		in_last_cluster += unit.span.end > literal.last_cluster;
	}

	/* Only under "graphemes" can one character be several units. */
	atom->exists = ana_has(parser->work->rules, ANA_GRAPHEMES)
					   ? in_last_cluster == 1
					   : in_last_cluster > 0;
	return status;
}

/* Have this many copies of an atom where the bag has "had" of them. */
static void
set_copies(Parser *parser, Atom atom, size_t had, size_t copies)
{
	AnaBag *bag = parser->bag;
	size_t first = order_length(parser) - had;
	uint32_t entry = atom.id;

	bag->length += copies - had;
	if (atom.class != NULL)
	{
		atom.class->copies += copies - had;
		entry = ANA_PLACE_CLASS + (uint32_t) (atom.class - bag->classes->at);
	}
	if (atom.id == ANA_OTHER_ID)
	{
		bag->wildcards += copies - had;
		if (!parser->has_places)
			return;
	}
	else
	{
		ana_check_length(bag->length - bag->wildcards);
		bag->counts.at[atom.id] += (int32_t) copies - (int32_t) had;
	}
	for (size_t i = had; i < copies && parser->ordered; ana_poll_at(i++))
		ana_bag_append(bag, first + i, entry);
}

static AnaSyntaxStatus
parse_count(Parser *parser, Atom atom)
{
	size_t start = ++parser->offset;
	size_t copies = 0;

	for (; peek(parser, 0) >= '0' && peek(parser, 0) <= '9';
		 ana_poll_at(parser->offset++))
		copies = ANA_MIN(copies * 10 + peek(parser, 0) - '0', MAX_SIZE + 1);
	if (parser->offset == start || !accept(parser, '}'))
		return ANA_SYNTAX_BAD_COUNT;
	if (!atom.exists)
		return ANA_SYNTAX_MISPLACED_COUNT;
	parser->counted += copies;
	if (parser->counted > MAX_SIZE)
		return ANA_SYNTAX_TOO_LONG;
	set_copies(parser, atom, 1, copies);
	return ANA_SYNTAX_OK;
}

/* Parse what comes next.  "atom" is what came before, and is replaced. */
static AnaSyntaxStatus
parse_next(Parser *parser, Atom *atom)
{
	size_t next = parser->offset;
	uint32_t code =
		ana_decode(parser->work->rules->charset, parser->text, &next);
	AnaSyntaxStatus status = ANA_SYNTAX_OK;
	Atom before = *atom;

	*atom = (Atom){false, ANA_OTHER_ID, NULL};
	if (code == ']' || code == '}')
		return ANA_SYNTAX_STRAY_CLOSER;
	if (code == '{')
		return parse_count(parser, before);

	if (code == '[')
		status = parse_class(parser, atom);
	else if (code == parser->work->rules->options.wildcard)
		pass_wildcard(parser);
	else
		return parse_plain(parser, atom);
	atom->exists = true;
	set_copies(parser, *atom, 0, 1);
	return status;
}

AnaSyntaxStatus
ana_parse_pattern(AnaBag *bag, AnaWorkspace *work, AnaText text, int flags,
				  AnaSyntaxFault *fault)
{
	bool quick = flags & ANA_BAG_QUICK;
	Parser parser = {
		.bag = bag,
		.work = work,
		.text = text,
		.fault = {.member = ANA_NO_CHAR},
		.ordered = flags & ANA_BAG_ORDER,
		.has_places = flags & ANA_BAG_PLACES,
		.most_ranged = quick ? MAX_RANGE - bag->quick_ranged : MAX_SIZE,
	};
	AnaSyntaxStatus status =
		text.size > MAX_SIZE ? ANA_SYNTAX_TOO_LONG : ANA_SYNTAX_OK;
	Atom atom = {false, ANA_OTHER_ID, NULL};

	if (bag->classes == NULL)
		bag->classes = ana_allocate(work->memory, sizeof(AnaClasses));
	ana_classes_clear(bag->classes, work->memory);

	while (status == ANA_SYNTAX_OK && parser.offset < text.size)
	{
		ana_spend(work, 4);
		parser.fault.offset = parser.offset;
		status = parse_next(&parser, &atom);
	}
	if (quick)
		bag->quick_ranged =
			ANA_MIN(bag->quick_ranged + bag->ranged, MAX_RANGE);
	*fault = parser.fault;
	if (status != ANA_SYNTAX_OK)
		return status;

	ana_classes_finish(bag->classes, &bag->alphabet, bag->counts.at);
	bag->has_classes = bag->classes->total > 0;
	return ANA_SYNTAX_OK;
}
