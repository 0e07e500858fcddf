--
-- anagram_word_ops
--
\getenv srcdir PG_ABS_SRCDIR
\i :srcdir/sql/lib/random.sql
\i :srcdir/sql/lib/awkward.sql
\i :srcdir/sql/lib/plans.sql

-- Known keys, as docs/index-format.md describes them.  They are stored.
SELECT word, anagram_word_compress(word) FROM unnest(ARRAY[
  '', 'Listen', 'é-A', 'кот', '. . . . x', 'क्ष']) AS word;
SELECT anagram_word_compress(repeat('ba', 100000)) =
       '\x20'::bytea || repeat('a', 63)::bytea AS truncated;

-- Not temporary: there, SP-GiST itself warns of a leaked buffer now and then.
CREATE TABLE words AS
SELECT id, pg_temp.word('{abcdefghijklmnopqrstuvwxyz}', id, 9) AS body
FROM generate_series(1, 20000) AS id;
INSERT INTO words VALUES (0, 'Silent'), (0, 'tinsel'), (0, 'lets');
CREATE INDEX ON words USING spgist (body anagram_word_ops);
ANALYZE words;

-- The planner chooses it for a plain call, through a view too.
SET enable_bitmapscan = off;
SET random_page_cost = 1.1;
CREATE TEMP VIEW listeners AS
SELECT body FROM words WHERE anagram_equals(body, 'listen', 'loose');
EXPLAIN (COSTS OFF) TABLE listeners;
TABLE listeners ORDER BY body;
EXPLAIN (COSTS OFF) SELECT * FROM words WHERE anagram_equals('listen', body);
EXPLAIN (COSTS OFF) SELECT * FROM words WHERE anagram_fits('listen', body);
EXPLAIN (COSTS OFF) SELECT * FROM words
WHERE anagram_fits(body, 'liste?', 'wildcard') AND anagram_fits('stl', body);

EXPLAIN (COSTS OFF) SELECT * FROM words WHERE body ~@= 'listen';
SELECT body FROM words WHERE body ~@= 'listen';

SET plan_cache_mode = force_generic_plan;
PREPARE equal AS SELECT body FROM words WHERE anagram_equals(body, $1, $2);
EXPLAIN (COSTS OFF) EXECUTE equal('', '');
EXECUTE equal('enlist', '');
EXECUTE equal(NULL, '');
EXECUTE equal('no such word', 'whole_words');
RESET ALL;

-- A query that needs no value gets an index-only scan: 20003, t, 200010000, 2
VACUUM words;
SET enable_seqscan = off;
SET enable_bitmapscan = off;
SELECT pg_temp.nodes('SELECT count(*) FROM words'), count(*), EXISTS (SELECT FROM words) FROM words;
CREATE INDEX covering ON words USING spgist (lower(body) anagram_word_ops) INCLUDE (id, body);
SELECT pg_temp.nodes('SELECT sum(id) FROM words'), sum(id) FROM words;
\set lowered 'SELECT count(*) FROM words WHERE anagram_equals(lower(body), ''listen'')'
SELECT pg_temp.nodes(:'lowered'), (:lowered);
DROP INDEX covering;

-- The index only proposes rows.  The call decides on them with no recheck, and
-- a written operator is rechecked: "tinsel" each time, of two candidates.
SELECT pg_temp.plan($$ SELECT FROM words WHERE anagram_equals(body, (SELECT 'listen')) $$,
                    'strict $.**."Rows Removed by Filter"', 'ANALYZE') AS filtered;
SELECT body FROM words WHERE anagram_equals(body, (SELECT 'listen'));
SELECT body FROM words WHERE anagram_equals(body, 'listen', 'loose') AND body ~@= 'listen';
SELECT body FROM words WHERE body ~@= ANY ('{listen,zzzzzzzzzzz}'::text[]);

-- Conditions past the eighth, and long arguments, are left to the executor too.
SELECT body FROM words
WHERE anagram_fits('l', body) AND anagram_fits('i', body) AND anagram_fits('s', body)
  AND anagram_fits('t', body) AND anagram_fits('e', body) AND anagram_fits('n', body)
  AND anagram_fits('li', body) AND anagram_fits('st', body) AND anagram_equals(body, 'listen');
SELECT body FROM words
WHERE anagram_equals(body, (SELECT repeat(' ', 70000) || 'listen'), 'ignore_spaces');
SELECT body FROM words WHERE body ~@= (SELECT ARRAY['listen']);

-- A root that is a leaf gets new conditions with each scan: 1, 2, 0
CREATE TABLE few AS SELECT unnest('{ab,bc,cb}'::text[]) AS body;
CREATE INDEX ON few USING spgist (body anagram_word_ops);
\set counts 'SELECT (SELECT count(*) FROM few WHERE anagram_equals(body, p)) FROM unnest(''{ba,bc,cd}''::text[]) AS p'
SELECT pg_temp.nodes(:'counts'), ARRAY(:counts);
DROP TABLE few;
RESET ALL;

-- It scans where a key cannot tell a blank from a letter.
SELECT pg_temp.nodes($$ SELECT FROM words WHERE anagram_fits('listen', body, 'wildcard=x') $$);

-- The operators can be written out, with the right operand.
SELECT 'ab' ~@= ARRAY['b?', 'wildcard'], 'ab' =@~ ARRAY['b?', 'wildcard'],
       'ab' ~@< ARRAY['abc', ''], 'ab' ~@> ARRAY['abc', ''];
SELECT 'ab' ~@= ARRAY['ba'];

-- A class prunes as its members do, and a bad one is refused: lets, tinsel; error
SET enable_seqscan = off;
SET enable_bitmapscan = off;
\set racked 'SELECT body FROM words WHERE id = 0 AND anagram_fits(body, '
SELECT pg_temp.plan(:'racked' || quote_literal('[netsil]{30}') || $$, 'classes')$$,
                    'strict $.**."Rows Removed by Filter"', 'ANALYZE') AS filtered
EXCEPT
SELECT pg_temp.plan(:'racked' || quote_literal(repeat('netsil', 30)) || ')',
                    'strict $.**."Rows Removed by Filter"', 'ANALYZE');
:racked 'l[a-e]s{1}t[ni]{2}', 'classes') ORDER BY body;
:racked (SELECT '0[z-a]'), 'classes');
RESET ALL;

-- An index for a reading serves it, however it is spelled, and no other.
INSERT INTO words VALUES (0, 'Straße'), (0, 'Sträße');
\set german 'SELECT body FROM words WHERE anagram_equals(body, ''STRASSE'', '
SELECT pg_temp.nodes(:'german' || $$'language=de')$$);
CREATE INDEX german ON words USING spgist (body anagram_word_ops (options = 'language=de'));
SELECT pg_get_indexdef('german'::regclass);
SELECT options, pg_temp.plan(:'german' || quote_literal(options) || ')', 'strict $.**."Index Name"')
FROM unnest(ARRAY['language=German, loose', 'language=de wildcard', 'language=fr', 'loose']) AS options;
:german 'language=de');

-- Other options at run time still get their rows: Straße; both; none
DROP INDEX words_body_idx;
SET enable_seqscan = off;
SET plan_cache_mode = force_generic_plan;
PREPARE street AS :german $1) ORDER BY length(normalize(body, NFD));
SELECT pg_temp.plan($$ EXECUTE street('') $$, 'strict $.**."Index Name"');
EXECUTE street('language=de');
EXECUTE street('language=fr');
EXECUTE street('loose');
RESET ALL;

CREATE INDEX ON words USING spgist (body anagram_word_ops (options = 'language=xx'));
CREATE INDEX ON words USING spgist (body anagram_word_ops (options = 'wildcard'));
CREATE INDEX ON words USING spgist (body anagram_word_ops (options = 'fold=a:b fold=b:c'));

-- Awkward values: repeats that fill pages, NULL, and some far larger than a page
CREATE TABLE texts (id serial, body text);
CREATE INDEX ON texts USING spgist (body anagram_word_ops);
INSERT INTO texts (body) SELECT 'abc' FROM generate_series(1, 1000);
INSERT INTO texts (body)
SELECT pg_temp.word(:'alphabets', i, 7) FROM generate_series(1, 2500) AS i;
INSERT INTO texts (body)
SELECT repeat('a', 55) || pg_temp.word('{abc}', i, 14) FROM generate_series(1, 300) AS i;
INSERT INTO texts (body) VALUES (NULL), (repeat('cab', 4000)), (repeat('?', 9000));

CREATE TEMP TABLE probes AS
SELECT id, pattern, pg_temp.options(:'rack_options', id) AS options,
       pg_temp.options(:'equals_options', id) AS equals_options
FROM (SELECT pg_temp.word(:'alphabets', -i, 7), i FROM generate_series(1, 100) AS i
      UNION ALL SELECT reverse(body), id FROM texts WHERE id > 3795) AS t (pattern, id);

\set compare 'SELECT call, c.* FROM unnest(ARRAY[''anagram_equals(body, pattern, equals_options)'', ''anagram_equals(pattern, body, equals_options)'', ''anagram_fits(body, pattern, options)'', ''anagram_fits(pattern, body, options)'']) AS call, pg_temp.compare(''texts'', call) AS c'
:compare;

-- Again after updates, deletes, VACUUM and reuse of the space
UPDATE texts SET body = body || 'a' WHERE id % 3 = 0;
DELETE FROM texts WHERE id % 3 = 1 OR id < 900;
VACUUM texts;
INSERT INTO texts (body)
SELECT pg_temp.word(:'alphabets', i, 5) FROM generate_series(5001, 5500) AS i;
:compare;

-- And for a reading
DROP INDEX texts_body_idx;
CREATE INDEX ON texts USING spgist (body anagram_word_ops (options = 'language=ru fold=b:ac'));
DELETE FROM probes WHERE id % 3 <> 0;
UPDATE probes SET options = 'language=ru fold=b:ac wildcard',
                  equals_options = 'language=ru fold=b:ac mismatches=1';
:compare;

DROP VIEW listeners;
DROP TABLE words, texts;
