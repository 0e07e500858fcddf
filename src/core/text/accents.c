/*
 * accents.c
 *	  Steps 3 and 4 of a tailoring: own letters keep their accents, and others
 *	  lose them.
 */
#include "core/text/accents.h"

#include "core/text/unit_clusters.h"

#define TATWEEL 0x640
#define MODIFIER_APOSTROPHE 0x2BC

/* What these are in a language that does not have them as letters */
static const struct
{
	uint32_t point;
	char letters[3];
} spelled_out[] = {{0xDF, "ss"}, {0xE6, "ae"}, {0x153, "oe"}, {0x131, "i"}};

/* Is the cluster this letter, but for further accents that are ignored? */
static bool
carries(const AnaRules *rules, const AnaUnit *cluster, AnaSlice letter)
{
	const uint32_t *wanted = rules->tailoring.store.points.at + letter.start;
	size_t found = 0;

	if (wanted[0] != cluster->points[0])
		return false;
	for (size_t i = 0; i < cluster->count; i++)
	{
		if (found < letter.count && cluster->points[i] == wanted[found])
			found++;
		else if (!ana_is_ignored_accent(rules, cluster->points[i]))
			return false;
	}
	return found == letter.count;
}

/* Step 3.  Returns whether the cluster is an own letter. */
static bool
keep_own_letter(AnaWorkspace *work, AnaUnit *cluster)
{
	const AnaTailoring *tailoring = &work->rules->tailoring;
	const AnaOwnLetter *best = NULL;

	for (size_t i = 0; i < tailoring->own_count; i++)
	{
		const AnaOwnLetter *letter = &tailoring->own.at[i];

		if ((best == NULL || letter->written.count > best->written.count) &&
			carries(work->rules, cluster, letter->written))
			best = letter;
	}
	if (best == NULL)
		return false;

	ANA_RESERVE(work->memory, work->cluster, best->meant.count);
	memcpy(work->cluster.at, tailoring->store.points.at + best->meant.start,
		   best->meant.count * sizeof(uint32_t));
	ana_set_points(cluster, work->cluster.at, best->meant.count);
	return true;
}

static void
drop_accents(AnaWorkspace *work, AnaUnit *cluster)
{
	uint32_t *points = work->cluster.at;
	size_t kept = 0;

	if (!ana_has(work->rules, ANA_IGNORE_ACCENTS))
		return;
	for (size_t i = 0; i < cluster->count; i++)
	{
		if (!ana_is_ignored_accent(work->rules, points[i]))
			points[kept++] = points[i] + ana_char_info(points[i])->to_base;
		ana_poll_at(i);
	}
	ana_set_points(cluster, points, kept);
}

/*
 * The rest of step 4.  Returns whether the cluster is the first of two
 * letters, of which the second keeps any marks.
 */
static bool
spell_out(AnaWorkspace *work, AnaUnit *cluster, bool second_half)
{
	uint32_t *points = work->cluster.at;

	if (points[0] == TATWEEL || points[0] == MODIFIER_APOSTROPHE)
		cluster->code = ANA_CHAR_SKIPPED;
	for (size_t i = 0; i < ANA_LENGTHOF(spelled_out); i++)
	{
		if (points[0] == spelled_out[i].point)
		{
			const char *rest = spelled_out[i].letters + second_half;

			points[0] = (uint8_t) rest[0];
			ana_set_points(cluster, points, rest[1] ? 1 : cluster->count);
			return rest[1] != 0;
		}
	}
	return false;
}

bool
ana_read_unfolded(const AnaReader *reader, const AnaCharset *charset,
				  AnaBookmark *bookmark, AnaUnit *token)
{
	AnaWorkspace *work = reader->work;
	AnaBookmark before = *bookmark;

	if (bookmark->offset == reader->text.size)
		return false;
	ana_read_cluster(reader, charset, bookmark, token, false);
	bookmark->second_half = false;

	if (token->code != ANA_CHAR_SKIPPED && token->code != ANA_UNIT_WILDCARD &&
		!keep_own_letter(work, token))
	{
		drop_accents(work, token);
		if (ana_has(work->rules, ANA_LANGUAGE) &&
			spell_out(work, token, before.second_half))
		{
			/* The same cluster is read again for the other letter. */
			before.start = bookmark->start;
			before.end = bookmark->end;
			before.second_half = true;
			*bookmark = before;
		}
	}

	if (token->code == ANA_CHAR_SKIPPED &&
		work->rules->tailoring.names_skipped)
	{
		ana_read_cluster(reader, charset, &before, token, true);
		token->code = ANA_CHAR_SKIPPED;
	}
	return true;
}
