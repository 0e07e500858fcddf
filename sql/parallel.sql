--
-- Parallel query and partitioned tables
--
\getenv srcdir PG_ABS_SRCDIR
\i :srcdir/sql/lib/random.sql
\i :srcdir/sql/lib/plans.sql

CREATE TABLE parts (id int, body text) PARTITION BY HASH (id);
CREATE TABLE part_0 PARTITION OF parts FOR VALUES WITH (MODULUS 2, REMAINDER 0);
CREATE TABLE part_1 PARTITION OF parts FOR VALUES WITH (MODULUS 2, REMAINDER 1);
INSERT INTO parts
SELECT id, pg_temp.word('{abcdefgh}', id, 20) FROM generate_series(1, 10000) AS id;
VACUUM ANALYZE parts;

CREATE VIEW totals AS
SELECT count(*) AS matches, sum(position) AS positions,
       count(*) FILTER (WHERE anagram_contains_any(body, ARRAY(
         SELECT 'ab' || chr(i) FROM generate_series(99, 101) AS i))) AS listed
FROM parts, anagram_matches(body, 'CAB', 'loose');

SET max_parallel_workers_per_gather = 0;
CREATE TEMP TABLE alone AS TABLE totals;

SET max_parallel_workers_per_gather = 2;
SET parallel_setup_cost = 0;
SET parallel_tuple_cost = 0;
SET min_parallel_table_scan_size = 0;
SET parallel_leader_participation = off;

EXPLAIN (COSTS OFF) SELECT count(*) FROM part_0 WHERE anagram_contains(body, 'cab');

-- Workers give what one process does.
SELECT pg_temp.nodes('TABLE totals') ~ 'Gather.*Custom Scan' AS in_workers;
SELECT * FROM totals \gset
SELECT alone = (:matches::bigint, :positions::bigint, :listed::bigint) AS same,
       listed > 100 AS many_matches
FROM alone;
RESET ALL;

-- An index on the parent serves each partition.
CREATE INDEX ON parts USING spgist (body anagram_word_ops);
CREATE INDEX ON parts USING gin (body anagram_window_ops (lengths = '6'));
EXPLAIN (COSTS OFF) SELECT id FROM parts WHERE anagram_contains(body, 'aabbcc');

CREATE TEMP TABLE probes AS
SELECT id, pg_temp.word('{abcdefgh}', -id, 8) AS pattern FROM generate_series(1, 50) AS id;
SELECT call, c.* FROM unnest('{anagram_equals, anagram_contains}'::text[]) AS call,
  pg_temp.compare('parts', call || '(body, pattern)') AS c;

DROP TABLE parts CASCADE;
