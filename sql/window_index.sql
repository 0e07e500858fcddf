--
-- anagram_window_ops
--
\getenv srcdir PG_ABS_SRCDIR
\i :srcdir/sql/lib/random.sql
\i :srcdir/sql/lib/awkward.sql
\i :srcdir/sql/lib/plans.sql

CREATE TEMP TABLE docs AS
SELECT id, pg_temp.word('{"abcdefghijklmnopqrstuvwxyz "}', id, 60) AS body
FROM generate_series(1, 5000) AS id;
INSERT INTO docs VALUES (0, 'the Dirty Room'), (0, 'be silent');

CREATE INDEX ON docs USING gin (body anagram_window_ops (lengths = '1'));
\set VERBOSITY terse
CREATE INDEX ON docs USING gin (body anagram_window_ops (lengths = '5,33'));
CREATE INDEX ON docs USING gin (body anagram_window_ops (lengths = ''));
CREATE INDEX ON docs USING gin (body anagram_window_ops (lengths = '5,,8'));
CREATE INDEX ON docs USING gin (body anagram_window_ops (lengths = '5 8'));
CREATE INDEX ON docs USING gin (body anagram_window_ops (length = '5'));

CREATE INDEX ON docs USING gin (body anagram_window_ops);
ANALYZE docs;

-- The planner chooses it for a plain call, through a view too.
SET random_page_cost = 1.1;
CREATE TEMP VIEW dormitories AS
SELECT body FROM docs WHERE anagram_contains(body, 'dormitory', 'loose');
EXPLAIN (COSTS OFF) TABLE dormitories;
TABLE dormitories;

-- The default lengths serve 5 to 10 letters, without wildcards or mismatches.
SET enable_seqscan = off;
SELECT pattern, options, pg_temp.nodes(format(
         'SELECT FROM docs WHERE anagram_contains(body, %L, %L)', pattern, options))
FROM (VALUES ('abcd', ''), ('abcde', ''), ('ab, cd', ''), ('abcdefghij', ''),
             ('abcdefghijk', ''), ('.....', ''), ('abcde?', 'wildcard'),
             ('abcde', 'mismatches=1')) AS t (pattern, options);

-- A parameter that it cannot serve gets the right answer all the same: 1, 1, 0
SET plan_cache_mode = force_generic_plan;
PREPARE holding AS SELECT count(*) FROM docs WHERE anagram_contains(body, $1);
EXPLAIN (COSTS OFF) EXECUTE holding('');
EXECUTE holding('listen');
EXECUTE holding('D ');
EXECUTE holding('');
RESET ALL;

-- Awkward values, among them NULL and some with too many windows to store
CREATE TEMP TABLE texts (id serial, body text);
CREATE INDEX ON texts USING gin (body anagram_window_ops (lengths = ' 4, 2 '));
INSERT INTO texts (body)
SELECT pg_temp.word(:'alphabets', i, 30) FROM generate_series(1, 2000) AS i;
INSERT INTO texts (body) VALUES (NULL), (repeat('x', 100000) || 'abcab'),
  ((SELECT string_agg(md5(i::text), '') FROM generate_series(1, 1000) AS i));

CREATE TEMP TABLE probes AS
SELECT id, pg_temp.word(:'alphabets', -id, 8) AS pattern,
       pg_temp.options(:'search_options', id) AS options
FROM generate_series(1, 400) AS id
UNION ALL VALUES (0, NULL, ''), (-1, 'ab', NULL), (-2, 'bbaac', '');

SELECT * FROM pg_temp.compare('texts', 'anagram_contains(body, pattern, options)');

-- Again after updates, deletes, VACUUM and reuse of the space
UPDATE texts SET body = reverse(body) || 'a' WHERE id % 3 = 0;
DELETE FROM texts WHERE id % 3 = 1;
VACUUM texts;
INSERT INTO texts (body)
SELECT pg_temp.word(:'alphabets', i, 30) FROM generate_series(5001, 5500) AS i;
SELECT * FROM pg_temp.compare('texts', 'anagram_contains(body, pattern, options)');

-- Another family on the column is left alone.
CREATE TEMP TABLE others (body text);
CREATE INDEX ON others (body);
CREATE INDEX ON others USING spgist (body);
SET enable_seqscan = off;
SELECT count(*) FROM pg_temp.plan($$ SELECT * FROM others
  WHERE anagram_contains(body, 'listen') AND anagram_equals(body, 'listen') $$,
  'strict $.**."Index Cond"');
