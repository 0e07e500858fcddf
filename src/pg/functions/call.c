/*
 * call.c
 *	  What a call site keeps in fn_extra from one row to the next.
 */
#include "postgres.h"

#include "utils/memutils.h"

#include "pg/functions/call.h"
#include "pg/functions/fixed.h"
#include "pg/functions/option_argument.h"
#include "pg/host/encoding.h"

/* A text that was compressed or stored out of line */
typedef struct AnaDetoasted
{
	MemoryContext memory;
	AnaKept stored;
	AnaText text;
} AnaDetoasted;

AnaCall *
ana_make_call(FunctionCallInfo fcinfo)
{
	FmgrInfo *flinfo = fcinfo->flinfo;
	AnaCall *call;

	ana_check_collation(PG_GET_COLLATION());
	call = MemoryContextAllocZero(flinfo->fn_mcxt, sizeof(AnaCall));
	call->function = ana_function_at(flinfo->fn_addr);
	call->derived =
		call->function->result == ANA_TRUTH && ana_is_derived(flinfo->fn_expr);
	call->memory = flinfo->fn_mcxt;
	call->cache = ana_cache_in(call->memory);
	for (int argno = 0; argno < ANA_OPERANDS; argno++)
		call->fixed[argno] = ana_argument_is_fixed(flinfo, argno);
	call->has_fixed_options =
		ana_argument_is_fixed(flinfo, ana_options_argno(call->function));
	flinfo->fn_extra = call;
	return call;
}

static bool
is_kept(const AnaKept *kept, AnaText value)
{
	return kept->valid && ana_same_bytes(kept->value, value);
}

bool
ana_confirm(AnaKept *kept, AnaText value)
{
	kept->valid = is_kept(kept, value);
	return kept->valid;
}

void
ana_keep(AnaKept *kept, MemoryContext memory, AnaText value)
{
	ANA_RESERVE(ana_memory(memory), kept->copy, value.size);
	ana_copy(kept->copy.at, value.bytes, value.size);
	kept->value = (AnaText){kept->copy.at, value.size};
	kept->valid = true;
}

/*
 * A value as it is stored, header included, so that a long one can be known
 * again without being fetched or decompressed.  A pointer into a TOAST table
 * stands for one value for good; a pointer into memory does not.
 */
static AnaText
stored_form(Datum *datum)
{
	struct varlena *value = (struct varlena *) DatumGetPointer(*datum);

	if (VARATT_IS_EXTERNAL(value) && !VARATT_IS_EXTERNAL_ONDISK(value))
	{
		value = pg_detoast_datum(value);
		*datum = PointerGetDatum(value);
	}
	return (AnaText){(const uint8 *) value, VARSIZE_ANY(value)};
}

static AnaState *
enter_state(AnaCall *call, const AnaCacheKey *key, AnaAdmission admission,
			const AnaStateKind *kind)
{
	AnaCacheEntry *entry =
		ana_cache_enter(call->cache, key, admission, kind->size);
	AnaState *state;

	if (entry == NULL)
		return NULL;
	state = entry->state;
	state->entry = entry;
	state->memory = entry->memory;
	return state->busy ? NULL : state;
}

/*
 * The state that is prepared for these values, or else the one to prepare:
 * a new one if they are likely to come back, one that has read under these
 * options, or the site's own.
 */
static AnaState *
choose_state(AnaCall *call, const AnaStateKind *kind, AnaCacheKey key)
{
	bool has_fixed_argument =
		kind->prepare != NULL && call->fixed[ANA_PREPARED_ARGNO];
	AnaState *state = NULL;

	if (has_fixed_argument)
		state = enter_state(call, &key,
							call->has_fixed_options ? ANA_ALWAYS : ANA_IF_ROOM,
							kind);
	else if (kind->prepare != NULL)
		state = enter_state(call, &key, ANA_IF_SEEN, kind);

	key.argument = (AnaText){NULL, 0};
	if (state == NULL && !has_fixed_argument && !call->has_fixed_options)
		state = enter_state(call, &key, ANA_IF_ROOM, kind);
	if (state != NULL)
		return state;

	if (call->own == NULL)
	{
		call->own = MemoryContextAllocZero(call->memory, kind->size);
		call->own->memory = call->memory;
	}
	return call->own;
}

static bool
serves(const AnaState *state, const AnaCacheKey *key, bool has_argument)
{
	return state != NULL && !state->busy && state->argument.valid &&
		   is_kept(&state->options, key->options) &&
		   (has_argument || is_kept(&state->argument, key->argument));
}

/* Sites share rules across functions, if those allow the options. */
static const AnaRules *
get_rules(AnaState *state, const AnaCall *call, AnaText stored, Datum datum)
{
	static const char owner = 0;
	const AnaCharset *charset = ana_database_charset();
	AnaOptions options = ana_get_options(
		call->function, ana_get_text(datum, &ana_options_limit));
	AnaCacheEntry *entry = ana_cache_enter(
		call->cache, &(AnaCacheKey){.owner = &owner, .options = stored},
		call->has_fixed_options ? ANA_ALWAYS : ANA_IF_SEEN,
		sizeof(AnaRules *));

	if (entry != NULL)
	{
		const AnaRules **shared = entry->state;

		if (*shared == NULL)
			*shared =
				ana_rules_create(ana_memory(entry->memory), charset, options);
		ana_cache_measure(call->cache, entry);
		return *shared;
	}

	if (state->rules_memory == NULL)
		state->rules_memory = AllocSetContextCreate(
			state->memory, "anagram rules", ALLOCSET_SMALL_SIZES);
	MemoryContextReset(state->rules_memory);
	return ana_rules_create(ana_memory(state->rules_memory), charset, options);
}

static void
prepare_state(AnaState *state, const AnaCall *call, const AnaStateKind *kind,
			  const AnaCacheKey *key, Datum argument, Datum options)
{
	state->argument.valid = false;
	if (!ana_confirm(&state->options, key->options))
	{
		state->operand.valid = false;
		ana_workspace_start(&state->work, ana_memory(state->memory),
							get_rules(state, call, key->options, options));
		ana_keep(&state->options, state->memory, key->options);
	}
	if (kind->prepare != NULL)
		kind->prepare(state, call->function, argument);

	if (state->entry != NULL && state->entry->key.argument.size > 0)
		state->argument =
			(AnaKept){.valid = true, .value = state->entry->key.argument};
	else
		ana_keep(&state->argument, state->memory, key->argument);
}

/* ana_state(), for the first row and for arguments that can change */
void
ana_find_state(AnaCall *call, FunctionCallInfo fcinfo,
			   const AnaStateKind *kind)
{
	AnaCacheKey key = {.owner = call->function, .derived = call->derived};
	Datum options = PG_GETARG_DATUM(ana_options_argno(call->function));
	Datum argument = (Datum) 0;
	AnaState *state = call->state;
	bool has_argument =
		kind->prepare == NULL || call->fixed[ANA_PREPARED_ARGNO];

	key.options = stored_form(&options);
	if (kind->prepare != NULL)
	{
		argument = PG_GETARG_DATUM(ANA_PREPARED_ARGNO);
		key.argument = stored_form(&argument);
	}
	if (serves(state, &key, has_argument))
		return;

	call->state = NULL;
	call->settled = false;
	if (state != NULL && state->entry != NULL)
		ana_cache_measure(call->cache, state->entry);
	state = choose_state(call, kind, key);
	if (!serves(state, &key, false))
	{
		if (call->derived &&
			!ana_may_derive(call->function, argument, options))
		{
			/* What is refused for good is not worth checking again. */
			if (has_argument && call->has_fixed_options)
				call->filter.pause = PG_INT64_MAX;
			return;
		}
		prepare_state(state, call, kind, &key, argument, options);
		if (state->entry != NULL)
			ana_cache_measure(call->cache, state->entry);
	}
	call->state = state;
	call->settled = has_argument && call->has_fixed_options;
}

/*
 * ana_call_text(), for a value that is compressed or out of line.  Where the
 * patterns change, a join is likely to bring the same text again.
 */
AnaText
ana_detoast_text(AnaCall *call, FunctionCallInfo fcinfo)
{
	static const char owner = 0;
	Datum datum = PG_GETARG_DATUM(0);
	AnaCacheKey key = {.owner = &owner};
	AnaDetoasted *text = call->text;
	AnaCacheEntry *entry;
	MemoryContext caller;

	if (call->fixed[ANA_PREPARED_ARGNO])
		return ana_text(datum);
	key.argument = stored_form(&datum);
	if (text != NULL && is_kept(&text->stored, key.argument))
		return text->text;

	entry =
		ana_cache_enter(call->cache, &key, ANA_IF_SEEN, sizeof(AnaDetoasted));
	if (entry != NULL)
	{
		text = entry->state;
		text->memory = entry->memory;
		if (text->stored.valid)
			return text->text;
	}
	else
	{
		if (text == NULL)
		{
			text = MemoryContextAllocZero(call->memory, sizeof(AnaDetoasted));
			text->memory = AllocSetContextCreate(call->memory, "anagram text",
												 ALLOCSET_SMALL_SIZES);
			call->text = text;
		}
		text->stored = (AnaKept){0};
		MemoryContextReset(text->memory);
	}

	/* The value may be in a buffer, or in memory that lasts for one row. */
	caller = MemoryContextSwitchTo(text->memory);
	text->text = ana_text(PointerGetDatum(PG_DETOAST_DATUM_COPY(datum)));
	MemoryContextSwitchTo(caller);
	ana_keep(&text->stored, text->memory, key.argument);
	if (entry != NULL)
		ana_cache_measure(call->cache, entry);
	return text->text;
}
