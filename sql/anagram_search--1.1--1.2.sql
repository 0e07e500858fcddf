/* sql/anagram_search--1.1--1.2.sql */

-- complain if script is sourced in psql, rather than via ALTER EXTENSION
\echo Use "ALTER EXTENSION anagram_search UPDATE" to load this file. \quit

-- The rules at the top of anagram_search--1.0.sql hold here too.

--
-- The planner
--

-- No setting changes how the operator reads its list.
ALTER FUNCTION anagram_contains_any_op(text, text[]) IMMUTABLE;

-- Planning a call then loads the library, in time for it to stream the rows.
ALTER FUNCTION anagram_phrases(text, text[], text, integer)
SUPPORT anagram_support;
