--
-- The filter that a search implies
--
\getenv srcdir PG_ABS_SRCDIR
\i :srcdir/sql/lib/random.sql
\i :srcdir/sql/lib/plans.sql
\i :srcdir/sql/lib/rewrite.sql

CREATE TABLE lines AS
SELECT id, body, body::varchar AS v, (CASE WHEN id % 2 = 0 THEN '12' ELSE 'x' END) AS n
FROM generate_series(1, 2000) AS id,
     LATERAL (SELECT nullif(pg_temp.word('{abcdefgh}', id, 30), '')) AS t (body);
CREATE TABLE probes (pattern) AS VALUES ('abc'), ('hhh'), (''), (NULL);
CREATE INDEX ON lines USING gin (body anagram_window_ops);
ANALYZE lines, probes;

-- It needs no preloading, and reaches the index.
\c
EXPLAIN (COSTS OFF) SELECT * FROM lines, anagram_positions(body, 'bachf');
\i :srcdir/sql/lib/plans.sql
\i :srcdir/sql/lib/rewrite.sql

CREATE FUNCTION pg_temp.try(source text, OUT filtered boolean, OUT same boolean, OUT outcome text)
LANGUAGE sql AS $$ SELECT * FROM pg_temp.rewrite('SELECT * FROM ' || source, 'anagram_contains') $$;
\pset format unaligned

-- All of these are filtered, and have rows.
SELECT source, t.* FROM unnest(ARRAY[
  $$lines, anagram_positions(body, 'abc')$$,
  $$lines, anagram_positions(body, 'a')$$,
  $$lines, anagram_matches(v, 'AB?', 'loose, wildcard')$$,
  $$lines, anagram_matches(options => 'exclude_self', pattern => 'abc', text => body)$$,
  $$lines, substring_positions(body, 'ABC', 'loose')$$,
  $$lines, anagram_matches_any(body, ARRAY['abcd', NULL, 'ggh'])$$,
  $$lines, anagram_matches(body, '[ab]cd', 'classes, merge_overlaps')$$,
  $$lines, anagram_matches_any(body, ARRAY['[ab]cd', NULL, 'ggh'], 'classes')$$,
  $$lines, substring_positions(body, 'aa', 'merge_overlaps')$$,
  $$lines, substring_positions(body, 'ÄB', 'language=de, fold=ä:ae')$$,
  $$lines, anagram_matches(body, 'chá', 'language=es, tiles')$$,
  $$lines, probes, anagram_positions(body, pattern, 'wildcard=h')$$,
  $$lines, anagram_positions(body, 'abc') WITH ORDINALITY$$,
  $$lines, probes, anagram_positions(body, pattern)$$,
  $$lines JOIN anagram_positions(body, 'abc') AS p ON p > 3$$,
  $$lines, anagram_positions(body, 'abc') AS p, anagram_positions(body, 'de') AS q$$,
  $$lines, LATERAL (SELECT * FROM anagram_positions(body, 'abc')) AS p$$,
  $$probes LEFT JOIN lines ON body ^@ pattern, anagram_positions(body, 'abc')$$,
  $$probes LEFT JOIN (lines CROSS JOIN anagram_positions(body, 'abc')) ON body ^@ pattern$$,
  $$lines, anagram_positions(body, 'abc') AS p LEFT JOIN probes ON length(pattern) = p$$,
  $$lines, probes RIGHT JOIN anagram_positions(body, 'abc') AS p ON length(pattern) = p$$,
  $$probes WHERE NOT EXISTS (SELECT FROM lines, anagram_positions(body, pattern))$$,
  $$probes, LATERAL (SELECT count(*) FROM lines, anagram_positions(body, pattern)) AS c$$,
  $$(SELECT body FROM lines UNION ALL TABLE probes) AS u, anagram_positions(body, 'abc')$$,
  $$(SELECT DISTINCT body FROM lines) AS u, probes, anagram_positions(body, pattern)$$,
  $$lines, anagram_positions(body, (SELECT min(pattern) FROM probes WHERE pattern > ''))$$,
  $$lines, anagram_positions(body, 'ABC', (SELECT 'loose'))$$,
  $$lines, probes, anagram_positions(upper(body), upper(pattern))$$,
  $$lines, probes, anagram_positions(body, pattern, 'classes')$$,
  $$lines, anagram_positions(n::int::text, '21') WHERE id % 2 = 0$$,
  $$lines, anagram_positions(n::int::text, '21') WHERE md5(md5(md5(md5(n)))) = md5(md5(md5(md5('12'))))$$,
  $$(SELECT n::int::text FROM lines WHERE id % 2 = 0) AS s (n), anagram_positions(n, '21')$$,
  $$probes LEFT JOIN LATERAL (SELECT id, p FROM lines, anagram_positions(body, pattern) AS p) AS s ON true$$,
  $$lines LEFT JOIN (probes CROSS JOIN anagram_positions(body, pattern)) ON true$$,
  $$lines, LATERAL (SELECT * FROM anagram_matches(body, pattern => 'abc') LIMIT 1) AS m$$,
  $$lines, LATERAL (SELECT anagram_positions(body, 'abc')) AS p$$,
  $$(SELECT id, anagram_positions(body, 'abc') + 1 FROM lines) AS q$$,
  $$(SELECT (anagram_matches(body, pattern)).* FROM lines, probes) AS q$$,
  $$lines WHERE EXISTS (SELECT FROM anagram_positions(body, 'abc') AS p WHERE p > 3)$$,
  $$lines WHERE 2 IN (SELECT anagram_positions(body, 'abc'))$$,
  $$lines WHERE anagram_count(body, 'abc') > 0$$,
  $$lines WHERE 2 <= anagram_count(body, 'ab') AND id > 9$$,
  $$lines WHERE coalesce(anagram_count(body, 'ab'), 0) IN (1, 2)$$,
  $$lines WHERE anagram_count(body, 'abc') <> 0 OR anagram_count(body, 'hh') = 2$$,
  $$lines LEFT JOIN probes ON anagram_count(body, pattern) > 0$$,
  $$lines WHERE NOT EXISTS (SELECT FROM probes WHERE anagram_count(body, pattern) > 0)$$,
  $$(SELECT id FROM lines WHERE anagram_count(body, 'abc') > 0 FOR UPDATE) AS q$$,
  $$unnest(ARRAY['cab', 'x']) AS body, unnest(ARRAY['abc', 'y']) AS pattern, anagram_positions(body, pattern)$$,
  $$(WITH w AS MATERIALIZED (TABLE lines) SELECT id, p FROM w, anagram_positions(body, 'abc') AS p) AS q$$
]) AS source, pg_temp.try(source) AS t
WHERE (filtered AND same AND outcome = 'rows') IS NOT TRUE;

-- None of these is filtered, and all have rows.  A row without a match counts,
-- or an argument could fail on a row that never gets to the call, or something
-- has a side effect, or the filter would be pushed into a sub-select.
SELECT source, t.* FROM unnest(ARRAY[
  $$lines LEFT JOIN anagram_positions(body, 'abc') ON true$$,
  $$lines, probes LEFT JOIN anagram_positions(body, 'abc') AS p ON p = 1$$,
  $$lines, ROWS FROM (anagram_positions(body, 'abc'), generate_series(1, 2))$$,
  $$lines, LATERAL (SELECT count(*) FROM anagram_positions(body, 'abc')) AS c$$,
  $$lines, LATERAL (SELECT FROM anagram_positions(body, 'abc') GROUP BY ()) AS c$$,
  $$(SELECT anagram_positions(body, 'abc'), generate_series(1, 2) FROM lines) AS q$$,
  $$(SELECT anagram_positions(body, 'abc'), rank() OVER (ORDER BY id) FROM lines) AS q$$,
  $$(SELECT DISTINCT ON (id / 9) anagram_positions(body, 'ab') FROM lines ORDER BY id / 9, id) AS q$$,
  $$lines WHERE NOT EXISTS (SELECT FROM anagram_positions(body, 'abc'))$$,
  $$lines WHERE 2 > ALL (SELECT anagram_positions(body, 'abc'))$$,
  $$lines WHERE anagram_count(body, 'abc') < 2$$,
  $$lines WHERE coalesce(anagram_count(body, 'abc'), 1) > 0$$,
  $$lines WHERE anagram_count(body, 'abc') > 0 OR id < 9$$,
  $$lines WHERE 9 / (anagram_count(body, 'abc') + 1) < 9$$,
  $$lines JOIN (VALUES (2), (4)) AS two (id) USING (id), anagram_positions(n::int::text, '21')$$,
  $$lines AS a JOIN (VALUES (1, 1), (9999, 0)) AS b (id, k) ON a.id >= b.id, anagram_positions(body, repeat('ab', k / k))$$,
  $$(SELECT n::int::text FROM lines WHERE id % 2 = 0 UNION ALL TABLE probes) AS s (n), anagram_positions(n, '21')$$,
  $$lines, anagram_positions(body, 'abc' || left(random()::text, 0))$$,
  $$lines, anagram_positions(body, (SELECT 'abc' || left(random()::text, 0)))$$,
  $$lines, anagram_positions(body, 'abc') WHERE random() < id$$,
  $$lines, substring_positions(body, 'abc', (SELECT 'loose'))$$,
  $$(SELECT DISTINCT body FROM lines) AS u, anagram_positions(body, 'abc')$$,
  $$(SELECT id, p FROM lines, anagram_positions(body, 'abc') AS p FOR UPDATE OF lines) AS q$$
]) AS source, pg_temp.try(source) AS t
WHERE (NOT filtered AND same AND outcome = 'rows') IS NOT TRUE;

-- One call can have the filter where its twin cannot.
SELECT * FROM pg_temp.try($$lines AS a LEFT JOIN anagram_positions(a.body, 'abc') AS p ON true
  LEFT JOIN (lines AS b CROSS JOIN anagram_positions(b.body, 'abc') AS q) ON a.id = b.id + 1$$);

CREATE TEMP TABLE huge AS SELECT repeat('x', 17000000) AS long;
ANALYZE huge;

-- Errors are the call's own, though no row would pass the filter: 22023 twice,
-- 54000, and none if no row gets to the call.
SELECT t.* FROM unnest(ARRAY[
  $$lines, anagram_positions(body, 'xyz', 'bad')$$,
  $$lines, substring_positions(body, 'xyz', 'exclude_self')$$,
  $$lines, huge, anagram_positions(v, long)$$,
  $$lines JOIN probes ON n = pattern, huge, anagram_positions(v, long)$$
]) AS source, pg_temp.try(source) AS t;

-- The same for the syntax of classes: 22023 and none, twice
SELECT t.* FROM unnest(ARRAY[$$anagram_positions(v, 'x[y', 'classes')$$,
                             $$anagram_matches_any(v, ARRAY['x', ']']::varchar[], 'classes')$$]) AS call,
  unnest(ARRAY['lines', 'lines JOIN probes ON n = pattern']) AS source,
  pg_temp.try(source || ', ' || call) AS t
ORDER BY call DESC, source;

-- And for a pattern or options that are bad in one row: 22023 and none, twice
SELECT t.* FROM unnest(ARRAY[$$anagram_positions(v, bad, 'classes')$$,
                             $$anagram_positions(v, 'xyz', bad)$$]) AS call,
  unnest(ARRAY['true', 'bad = n']) AS condition,
  pg_temp.try(format($$lines JOIN (VALUES ('['), ('y')) AS t (bad) ON %s, %s$$, condition, call)) AS t
ORDER BY call, condition DESC;

-- IS TRUE reaches the index, and so do the arms of an OR.
SELECT pg_temp.nodes($$SELECT FROM lines WHERE anagram_contains(body, 'bachf') IS TRUE$$)
UNION ALL
SELECT pg_temp.nodes($$SELECT FROM lines
  WHERE anagram_count(body, 'bachf') > 0 OR anagram_count(body, 'ggahe') > 0$$);

-- A sub-select computes all of its rows: 2
CREATE TEMP SEQUENCE numbers;
CREATE TEMP TABLE three (w) AS VALUES ('a'), ('silent'), ('b');
SELECT n FROM (SELECT w, nextval('numbers') AS n FROM three) AS s, anagram_positions(w, 'listen');

-- And it locks all of them: 3
BEGIN;
SELECT FROM (SELECT * FROM three FOR UPDATE) AS s, anagram_positions(w, 'listen');
SELECT count(*) FROM three WHERE xmax = pg_current_xact_id()::xid;
COMMIT;

-- The filter is not doubled, and a view shows nothing of it.
EXPLAIN (COSTS OFF) SELECT * FROM lines, anagram_positions(body, 'abc')
WHERE anagram_contains(body, 'abc');
CREATE VIEW found AS SELECT count(*) FROM lines, anagram_positions(body, 'bachf');
SELECT pg_temp.nodes('TABLE found'), pg_get_viewdef('found') ~ 'contains' AS shows;

-- It stops looking while most rows match, and never looks at a long text.  So
-- it removes none of the first or the second kind here, but most of the third.
CREATE FUNCTION pg_temp.removed(texts text) RETURNS bigint LANGUAGE sql AS $$
  SELECT pg_temp.plan(format('WITH t (body) AS MATERIALIZED (
                                SELECT %s FROM generate_series(0, 329) AS i)
                              SELECT FROM t, anagram_positions(body, ''a'')', texts),
                      'strict $.**."Rows Removed by Filter"', 'ANALYZE')::bigint $$;
SELECT pg_temp.removed($$CASE WHEN i % 11 = 5 THEN 'b' ELSE 'a' END$$) AS common,
       pg_temp.removed($$repeat('b', 3000)$$) AS long,
       pg_temp.removed($$CASE WHEN i % 11 = 5 THEN 'a' ELSE 'b' END$$) AS rare;

-- A volatile argument is computed once for each row: no match, and 2000
CREATE TEMP SEQUENCE calls;
SELECT count(*) FROM lines, anagram_positions(body, 'xyz' || nextval('calls') || left(n, 0));
SELECT currval('calls');

-- Each partition gets the filter, and so do parallel workers.
CREATE TABLE halves (LIKE lines) PARTITION BY LIST (n);
CREATE TABLE half_1 PARTITION OF halves FOR VALUES IN ('x');
CREATE TABLE half_2 PARTITION OF halves DEFAULT;
INSERT INTO halves TABLE lines;
ANALYZE halves;
SELECT pg_temp.plan($$SELECT FROM halves, anagram_positions(body, 'bachf')$$,
                    'strict $.** ? (@."Filter" like_regex "anagram_contains")."Relation Name"') AS scans;
SET parallel_setup_cost = 0;
SET parallel_tuple_cost = 0;
SET min_parallel_table_scan_size = 0;
SET parallel_leader_participation = off;
SELECT pg_temp.nodes($$SELECT * FROM halves, anagram_positions(body, 'abc')$$) ~ 'Gather.*Custom Scan' AS in_workers;
SELECT * FROM pg_temp.try($$halves, anagram_positions(body, 'abc')$$);
RESET ALL;

-- A generic plan has it.  A REVOKE takes it out, and takes nothing away from a
-- user who may make the call; nor does the filter let anyone make it.
BEGIN;
CREATE ROLE regress_anagram_searcher;
GRANT SELECT ON lines TO regress_anagram_searcher;
SET plan_cache_mode = force_generic_plan;
PREPARE finding AS SELECT count(*) > 0 FROM lines, anagram_positions(body, $1);
SELECT pg_temp.plan('EXECUTE finding(''abc'')', '$') ~ 'anagram_contains' AS filtered;
REVOKE EXECUTE ON FUNCTION anagram_contains FROM PUBLIC;
SET ROLE regress_anagram_searcher;
EXECUTE finding('abc');
RESET ROLE;
GRANT EXECUTE ON FUNCTION anagram_contains TO PUBLIC;
REVOKE EXECUTE ON FUNCTION anagram_positions FROM PUBLIC;
SET ROLE regress_anagram_searcher;
EXECUTE finding('xyz');
ROLLBACK;

-- The filter is found in any schema, and a look-alike is not taken for it.
BEGIN;
CREATE SCHEMA elsewhere;
ALTER EXTENSION anagram_search SET SCHEMA elsewhere;
SET search_path = '';
SELECT * FROM pg_temp.try($$public.lines, elsewhere.anagram_positions(body, 'abc')$$);
ALTER FUNCTION elsewhere.anagram_contains RENAME TO renamed;
CREATE FUNCTION elsewhere.anagram_contains(text, text, text) RETURNS boolean RETURN false;
SELECT * FROM pg_temp.try($$public.lines, elsewhere.anagram_positions(body, 'abc')$$);
ROLLBACK;

DROP VIEW found;
DROP TABLE lines, probes, halves;
