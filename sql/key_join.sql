--
-- A join on anagram_equals can be a hash join
--
\getenv srcdir PG_ABS_SRCDIR
\i :srcdir/sql/lib/random.sql
\i :srcdir/sql/lib/awkward.sql

CREATE TABLE a AS
SELECT id, nullif(pg_temp.word(:'alphabets', id, 4), 'a') AS w,
       CASE WHEN id % 2 = 0 THEN (id % 50)::text ELSE 'x' END AS n
FROM generate_series(1, 300) AS id;
CREATE TABLE b (id int, w varchar) PARTITION BY HASH (id);
CREATE TABLE b_0 PARTITION OF b FOR VALUES WITH (MODULUS 2, REMAINDER 0);
CREATE TABLE b_1 PARTITION OF b FOR VALUES WITH (MODULUS 2, REMAINDER 1);
INSERT INTO b SELECT id, nullif(pg_temp.word(:'alphabets', -id, 4), 'b')
FROM generate_series(1, 300) AS id;
INSERT INTO b VALUES (301, '21'), (0, '21');
CREATE TABLE dictionary AS
SELECT pg_temp.word('{abcdefghijklmnop}', id, 9) AS w FROM generate_series(1, 20000) AS id;
CREATE INDEX ON dictionary USING spgist (w anagram_word_ops);
ANALYZE a, b, dictionary;

-- It needs no preloading.
\c
EXPLAIN (COSTS OFF) SELECT FROM dictionary AS x LEFT JOIN a AS y
  ON anagram_equals(x.w, y.w, 'loose Exclude_Self');
\i :srcdir/sql/lib/plans.sql
\i :srcdir/sql/lib/rewrite.sql

CREATE FUNCTION pg_temp.try(source text, OUT hashed boolean, OUT same boolean, OUT outcome text)
LANGUAGE sql AS $$
  SELECT * FROM pg_temp.rewrite('SELECT * FROM ' || source, '"Hash Cond": "[^"]*anagram_key') $$;
\pset format unaligned

-- All of these are hashed, and have rows.
SELECT source, t.* FROM unnest(ARRAY[
  $$a JOIN b ON anagram_equals(a.w, b.w, {})$$,
  $$a, b WHERE anagram_equals(b.w, a.w, {loose}) AND a.id < b.id$$,
  $$a JOIN b ON anagram_equals(a.w, b.w, {exclude_self, graphemes, exclude_self})$$,
  $$a JOIN b ON anagram_equals(lower(a.w), b.w || '', {ignore_spaces})$$,
  $$a JOIN b ON anagram_equals(a.w, b.w, {language=de, exclude_self})$$,
  $$a JOIN b ON anagram_equals(a.w, b.w, {letter=ab fold=é:ba})$$,
  $$a LEFT JOIN b ON anagram_equals(a.w, b.w, {loose})$$,
  $$a RIGHT JOIN b ON anagram_equals(a.w, b.w, {loose}) AND a.id > 100$$,
  $$a WHERE EXISTS (SELECT FROM b WHERE anagram_equals(a.w, b.w, {exclude_self}))$$,
  $$a WHERE NOT EXISTS (SELECT FROM b WHERE anagram_equals(a.w, b.w, {}))$$,
  $$a LEFT JOIN b USING (id) JOIN a AS c ON anagram_equals(coalesce(b.w, 'ab'), c.w, {})$$,
  $$(WITH c AS MATERIALIZED (TABLE a) SELECT c.id, d.id FROM c JOIN c AS d ON anagram_equals(c.w, d.w, {})) AS q$$
]) AS source, pg_temp.try(source) AS t
WHERE (hashed AND same AND outcome = 'rows') IS NOT TRUE;

-- None of these is hashed, and all have rows.  Pairs match whose keys differ,
-- or an argument fails on a row that never gets to the call, or is volatile.
SELECT source, t.* FROM unnest(ARRAY[
  $$a JOIN b ON anagram_equals(a.w, b.w, {wildcard})$$,
  $$a JOIN b ON anagram_equals(a.w, b.w, {mismatches=1})$$,
  $$a JOIN b ON anagram_equals(a.w, b.w, {classes})$$,
  $$a JOIN b ON anagram_equals(a.w, b.w, {}) OR a.id = b.id$$,
  $$a JOIN b ON NOT anagram_equals(a.w, b.w, {}) AND a.id < 9$$,
  $$a JOIN b ON anagram_equals(a.w || b.w, b.w, {})$$,
  $$a JOIN b ON a.id % 2 < b.id - 300 AND anagram_equals(a.n::int::text, b.w, {})$$,
  $$a JOIN b ON anagram_equals(a.w || left(random()::text, 0), b.w, {})$$
]) AS source, pg_temp.try(source) AS t
WHERE (NOT hashed AND same AND outcome = 'rows') IS NOT TRUE;

-- A condition on an outer join's result, and errors: rows, then 22023 twice
SELECT t.same, t.outcome FROM unnest(ARRAY[
  $$a LEFT JOIN b ON a.id < b.id WHERE anagram_equals(a.w, coalesce(b.w, a.w), {})$$,
  $$a JOIN b ON anagram_equals(a.w, b.w, {whole_words})$$,
  $$a JOIN b ON anagram_equals(a.w, b.w, {merge_overlaps})$$
]) AS source, pg_temp.try(source) AS t;

-- In parallel, and partition by partition
SET parallel_setup_cost = 0;
SET parallel_tuple_cost = 0;
SET min_parallel_table_scan_size = 0;
SET enable_partitionwise_join = on;
SELECT * FROM pg_temp.try($$b JOIN b AS c ON b.id = c.id AND anagram_equals(b.w, c.w, {})$$) AS t (_, same)
\gset
\echo :same
SELECT pg_temp.nodes('SELECT count(*) FROM a JOIN b ON anagram_equals(a.w, b.w)') ~ 'Gather.*Hash Join' AS in_workers;
SELECT * FROM pg_temp.try($$a JOIN b ON anagram_equals(a.w, b.w, {loose})$$);
RESET ALL;

-- A few words are looked up in an index, and one is compared with each row.
SELECT pg_temp.nodes(format(query, 'dictionary', 5)) ~ '^Nested Loop.*Index' AS by_index,
       pg_temp.nodes(format(query, 'b', 1)) ~ '^Nested Loop' AS by_scan
FROM (VALUES ('SELECT FROM %s AS d JOIN (SELECT w FROM a LIMIT %s) AS a ON anagram_equals(a.w, d.w)')) AS t (query);

-- A view is hashed and shows nothing of it, and so is a generic plan.
CREATE TEMP VIEW pairs AS SELECT a.id FROM a JOIN b ON anagram_equals(a.w, b.w);
PREPARE pairing AS SELECT count(*) FROM pairs WHERE id > $1;
SET plan_cache_mode = force_generic_plan;
SELECT pg_temp.plan('EXECUTE pairing(0)', '$') ~ 'anagram_key' AS hashed,
       pg_get_viewdef('pairs') ~ 'anagram_key' AS shows;
RESET plan_cache_mode;
DROP VIEW pairs;

-- It takes no right to call anagram_key.
BEGIN;
CREATE ROLE regress_anagram_joiner;
GRANT SELECT ON a, b TO regress_anagram_joiner;
REVOKE EXECUTE ON FUNCTION anagram_key FROM PUBLIC;
SET ROLE regress_anagram_joiner;
SELECT * FROM pg_temp.try($$a JOIN b ON anagram_equals(a.w, b.w, {})$$);
ROLLBACK;

DROP TABLE a, b, dictionary;
