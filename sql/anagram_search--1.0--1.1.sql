/* sql/anagram_search--1.0--1.1.sql */

-- complain if script is sourced in psql, rather than via ALTER EXTENSION
\echo Use "ALTER EXTENSION anagram_search UPDATE" to load this file. \quit

-- The rules at the top of anagram_search--1.0.sql hold here too.
