--
-- A search in FROM makes its rows as they are fetched
--
\getenv srcdir PG_ABS_SRCDIR
\i :srcdir/sql/lib/random.sql

CREATE TABLE lines AS
SELECT id, nullif(pg_temp.word('{abc}', id, 30), '') AS body FROM generate_series(1, 200) AS id;
INSERT INTO lines VALUES (0, repeat('x', 9000) || 'aabbc');
ANALYZE lines;

\c
EXPLAIN (COSTS OFF) SELECT * FROM anagram_positions('abab', 'ab') AS p WHERE p > 1 LIMIT 1;
\i :srcdir/sql/lib/plans.sql
\i :srcdir/sql/lib/rewrite.sql

CREATE FUNCTION pg_temp.try(source text, OUT streamed boolean, OUT same boolean, OUT outcome text)
LANGUAGE sql AS $$ SELECT * FROM pg_temp.rewrite('SELECT * FROM ' || source, 'Anagram Scan') $$;
\pset format unaligned

-- All of these stream, and have rows.
SELECT source, t.* FROM unnest(ARRAY[
  $$lines LEFT JOIN anagram_positions(body, 'abc') ON true$$,
  $$lines, anagram_matches(body, 'aabb') WITH ORDINALITY AS m WHERE ordinality < id$$,
  $$lines, anagram_positions(body, 'aabb') WITH ORDINALITY$$,
  $$lines, anagram_matches_any(body, ARRAY['aab', 'cccb'])$$,
  $$lines, anagram_phrases(left(body, 4), ARRAY['ab', 'c', 'a'])$$,
  $$lines, LATERAL (SELECT * FROM anagram_matches(body || '', 'ab') LIMIT 2) AS m$$,
  $$lines LEFT JOIN LATERAL (SELECT p + id FROM anagram_positions(body, 'aabb') AS p) AS m ON true$$,
  $$lines WHERE NOT EXISTS (SELECT FROM anagram_positions(body, 'abc') AS p WHERE p > 4)$$,
  $$anagram_matches(repeat('ab', 99), 'ab') LIMIT 3$$
]) AS source, pg_temp.try(source) AS t
WHERE (streamed AND same AND outcome = 'rows') IS NOT TRUE;

-- None of these does.
SELECT source, t.* FROM unnest(ARRAY[
  $$lines JOIN anagram_positions(repeat('ab', 99), 'ab') AS p ON p < id$$,
  $$(SELECT m FROM lines, anagram_matches(body, 'aabb') AS m) AS q$$,
  $$lines, anagram_positions(body, 'aabb' || left(random()::text, 0))$$,
  $$(SELECT p FROM lines, anagram_positions(body, 'aabb') AS p FOR SHARE OF lines) AS q$$
]) AS source, pg_temp.try(source) AS t
WHERE (NOT streamed AND same AND outcome = 'rows') IS NOT TRUE;

-- There are more phrases here than could ever be stored.
SET statement_timeout = '1min';
SELECT count(*) FROM (
  SELECT FROM anagram_phrases('abcdefghijklmnopqrstuvwxyz',
    ARRAY(SELECT chr(x) || chr(y) FROM generate_series(97, 122) AS x, generate_series(97, 122) AS y), '', 13)
  LIMIT 5) AS q;
RESET statement_timeout;

-- A cursor can still go back: 1 2 3, then 2 1, then 4
BEGIN;
DECLARE c CURSOR FOR SELECT * FROM anagram_positions('ababa', 'ab') WITH ORDINALITY LIMIT 9;
FETCH 3 FROM c;
FETCH BACKWARD 9 FROM c;
FETCH LAST FROM c;
COMMIT;

DROP TABLE lines;
