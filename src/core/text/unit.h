/*
 * unit.h
 *	  A unit, and the state of reading a text.
 */
#ifndef ANA_UNIT_H
#define ANA_UNIT_H

#include "core/text/fold.h"
#include "core/text/workspace.h"

/* Codes of units that are not one character or code point */
#define ANA_UNIT_WILDCARD 0xFFFFFFFDU
#define ANA_UNIT_CLUSTER 0xFFFFFFFCU

typedef struct AnaUnit
{
	uint32_t code;

	/* ANA_UNIT_CLUSTER only: its NFD, valid until the workspace reads again */
	const uint32_t *points;
	size_t count;

	/* Whole stored clusters; under a tailoring, units can share one. */
	AnaSpan span;
	bool starts_cluster; /* it is the first of those, so may start a match */
	bool ends_cluster;
} AnaUnit;

/* A place in a text, which can lie among the tokens of one stored cluster */
typedef struct AnaBookmark
{
	uint32_t start; /* of the stored cluster last read */
	uint32_t end;

	uint32_t offset;  /* of the next character */
	uint16_t part;	  /* of that character's compatibility decomposition */
	bool in_forms;	  /* the stored cluster is being cut into several */
	bool second_half; /* of a letter such as sharp s is next */
	AnaSlice stored;  /* tokens to give first, such as those of a fold */
} AnaBookmark;

typedef struct AnaReader
{
	AnaWorkspace *work;
	const AnaRules *rules; /* those of the workspace */
	AnaText text;
	size_t offset;
	size_t poll_at;	   /* the offset of the next poll; at most the size */
	uint32_t wildcard; /* or ANA_NO_CHAR */

	/*
	 * Clusters are cut off just past this many code points.  A caller that
	 * only compares them with known ones sets it, to bound the memory.
	 */
	size_t longest;

	/* Between the units of one stored cluster, "offset" stays at its start. */
	bool inside;
	bool splits;		  /* that has happened in this text */
	uint32_t extra_units; /* so many times */
	AnaBookmark bookmark; /* not set unless "inside" */
} AnaReader;

/*
 * What a unit is.  A kind of unit is a file that defines one of these, and a
 * line in the table in rules.c.
 */
typedef struct AnaUnitKind
{
	/* Read the next unit.  Returns false at the end of the text. */
	bool (*read)(AnaReader *reader, AnaUnit *unit);

	/* Can this character belong to the unit of one that stands alone? */
	bool (*extends)(const AnaRules *rules, uint32_t code);

	/*
	 * Is it read as it would be in a text of its own, whatever follows it that
	 * does not extend it?  "unit" is what it gives there, or NULL.
	 */
	bool (*stands_alone)(const AnaRules *rules, uint32_t code,
						 const AnaUnit *unit);
} AnaUnitKind;

/* Only a pattern or a rack has wildcards.  The text has less than 4 GB. */
ANA_INLINE AnaReader
ana_reader(AnaWorkspace *work, AnaText text, bool wildcards, size_t longest)
{
	AnaReader reader;

	/* GCC would build an initializer on the stack, and stall to copy it. */
	reader.work = work;
	reader.rules = work->rules;
	reader.text = text;
	reader.offset = 0;
	reader.poll_at = ANA_MIN(text.size, ANA_POLL_STEPS);
	reader.wildcard = wildcards ? work->rules->options.wildcard : ANA_NO_CHAR;
	reader.longest = longest;
	reader.inside = reader.splits = false;
	reader.extra_units = 0;
	reader.bookmark = (AnaBookmark){0};
	return reader;
}

/* Make a unit of some code points. */
ANA_INLINE void
ana_set_points(AnaUnit *unit, const uint32_t *points, size_t count)
{
	unit->code = count == 1 ? points[0] : ANA_UNIT_CLUSTER;
	unit->points = points;
	unit->count = count;
}

ANA_INLINE void
ana_reader_poll(AnaReader *reader)
{
	if (ANA_UNLIKELY(reader->offset >= reader->poll_at))
	{
		ana_host_poll();
		reader->poll_at =
			ANA_MIN(reader->text.size, reader->offset + ANA_POLL_STEPS);
	}
}

#endif
