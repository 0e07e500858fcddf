/*
 * cluster.c
 *	  Units under the "graphemes" option.
 *
 * A cluster is decomposed, folded a code point at a time, and put into NFD.
 * Each step gives the same result for canonically equivalent input.
 */
#include "core/text/cluster.h"

#include "core/text/grapheme.h"
#include "core/text/normalize.h"

#define YPOGEGRAMMENI 0x345

/* A cluster being collected in rules->cluster */
typedef struct Cluster
{
	AnaRules *rules;
	size_t count;
	size_t longest;

	/* The point that comes first in NFD decides whether it is skipped. */
	uint8_t lead_class; /* its combining class; 0 once it is certain */
	bool started;
	bool skipped;

	bool open_i; /* a Cyrillic i was kept, and a breve can still join it */
} Cluster;

static void
note_lead(Cluster *cluster, uint32_t point, bool skipped)
{
	uint8_t combining = ana_char_info(point)->combining_class;

	if (!cluster->started ||
		(combining != 0 && combining < cluster->lead_class))
	{
		cluster->skipped = skipped;
		cluster->lead_class = combining;
	}
	else if (combining == 0)
		cluster->lead_class = 0;
	cluster->started = true;
}

static void
add_part(Cluster *cluster, uint32_t point)
{
	AnaRules *rules = cluster->rules;
	uint32_t folded = ana_fold_point(rules, point);

	note_lead(cluster, point, folded == ANA_CHAR_SKIPPED);

	if (cluster->open_i && point == ANA_BREVE)
		folded = point;
	cluster->open_i = ana_is_cyrillic_i(point) ||
					  (cluster->open_i && !ana_blocks_breve(point));

	/* The only mark with a case; finish_cluster() deals with it. */
	if (point == YPOGEGRAMMENI && folded != ANA_CHAR_SKIPPED)
		folded = point;

	if (folded != ANA_CHAR_SKIPPED && cluster->count <= cluster->longest)
	{
		ANA_RESERVE(rules->memory, rules->cluster, cluster->count + 1);
		rules->cluster.at[cluster->count++] = folded;
	}
}

static void
add_point(Cluster *cluster, uint32_t point)
{
	uint32_t parts[ANA_MAX_DECOMPOSITION];
	int count = ana_decompose(point, parts);

	for (int i = 0; i < count; i++)
		add_part(cluster, parts[i]);
}

static void
finish_cluster(Cluster *cluster, AnaUnit *unit)
{
	AnaRules *rules = cluster->rules;
	uint32_t *points = rules->cluster.at;

	if (cluster->count > 1)
	{
		ANA_RESERVE(rules->memory, rules->spare, cluster->count);
		ana_order_marks(points, cluster->count, rules->spare.at);
	}

	/*
	 * U+0345 folds to the letter iota.  Under a letter it stays a mark, or the
	 * folded cluster would no longer be one cluster.
	 */
	if (points[0] == YPOGEGRAMMENI)
		points[0] = ana_fold_point(rules, YPOGEGRAMMENI);

	unit->code = cluster->count == 1 ? points[0] : ANA_UNIT_CLUSTER;
	unit->points = points;
	unit->count = cluster->count;
}

/*
 * Pass one cluster.  Returns whether it is a unit.
 *
 * A wildcard always starts a cluster, and any marks on it are part of it.
 */
bool
ana_read_cluster(AnaReader *reader, AnaUnit *unit)
{
	const AnaCharset *charset = reader->rules->charset;
	Cluster cluster = {.rules = reader->rules, .longest = reader->longest};
	AnaGraphemeState state = ANA_GRAPHEME_START;
	bool wildcard = false;

	while (reader->offset < reader->text.size)
	{
		size_t next = reader->offset;
		uint32_t code = ana_decode(charset, reader->text, &next);
		AnaPoints points = ana_to_unicode(charset, code);
		bool boundary = ana_grapheme_step(&state, ana_char_info(points.first));

		if (cluster.started && (boundary || code == reader->wildcard))
			break;
		wildcard |= code == reader->wildcard;
		add_point(&cluster, points.first);
		if (points.second != 0)
			add_point(&cluster, points.second);
		ana_reader_poll(reader);
		reader->offset = next;
	}

	if (wildcard)
		unit->code = ANA_UNIT_WILDCARD;
	else if (cluster.skipped)
		return false;
	else
		finish_cluster(&cluster, unit);
	return true;
}
