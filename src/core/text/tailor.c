/*
 * tailor.c
 *	  Turns a language's row and the user's rules into a tailoring.
 */
#include "core/text/tailor.h"

#include "core/text/unit_clusters.h"
#include "core/text/accents.h"
#include "core/text/token.h"

#define SHORT_I_LETTERS "й Й"

/* The rules being built, and a workspace that reads by them so far */
typedef struct Tailor
{
	AnaRules *rules;
	AnaWorkspace work;
} Tailor;

/* What is done with a rule in one pass over all of them */
typedef AnaOptionStatus (*Pass)(Tailor *tailor, const AnaCharset *charset,
								const AnaTailoringOption *rule);

/* Rows are in UTF-8, so a letter that the encoding lacks is no obstacle. */
static const AnaCharset utf8 = {.encoding = ANA_UTF8};

/* Read through steps 1 and 2.  Returns whether the text is one cluster. */
static bool
read_first(Tailor *tailor, const AnaCharset *charset, AnaText text,
		   AnaUnit *first)
{
	AnaReader reader = ana_reader(&tailor->work, text, false, SIZE_MAX);
	AnaBookmark bookmark = {0};

	ana_read_cluster(&reader, charset, &bookmark, first, false);
	return bookmark.offset == text.size;
}

/* Read through steps 1 to 4, and store the tokens one after the other. */
static AnaRewrite
store_tokens(Tailor *tailor, const AnaCharset *charset, AnaText text)
{
	AnaTailoring *tailoring = &tailor->rules->tailoring;
	AnaReader reader = ana_reader(&tailor->work, text, false, SIZE_MAX);
	AnaRewrite stored = {
		.points = {(uint32_t) tailoring->store.point_count, 0},
		.tokens = {(uint32_t) tailoring->store.token_count, 0}};
	AnaBookmark bookmark = {0};
	AnaUnit token;

	while (ana_read_unfolded(&reader, charset, &bookmark, &token))
		ana_store_token(&tailor->rules->tailoring.store, tailor->work.memory,
						&token);
	stored.points.count =
		(uint32_t) tailoring->store.point_count - stored.points.start;
	stored.tokens.count =
		(uint32_t) tailoring->store.token_count - stored.tokens.start;
	return stored;
}

/* The first own letter that is written just so, or NULL. */
static AnaOwnLetter *
find_own_letter(const AnaTailoring *tailoring, const AnaUnit *unit)
{
	for (size_t i = 0; i < tailoring->own_count; i++)
	{
		if (ana_slice_is(tailoring, tailoring->own.at[i].written, unit->points,
						 unit->count))
			return &tailoring->own.at[i];
	}
	return NULL;
}

/* First pass: an X of one cluster is an own letter. */
static AnaOptionStatus
add_own_letter(Tailor *tailor, const AnaCharset *charset,
			   const AnaTailoringOption *rule)
{
	AnaTailoring *tailoring = &tailor->rules->tailoring;
	AnaUnit x;
	bool single = read_first(tailor, charset, rule->x, &x);
	AnaSlice points;

	if (x.code == ANA_CHAR_SKIPPED)
		return ANA_TAILORING_SKIPPED;
	if (!single)
		return rule->is_fold ? ANA_TAILORING_SEVERAL : ANA_OPTIONS_OK;

	points = ana_store_points(&tailor->rules->tailoring.store,
							  tailor->work.memory, &x);
	ANA_RESERVE(tailor->work.memory, tailoring->own, tailoring->own_count + 1);
	tailoring->own.at[tailoring->own_count++] = (AnaOwnLetter){points, points};
	tailoring->longest = ANA_MAX(tailoring->longest, points.count);
	return ANA_OPTIONS_OK;
}

/* Let each X of a language's variants stand for its Y. */
static void
add_variants(Tailor *tailor, const char *list)
{
	AnaTailoring *tailoring = &tailor->rules->tailoring;

	for (AnaText word; (word = ana_take_word(&list)).size > 0;)
	{
		size_t colon = strcspn((const char *) word.bytes, ":");
		AnaText y = {word.bytes + colon + 1, word.size - colon - 1};
		AnaUnit meant;

		add_own_letter(tailor, &utf8,
					   &(AnaTailoringOption){.x = {word.bytes, colon}});
		read_first(tailor, &utf8, y, &meant);
		tailoring->own.at[tailoring->own_count - 1].meant = ana_store_points(
			&tailor->rules->tailoring.store, tailor->work.memory, &meant);
	}
}

static bool
same_tokens(const AnaTailoring *tailoring, AnaSlice a, AnaSlice b)
{
	for (size_t i = 0; i < a.count && i < b.count; i++)
	{
		AnaStoredToken x = tailoring->store.tokens.at[a.start + i];
		AnaStoredToken y = tailoring->store.tokens.at[b.start + i];

		if (x.skipped != y.skipped ||
			!ana_slice_is(tailoring, x.points,
						  tailoring->store.points.at + y.points.start,
						  y.points.count))
			return false;
	}
	return a.count == b.count;
}

static AnaOptionStatus
add_fold(Tailor *tailor, const AnaCharset *charset, AnaSlice x, AnaText y)
{
	AnaTailoring *tailoring = &tailor->rules->tailoring;
	AnaSlice tokens = store_tokens(tailor, charset, y).tokens;
	const AnaRewrite *other = ana_find_fold(
		tailoring, tailoring->store.points.at + x.start, x.count);

	for (size_t offset = 0; offset < y.size;)
	{
		if (ana_decode(charset, y, &offset) == tailor->rules->options.wildcard)
			return ANA_TAILORING_WILDCARD;
	}
	if (other != NULL)
		return same_tokens(tailoring, other->tokens, tokens)
				   ? ANA_OPTIONS_OK
				   : ANA_TAILORING_CONFLICT;

	ANA_RESERVE(tailor->work.memory, tailoring->folds,
				tailoring->fold_count + 1);
	tailoring->folds.at[tailoring->fold_count++] =
		(AnaRewrite){.points = x, .tokens = tokens};
	return ANA_OPTIONS_OK;
}

/* Store the characters of a letter, in case a key has to spell it so. */
static AnaSlice
store_typed(Tailor *tailor, AnaText letter)
{
	AnaSlice typed = {(uint32_t) tailor->rules->tailoring.store.point_count,
					  0};
	uint32_t bits = 0;

	for (size_t offset = 0; offset < letter.size; typed.count++)
	{
		uint32_t code = ana_decode(tailor->rules->charset, letter, &offset);

		ana_store_points(&tailor->rules->tailoring.store, tailor->work.memory,
						 &(AnaUnit){.points = &code, .count = 1});
		bits |= code;
	}
	return bits < 0x80 ? (AnaSlice){0} : typed;
}

/* Second pass, which needs all own letters: folds, and letters to join. */
static AnaOptionStatus
add_rewrite(Tailor *tailor, const AnaCharset *charset,
			const AnaTailoringOption *rule)
{
	AnaTailoring *tailoring = &tailor->rules->tailoring;
	AnaRewrite letter;
	AnaUnit x;

	if (read_first(tailor, charset, rule->x, &x))
		return rule->is_fold
				   ? add_fold(tailor, charset,
							  find_own_letter(tailoring, &x)->meant, rule->y)
				   : ANA_OPTIONS_OK;

	letter = store_tokens(tailor, charset, rule->x);
	if (tailoring->store.tokens.at[letter.tokens.start].skipped)
		return ANA_TAILORING_SKIPPED;
	if (rule->item.option != NULL)
		letter.typed = store_typed(tailor, rule->x);
	ANA_RESERVE(tailor->work.memory, tailoring->joined,
				tailoring->joined_count + 1);
	tailoring->joined.at[tailoring->joined_count++] = letter;
	tailoring->longest = ANA_MAX(tailoring->longest, letter.points.count);
	return ANA_OPTIONS_OK;
}

/* Third pass.  A key could not be read again if a fold gave another's X. */
static AnaOptionStatus
check_fold(Tailor *tailor, const AnaCharset *charset,
		   const AnaTailoringOption *rule)
{
	AnaReader reader = ana_reader(&tailor->work, rule->y, false, SIZE_MAX);
	AnaBookmark bookmark = {0};
	AnaUnit token;

	while (ana_read_unfolded(&reader, charset, &bookmark, &token))
	{
		if (token.code != ANA_CHAR_SKIPPED &&
			ana_find_fold(&tailor->rules->tailoring, token.points,
						  token.count))
			return ANA_TAILORING_CHAINED;
	}
	return ANA_OPTIONS_OK;
}

static void
pass_over_letters(Tailor *tailor, Pass pass, const char *list)
{
	for (AnaText word; (word = ana_take_word(&list)).size > 0;)
		pass(tailor, &utf8, &(AnaTailoringOption){.x = word});
}

/* Letters that are listed first win ties. */
static AnaOptionStatus
pass_over_rules(Tailor *tailor, Pass pass, AnaOptionError *error)
{
	const AnaLanguage *language = tailor->rules->options.language;
	AnaTailoringOption rule;

	if (language != NULL)
		pass_over_letters(tailor, pass, language->letters);
	if (language != NULL && ana_has(tailor->rules, ANA_TILES))
		pass_over_letters(tailor, pass, language->tiles);
	if (language != NULL && pass == add_own_letter)
		add_variants(tailor, language->variants);
	pass_over_letters(tailor, pass, SHORT_I_LETTERS);

	for (size_t offset = 0; ana_next_tailoring(
			 tailor->rules->charset, &tailor->rules->options, &offset, &rule);)
	{
		AnaOptionStatus status = pass(tailor, tailor->rules->charset, &rule);

		*error = rule.item;
		if (status != ANA_OPTIONS_OK)
			return status;
	}
	return ANA_OPTIONS_OK;
}

static bool
joins_skipped(const AnaTailoring *tailoring)
{
	for (size_t i = 0; i < tailoring->joined_count; i++)
	{
		AnaSlice tokens = tailoring->joined.at[i].tokens;

		for (size_t j = 0; j < tokens.count; j++)
		{
			if (tailoring->store.tokens.at[tokens.start + j].skipped)
				return true;
		}
	}
	return false;
}

AnaOptionStatus
ana_tailor(AnaRules *rules, AnaMemory *memory, AnaOptionError *error)
{
	static const Pass passes[] = {add_own_letter, add_rewrite, check_fold};
	AnaTailoring *tailoring = &rules->tailoring;
	Tailor tailor = {rules, {.rules = rules, .memory = memory}};
	size_t longest_fold = 1;

	rules->growth = 1;
	if (!ana_has(rules, ANA_TAILORED))
		return ANA_OPTIONS_OK;

	/* Keep skipped characters, until we know that no letter has one. */
	tailoring->names_skipped = true;
	for (size_t i = 0; i < ANA_LENGTHOF(passes); i++)
	{
		AnaOptionStatus status = pass_over_rules(&tailor, passes[i], error);

		if (status != ANA_OPTIONS_OK)
			return status;
	}
	tailoring->names_skipped = joins_skipped(tailoring);

	for (size_t i = 0; i < tailoring->fold_count; i++)
		longest_fold =
			ANA_MAX(longest_fold, tailoring->folds.at[i].tokens.count);
	rules->growth =
		longest_fold * (ana_has(rules, ANA_LANGUAGE) ? ANA_MAX_COMPATIBLE : 1);
	return ANA_OPTIONS_OK;
}
