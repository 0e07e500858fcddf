/*
 * token.c
 *	  Step 5 of a tailoring: folds, and other tokens that are stored.
 *
 * Nearly every cluster is one character, and a text has few different ones.
 * So the tokens of such a cluster are stored, as those of a fold are, and the
 * next one like it goes through none of the steps.
 */
#include "core/text/token.h"

#include "core/text/accents.h"
#include "core/unicode/grapheme.h"

/* Twice as many tokens and points go with them. */
#define MOST_KNOWN 512
#define GOLDEN_RATIO 0x9E3779B1U

const AnaRewrite *
ana_find_fold(const AnaTailoring *tailoring, const uint32_t *points,
			  size_t count)
{
	for (size_t i = 0; i < tailoring->fold_count; i++)
	{
		if (ana_slice_is(tailoring, tailoring->folds.at[i].points, points,
						 count))
			return &tailoring->folds.at[i];
	}
	return NULL;
}

AnaSlice
ana_store_points(AnaTokenStore *store, AnaMemory *memory, const AnaUnit *unit)
{
	AnaSlice slice = {(uint32_t) store->point_count, (uint32_t) unit->count};

	ANA_RESERVE(memory, store->points, store->point_count + unit->count);
	ana_copy(store->points.at + slice.start, unit->points,
			 unit->count * sizeof(uint32_t));
	store->point_count += unit->count;
	return slice;
}

void
ana_store_token(AnaTokenStore *store, AnaMemory *memory, const AnaUnit *token)
{
	AnaSlice points = ana_store_points(store, memory, token);

	ANA_RESERVE(memory, store->tokens, store->token_count + 1);
	store->tokens.at[store->token_count++] =
		(AnaStoredToken){token->code == ANA_CHAR_SKIPPED, points};
}

/* Pass the first of the stored tokens that the bookmark has still to give. */
ANA_INLINE void
take_stored(AnaWorkspace *work, AnaBookmark *bookmark, AnaUnit *token)
{
	const AnaTokenStore *store = &work->known.store;
	const AnaStoredToken *stored = &store->tokens.at[bookmark->stored.start];

	ANA_ASSERT(bookmark->stored.start < store->token_count);
	ana_set_points(token, store->points.at + stored->points.start,
				   stored->points.count);
	token->span = (AnaSpan){bookmark->start, bookmark->end};
	if (stored->skipped)
		token->code = ANA_CHAR_SKIPPED;
	bookmark->stored.start++;
	bookmark->stored.count--;
	ana_spend(work, 1);
}

/*
 * Step 5, before the end of the text.  Returns whether the token stands.  If a
 * fold replaces it, the bookmark has the replacement, which is not folded
 * again.
 */
static bool
read_and_fold(const AnaReader *reader, AnaBookmark *bookmark, AnaUnit *token)
{
	AnaWorkspace *work = reader->work;
	const AnaRewrite *fold = NULL;

	ana_spend(work, work->rules->tailoring.own_count);
	ana_read_unfolded(reader, work->rules->charset, bookmark, token);
	if (token->code != ANA_CHAR_SKIPPED && token->code != ANA_UNIT_WILDCARD)
		fold = ana_find_fold(&work->rules->tailoring, token->points,
							 token->count);
	if (fold != NULL)
		bookmark->stored = fold->tokens;
	return fold == NULL;
}

/* Units point into the store, so it must not move while text is read. */
void
ana_forget_chars(AnaWorkspace *work)
{
	const AnaTokenStore *fixed = &work->rules->tailoring.store;
	AnaKnownChars *known = &work->known;
	AnaTokenStore *store = &known->store;

	ANA_RESERVE(work->memory, store->points,
				fixed->point_count + 2 * MOST_KNOWN);
	ANA_RESERVE(work->memory, store->tokens,
				fixed->token_count + 2 * MOST_KNOWN);
	ANA_RESERVE(work->memory, known->all, MOST_KNOWN);
	ana_hash_table_clear(&known->table, work->memory, MOST_KNOWN);
	known->count = 0;
	known->is_full = false;

	store->point_count = fixed->point_count;
	store->token_count = fixed->token_count;
	ana_copy(store->points.at, fixed->points.at,
			 fixed->point_count * sizeof(uint32_t));
	ana_copy(store->tokens.at, fixed->tokens.at,
			 fixed->token_count * sizeof(AnaStoredToken));
}

/* Store a character's tokens and fill its slot, unless room runs out. */
static void
learn_char(AnaWorkspace *work, uint32_t code, AnaText bytes, uint32_t *slot)
{
	AnaKnownChars *known = &work->known;
	AnaTokenStore *store = &known->store;
	AnaReader reader = ana_reader(work, bytes, false, SIZE_MAX);
	AnaSlice tokens = {(uint32_t) store->token_count, 0};
	AnaBookmark bookmark = {0};
	AnaUnit token;

	while (bookmark.offset < bytes.size || bookmark.stored.count > 0)
	{
		if (bookmark.stored.count > 0)
			take_stored(work, &bookmark, &token);
		else if (!read_and_fold(&reader, &bookmark, &token))
			continue;

		known->is_full =
			store->token_count == store->tokens.capacity ||
			store->point_count + token.count > store->points.capacity;
		if (known->is_full)
			return;
		ana_store_token(store, work->memory, &token);
		tokens.count++;
	}
	known->all.at[known->count++] = (AnaKnownChar){code, tokens};
	known->is_full = known->count == MOST_KNOWN;
	*slot = (uint32_t) known->count;
}

/* Is a character that starts a cluster, and ends at "end", all of it? */
ANA_INLINE bool
is_whole_cluster(const AnaReader *reader, uint32_t code, size_t end)
{
	const AnaCharset *charset = reader->rules->charset;
	AnaGraphemeState state = ANA_GRAPHEME_START;
	uint32_t next;

	if (end == reader->text.size)
		return true;
	next = ana_decode(charset, reader->text, &end);
	if ((code | next) < 0x80)
		return code != '\r' || next != '\n';
	ana_grapheme_step(&state, ana_info_of(charset, code));
	return ana_grapheme_step(&state, ana_info_of(charset, next));
}

/* Pass the next cluster if its tokens are stored, and bookmark those. */
ANA_INLINE bool
pass_known_char(const AnaReader *reader, AnaBookmark *bookmark)
{
	AnaWorkspace *work = reader->work;
	size_t end = bookmark->offset;
	uint32_t code = ana_decode(work->rules->charset, reader->text, &end);
	AnaText bytes = {reader->text.bytes + bookmark->offset,
					 end - bookmark->offset};
	const AnaKnownChars *known = &work->known;
	uint32_t *slot;

	if (bookmark->in_forms || bookmark->second_half ||
		code == reader->wildcard)
		return false;
	ANA_PROBE(slot, &known->table, code * GOLDEN_RATIO >> 22)
	{
		if (known->all.at[*slot - 1].code == code)
			break;
	}
	if (*slot == 0 && !known->is_full)
		learn_char(work, code, bytes, slot);
	if (*slot == 0 || !is_whole_cluster(reader, code, end))
		return false;

	bookmark->start = bookmark->offset;
	bookmark->end = bookmark->offset = (uint32_t) end;
	bookmark->stored = known->all.at[*slot - 1].tokens;
	ana_spend(work, bytes.size);
	return true;
}

bool
ana_read_token(const AnaReader *reader, AnaBookmark *bookmark, AnaUnit *token)
{
	while (bookmark->stored.count == 0)
	{
		if (bookmark->offset == reader->text.size)
			return false;
		if (!pass_known_char(reader, bookmark) &&
			read_and_fold(reader, bookmark, token))
			return true;
	}
	take_stored(reader->work, bookmark, token);
	return true;
}
