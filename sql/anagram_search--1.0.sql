/* sql/anagram_search--1.0.sql */

-- complain if script is sourced in psql, rather than via CREATE EXTENSION
\echo Use "CREATE EXTENSION anagram_search" to load this file. \quit

-- The extension is trusted, so this runs as a superuser in a schema that the
-- installing user may control.  It therefore only declares C functions, never
-- uses OR REPLACE, evaluates no expression, and gives exact argument types
-- wherever it refers to a function or an operator.

CREATE FUNCTION anagram_support(internal)
RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION anagram_support(internal)
IS 'planner support for the search functions';

--
-- Searching a text
--

CREATE FUNCTION anagram_positions(
	text text, pattern text, options text DEFAULT '')
RETURNS SETOF integer
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE
SUPPORT anagram_support;
COMMENT ON FUNCTION anagram_positions(text, text, text)
IS 'where each rearrangement of the pattern starts in the text';

CREATE FUNCTION anagram_matches(
	text text, pattern text, options text DEFAULT '')
RETURNS TABLE ("position" integer, length integer, match text)
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE
SUPPORT anagram_support;
COMMENT ON FUNCTION anagram_matches(text, text, text)
IS 'position, length and text of each rearrangement of the pattern';

CREATE FUNCTION substring_positions(
	text text, pattern text, options text DEFAULT '')
RETURNS SETOF integer
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE
SUPPORT anagram_support;
COMMENT ON FUNCTION substring_positions(text, text, text)
IS 'where each occurrence of the pattern, in its own order, starts';

CREATE FUNCTION anagram_matches_any(
	text text, patterns text[], options text DEFAULT '')
RETURNS TABLE (
	pattern_index integer, "position" integer, length integer, match text)
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE
SUPPORT anagram_support;
COMMENT ON FUNCTION anagram_matches_any(text, text[], text)
IS 'each rearrangement of any of the patterns, found in one pass';

CREATE FUNCTION anagram_contains(
	text text, pattern text, options text DEFAULT '')
RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE
SUPPORT anagram_support;
COMMENT ON FUNCTION anagram_contains(text, text, text)
IS 'whether a rearrangement of the pattern occurs in the text';

CREATE FUNCTION anagram_contains_any(
	text text, patterns text[], options text DEFAULT '')
RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE
SUPPORT anagram_support;
COMMENT ON FUNCTION anagram_contains_any(text, text[], text)
IS 'whether a rearrangement of any of the patterns occurs in the text';

CREATE FUNCTION anagram_count(text text, pattern text, options text DEFAULT '')
RETURNS integer
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE
SUPPORT anagram_support;
COMMENT ON FUNCTION anagram_count(text, text, text)
IS 'how many rearrangements of the pattern occur in the text';

--
-- Whole strings
--

CREATE FUNCTION anagram_equals(
	text text, pattern text, options text DEFAULT '')
RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE
SUPPORT anagram_support;
COMMENT ON FUNCTION anagram_equals(text, text, text)
IS 'whether all of the text is a rearrangement of the pattern';

CREATE FUNCTION anagram_key(text text, options text DEFAULT '')
RETURNS text
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE
SUPPORT anagram_support;
COMMENT ON FUNCTION anagram_key(text, text)
IS 'the units of the text, sorted; equal exactly for anagrams';

CREATE FUNCTION anagram_fits(word text, letters text, options text DEFAULT '')
RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE
SUPPORT anagram_support;
COMMENT ON FUNCTION anagram_fits(text, text, text)
IS 'whether the word can be laid from the letters, each used at most once';

CREATE FUNCTION anagram_remainder(
	word text, letters text, options text DEFAULT '')
RETURNS text
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE
SUPPORT anagram_support;
COMMENT ON FUNCTION anagram_remainder(text, text, text)
IS 'the letters left after laying the word, or NULL if it does not fit';

--
-- About this build
--

CREATE FUNCTION anagram_kernel()
RETURNS text
AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION anagram_kernel()
IS 'the instruction set that searches use in this session';

CREATE FUNCTION anagram_unicode_version()
RETURNS text
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION anagram_unicode_version()
IS 'the version of Unicode that the options follow';

--
-- Index conditions.  The planner derives these from the calls above.
--

CREATE FUNCTION anagram_operator_selectivity(internal, oid, internal, integer)
RETURNS double precision
AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION anagram_operator_selectivity(internal, oid, internal, integer)
IS 'restriction selectivity of the anagram operators';

CREATE FUNCTION anagram_equals_op(text, text)
RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION anagram_equals_op(text, text)
IS 'implementation of the ~@= operator';

CREATE OPERATOR ~@= (
	LEFTARG = text, RIGHTARG = text, FUNCTION = anagram_equals_op,
	RESTRICT = anagram_operator_selectivity, JOIN = pg_catalog.matchingjoinsel);
COMMENT ON OPERATOR ~@= (text, text)
IS 'x ~@= pattern is anagram_equals(x, pattern)';

CREATE FUNCTION anagram_equals_pattern_op(text, text[])
RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION anagram_equals_pattern_op(text, text[])
IS 'implementation of the ~@= operator';

CREATE OPERATOR ~@= (
	LEFTARG = text, RIGHTARG = text[], FUNCTION = anagram_equals_pattern_op,
	RESTRICT = anagram_operator_selectivity, JOIN = pg_catalog.matchingjoinsel);
COMMENT ON OPERATOR ~@= (text, text[])
IS 'x ~@= ARRAY[pattern, options] is anagram_equals(x, pattern, options)';

CREATE FUNCTION anagram_equals_text_op(text, text[])
RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION anagram_equals_text_op(text, text[])
IS 'implementation of the =@~ operator';

CREATE OPERATOR =@~ (
	LEFTARG = text, RIGHTARG = text[], FUNCTION = anagram_equals_text_op,
	RESTRICT = anagram_operator_selectivity, JOIN = pg_catalog.matchingjoinsel);
COMMENT ON OPERATOR =@~ (text, text[])
IS 'x =@~ ARRAY[text, options] is anagram_equals(text, x, options)';

CREATE FUNCTION anagram_fits_letters_op(text, text[])
RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION anagram_fits_letters_op(text, text[])
IS 'implementation of the ~@< operator';

CREATE OPERATOR ~@< (
	LEFTARG = text, RIGHTARG = text[], FUNCTION = anagram_fits_letters_op,
	RESTRICT = anagram_operator_selectivity, JOIN = pg_catalog.matchingjoinsel);
COMMENT ON OPERATOR ~@< (text, text[])
IS 'x ~@< ARRAY[letters, options] is anagram_fits(x, letters, options)';

CREATE FUNCTION anagram_fits_word_op(text, text[])
RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION anagram_fits_word_op(text, text[])
IS 'implementation of the ~@> operator';

CREATE OPERATOR ~@> (
	LEFTARG = text, RIGHTARG = text[], FUNCTION = anagram_fits_word_op,
	RESTRICT = anagram_operator_selectivity, JOIN = pg_catalog.matchingjoinsel);
COMMENT ON OPERATOR ~@> (text, text[])
IS 'x ~@> ARRAY[word, options] is anagram_fits(word, x, options)';

CREATE FUNCTION anagram_contains_op(text, text[])
RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION anagram_contains_op(text, text[])
IS 'implementation of the ~@~ operator';

CREATE OPERATOR ~@~ (
	LEFTARG = text, RIGHTARG = text[], FUNCTION = anagram_contains_op,
	RESTRICT = anagram_operator_selectivity, JOIN = pg_catalog.matchingjoinsel);
COMMENT ON OPERATOR ~@~ (text, text[])
IS 'x ~@~ ARRAY[pattern, options] is anagram_contains(x, pattern, options)';

--
-- The word index
--

CREATE FUNCTION anagram_word_config(internal, internal)
RETURNS void
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION anagram_word_config(internal, internal)
IS 'SP-GiST support for anagram_word_ops';

CREATE FUNCTION anagram_word_choose(internal, internal)
RETURNS void
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION anagram_word_choose(internal, internal)
IS 'SP-GiST support for anagram_word_ops';

CREATE FUNCTION anagram_word_picksplit(internal, internal)
RETURNS void
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION anagram_word_picksplit(internal, internal)
IS 'SP-GiST support for anagram_word_ops';

CREATE FUNCTION anagram_word_inner_consistent(internal, internal)
RETURNS void
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION anagram_word_inner_consistent(internal, internal)
IS 'SP-GiST support for anagram_word_ops';

CREATE FUNCTION anagram_word_leaf_consistent(internal, internal)
RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION anagram_word_leaf_consistent(internal, internal)
IS 'SP-GiST support for anagram_word_ops';

CREATE FUNCTION anagram_word_compress(text)
RETURNS bytea
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION anagram_word_compress(text)
IS 'the key that anagram_word_ops stores for a value';

CREATE OPERATOR CLASS anagram_word_ops FOR TYPE text USING spgist AS
	OPERATOR 1 ~@= (text, text[]),
	OPERATOR 2 =@~ (text, text[]),
	OPERATOR 3 ~@< (text, text[]),
	OPERATOR 4 ~@> (text, text[]),
	OPERATOR 6 ~@= (text, text),
	FUNCTION 1 anagram_word_config(internal, internal),
	FUNCTION 2 anagram_word_choose(internal, internal),
	FUNCTION 3 anagram_word_picksplit(internal, internal),
	FUNCTION 4 anagram_word_inner_consistent(internal, internal),
	FUNCTION 5 anagram_word_leaf_consistent(internal, internal),
	FUNCTION 6 anagram_word_compress(text),
	STORAGE bytea;
COMMENT ON OPERATOR CLASS anagram_word_ops USING spgist
IS 'serves anagram_equals and anagram_fits';
COMMENT ON OPERATOR FAMILY anagram_word_ops USING spgist
IS 'serves anagram_equals and anagram_fits';

--
-- The window index
--

CREATE FUNCTION anagram_window_extract_value(text, internal, internal)
RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION anagram_window_extract_value(text, internal, internal)
IS 'GIN support for anagram_window_ops';

CREATE FUNCTION anagram_window_extract_query(
	text, internal, smallint, internal, internal, internal, internal)
RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION anagram_window_extract_query(text, internal, smallint, internal, internal, internal, internal)
IS 'GIN support for anagram_window_ops';

CREATE FUNCTION anagram_window_triconsistent(
	internal, smallint, text, integer, internal, internal, internal)
RETURNS "char"
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION anagram_window_triconsistent(internal, smallint, text, integer, internal, internal, internal)
IS 'GIN support for anagram_window_ops';

CREATE FUNCTION anagram_window_options(internal)
RETURNS void
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION anagram_window_options(internal)
IS 'GIN support for anagram_window_ops';

CREATE OPERATOR CLASS anagram_window_ops FOR TYPE text USING gin AS
	OPERATOR 5 ~@~ (text, text[]),
	FUNCTION 1 pg_catalog.btint4cmp(integer, integer),
	FUNCTION 2 anagram_window_extract_value(text, internal, internal),
	FUNCTION 3 anagram_window_extract_query(text, internal, smallint, internal, internal, internal, internal),
	FUNCTION 6 anagram_window_triconsistent(internal, smallint, text, integer, internal, internal, internal),
	FUNCTION 7 anagram_window_options(internal),
	STORAGE integer;
COMMENT ON OPERATOR CLASS anagram_window_ops USING gin
IS 'serves anagram_contains';
COMMENT ON OPERATOR FAMILY anagram_window_ops USING gin
IS 'serves anagram_contains';
