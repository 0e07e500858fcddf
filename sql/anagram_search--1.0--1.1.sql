/* sql/anagram_search--1.0--1.1.sql */

-- complain if script is sourced in psql, rather than via ALTER EXTENSION
\echo Use "ALTER EXTENSION anagram_search UPDATE" to load this file. \quit

-- The rules at the top of anagram_search--1.0.sql hold here too.

--
-- Languages
--

CREATE FUNCTION anagram_units(text text, options text DEFAULT '')
RETURNS text[]
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE
SUPPORT anagram_support;
COMMENT ON FUNCTION anagram_units(text, text)
IS 'the units of the text in their order, as the options read them';

CREATE FUNCTION anagram_word_options(internal)
RETURNS void
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION anagram_word_options(internal)
IS 'SP-GiST support for anagram_word_ops';

ALTER OPERATOR FAMILY anagram_word_ops USING spgist
ADD FUNCTION 7 (text, text) anagram_word_options(internal);

--
-- The packed index
--

-- Stable, as array input is.
CREATE FUNCTION anagram_contains_any_op(text, text[])
RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION anagram_contains_any_op(text, text[])
IS 'implementation of the ~@| operator';

CREATE OPERATOR ~@| (
	LEFTARG = text, RIGHTARG = text[], FUNCTION = anagram_contains_any_op,
	RESTRICT = anagram_operator_selectivity, JOIN = pg_catalog.matchingjoinsel);
COMMENT ON OPERATOR ~@| (text, text[])
IS 'x ~@| ARRAY[patterns::text, options] is anagram_contains_any(x, patterns, options)';

CREATE FUNCTION anagram_list_operand(text[])
RETURNS text
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION anagram_list_operand(text[])
IS 'a list as the planner gives it to the packed index; empty if too long';

CREATE FUNCTION anagram_packed_handler(internal)
RETURNS index_am_handler
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION anagram_packed_handler(internal)
IS 'handler of the anagram access method';

CREATE ACCESS METHOD anagram TYPE INDEX HANDLER anagram_packed_handler;
COMMENT ON ACCESS METHOD anagram
IS 'index of a text''s letters, for anagram searches';

CREATE OPERATOR CLASS anagram_packed_ops
DEFAULT FOR TYPE text USING anagram AS
	OPERATOR 5 ~@~ (text, text[]),
	OPERATOR 7 ~@| (text, text[]);
COMMENT ON OPERATOR CLASS anagram_packed_ops USING anagram
IS 'serves anagram_contains and anagram_contains_any';
COMMENT ON OPERATOR FAMILY anagram_packed_ops USING anagram
IS 'serves anagram_contains and anagram_contains_any';

--
-- Phrases
--

CREATE FUNCTION anagram_phrases(letters text, words text[],
                                options text DEFAULT '',
                                max_words integer DEFAULT 3)
RETURNS SETOF text[]
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE
COST 10000 ROWS 100;
COMMENT ON FUNCTION anagram_phrases(text, text[], text, integer)
IS 'each choice of words that together use up the letters';
