--
-- The anagram join
--
\getenv srcdir PG_ABS_SRCDIR
\i :srcdir/sql/lib/random.sql
\i :srcdir/sql/lib/awkward.sql

CREATE TABLE a AS
SELECT id, nullif(pg_temp.word(:'alphabets', id, 4), 'a') AS w,
       CASE WHEN id % 2 = 0 THEN (id % 50)::text ELSE 'x' END AS n,
       (ARRAY['', 'loose', 'wildcard', 'mismatches=1', NULL])[id % 5 + 1] AS options
FROM generate_series(1, 300) AS id;
CREATE TABLE b (id int, w varchar) PARTITION BY HASH (id);
CREATE TABLE b_0 PARTITION OF b FOR VALUES WITH (MODULUS 2, REMAINDER 0);
CREATE TABLE b_1 PARTITION OF b FOR VALUES WITH (MODULUS 2, REMAINDER 1);
INSERT INTO b SELECT id, nullif(pg_temp.word(:'alphabets', -id, 4), 'b')
FROM generate_series(1, 300) AS id;
INSERT INTO b VALUES (301, '21'), (0, '21');
CREATE TABLE texts AS
SELECT id, nullif(pg_temp.word('{abcdefghijklmnop}', id, 40), '') AS body FROM generate_series(1, 400) AS id;
CREATE TABLE watch AS
SELECT id, CASE WHEN id % 40 > 0 THEN 'ab' || pg_temp.word('{abcdefghijklmnop}', -id, 5) END AS word
FROM generate_series(1, 200) AS id;
CREATE TABLE dictionary AS
SELECT pg_temp.word('{abcdefghijklmnop}', id, 9) AS w FROM generate_series(1, 20000) AS id;
CREATE INDEX ON dictionary USING spgist (w anagram_word_ops);
ANALYZE a, b, texts, watch, dictionary;

-- It needs no preloading.
\c
EXPLAIN (COSTS OFF) SELECT FROM texts AS t LEFT JOIN watch AS w
  ON anagram_contains(body, word, 'loose') AND t.id < w.id WHERE coalesce(w.id, 0) < 9;
\i :srcdir/sql/lib/plans.sql
\i :srcdir/sql/lib/rewrite.sql

CREATE FUNCTION pg_temp.try(source text, OUT joined boolean, OUT same boolean, OUT outcome text)
LANGUAGE sql AS $$ SELECT * FROM pg_temp.rewrite('SELECT * FROM ' || source, 'Anagram Join') $$;
CREATE FUNCTION pg_temp.figure(query text, name text) RETURNS bigint LANGUAGE sql AS $$
  SELECT pg_temp.plan(query, format('strict $.**."%s"', name)::jsonpath, 'ANALYZE')::bigint $$;
\pset format unaligned

-- Each kind of join on each kind of condition, with either side as the outer one
CREATE TEMP VIEW joins AS
SELECT format(shape, sides[flip], sides[3 - flip], condition) AS source
FROM unnest(ARRAY['%s JOIN %s ON %s', '%s LEFT JOIN %s ON %s',
                  '%s WHERE EXISTS (SELECT FROM %s WHERE %s)',
                  '%s WHERE NOT EXISTS (SELECT FROM %s WHERE %s)']) AS shape,
     generate_series(1, 2) AS flip,
     (VALUES ('{texts, watch}'::text[], $$anagram_contains(body, word)$$),
             ('{texts, watch}', $$anagram_count(body, word, 'mismatches=1') > 1 AND texts.id % 3 < watch.id % 4$$),
             ('{a, b}', $$anagram_equals(a.w, b.w, 'loose')$$),
             ('{a, b}', $$anagram_equals(a.w, b.w, 'mismatches=1') AND a.id < b.id$$)) AS c (sides, condition);
SELECT source, t.* FROM joins, pg_temp.try(source) AS t
WHERE (joined AND same AND outcome = 'rows') IS NOT TRUE;

-- The same in many passes or parts.  Long rows fill the memory sooner.
BEGIN;
SET LOCAL work_mem = '64kB';
SET LOCAL hash_mem_multiplier = 1;
SET LOCAL enable_nestloop = off;
ALTER TABLE watch ADD COLUMN filler text DEFAULT repeat('x', 300);
ALTER TABLE a ADD COLUMN filler text DEFAULT repeat('x', 300);
ALTER TABLE b ADD COLUMN filler text DEFAULT repeat('x', 300);
SELECT source, t.* FROM joins, pg_temp.try(source) AS t
WHERE (joined AND same AND outcome = 'rows') IS NOT TRUE;
SELECT count(*) FILTER (WHERE pg_temp.figure('SELECT * FROM ' || source, 'Passes') > 1) > 16 AS in_passes FROM joins;
SELECT pg_temp.figure(query, 'Patterns') AS patterns, pg_temp.figure(query, 'Passes') > 2 AS passes,
       pg_temp.figure(query, 'Peak Memory Usage') < 256 AS memory
FROM (VALUES ('SELECT * FROM texts JOIN watch ON anagram_contains(body, word)')) AS t (query);
ROLLBACK;

-- All of these can be joined so, and have rows.
SET enable_nestloop = off;
SELECT source, t.* FROM unnest(ARRAY[
  $$a JOIN b ON anagram_equals(a.w, b.w, 'exclude_self, graphemes')$$,
  $$a JOIN b ON anagram_equals(lower(a.w), b.w || '', 'ignore_spaces')$$,
  $$a JOIN b ON anagram_equals(a.w, b.w, 'letter=ab fold=é:ba')$$,
  $$a JOIN b ON anagram_equals(a.w, b.w, 'language=de, mismatches=1, exclude_self')$$,
  $$a JOIN b ON anagram_equals(a.id::text, b.id::text) AND a.id % 2 = b.id % 3$$,
  $$a JOIN b ON anagram_equals(substr(a.w, 2), regexp_replace(b.w, 'a', '')) AND a.id < b.id$$,
  $$a JOIN b ON anagram_equals(b.w, a.w, a.options)$$,
  $$a JOIN b ON anagram_contains(b.w, a.w, a.options)$$,
  $$a JOIN b ON a.w ~@= b.w::text$$,
  $$a JOIN b ON a.w ~@~ ARRAY[b.w::text, 'loose']$$,
  $$a RIGHT JOIN b ON anagram_equals(a.w, b.w, 'loose') AND a.id > 100$$,
  $$a LEFT JOIN b USING (id) JOIN a AS c ON anagram_equals(coalesce(b.w, 'ab'), c.w)$$,
  $$(WITH c AS MATERIALIZED (TABLE a) SELECT c.id, d.id FROM c JOIN c AS d ON anagram_equals(c.w, d.w)) AS q$$,
  $$texts JOIN watch ON anagram_contains(body, upper(word), (SELECT 'loose, merge_overlaps'))$$,
  $$texts JOIN watch ON anagram_contains(body, word, 'exclude_self') IS TRUE$$,
  $$texts JOIN watch ON anagram_contains(body, '[cd]' || word, 'classes')$$,
  $$texts JOIN watch ON anagram_contains(body, word || '??', 'wildcard')$$,
  $$texts JOIN watch ON anagram_contains(repeat(body, 200), left(word, watch.id % 9)) WHERE texts.id < 20$$,
  $$texts JOIN watch ON anagram_contains_any(body, ARRAY[word, NULL, word || 'c', word])$$,
  $$texts, watch, anagram_matches(body, word)$$,
  $$texts JOIN watch ON EXISTS (SELECT FROM anagram_positions(body, word) AS p WHERE p > watch.id % 9)$$,
  $$texts LEFT JOIN (SELECT DISTINCT word, id % 9 AS k FROM watch) AS w ON anagram_contains(body, word)
      AND (SELECT count(*) FROM a WHERE a.id < texts.id + k) > 99$$,
  $$texts, watch, substring_positions(body, word)$$,
  $$texts LEFT JOIN (SELECT word, 1 AS one FROM watch) AS w ON anagram_contains(body, word)$$,
  $$texts LEFT JOIN LATERAL (SELECT word FROM watch WHERE anagram_contains(body, word)) AS w ON true$$,
  $$generate_series(1, 3) AS i, LATERAL (SELECT count(*) FROM texts JOIN watch
      ON anagram_contains(body, word) WHERE texts.id % 3 < i) AS c$$,
  $$generate_series(1, 3) AS i, LATERAL (SELECT count(*) FROM watch WHERE NOT EXISTS (
      SELECT FROM texts WHERE anagram_contains(body, word) AND texts.id % 3 = i - 1)) AS c$$,
  $$generate_series(1, 3) AS i, LATERAL (SELECT count(*) FROM texts JOIN watch
      ON anagram_contains(body, word) WHERE watch.id % 3 < i) AS c$$,
  $$generate_series(3, 5) AS i, LATERAL (SELECT count(*) FROM texts JOIN watch
      ON anagram_contains(body, left(word, i))) AS c$$,
  $$generate_series(0, 1) AS i, LATERAL (SELECT count(*) FROM texts JOIN watch
      ON anagram_contains(body, word, 'mismatches=' || i)) AS c$$,
  $$(SELECT texts.id, word FROM texts JOIN watch ON anagram_contains(body, word) FOR UPDATE) AS q$$
]) AS source, pg_temp.try(source) AS t
WHERE (joined AND same AND outcome = 'rows') IS NOT TRUE;

-- None of these is, and all have rows.  No hash finds the pairs, or the call does
-- not choose them, or an argument fails on a row that never gets to the call,
-- or something is volatile.
SELECT source, t.* FROM unnest(ARRAY[
  $$a JOIN b ON anagram_equals(a.w, b.w, 'wildcard')$$,
  $$a JOIN b ON anagram_equals(a.w, b.w, 'mismatches=2')$$,
  $$a JOIN b ON anagram_equals(a.w, b.w) OR a.id = b.id$$,
  $$a JOIN b ON NOT anagram_equals(a.w, b.w) AND a.id < 9$$,
  $$a JOIN b ON anagram_equals(a.w || b.w, b.w)$$,
  $$a JOIN b ON anagram_contains(a.w, b.w, a.options)$$,
  $$a LEFT JOIN b ON a.id < b.id WHERE anagram_equals(a.w, coalesce(b.w, a.w))$$,
  $$a JOIN b ON a.id % 2 < b.id - 300 AND anagram_equals(a.n::int::text, b.w)$$,
  $$a JOIN b ON anagram_equals(a.w || left(random()::text, 0), b.w)$$,
  $$a JOIN b ON anagram_equals(a.w, b.w) AND random() < a.id + b.id$$
]) AS source, pg_temp.try(source) AS t
WHERE (NOT joined AND same AND outcome = 'rows') IS NOT TRUE;

-- A bad row gives the call's error: 22023 twice, and 54000.  It gives none if
-- there is no text, or another condition keeps every text from it.
SELECT t.* FROM unnest(ARRAY[
  $$texts JOIN watch ON anagram_contains(body, CASE watch.id WHEN 99 THEN '[' ELSE word END, 'classes')$$,
  $$texts JOIN watch ON anagram_equals(body, word, CASE watch.id WHEN 99 THEN 'whole_words' ELSE '' END)$$,
  $$texts JOIN watch ON anagram_contains(body, repeat(word, CASE watch.id WHEN 99 THEN 9000000 ELSE 1 END))$$,
  $$texts JOIN watch ON anagram_contains(nullif(body, body), word || '[', 'classes')$$,
  $$texts JOIN watch ON texts.id < -watch.id AND anagram_contains(body, word || '[', 'classes')$$
]) AS source, pg_temp.try(source) AS t;
RESET enable_nestloop;

-- A correlated sub-select looks its text up among the patterns, which keep their order.
SELECT selected, t.* FROM unnest(ARRAY[
  $$ARRAY(SELECT word FROM watch WHERE anagram_contains(body, word))$$,
  $$(SELECT count(*) FROM watch AS w WHERE anagram_count(body, upper(word), 'loose') > 0 AND w.id < t.id AND w.id > 9)$$,
  $$(SELECT w FROM watch AS w WHERE anagram_contains(body, word) AND t.id > 5 LIMIT 1)$$,
  $$EXISTS (SELECT FROM watch WHERE anagram_contains(body, word))$$,
  $$ARRAY(SELECT id FROM b WHERE anagram_distance(w, left(body, 2)) <= 1 ORDER BY id)$$,
  $$ARRAY(SELECT id FROM a WHERE anagram_equals(left(body, 1), w, options))$$,
  $$ARRAY(SELECT x FROM unnest('{ab,cd,ef,gh,ijk,lmn,op,aa,bb,cc,dd}'::text[]) AS x WHERE anagram_contains(body, x))$$,
  $$(SELECT sum(p) FROM watch, anagram_positions(body, word) AS p)$$
]) AS selected, pg_temp.rewrite(format('SELECT %s FROM texts AS t', selected), 'Anagram Join') AS t
WHERE (rewritten AND same AND outcome = 'rows') IS NOT TRUE;
SELECT pg_temp.plan('SELECT ARRAY(SELECT word FROM watch WHERE anagram_contains(body, word)) FROM texts',
                    'strict $.** ? (@."Relation Name" == "watch")."Actual Loops"', 'ANALYZE') AS reads_of_patterns;

-- Not if the patterns change with the row, or the text does not, or an index
-- does better, or a condition guards the pattern.
SELECT selected, t.* FROM unnest(ARRAY[
  $$ARRAY(SELECT word FROM watch WHERE anagram_contains(body, word || left(body, 1)))$$,
  $$ARRAY(SELECT x FROM string_to_table(body, 'a') AS x WHERE anagram_contains(body, x))$$,
  $$ARRAY(SELECT word FROM watch WHERE anagram_contains((SELECT max(body) FROM texts), word) AND id < t.id)$$,
  $$(SELECT count(*) FROM dictionary WHERE anagram_equals(w, left(body, 5)))$$,
  $$ARRAY(SELECT n FROM a WHERE id = 2 * t.id AND anagram_contains(body, n::int::text))$$,
  $$ARRAY(SELECT n FROM a WHERE id = 2 * t.id AND anagram_count(body, n::int::text) > 0)$$
]) AS selected, pg_temp.rewrite(format('SELECT %s FROM texts AS t WHERE id < 9', selected), 'Anagram Join') AS t
WHERE (NOT rewritten AND same AND outcome = 'rows') IS NOT TRUE;

-- In parallel, and partition by partition
SET parallel_setup_cost = 0;
SET parallel_tuple_cost = 0;
SET min_parallel_table_scan_size = 0;
SELECT pg_temp.nodes('SELECT count(*) FROM texts JOIN watch ON anagram_contains(body, word)')
       ~ 'Gather.*Custom Scan' AS in_workers;
SELECT source, t.* FROM joins, pg_temp.try(source) AS t
WHERE source ~ 'contains' AND (joined AND same AND outcome = 'rows') IS NOT TRUE;
SET enable_partitionwise_join = on;
SET enable_hashjoin = off;
SET enable_mergejoin = off;
SELECT * FROM pg_temp.try($$b JOIN b AS c ON b.id = c.id AND anagram_equals(b.w, c.w)$$);
RESET ALL;

-- A few words are looked up in an index, and one is compared with each row.
SELECT pg_temp.nodes(format(query, 'dictionary', 5)) ~ '^Nested Loop.*Index' AS by_index,
       pg_temp.nodes(format(query, 'b', 1)) ~ '^Nested Loop' AS by_scan
FROM (VALUES ('SELECT FROM %s AS d JOIN (SELECT w FROM a LIMIT %s) AS a ON anagram_equals(a.w, d.w)')) AS t (query);

-- When every pattern has a partner, a semi join reads no more texts.
SELECT pg_temp.plan($$SELECT FROM watch WHERE id % 40 > 0 AND EXISTS (
                        SELECT FROM texts WHERE anagram_contains(body, left(word, 1)))$$,
                    'strict $.** ? (@."Relation Name" == "texts")."Actual Rows"', 'ANALYZE')::numeric < 9 AS stops;

-- An update changes the rows that the query as written finds: t
BEGIN;
SELECT pg_temp.plan('UPDATE texts SET id = -1 FROM watch WHERE anagram_contains(body, word)', '$', 'ANALYZE')
       ~ 'Anagram Join' AS joined;
SELECT bool_and((id = -1) = anagram_contains_any(coalesce(body, ''), ARRAY(SELECT word FROM watch))) FROM texts;
ROLLBACK;

-- The same for the rows of a partitioned table, also below another join: all t
CREATE FUNCTION pg_temp.changes(statement text, OUT joined boolean, OUT as_expected boolean)
LANGUAGE plpgsql AS $$
DECLARE
    wanted int[] := ARRAY(SELECT id FROM b WHERE NOT coalesce(anagram_contains_any(w, ARRAY(SELECT w FROM a WHERE length(w) > 1)), false) ORDER BY 1);
BEGIN
    joined := pg_temp.plan(statement, '$', 'ANALYZE, VERBOSE') ~ 'Anagram Join';
    as_expected := wanted = ARRAY(SELECT id FROM b WHERE id >= 0 ORDER BY 1) AND cardinality(wanted) < 290;
    RAISE transaction_rollback;
EXCEPTION WHEN transaction_rollback THEN
END $$;
SELECT c.* FROM unnest(ARRAY[
  'UPDATE b SET id = -1 - b.id FROM a WHERE anagram_contains(b.w, a.w) AND length(a.w) > 1',
  'DELETE FROM b WHERE EXISTS (SELECT FROM a WHERE anagram_contains(b.w, a.w) AND length(a.w) > 1) RETURNING *',
  'DELETE FROM b USING a, texts WHERE anagram_contains(b.w, a.w) AND length(a.w) > 1 AND texts.id = 1 + (a.id + b.id) % 400'
]) AS statement, pg_temp.changes(statement) AS c;

-- A generic plan has it, though the options are not known.
PREPARE pairing AS SELECT count(*) FROM texts JOIN watch ON anagram_contains(body, word, $1);
SET plan_cache_mode = force_generic_plan;
SELECT pg_temp.plan($$EXECUTE pairing('loose')$$, '$') ~ 'Anagram Join' AS joined;
EXECUTE pairing('tight');
EXECUTE pairing(NULL);
RESET plan_cache_mode;

-- It takes the right to make the call, and no other.
BEGIN;
CREATE ROLE regress_anagram_joiner;
GRANT SELECT ON a, b TO regress_anagram_joiner;
REVOKE EXECUTE ON ALL FUNCTIONS IN SCHEMA public FROM PUBLIC;
GRANT EXECUTE ON FUNCTION anagram_equals TO regress_anagram_joiner;
SET ROLE regress_anagram_joiner;
SELECT * FROM pg_temp.try($$a JOIN b ON anagram_equals(a.w, b.w)$$);
SELECT count(*) FROM a JOIN b ON anagram_contains(a.w, b.w);
ROLLBACK;

DROP VIEW joins;
DROP TABLE a, b, texts, watch, dictionary;
