/*
 * tailor.c
 *	  Turns a language's row and the user's rules into a tailoring.
 */
#include "core/text/tailor.h"

#include "core/text/unit_clusters.h"
#include "core/text/accents.h"
#include "core/text/token.h"

#define SHORT_I_LETTERS "й Й"

/* What is done with a rule in one pass over all of them */
typedef AnaOptionStatus (*Pass)(AnaRules *rules, const AnaCharset *charset,
								const AnaTailoringOption *rule);

/* Rows are in UTF-8, so a letter that the encoding lacks is no obstacle. */
static const AnaCharset utf8 = {.encoding = ANA_UTF8};

/* Read through steps 1 and 2.  Returns whether the text is one cluster. */
static bool
read_first(AnaRules *rules, const AnaCharset *charset, AnaText text,
		   AnaUnit *first)
{
	AnaReader reader = ana_reader(rules, text, false, SIZE_MAX);
	AnaBookmark bookmark = {0};

	ana_read_cluster(&reader, charset, &bookmark, first, false);
	return bookmark.offset == text.size;
}

/* Read through steps 1 to 4, and store the tokens one after the other. */
static AnaRewrite
store_tokens(AnaRules *rules, const AnaCharset *charset, AnaText text)
{
	AnaTailoring *tailoring = &rules->tailoring;
	AnaReader reader = ana_reader(rules, text, false, SIZE_MAX);
	AnaRewrite stored = {
		.points = {(uint32_t) tailoring->store.point_count, 0},
		.tokens = {(uint32_t) tailoring->store.token_count, 0}};
	AnaBookmark bookmark = {0};
	AnaUnit token;

	while (ana_read_unfolded(&reader, charset, &bookmark, &token))
		ana_store_token(&rules->tailoring.store, rules->memory, &token);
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
		if (ana_run_is(tailoring, tailoring->own.at[i].written, unit->points,
					   unit->count))
			return &tailoring->own.at[i];
	}
	return NULL;
}

/* First pass: an X of one cluster is an own letter. */
static AnaOptionStatus
add_own_letter(AnaRules *rules, const AnaCharset *charset,
			   const AnaTailoringOption *rule)
{
	AnaTailoring *tailoring = &rules->tailoring;
	AnaUnit x;
	bool single = read_first(rules, charset, rule->x, &x);
	AnaRun points;

	if (x.code == ANA_CHAR_SKIPPED)
		return ANA_TAILORING_SKIPPED;
	if (!single)
		return rule->is_fold ? ANA_TAILORING_SEVERAL : ANA_OPTIONS_OK;

	points = ana_store_points(&rules->tailoring.store, rules->memory, &x);
	ANA_RESERVE(rules->memory, tailoring->own, tailoring->own_count + 1);
	tailoring->own.at[tailoring->own_count++] = (AnaOwnLetter){points, points};
	tailoring->longest = ANA_MAX(tailoring->longest, points.count);
	return ANA_OPTIONS_OK;
}

/* Let each X of a language's variants stand for its Y. */
static void
add_variants(AnaRules *rules, const char *list)
{
	AnaTailoring *tailoring = &rules->tailoring;

	for (AnaText word; (word = ana_take_word(&list)).size > 0;)
	{
		size_t colon = strcspn((const char *) word.bytes, ":");
		AnaText y = {word.bytes + colon + 1, word.size - colon - 1};
		AnaUnit meant;

		add_own_letter(rules, &utf8,
					   &(AnaTailoringOption){.x = {word.bytes, colon}});
		read_first(rules, &utf8, y, &meant);
		tailoring->own.at[tailoring->own_count - 1].meant =
			ana_store_points(&rules->tailoring.store, rules->memory, &meant);
	}
}

static bool
same_tokens(const AnaTailoring *tailoring, AnaRun a, AnaRun b)
{
	for (size_t i = 0; i < a.count && i < b.count; i++)
	{
		AnaStoredToken x = tailoring->store.tokens.at[a.start + i];
		AnaStoredToken y = tailoring->store.tokens.at[b.start + i];

		if (x.skipped != y.skipped ||
			!ana_run_is(tailoring, x.points,
						tailoring->store.points.at + y.points.start,
						y.points.count))
			return false;
	}
	return a.count == b.count;
}

static AnaOptionStatus
add_fold(AnaRules *rules, const AnaCharset *charset, AnaRun x, AnaText y)
{
	AnaTailoring *tailoring = &rules->tailoring;
	AnaRun tokens = store_tokens(rules, charset, y).tokens;
	const AnaRewrite *other = ana_find_fold(
		tailoring, tailoring->store.points.at + x.start, x.count);

	for (size_t offset = 0; offset < y.size;)
	{
		if (ana_decode(charset, y, &offset) == rules->options.wildcard)
			return ANA_TAILORING_WILDCARD;
	}
	if (other != NULL)
		return same_tokens(tailoring, other->tokens, tokens)
				   ? ANA_OPTIONS_OK
				   : ANA_TAILORING_CONFLICT;

	ANA_RESERVE(rules->memory, tailoring->folds, tailoring->fold_count + 1);
	tailoring->folds.at[tailoring->fold_count++] =
		(AnaRewrite){.points = x, .tokens = tokens};
	return ANA_OPTIONS_OK;
}

/* Store the characters of a letter, in case a key has to spell it so. */
static AnaRun
store_typed(AnaRules *rules, AnaText letter)
{
	AnaRun typed = {(uint32_t) rules->tailoring.store.point_count, 0};
	uint32_t bits = 0;

	for (size_t offset = 0; offset < letter.size; typed.count++)
	{
		uint32_t code = ana_decode(rules->charset, letter, &offset);

		ana_store_points(&rules->tailoring.store, rules->memory,
						 &(AnaUnit){.points = &code, .count = 1});
		bits |= code;
	}
	return bits < 0x80 ? (AnaRun){0} : typed;
}

/* Second pass, which needs all own letters: folds, and letters to join. */
static AnaOptionStatus
add_rewrite(AnaRules *rules, const AnaCharset *charset,
			const AnaTailoringOption *rule)
{
	AnaTailoring *tailoring = &rules->tailoring;
	AnaRewrite letter;
	AnaUnit x;

	if (read_first(rules, charset, rule->x, &x))
		return rule->is_fold
				   ? add_fold(rules, charset,
							  find_own_letter(tailoring, &x)->meant, rule->y)
				   : ANA_OPTIONS_OK;

	letter = store_tokens(rules, charset, rule->x);
	if (tailoring->store.tokens.at[letter.tokens.start].skipped)
		return ANA_TAILORING_SKIPPED;
	if (rule->item.option != NULL)
		letter.typed = store_typed(rules, rule->x);
	ANA_RESERVE(rules->memory, tailoring->joined, tailoring->joined_count + 1);
	tailoring->joined.at[tailoring->joined_count++] = letter;
	tailoring->longest = ANA_MAX(tailoring->longest, letter.points.count);
	return ANA_OPTIONS_OK;
}

/* Third pass.  A key could not be read again if a fold gave another's X. */
static AnaOptionStatus
check_fold(AnaRules *rules, const AnaCharset *charset,
		   const AnaTailoringOption *rule)
{
	AnaReader reader = ana_reader(rules, rule->y, false, SIZE_MAX);
	AnaBookmark bookmark = {0};
	AnaUnit token;

	while (ana_read_unfolded(&reader, charset, &bookmark, &token))
	{
		if (token.code != ANA_CHAR_SKIPPED &&
			ana_find_fold(&rules->tailoring, token.points, token.count))
			return ANA_TAILORING_CHAINED;
	}
	return ANA_OPTIONS_OK;
}

static void
pass_over_letters(AnaRules *rules, Pass pass, const char *list)
{
	for (AnaText word; (word = ana_take_word(&list)).size > 0;)
		pass(rules, &utf8, &(AnaTailoringOption){.x = word});
}

/* Letters that are listed first win ties. */
static AnaOptionStatus
pass_over_rules(AnaRules *rules, Pass pass, AnaOptionError *error)
{
	const AnaLanguage *language = rules->options.language;
	AnaTailoringOption rule;

	if (language != NULL)
		pass_over_letters(rules, pass, language->letters);
	if (language != NULL && ana_has(rules, ANA_TILES))
		pass_over_letters(rules, pass, language->tiles);
	if (language != NULL && pass == add_own_letter)
		add_variants(rules, language->variants);
	pass_over_letters(rules, pass, SHORT_I_LETTERS);

	for (size_t offset = 0;
		 ana_next_tailoring(rules->charset, &rules->options, &offset, &rule);)
	{
		AnaOptionStatus status = pass(rules, rules->charset, &rule);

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
		AnaRun tokens = tailoring->joined.at[i].tokens;

		for (size_t j = 0; j < tokens.count; j++)
		{
			if (tailoring->store.tokens.at[tokens.start + j].skipped)
				return true;
		}
	}
	return false;
}

AnaOptionStatus
ana_tailor(AnaRules *rules, AnaOptionError *error)
{
	static const Pass passes[] = {add_own_letter, add_rewrite, check_fold};
	AnaTailoring *tailoring = &rules->tailoring;
	size_t longest_fold = 1;

	tailoring->store.point_count = tailoring->store.token_count =
		tailoring->longest = 0;
	tailoring->own_count = tailoring->fold_count = tailoring->joined_count = 0;
	rules->growth = 1;
	if (!ana_has(rules, ANA_TAILORED))
		return ANA_OPTIONS_OK;

	/* Keep skipped characters, until we know that no letter has one. */
	tailoring->names_skipped = true;
	for (size_t i = 0; i < ANA_LENGTHOF(passes); i++)
	{
		AnaOptionStatus status = pass_over_rules(rules, passes[i], error);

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
