--
-- What the planner expects of a call
--
\getenv srcdir PG_ABS_SRCDIR
\i :srcdir/sql/lib/random.sql
\i :srcdir/sql/lib/plans.sql

-- ANALYZE reads all of a table this small, so its statistics do not vary.
CREATE TEMP TABLE docs AS
SELECT CASE WHEN id % 10 = 0 THEN NULL WHEN id % 10 = 1 THEN 'a common value'
            ELSE pg_temp.word('{abcdefgh}', id, 30) END AS body
FROM generate_series(1, 10000) AS id;
ALTER TABLE docs ALTER body SET STATISTICS 1000;
ANALYZE docs;

CREATE FUNCTION pg_temp.is_near(query text) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
    actual bigint;
BEGIN
    EXECUTE 'SELECT count(*) FROM (' || query || ') AS q' INTO actual;
    RETURN pg_temp.estimate(query) BETWEEN actual / 2 AND actual * 2;
END $$;

-- Within a factor of two
SELECT rest, pg_temp.is_near('SELECT FROM docs' || rest) FROM unnest(ARRAY[
  $$ WHERE anagram_contains(body, 'a') $$,
  $$ WHERE anagram_contains(body, 'cab') $$,
  $$ WHERE anagram_contains(body, 'MON', 'loose') $$,
  $$ WHERE NOT anagram_contains(body, 'ab') $$,
  $$ WHERE anagram_contains_any(body, '{abc,fgh}') $$,
  $$ WHERE anagram_equals('value a common', body) $$,
  $$ WHERE anagram_fits(body, 'abcdefgh??', 'wildcard') $$,
  $$ WHERE anagram_fits('aabb', body) $$,
  $$ WHERE body ~@= 'value a common' $$,
  $$ WHERE body ~@~ ARRAY['cab', ''] $$,
  $$, anagram_positions(body, 'a') $$
]) AS rest;

-- What no sampled value matches is rare.
SELECT pg_temp.estimate($$ SELECT FROM docs WHERE anagram_contains(body, 'xyz') $$) < 100 AS search,
       pg_temp.estimate($$ SELECT FROM docs WHERE anagram_equals(body, 'stuvwxyz') $$) < 5 AS word;

-- A constant text is searched: 3, 2, 4
SELECT pg_temp.estimate($$ SELECT * FROM anagram_matches('BACDGABCDA', 'ABCD') $$),
       pg_temp.estimate($$ SELECT * FROM substring_positions('abab', 'ab') $$),
       pg_temp.estimate($$ SELECT * FROM anagram_matches_any('abab', '{b,a}') $$);

-- Planning raises no error that running might not.
SELECT count(*) FROM docs WHERE body IS NULL AND anagram_contains(body, 'a', 'bad');

-- Options cost more, so the plain search goes first.
EXPLAIN (COSTS OFF) SELECT FROM docs
WHERE anagram_contains(body, 'abc', 'loose') AND anagram_contains(body, 'fgh');
