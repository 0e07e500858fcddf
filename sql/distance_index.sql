--
-- Distances, words, swaps and repeats in the indexes and in joins
--
\getenv srcdir PG_ABS_SRCDIR
\i :srcdir/sql/lib/random.sql
\i :srcdir/sql/lib/awkward.sql
\i :srcdir/sql/lib/plans.sql
\i :srcdir/sql/lib/rewrite.sql

CREATE TABLE words AS
SELECT id, nullif(pg_temp.word(:'alphabets'::text[] || '{abcdefghij,abcdefghij,"ab c",abcdefghij}', id, 8), 'a') AS word
FROM generate_series(1, 3000) AS id;
INSERT INTO words VALUES (0, repeat('cab', 30));
CREATE INDEX plain ON words USING spgist (word anagram_word_ops);
CREATE TABLE typos AS
SELECT id, nullif(pg_temp.word(:'alphabets'::text[] || '{abcdefghij,"ab c"}', -id, 6), 'b') AS typo, id % 3 AS most
FROM generate_series(1, 20) AS id;
INSERT INTO typos VALUES (0, repeat('abc', 30) || 'd', 1), (-1, NULL, 1), (-2, 'abc', NULL), (-3, 'abc', -1);
CREATE TABLE halves (id int, word varchar) PARTITION BY HASH (id);
CREATE TABLE half_0 PARTITION OF halves FOR VALUES WITH (MODULUS 2, REMAINDER 0);
CREATE TABLE half_1 (word varchar, id int);
ALTER TABLE halves ATTACH PARTITION half_1 FOR VALUES WITH (MODULUS 2, REMAINDER 1);
INSERT INTO halves TABLE words;
CREATE INDEX ON halves USING spgist (word anagram_word_ops (options = 'language=de'));
ANALYZE words, typos, halves;

SET random_page_cost = 1;
EXPLAIN (COSTS OFF) SELECT * FROM words WHERE anagram_distance('Chief', word, 'loose') < 2;
EXPLAIN (COSTS OFF) SELECT * FROM words WHERE anagram_distance(word, 'face') <= 3
ORDER BY anagram_distance(word, 'face'), word LIMIT 1;

CREATE FUNCTION pg_temp.try(source text, sign text, OUT served boolean, OUT same boolean, OUT outcome text)
LANGUAGE sql AS $$ SELECT * FROM pg_temp.rewrite('SELECT * FROM ' || source, sign) $$;
\pset format unaligned
SET enable_seqscan = off;

-- The word index serves each of these, and they have rows.
SELECT condition, t.* FROM unnest(ARRAY[
  $$anagram_distance(word, 'face') <= 1$$,
  $$anagram_distance(word, 'cab') = 0$$,
  $$3::bigint > anagram_distance('FACE', word, 'loose')$$,
  $$anagram_distance(word, 'face') BETWEEN 1 AND 2::smallint$$,
  $$anagram_distance(word, 'face') IN (2, NULL, 1)$$,
  $$anagram_distance(word, 'face') <= (SELECT max(most) FROM typos)$$,
  $$anagram_distance(word, 'face') <= 1 OR anagram_distance(word, 'éø') = 1$$,
  $$anagram_distance(word, 'c ab', 'by_word') < 1$$,
  $$anagram_near(word, 'face', 'mismatches=1')$$]) AS condition,
  pg_temp.try('words WHERE ' || condition, '"Index Cond"') AS t
WHERE (served AND same AND outcome = 'rows') IS NOT TRUE;
SET anagram_search.enable_join = off;
SELECT condition, options, t.* FROM (VALUES
  ($$anagram_distance(word, typo, %L) <= most$$,
   '{"", loose, graphemes, ignore_repeats, "ignore_repeats graphemes loose"}'::text[]),
  ($$anagram_equals(word, typo, %L)$$,
   '{swaps=2, by_word, "by_word wildcard", "by_word ignore_repeats graphemes", "ignore_repeats wildcard"}'),
  ($$anagram_fits(word, typo, %L)$$, '{ignore_repeats, "by_word loose", "ignore_repeats mismatches=1"}'),
  ($$anagram_fits(typo, word, %L)$$, '{"ignore_repeats wildcard", by_word}')) AS c (condition, choices),
  unnest(choices) AS options,
  pg_temp.rewrite('SELECT t.id, w.id FROM typos AS t JOIN words AS w ON ' || format(condition, options),
                  '"Index Cond"') AS t
WHERE (rewritten AND same AND outcome = 'rows') IS NOT TRUE;
RESET anagram_search.enable_join;

-- It serves none of these, which have rows too.
SELECT condition, t.* FROM unnest(ARRAY[
  $$anagram_distance(word, 'face') >= 1$$,
  $$anagram_distance(word, 'face') <> ALL ('{1,2}')$$,
  $$anagram_distance(word, 'face') - 1 <= 1$$,
  $$anagram_distance(word, 'face', 'language=de') <= 1$$,
  $$anagram_distance(word, 'c ab', 'by_word') <= 1$$,
  $$anagram_fits(word, 'ab ?', 'by_word wildcard')$$]) AS condition,
  pg_temp.try('words WHERE ' || condition, '"Index Cond"') AS t
WHERE (NOT served AND same AND outcome = 'rows') IS NOT TRUE;

-- An option that only the derived test takes is refused: 22023
SELECT * FROM pg_temp.try($$words WHERE anagram_distance(word, 'xyz', 'mismatches=0') <= 0$$, '"Index Cond"');

-- The nearest come in order, to the last row, with NULL after all others.
SELECT source, options, t.* FROM (VALUES
  ('words', '', 4), ('words', 'loose', 4), ('words', 'graphemes', 4), ('words', 'ignore_repeats', 4),
  ('words WHERE id % 2 = 0 AND anagram_fits(word, ''aabbccddeeffgghhiijj'')', '', 2),
  ('halves', 'language=de', 4), ('words WHERE t.id < 2', '', 4000)) AS c (source, options, size),
  pg_temp.rewrite(format('SELECT t.id, ARRAY(SELECT anagram_distance(word, typo, %L) AS d FROM %s
                                             ORDER BY d LIMIT %s) FROM typos AS t', options, source, size),
                  '"Order By"') AS t
WHERE (rewritten AND same AND outcome = 'rows') IS NOT TRUE;
SELECT * FROM pg_temp.try($$typos, LATERAL (SELECT id AS other FROM words
  ORDER BY anagram_distance(typo, word), id LIMIT 5) AS w$$, '"Order By"');

-- Not so these: the order is another, or the index knows nothing of it, or an
-- argument could fail where there is no row.
SELECT rest, t.* FROM unnest(ARRAY[
  $$ORDER BY anagram_distance(word, 'face') DESC$$,
  $$ORDER BY anagram_distance(word, 'face') NULLS FIRST$$,
  $$ORDER BY anagram_distance(word, 'face', 'by_word')$$,
  $$ORDER BY anagram_distance(word, id::text)$$,
  $$TABLESAMPLE BERNOULLI (50) REPEATABLE (1) ORDER BY anagram_distance(word, 'face')$$,
  $$ORDER BY anagram_distance(word, chr((SELECT 97)))$$]) AS rest,
  pg_temp.try(format('(SELECT id FROM words %s, id LIMIT 3) AS w', rest), '"Order By"') AS t
WHERE (NOT served AND same AND outcome = 'rows') IS NOT TRUE;

-- A cursor can go back over an ordered scan: f, t, f
BEGIN;
DECLARE nearest SCROLL CURSOR FOR
SELECT anagram_distance(word, repeat('abc', 30)) > 0 AS is_far FROM words
ORDER BY anagram_distance(word, repeat('abc', 30));
FETCH 2 FROM nearest;
FETCH PRIOR FROM nearest;
COMMIT;

-- The operator orders by itself, with two keys too, and refuses what the call does.
SELECT word <~@> '{cab,""}' AS first, word <~@> '{cabb,""}' AS second FROM words ORDER BY 1, 2 LIMIT 1;
SELECT word <~@> ARRAY[NULL, ''] IS NULL AS is_null FROM words ORDER BY word <~@> ARRAY[NULL, ''] LIMIT 1;
\set VERBOSITY sqlstate
SELECT FROM words ORDER BY word <~@> '{cab,wildcard}' LIMIT 1;
CREATE INDEX ON words USING spgist (word anagram_word_ops (options = 'by_word'));
\set VERBOSITY default
RESET enable_seqscan;

-- Joins on a distance of at most 1, and on the same options
DROP INDEX plain;
SET enable_nestloop = off;
SELECT condition, t.* FROM unnest(ARRAY[
  $$anagram_distance(word, typo) <= 1$$,
  $$anagram_distance(typo, word, 'loose') = 0$$,
  $$anagram_distance(word, typo, 'by_word') = 1$$,
  $$anagram_distance(word, typo, 'ignore_repeats, graphemes') < 2$$,
  $$anagram_distance(word, typo) <= most$$,
  $$anagram_equals(word, typo, 'swaps=1')$$,
  $$anagram_equals(word, typo, 'by_word, ignore_repeats, mismatches=1')$$,
  $$anagram_contains(word, typo, 'by_word')$$,
  $$anagram_contains(word, typo, 'swaps=1')$$]) AS condition,
  pg_temp.rewrite('SELECT t.id, w.id FROM typos AS t LEFT JOIN words AS w ON ' || condition, 'Anagram Join') AS t
WHERE (rewritten AND same AND outcome = 'rows') IS NOT TRUE;
RESET enable_nestloop;

-- The packed index and the window index
CREATE TABLE texts AS
SELECT id, pg_temp.word('{"abc d''-"}', id, 20) AS body FROM generate_series(1, 1000) AS id;
INSERT INTO texts VALUES (0, 'dab c ab'), (0, 'c, x, A''bd');
CREATE INDEX packed ON texts USING anagram (body);
ANALYZE texts;
SET enable_seqscan = off;
CREATE TEMP VIEW searches AS
SELECT source, t.* FROM unnest(ARRAY[
  $$texts WHERE anagram_contains(body, 'b ad', 'loose, by_word')$$,
  $$texts WHERE anagram_contains(body, 'abc', 'swaps=1')$$,
  $$texts, substring_positions(body, 'c ab', 'by_word')$$,
  $$texts WHERE anagram_contains(body, 'abd ? c', 'loose, by_word, wildcard')$$,
  $$texts WHERE anagram_contains_any(body, '{"b ad", "cab a"}', 'loose, by_word')$$]) AS source,
  pg_temp.try(source, '"Index Cond"') AS t;
SELECT * FROM searches WHERE (served AND same AND outcome = 'rows') IS NOT TRUE;
DROP INDEX packed;

-- The second serves no wildcards and no lists: t, t, t, f, f
CREATE INDEX ON texts USING gin (body anagram_window_ops (lengths = '3'));
SELECT served, same, outcome FROM searches;

DROP VIEW searches;
DROP TABLE words, typos, halves, texts;
