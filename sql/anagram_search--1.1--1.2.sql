/* sql/anagram_search--1.1--1.2.sql */

-- complain if script is sourced in psql, rather than via ALTER EXTENSION
\echo Use "ALTER EXTENSION anagram_search UPDATE" to load this file. \quit

-- The rules at the top of anagram_search--1.0.sql hold here too.

--
-- Near misses and replacing
--

CREATE FUNCTION anagram_distance(text text, other text, options text DEFAULT '')
RETURNS integer
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE
SUPPORT anagram_support;
COMMENT ON FUNCTION anagram_distance(text, text, text)
IS 'the fewest units to add, remove or replace to make the two anagrams';

CREATE FUNCTION anagram_near(text text, other text, options text DEFAULT '')
RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE
SUPPORT anagram_support;
COMMENT ON FUNCTION anagram_near(text, text, text)
IS 'whether anagram_distance is at most the value of the option mismatches';

CREATE FUNCTION anagram_difference(
	text text, other text, options text DEFAULT '')
RETURNS text
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE
SUPPORT anagram_support;
COMMENT ON FUNCTION anagram_difference(text, text, text)
IS 'the units of the text that the other lacks, sorted';

CREATE FUNCTION anagram_replace(
	text text, pattern text, replacement text, options text DEFAULT '')
RETURNS text
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE
SUPPORT anagram_support;
COMMENT ON FUNCTION anagram_replace(text, text, text, text)
IS 'the text with each region of overlapping matches replaced';

--
-- Distances in the word index
--

CREATE FUNCTION anagram_near_op(text, text[])
RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION anagram_near_op(text, text[])
IS 'implementation of the ~@% operator';

CREATE OPERATOR ~@% (
	LEFTARG = text, RIGHTARG = text[], FUNCTION = anagram_near_op,
	RESTRICT = anagram_operator_selectivity, JOIN = pg_catalog.matchingjoinsel);
COMMENT ON OPERATOR ~@% (text, text[])
IS 'x ~@% ARRAY[other, options] is anagram_near(x, other, options)';

CREATE FUNCTION anagram_distance_op(text, text[])
RETURNS double precision
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION anagram_distance_op(text, text[])
IS 'implementation of the <~@> operator';

CREATE OPERATOR <~@> (
	LEFTARG = text, RIGHTARG = text[], FUNCTION = anagram_distance_op);
COMMENT ON OPERATOR <~@> (text, text[])
IS 'x <~@> ARRAY[other, options] is anagram_distance(x, other, options)';

ALTER OPERATOR FAMILY anagram_word_ops USING spgist ADD
	OPERATOR 8 ~@% (text, text[]),
	OPERATOR 9 <~@> (text, text[]) FOR ORDER BY pg_catalog.float_ops;
COMMENT ON OPERATOR CLASS anagram_word_ops USING spgist
IS 'serves anagram_equals, anagram_fits and anagram_distance';
COMMENT ON OPERATOR FAMILY anagram_word_ops USING spgist
IS 'serves anagram_equals, anagram_fits and anagram_distance';

--
-- The planner
--

-- No setting changes how the operator reads its list.
ALTER FUNCTION anagram_contains_any_op(text, text[]) IMMUTABLE;

-- Planning a call then loads the library, in time for it to stream the rows.
ALTER FUNCTION anagram_phrases(text, text[], text, integer)
SUPPORT anagram_support;
