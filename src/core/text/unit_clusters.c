/*
 * unit_clusters.c
 *	  Units that are grapheme clusters, in NFD and folded.
 *
 * A cluster is decomposed, folded a code point at a time, and put into NFD.
 * Each step gives the same result for canonically equivalent input.
 */
#include "core/text/unit_clusters.h"

#include "core/unicode/grapheme.h"
#include "core/unicode/normalize.h"

#define YPOGEGRAMMENI 0x345
#define DOTLESS_I 0x131
#define FIRST_KATAKANA 0x30A1
#define LAST_KATAKANA 0x30F6
#define FIRST_HIRAGANA 0x3041

/* A cluster being collected in the workspace */
typedef struct Cluster
{
	AnaWorkspace *work;
	size_t count;
	size_t longest; /* accents that are kept for step 3 aside */
	bool verbatim;

	/* The point that comes first in NFD decides whether it is skipped. */
	uint8_t lead_class; /* its combining class; 0 once it is certain */
	bool started;
	bool skipped;
	bool wildcard;

	bool open_i; /* a Cyrillic i was kept, and a breve can still join it */

	/* Under a tailoring */
	bool has_forms; /* something for step 1 to replace or drop */
	bool capital_i; /* it starts with one */
	size_t accents;
	uint8_t accents_of_class[256]; /* not set while there are none */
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
start_cluster(Cluster *cluster, const AnaReader *reader, bool verbatim)
{
	memset(cluster, 0, offsetof(Cluster, accents_of_class));
	cluster->work = reader->work;
	cluster->longest =
		ANA_MAX(reader->longest, reader->rules->tailoring.longest);
	cluster->verbatim = verbatim;
}

/* Keep the breve of a Cyrillic short i. */
static uint32_t
fold_plainly(Cluster *cluster, uint32_t point, uint32_t folded)
{
	if (cluster->open_i && point == ANA_BREVE)
		folded = point;
	cluster->open_i = ana_is_cyrillic_i(point) ||
					  (cluster->open_i && !ana_blocks_breve(point));
	return folded;
}

/*
 * Step 3 needs the accents that are ignored.  To bound the memory, it gets the
 * first 255 of each combining class, which are the same in equivalent text.
 */
static bool
keep_accent(Cluster *cluster, uint8_t combining)
{
	if (cluster->accents == 0)
		memset(cluster->accents_of_class, 0,
			   sizeof(cluster->accents_of_class));
	if (combining == 0 || cluster->accents_of_class[combining] == UINT8_MAX)
		return false;
	cluster->accents_of_class[combining]++;
	cluster->accents++;
	return true;
}

/* Each of Hebrew's final letters comes just before the ordinary one. */
static uint32_t
ordinary_form(uint32_t point)
{
	if (point == 0x5DA || point == 0x5DD || point == 0x5DF || point == 0x5E3 ||
		point == 0x5E5)
		return point + 1;
	if (point >= FIRST_KATAKANA && point <= LAST_KATAKANA)
		return point - FIRST_KATAKANA + FIRST_HIRAGANA;
	return point;
}

/* Leave accents and strokes for the steps that know the own letters. */
static uint32_t
fold_for_tailoring(Cluster *cluster, uint32_t point, uint32_t folded)
{
	const AnaRules *rules = cluster->work->rules;
	const AnaCharInfo *info = ana_char_info(point);

	if (folded == ANA_CHAR_SKIPPED)
		return ana_is_ignored_accent(rules, point) &&
					   keep_accent(cluster, info->combining_class)
				   ? point
				   : ANA_CHAR_SKIPPED;

	cluster->capital_i |= point == 'I' && cluster->count == 0;
	if (ana_has(rules, ANA_IGNORE_CASE))
		point += info->to_folded;
	return ana_has(rules, ANA_LANGUAGE) ? ordinary_form(point) : point;
}

static void
add_part(Cluster *cluster, uint32_t point)
{
	AnaWorkspace *work = cluster->work;
	uint32_t folded = ana_fold_point(work->rules, point);

	note_lead(cluster, point, folded == ANA_CHAR_SKIPPED);
	if (cluster->count - cluster->accents > cluster->longest)
		return;

	if (cluster->verbatim)
		folded = point;
	else if (ana_has(work->rules, ANA_TAILORED))
		folded = fold_for_tailoring(cluster, point, folded);
	else
		folded = fold_plainly(cluster, point, folded);
	if (folded == ANA_CHAR_SKIPPED)
		return;

	/* The only mark with a case; finish_cluster() deals with it. */
	if (point == YPOGEGRAMMENI)
		folded = point;
	ANA_RESERVE(work->memory, work->cluster, cluster->count + 1);
	work->cluster.at[cluster->count++] = folded;
}

static void
add_point(Cluster *cluster, uint32_t point)
{
	uint32_t parts[ANA_MAX_DECOMPOSITION];
	int count = ana_decompose(point, parts);

	for (int i = 0; i < count; i++)
		add_part(cluster, parts[i]);
}

/*
 * Collect the stored cluster that starts here, and return its end.
 *
 * A wildcard always starts a cluster, and any marks on it are part of it.
 */
static size_t
collect_stored(Cluster *cluster, const AnaReader *reader,
			   const AnaCharset *charset, size_t offset)
{
	AnaGraphemeState state = ANA_GRAPHEME_START;

	while (offset < reader->text.size)
	{
		size_t next = offset;
		uint32_t code = ana_decode(charset, reader->text, &next);
		AnaPoints points = ana_to_unicode(charset, code);
		const AnaCharInfo *info = ana_char_info(points.first);
		bool boundary = ana_grapheme_step(&state, info);

		if (cluster->started && (boundary || code == reader->wildcard))
			break;
		cluster->wildcard |= code == reader->wildcard;
		cluster->has_forms |=
			(info->flags & (ANA_COMPATIBILITY | ANA_IGNORABLE)) ||
			points.second != 0;
		add_point(cluster, points.first);
		if (points.second != 0)
			add_point(cluster, points.second);
		ana_spend(cluster->work, next - offset);
		offset = next;
	}
	return offset;
}

/* Collect the next cluster of a stored cluster's compatibility form. */
static void
collect_form(Cluster *cluster, const AnaReader *reader,
			 const AnaCharset *charset, AnaBookmark *bookmark)
{
	AnaGraphemeState state = ANA_GRAPHEME_START;

	while (bookmark->offset < bookmark->end)
	{
		size_t next = bookmark->offset;
		AnaPoints points =
			ana_to_unicode(charset, ana_decode(charset, reader->text, &next));
		uint32_t parts[2 * ANA_MAX_COMPATIBLE];
		int count = ana_decompose_compatibly(points.first, parts);

		if (points.second != 0)
			count += ana_decompose_compatibly(points.second, parts + count);
		ana_spend(cluster->work, count);
		for (; bookmark->part < count; bookmark->part++)
		{
			const AnaCharInfo *info = ana_char_info(parts[bookmark->part]);

			if (info->flags & ANA_IGNORABLE)
				continue;
			if (ana_grapheme_step(&state, info) && cluster->started)
				return;
			add_part(cluster, parts[bookmark->part]);
		}
		bookmark->offset = (uint32_t) next;
		bookmark->part = 0;
	}
	bookmark->in_forms = false;
}

static void
finish_cluster(Cluster *cluster, AnaUnit *unit)
{
	AnaWorkspace *work = cluster->work;
	uint32_t *points = work->cluster.at;

	if (cluster->count > 1)
	{
		ANA_RESERVE(work->memory, work->spare, cluster->count);
		ana_order_marks(points, cluster->count, work->spare.at);
	}
	ana_set_points(unit, points, cluster->count);
	if (cluster->wildcard)
		unit->code = ANA_UNIT_WILDCARD;
	else if (cluster->skipped)
		unit->code = ANA_CHAR_SKIPPED;
	else
	{
		/*
		 * U+0345 folds to the letter iota.  Under a letter it stays a mark, or
		 * the folded cluster would no longer be one cluster.
		 */
		if (points[0] == YPOGEGRAMMENI)
			points[0] = ana_fold_point(work->rules, YPOGEGRAMMENI);
		if (cluster->capital_i && cluster->accents == 0 &&
			work->rules->options.language &&
			work->rules->options.language->dotless_i)
			points[0] = DOTLESS_I;
		ana_set_points(unit, points, cluster->count);
	}
}

void
ana_read_cluster(const AnaReader *reader, const AnaCharset *charset,
				 AnaBookmark *bookmark, AnaUnit *unit, bool verbatim)
{
	Cluster cluster;

	if (!bookmark->in_forms)
	{
		start_cluster(&cluster, reader, verbatim);
		bookmark->start = bookmark->offset;
		bookmark->end = (uint32_t) collect_stored(&cluster, reader, charset,
												  bookmark->offset);
		bookmark->in_forms = ana_has(reader->rules, ANA_LANGUAGE) &&
							 cluster.has_forms && !cluster.skipped &&
							 !cluster.wildcard;
		if (!bookmark->in_forms)
			bookmark->offset = bookmark->end;
	}
	if (bookmark->in_forms)
	{
		start_cluster(&cluster, reader, verbatim);
		collect_form(&cluster, reader, charset, bookmark);
	}
	finish_cluster(&cluster, unit);
	unit->span = (AnaSpan){bookmark->start, bookmark->end};
}

static bool
read_unit(AnaReader *reader, AnaUnit *unit)
{
	while (reader->offset < reader->text.size)
	{
		AnaBookmark bookmark = {.offset = (uint32_t) reader->offset};

		ana_reader_poll(reader);
		ana_read_cluster(reader, reader->rules->charset, &bookmark, unit,
						 false);
		reader->offset = bookmark.offset;
		unit->starts_cluster = unit->ends_cluster = true;
		if (unit->code != ANA_CHAR_SKIPPED)
			return true;
	}
	return false;
}

bool
ana_extends_cluster(const AnaRules *rules, uint32_t code)
{
	uint8_t class = ana_info_of(rules->charset, code)->grapheme_class;

	return class == ANA_GC_EXTEND || class == ANA_GC_ZWJ ||
		   class == ANA_GC_SPACINGMARK || class == ANA_GC_V ||
		   class == ANA_GC_T;
}

/* CR LF is the only cluster of several ASCII characters. */
bool
ana_is_lone_cluster(const AnaRules *rules, uint32_t code,
					const AnaUnit *unit __attribute__((unused)))
{
	uint8_t class = ana_info_of(rules->charset, code)->grapheme_class;

	if (code < 0x80)
		return code != '\r' || ana_has(rules, ANA_SKIPPING);
	return class == ANA_GC_OTHER || class == ANA_GC_LV ||
		   class == ANA_GC_LVT || class == ANA_GC_CONTROL;
}

const AnaUnitKind ana_unit_clusters = {read_unit, ana_extends_cluster,
									   ana_is_lone_cluster};
