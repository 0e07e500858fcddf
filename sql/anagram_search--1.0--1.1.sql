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
