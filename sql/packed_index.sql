--
-- The packed index: the access method "anagram"
--
\getenv srcdir PG_ABS_SRCDIR
\i :srcdir/sql/lib/random.sql
\i :srcdir/sql/lib/awkward.sql
\i :srcdir/sql/lib/plans.sql

SELECT opcname, opcdefault, amvalidate(c.oid)
FROM pg_opclass c JOIN pg_am a ON a.oid = opcmethod WHERE amname = 'anagram';

-- A class with an operator under another's strategy, or for another type
BEGIN;
CREATE OPERATOR CLASS crossed_ops FOR TYPE text USING anagram AS
  OPERATOR 5 ~@< (text, text[]);
CREATE OPERATOR CLASS number_ops FOR TYPE integer USING anagram AS
  OPERATOR 5 ~@~ (text, text[]);
SELECT amvalidate(oid) FROM pg_opclass WHERE opcname = 'crossed_ops';
SELECT amvalidate(oid) FROM pg_opclass WHERE opcname = 'number_ops';
CREATE TEMP TABLE numbers (n integer);
CREATE INDEX ON numbers USING anagram (n number_ops);
ROLLBACK;

CREATE TEMP TABLE docs AS
SELECT id, pg_temp.word('{"abcdefghijklmnopqrstuvwxyz "}', id, 200) AS body
FROM generate_series(1, 3000) AS id;
INSERT INTO docs VALUES (0, 'the Dirty Room'), (0, 'Кот и ток'), (0, '上海自来水');

\set VERBOSITY terse
CREATE INDEX ON docs USING anagram (body) WITH (fillfactor = 50);
CREATE INDEX ON docs USING anagram (body, body);
CREATE INDEX ON docs USING anagram (body) INCLUDE (id);
CREATE UNIQUE INDEX ON docs USING anagram (body);
\set VERBOSITY default

CREATE INDEX ON docs USING anagram (body);
VACUUM ANALYZE docs;

-- The planner takes it for what few rows match, and scans for the rest.
SET anagram_search.kernel = scalar;
EXPLAIN (COSTS OFF)
SELECT body FROM docs WHERE anagram_contains(body, 'dormitory', 'loose');
SELECT pattern, options, pg_temp.nodes(format(
         'SELECT FROM docs WHERE anagram_contains(body, %L, %L)', pattern, options))
FROM (VALUES ('listen', ''), ('上海自来', ''), ('tattoo?', 'wildcard'), ('e', ''),
             ('...', ''), ('ab', 'mismatches=2')) AS t (pattern, options);
RESET anagram_search.kernel;

-- How many rows the index passes, and how many of them match
CREATE FUNCTION pg_temp.passes(rows text, condition text,
                               OUT passed numeric, OUT matched numeric)
LANGUAGE plpgsql SET enable_seqscan = off SET jit = off AS $$
DECLARE
    plan jsonb;
BEGIN
    EXECUTE format('EXPLAIN (ANALYZE, FORMAT JSON) SELECT FROM %s WHERE %s',
                   rows, condition) INTO plan;
    passed := round(jsonb_path_query_first(plan,
        'strict $.** ? (@."Node Type" == "Bitmap Index Scan")."Actual Rows"')::numeric);
    matched := round((plan #> '{0,Plan,Actual Rows}')::numeric);
END $$;

-- It passes only the rows that have the letters, whatever their case and spaces.
SELECT condition, p.* FROM (VALUES
  ($$ anagram_contains(body, 'dormitory room', 'loose') $$),
  ($$ anagram_contains(body, 'dormitory the', 'loose') $$),
  ($$ anagram_contains(body, 'dormitory the') $$),
  ($$ anagram_contains(body, 'dormitory th?', 'loose, wildcard') $$),
  ($$ anagram_contains(body, 'dormitory thx', 'loose, mismatches=1') $$),
  ($$ anagram_contains(body, 'o') AND anagram_contains(body, 'the mooR Dirty') $$),
  ($$ anagram_contains(body, '水上来海自') $$),
  ($$ anagram_contains(body, 'ＤＯＲＭＩＴＯＲＹ the', 'language=es, tiles') $$),
  ($$ anagram_contains(body, 'dormltory the', 'loose, fold=I:L') $$),
  ($$ anagram_contains(body, 'd[aeiou]rmitry theox{0}', 'loose, classes') $$),
  ($$ anagram_contains(body, 'd[^o]rmitry theo', 'loose, classes') $$),
  ($$ anagram_contains(body, 'dormitory the', 'loose, merge_overlaps') $$),
  ($$ anagram_contains(body, ', ', 'loose') $$),
  ($$ anagram_contains_any(body, '{{水上来海自,NULL},{"",dormitorythe}}', 'loose') $$),
  ($$ anagram_contains_any(body, '{}') $$),
  ($$ body ~@~ '{dormitorythe,""}' $$),
  ($$ body ~@| ARRAY['{水上来海自,dormitorythe}', ''] $$)
) AS t (condition), pg_temp.passes('docs', condition) AS p;

-- Set-returning calls reach it through their filter: one row passes for each.
SELECT (pg_temp.passes(format('docs, %s', call), 'true')).passed FROM (VALUES
  ($$ anagram_positions(body, 'dormitory the', 'loose') $$),
  ($$ anagram_matches(body, 'dormitory the', 'loose') $$),
  ($$ substring_positions(body, 'the Dirty Room') $$),
  ($$ anagram_matches_any(body, '{水上来海自,NULL}') $$)
) AS t (call);

-- What it cannot help with passes every row: 3003 for each.
SELECT (pg_temp.passes('docs', condition)).passed FROM (VALUES
  ($$ anagram_contains(body, (SELECT '?'), 'wildcard') $$),
  ($$ anagram_contains(body, 'abc', (SELECT 'mismatches=3')) $$),
  ($$ anagram_contains(body, 'dormitory', 'fold=ä:ae') $$),
  ($$ anagram_contains_any(body, ARRAY(SELECT md5(i::text) FROM generate_series(1, 33) i)) $$)
) AS t (condition);

-- A list that is too long for it is not printed, which could not be cancelled.
SELECT what, anagram_list_operand(list) = expected AS ok FROM (VALUES
  ('short', '{a,NULL,"b c"}'::text[], '{a,NULL,"b c"}'),
  ('32', array_fill('a'::text, '{32}'), '{' || repeat('a,', 31) || 'a}'),
  ('33', array_fill(NULL::text, '{3,11}'), ''),
  ('under 1 MiB', ARRAY[repeat('a', 1048000)], '{' || repeat('a', 1048000) || '}'),
  ('over', ARRAY[repeat('a', 1048577)], '')
) AS t (what, list, expected);

-- The operator reads NULL in its list as NULL, whatever the setting says: f, f
SELECT 'LLUN' ~@| ARRAY['{NULL}', ''] AS with_nulls;
SET array_nulls = off;
SELECT 'LLUN' ~@| ARRAY['{NULL}', ''] AS without;
RESET array_nulls;

-- Without the right to call that function, the index is not used: t, f
BEGIN;
SET LOCAL enable_seqscan = off;
PREPARE listed AS SELECT FROM docs WHERE anagram_contains_any(body, (SELECT ARRAY['theory']));
SELECT pg_temp.plan('EXECUTE listed', '$') ~ 'anagram_list_operand' AS indexed;
REVOKE EXECUTE ON FUNCTION anagram_list_operand FROM PUBLIC;
SELECT pg_temp.plan('EXECUTE listed', '$') ~ 'anagram_list_operand' AS indexed;
ROLLBACK;

-- Bad arguments are refused though no row is found.
SET enable_seqscan = off;
\set VERBOSITY sqlstate
SELECT FROM docs WHERE anagram_contains(body, 'dormitory room', (SELECT 'lose'));
SELECT FROM docs WHERE anagram_contains(body, repeat('x', 17000000));
SELECT FROM docs WHERE anagram_contains_any(body, ARRAY[repeat('x', 17000000)]);
SELECT FROM docs WHERE anagram_contains(body, 'dormitory [room', 'classes');
SELECT FROM docs WHERE body ~@~ '{dormitory}';
SELECT FROM docs WHERE body ~@| '{"{dormitory",""}';
\set VERBOSITY default

-- But not by the planner
SELECT pg_temp.nodes('SELECT FROM docs WHERE ' || condition) FROM (VALUES
  ($$ anagram_contains(body, 'dormitory [room', 'classes') $$),
  ($$ anagram_contains_any(body, '{dormitory,room]}', 'classes') $$),
  ($$ body ~@~ '{dormitory}' $$),
  ($$ body ~@| '{"{dormitory",""}' $$)
) AS t (condition);

-- The planner lists up to 65,536 code points of ranges, to see that most rows will
-- pass.  With more it guesses: t, f, t, f
SELECT pg_temp.plan(
         format($$SELECT FROM docs WHERE anagram_contains%s(body, %L, 'classes')$$, kind, other),
         '$[0].Plan.Plans[0]."Plan Rows"')::numeric > 1500 AS most_pass
FROM (VALUES (U&'[\+010000-\+01FFFF]')) AS r (plane), LATERAL (VALUES
  ('', plane || '[a]'), ('', plane || '[a-a]'),
  ('_any', ARRAY[plane, '[a]']::text), ('_any', ARRAY[plane, '[a-a]']::text)
) AS t (kind, other);

-- Rows with a NULL have no entry, so it must not serve a bare count: 3004.
INSERT INTO docs VALUES (0, NULL);
SELECT count(*) FROM docs;
RESET enable_seqscan;

-- When most rows pass a pattern that the planner could not see, the index names
-- every page.  Each row of this has 'abcd', a third 'fghi', the first 500 'stuv',
-- and all but the first 200 'mnop'.
CREATE TEMP TABLE common AS
SELECT id, concat(repeat('abcd ', 50), CASE WHEN id % 3 = 0 THEN 'fghi' END,
                  CASE WHEN id <= 500 THEN 'stuv' END,
                  CASE WHEN id > 200 THEN 'mnop' END) AS body
FROM generate_series(1, 1500) AS id;
CREATE INDEX ON common USING anagram (body);
CREATE INDEX ON common USING anagram (upper(body)) WHERE id % 2 = 0;
CREATE INDEX ON common USING anagram (lower(body)) WHERE id % 10 > 0;
CREATE INDEX ON common USING anagram ((CASE WHEN id % 2 = 0 THEN body END));
DELETE FROM common WHERE id > 1470;
ANALYZE common;

CREATE FUNCTION pg_temp.by_pages(condition text, may_scan boolean,
                                 OUT whole boolean, OUT matched numeric)
LANGUAGE plpgsql SET enable_seqscan = off SET jit = off AS $$
DECLARE
    plan jsonb;
BEGIN
    EXECUTE 'PREPARE planned AS SELECT FROM common WHERE ' || condition;
    EXECUTE 'EXPLAIN EXECUTE planned';
    PERFORM set_config('enable_seqscan', may_scan::text, true);
    plan := pg_temp.plan('EXECUTE planned', '$[0].Plan', 'ANALYZE');
    DEALLOCATE planned;
    whole := plan -> 'Exact Heap Blocks' = '0';
    matched := round((plan -> 'Actual Rows')::numeric);
END $$;

SELECT what, p.* FROM (VALUES
  ('all: t 1470', $$anagram_contains(body, 'dcba')$$, true),
  ('scans are off: f 1470', $$anagram_contains(body, 'dcba')$$, false),
  ('a third: f 490', $$anagram_contains(body, 'ihgf')$$, true),
  ('the first pages: f 500', $$anagram_contains(body, 'vuts')$$, true),
  ('all but them: t 1270', $$anagram_contains(body, 'ponm')$$, true),
  ('half indexed: f 735', $$anagram_contains(upper(body), 'DCBA') AND id % 2 = 0$$, true),
  ('most indexed: t 1323', $$anagram_contains(lower(body), 'dcba') AND id % 10 > 0$$, true),
  ('half NULL: f 735', $$anagram_contains(CASE WHEN id % 2 = 0 THEN body END, 'dcba')$$, true)
) AS t (what, condition, may_scan), pg_temp.by_pages(condition, may_scan) AS p;

-- Awkward values: some added by the build and some later, some in many pieces
CREATE TEMP TABLE texts (id serial, body text);
INSERT INTO texts (body)
SELECT pg_temp.word(:'alphabets', i, 30) FROM generate_series(1, 500) AS i;
INSERT INTO texts (body) VALUES (NULL), (repeat('x', 40000) || 'abcab');
CREATE INDEX texts_body ON texts USING anagram (body);
INSERT INTO texts (body)
SELECT pg_temp.word(:'alphabets', i, 30) FROM generate_series(501, 1000) AS i;
INSERT INTO texts (body) VALUES (NULL), (repeat('ﷺ', 2000) || 'bcaab'),
  ((SELECT string_agg(md5(i::text), '') FROM generate_series(1, 1000) AS i));

CREATE TEMP TABLE probes AS
SELECT id, pg_temp.word(:'alphabets', -id, 8) AS pattern,
       pg_temp.options(:'search_options', id) AS options
FROM generate_series(1, 300) AS id
UNION ALL VALUES (0, NULL, ''), (-1, 'ab', NULL), (-2, 'bbaac', '');

SELECT * FROM pg_temp.compare('texts', 'anagram_contains(body, pattern, options)');
SELECT * FROM pg_temp.compare('texts',
  'p.id % 3 = 0 AND anagram_contains_any(body, ARRAY[pattern, NULL, ''"\{,''], options)');

-- Languages and rules of one's own, on the characters that they are about
\set tongues '{sßẞaäeæœo?,chl·LIıi ?,ﬁfi½12ĳj™?,ｹけケﾞゲ海?,םמـبʼък?}'
\set readings '{language=any,language=de,language=da,language=tr,language=es tiles,language=ca tiles,letter=chl,fold=I:L,fold=ß:ae,fold=ä:ae,fold=ъ:}'
CREATE TEMP TABLE tongues AS
SELECT id, pg_temp.word(:'tongues', id, 20) AS body FROM generate_series(1, 600) AS id;
CREATE INDEX ON tongues USING anagram (body);
BEGIN;
TRUNCATE probes;
INSERT INTO probes
SELECT id, pg_temp.word(:'tongues', -id, 5),
       (:'readings'::text[])[1 + id % 11] || ' ' || pg_temp.options('{mismatches=1,wildcard}', id)
FROM generate_series(1, 330) AS id;
SELECT * FROM pg_temp.compare('tongues', 'anagram_contains(body, pattern, options)');
ROLLBACK;

-- Again after updates, deletes, VACUUM and reuse of the space
UPDATE texts SET body = reverse(body) || 'a' WHERE id % 3 = 0;
DELETE FROM texts WHERE id % 3 = 1;
VACUUM texts;
SELECT reltuples = (SELECT count(body) FROM texts) AS counts_rows
FROM pg_class WHERE oid = 'texts_body'::regclass;
INSERT INTO texts (body)
SELECT pg_temp.word(:'alphabets', i, 30) FROM generate_series(5001, 5300) AS i;
SELECT * FROM pg_temp.compare('texts', 'anagram_contains(body, pattern, options)');
REINDEX INDEX texts_body;
SELECT * FROM pg_temp.compare('texts', 'anagram_contains(body, pattern, options)');

-- Patterns from all over a long value, of lengths around the pieces' overlap.
-- Each is found, also beside a condition that another piece meets: 0 missed.
CREATE TEMP TABLE book AS
SELECT string_agg(md5(i::text), '' ORDER BY i) AS body FROM generate_series(1, 1100) AS i;
CREATE INDEX ON book USING anagram (body);
SET enable_seqscan = off;
SELECT count(*) AS missed
FROM book AS b, generate_series(15000, 16500, 25) AS at,
     unnest('{12,255,512,513,18000}'::int[]) AS length,
     unnest('{"",mismatches=1}'::text[]) AS options
WHERE (SELECT count(*) FROM book
       WHERE anagram_contains(body, reverse(substr(b.body, at, length)), options)
         AND anagram_contains(body, right(b.body, 12))) <> 1;

-- Partial and expression indexes, on partitions: 1 and 3
CREATE TEMP TABLE parts (id int, body varchar) PARTITION BY LIST ((id % 2));
CREATE TEMP TABLE odd PARTITION OF parts FOR VALUES IN (1);
CREATE TEMP TABLE even PARTITION OF parts FOR VALUES IN (0);
CREATE INDEX ON parts USING anagram ((body || 'n')) WHERE id < 4;
INSERT INTO parts VALUES (1, 'liste'), (2, 'list'), (3, 'tiles'), (4, 'stile');
\set query 'SELECT id FROM parts WHERE id < 4 AND anagram_contains(body || ''n'', ''silent'')'
SELECT pg_temp.nodes(:'query');
:query ORDER BY id;
