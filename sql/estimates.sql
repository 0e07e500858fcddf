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

-- Nor does an operand that the operator would refuse.
SELECT pg_temp.estimate($$ SELECT FROM docs WHERE body ~@~ ARRAY['a'] $$) > 0;

-- The test of a sub-select is costed before any relation is known: 1000 pass.
SELECT count(*) FROM docs
WHERE anagram_key(body) NOT IN (SELECT anagram_key(body) FROM docs WHERE body <> 'a common value' AND body <> '')
  AND body <> '';

-- A function behind a wrapper gets PostgreSQL's own guesses: 3333, 1000
BEGIN;
ALTER FUNCTION anagram_contains(text, text, text) SET search_path = '';
ALTER FUNCTION anagram_positions(text, text, text) SECURITY DEFINER;
SELECT pg_temp.estimate($$ SELECT FROM docs WHERE anagram_contains(body, 'common') $$),
       pg_temp.estimate($$ SELECT FROM anagram_positions('aba', 'ab') $$);
SELECT count(*) FROM docs, anagram_positions(body, 'mm') WHERE anagram_contains(body, 'common');
ROLLBACK;

-- Planning has a budget.  A list that would take long is tried on a part of the
-- sample, and a longer one gets the guess of a tenth of the 9000 values.
SELECT pg_temp.is_near(format(query, array_fill('abcd'::text, '{100}'))),
       pg_temp.estimate(format(query, array_fill('ab'::text, '{2000}'))) AS guess
FROM (VALUES ($$ SELECT FROM docs WHERE anagram_contains_any(body, %L, 'mismatches=1') $$)) AS t (query);

-- A text stored out of line costs more than a short one, so it is searched last.
CREATE TEMP TABLE books (title text, body text);
ALTER TABLE books ALTER body SET STORAGE EXTERNAL;
INSERT INTO books SELECT repeat(md5(i::text), 9), repeat(md5(i::text), 1000) FROM generate_series(1, 20) AS i;
ANALYZE books;
EXPLAIN (COSTS OFF) SELECT FROM books
WHERE anagram_contains(body, 'abc') AND anagram_contains(title, 'abc');

-- Asked about an expression over two of many tables, the planner builds a hash
-- table of its joins, which has to outlive the estimate: 0
DO $$ BEGIN
    FOR i IN 1..7 LOOP
        EXECUTE format('CREATE TEMP TABLE t%s (id int PRIMARY KEY, w text)', i);
    END LOOP;
END $$;
SELECT count(*) FROM t1 JOIN t2 USING (id) JOIN t3 USING (id) JOIN t4 USING (id) JOIN t5 USING (id)
  JOIN t6 USING (id) JOIN t7 USING (id) WHERE anagram_equals(t7.w, t1.w || t4.w);

-- The setting leaves the guess of 1 in 500: 20
SET anagram_search.enable_estimates = off;
SELECT pg_temp.estimate($$ SELECT FROM docs WHERE anagram_contains(body, 'a') $$);
