--
-- Which index the planner takes, if any
--
\getenv srcdir PG_ABS_SRCDIR
\i :srcdir/sql/lib/random.sql
\i :srcdir/sql/lib/plans.sql
CREATE FUNCTION pg_temp.indexes(query text) RETURNS text LANGUAGE sql AS $$
  SELECT coalesce(string_agg(DISTINCT name, ', '), 'none')
  FROM pg_temp.plan(query, 'strict $.**."Index Name"') AS name $$;
SET max_parallel_workers_per_gather = 0;
\pset format unaligned

-- Of two word indexes, the one that serves the options: plain, german, none
CREATE TABLE words AS
SELECT pg_temp.word('{abcdefghijklmnopß}', id, 12) AS word FROM generate_series(1, 20000) AS id;
CREATE INDEX plain ON words USING spgist (word anagram_word_ops);
CREATE INDEX german ON words USING spgist (word anagram_word_ops (options = 'language=de'));
VACUUM ANALYZE words;
SELECT pg_temp.indexes(format($$SELECT * FROM words WHERE anagram_equals(word, 'fachmann', %L)$$, options))
       AS by_call,
       pg_temp.indexes(format($$SELECT * FROM words WHERE word ~@= ARRAY['fachmann', %L]$$, options))
       AS by_operator
FROM unnest('{loose, language=de, language=tr}'::text[]) AS options;

-- A prepared statement goes on being planned for its options: 0 generic plans
PREPARE lookup AS SELECT count(*) FROM words WHERE anagram_equals(word, 'fachmann', $1);
DO $$ BEGIN
    FOR i IN 1..8 LOOP EXECUTE $q$EXECUTE lookup('language=de')$q$; END LOOP;
END $$;
SELECT generic_plans FROM pg_prepared_statements WHERE name = 'lookup';

-- A user who may make only the call gets its rows through the index: plain, t
BEGIN;
CREATE ROLE regress_anagram_solver;
INSERT INTO words VALUES ('silent');
GRANT SELECT ON words TO regress_anagram_solver;
REVOKE EXECUTE ON ALL FUNCTIONS IN SCHEMA public FROM PUBLIC;
GRANT EXECUTE ON FUNCTION anagram_equals TO regress_anagram_solver;
SET ROLE regress_anagram_solver;
SET random_page_cost = 1;
SELECT pg_temp.indexes($$SELECT * FROM words WHERE anagram_equals(word, 'listen')$$);
SELECT word = 'silent' AS found FROM words WHERE anagram_equals(word, 'listen');
ROLLBACK;

-- For a first page, a common pattern is met early in the key's order and a rare
-- one is not: by_id, packed, packed.  The same goes for any row: none, packed, packed
CREATE TABLE posts AS
SELECT id, pg_temp.word('{"abcdefghij klmnop"}', id, 120) AS body FROM generate_series(1, 30000) AS id;
CREATE UNIQUE INDEX by_id ON posts (id);
CREATE INDEX packed ON posts USING anagram (body);
VACUUM ANALYZE posts;
SET cpu_tuple_cost = 0.05;  -- for the index to win on the scalar kernel too
SELECT pg_temp.indexes(format('SELECT * FROM posts WHERE %s ORDER BY id LIMIT 20', condition)) AS page,
       pg_temp.indexes(format('SELECT EXISTS (SELECT FROM posts WHERE %s)', condition)) AS any_row
FROM (VALUES ($$anagram_contains(body, 'ab')$$),
             ($$anagram_contains(body, 'stuttgart zwo')$$),
             ($$anagram_count(body, 'stuttgart zwo') > 0$$)) AS t (condition);

-- The setting keeps calls from the indexes: none
SET anagram_search.enable_index_conditions = off;
SELECT pg_temp.indexes($$SELECT * FROM posts WHERE anagram_contains(body, 'stuttgart zwo')$$);
RESET anagram_search.enable_index_conditions;

-- Only some of many partitions are sampled, and the estimate holds for all.
CREATE TABLE parts (LIKE posts) PARTITION BY HASH (id);
DO $$ BEGIN
    FOR i IN 0..19 LOOP
        EXECUTE format('CREATE TABLE part_%s PARTITION OF parts
                        FOR VALUES WITH (MODULUS 20, REMAINDER %1$s)', i);
    END LOOP;
END $$;
INSERT INTO parts SELECT * FROM posts WHERE id <= 6000;
ANALYZE parts;
SELECT pg_temp.estimate($$SELECT FROM parts WHERE anagram_contains(body, 'ab')$$) / count(*)
       BETWEEN 0.7 AND 1.4 AS is_near
FROM parts WHERE anagram_contains(body, 'ab');

DROP TABLE words, posts, parts;
