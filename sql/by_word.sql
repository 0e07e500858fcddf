--
-- Words as units
--
\getenv srcdir PG_ABS_SRCDIR

-- What separates words.  A pass prints no rows, here and below.
SELECT *, anagram_units(text, options || ', by_word') FROM (VALUES
  (E' b\ta\r\n-1 ', '', '{b, a, -1}'::text[]),
  (U&'a\00A0b\3000c', '', '{a, b, c}'),
  ('J.R. O''Neil-d’Arc', 'loose', '{j, r, oneil, darc}'),
  ('a'' ''b''', 'loose', '{a, b}'),
  (U&'co\00ADop\200Bs', 'loose', '{coops}'),
  (U&'cafe\0301 e\0301', 'graphemes', '{café, é}'),
  ('Weiß, ﬁn ½', 'language=de', '{weiss, fin, 12}'),
  ('пʼять كتـــاب', 'language=uk', '{пять, كتاب}'),
  ('a-b', 'fold=-:', '{ab}'),
  ('col·legi', 'language=ca', '{col, legi}'),
  ('col·legi', 'language=ca, tiles', '{col·legi}'),
  (repeat('é', 700) || ' a', 'loose', ARRAY[repeat('e', 700), 'a']),
  ('?!', 'loose', '{}')) AS t (text, options, expected)
WHERE anagram_units(text, options || ', by_word') <> expected;

-- Words are equal if they are written alike, however they were cut.
SELECT * FROM (VALUES
  ('Lee, Amy', 'amy lee', 'loose', true),
  ('May Lee', 'Amy Lee', 'loose', false),
  ('1 23', '12 3', '', false),
  ('a a b', 'a b b', '', false),
  ('c''h', 'ch', 'language=es, tiles', true),
  (U&'a\0301\00AD\0323', U&'a\0323\0301', 'graphemes, ignore_punctuation', true))
  AS t (a, b, options, expected)
WHERE anagram_equals(a, b, options || ', by_word') <> expected
   OR (anagram_key(a, options || ', by_word') =
       anagram_key(b, options || ', by_word')) <> expected;

-- a ab b the the; a c ? ?; x y; 1; t; t
SELECT anagram_key('The b, AB a the', 'loose, by_word') AS key,
       anagram_remainder('b', 'c?b?a', 'by_word, wildcard') AS remainder,
       anagram_difference('y a x', 'a ?', 'by_word, wildcard') AS difference,
       anagram_distance('Lee, Amy J.', 'amy lee', 'loose, by_word') AS distance,
       anagram_equals('Jon Li', 'Li John', 'by_word, mismatches=1') AS mismatch,
       anagram_equals('b a c', 'a b c', 'by_word, swaps=1') AS swap;

-- Positions count characters, and a part of a word is no match: 17/12, 24/10
SELECT * FROM anagram_matches('Ново-Йоркский — Йорк,  Новый Йорк!', 'новый йорк',
                              'loose, by_word');

-- A wildcard is a word: {1,12}, and in order {1}
SELECT ARRAY(SELECT anagram_positions(log, 'in ?', options)) AS any_order,
       ARRAY(SELECT substring_positions(log, 'in ?', options)) AS in_order
FROM (VALUES ('in pay out pay in', 'by_word, wildcard')) AS t (log, options);

-- Pattern 7 of a long list, at 4; then the one phrase
SELECT * FROM anagram_matches_any(
  '77 w7 7', ARRAY(SELECT format('%s w%1$s', i) FROM generate_series(1, 50) AS i),
  'by_word');
SELECT anagram_phrases('a b c', '{c a, b, ab, c}', 'by_word');

-- A word is whole wherever it lies among the runs of a long text: 0
SELECT count(*) FROM generate_series(1, 1100) AS n
WHERE ARRAY(SELECT anagram_positions(right(repeat('of gods o ', 110), n) || 'of god ofgod',
                                     'god of', 'by_word')) <> ARRAY[n + 1];

SELECT anagram_count('a b', '[ab]', 'by_word, classes');
\echo :SQLSTATE

-- Stray bytes must not join in a key: f
CREATE FUNCTION pg_temp.unchecked(bytea) RETURNS text
LANGUAGE internal IMMUTABLE STRICT AS 'byteasend';
SELECT anagram_key(pg_temp.unchecked('\303''\251'), 'ignore_punctuation, by_word') =
       anagram_key('é', 'ignore_punctuation, by_word') AS same;

\set home :DBNAME
\set visit :srcdir/sql/lib/visit.sql

\set encoding WIN1252
\i :visit
-- The apostrophe joins, and the micro sign has no folding here: darc eµ
SELECT anagram_key('Éµ—d’Arc', 'loose, by_word');

\set encoding EUC_JP
\i :visit
-- This has a katakana vu, but no hiragana for it: あヴ 海上; {5}
SELECT anagram_key('海上、アヴ', 'language=ja, by_word'),
       ARRAY(SELECT anagram_positions('上海上　海上、あ', 'あ 海上', 'loose, by_word'));

\set encoding MULE_INTERNAL
\i :visit
-- Words need Unicode, and the other options do not: 0A000; ab, t
\set VERBOSITY sqlstate
SELECT anagram_key('b a', 'by_word');
SELECT anagram_key('bab', 'ignore_repeats'), anagram_equals('ba', 'ab', 'swaps=1');

\c :home
DROP DATABASE regress_anagram_encoding;
