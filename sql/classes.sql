--
-- The options "classes" and "merge_overlaps"
--
\getenv srcdir PG_ABS_SRCDIR
\i :srcdir/sql/lib/state.sql
\i :srcdir/sql/lib/plans.sql

-- Each row lists its matches as position+length, so a pass prints none.
SELECT why, found FROM (VALUES
  ('bat bit bxt', 'tb[aeiou]', 'classes', '1+3 5+3', 'a list'),
  ('ad ae af', 'a[c-e]', 'classes', '1+2 4+2', 'a range'),
  ('aab', 'a[^a]', 'classes', '2+2', 'a negated class'),
  ('GATTCCGA', '[GC]{2}[^GC]', 'classes', '4+3 6+3', 'a count'),
  ('xaay', 'a{2}b{0}?{1}', 'classes', '1+3 2+3', 'counts of anything'),
  ('xy', '[xy][xz]', 'classes', '1+2', 'the first class that fits is wrong'),
  ('ab', 'a[ab]', 'classes', '1+2', 'a class that holds a plain unit'),
  ('a-?b', '[?-][-?]', 'classes', '2+2', 'ordinary characters in a class'),
  ('x{[?\', '\\\?\[\{', 'classes', '2+4', 'escapes'),
  ('[a]b', '[a]', '', '1+3', 'no syntax without the option'),
  ('ab?', '_?', 'classes wildcard=_', '2+2', 'another wildcard'),
  ('GCAAT', '[GC]{3}', 'classes mismatches=1', '1+3', 'a mismatch'),
  ('É-b', '[a-e]B', 'classes loose', '1+3', 'members are read as the text is'),
  ('a b', 'a[ ,]', 'classes loose', '', 'a class of skipped characters is empty'),
  ('saña sana', 's[m-o]a{2}', 'classes language=es whole_words', '6+4', 'ñ is no n'),
  (U&'яе\0308', U&'я[ѐ-е\0308]', 'classes graphemes', '1+3', 'ends are composed'),
  (U&'яё', U&'я[ѐ-е\0308]', 'classes', '1+2', 'whatever the options are'),
  (E'ab\ncd', E'[^\r\n]{2}', 'classes', '1+2 4+2', 'CR and LF are two members'),
  (E'ab\ncd', E'[^\r\n]{2}', 'classes fold=I:L', '1+2 4+2', 'also under graphemes'),
  (E'a\r\n\rb', E'[\r\n]', 'classes graphemes', '2+2 4+1', 'where the pair is a third'),
  ('किताब', '[ािी]', 'classes', '2+1 4+1', 'Hindi vowel signs'),
  ('กินดี', '[ิีึ]', 'classes loose', '2+1 5+1', 'Thai ones'),
  ('कों', '[कि-ौंः]', 'classes', '1+1 2+1 3+1', 'signs around a range'),
  (U&'e\0301', U&'[e\0301]', 'classes', '1+1 2+1', 'an accent that is kept is a member'),
  ('e', U&'[e\0301]', 'classes ignore_accents', '1+1', 'one that is dropped is not'),
  ('किि', 'कि{2}', 'classes', '1+3', 'a count repeats a character'),
  ('ababa xab', 'ab', 'merge_overlaps', '1+5 8+2', 'a chain is one region'),
  ('abcxcba', 'abc', 'merge_overlaps', '1+3 5+3', 'apart'),
  ('baab', 'ab', 'merge_overlaps', '1+2 3+2', 'touching is not overlapping'),
  ('a-b, a', 'ab', 'merge_overlaps loose', '1+6', 'over skipped characters'),
  ('AQNAQAAAQQ', '[QN]{2}?', 'classes merge_overlaps', '1+5 8+3', 'both options')
) AS t (body, pattern, options, expected, why),
LATERAL (SELECT coalesce(string_agg(position || '+' || length, ' '), ''), count(*)
         FROM anagram_matches(body, pattern, options)) AS m (found, count)
WHERE found <> expected
   OR anagram_count(body, pattern, options) <> count
   OR anagram_contains(body, pattern, options) <> (count > 0);

-- Regions of a literal, and of a long text: {1,7}; 1001, 200000
SELECT ARRAY(SELECT substring_positions('ababa aba', 'aba', 'merge_overlaps'));
SELECT position, length
FROM anagram_matches(repeat('AT', 500) || repeat('GC', 100000) || 'A',
                     '[GC]{5000}', 'classes, merge_overlaps');

-- Racks, whichever argument stays the same: t t, t f, f f, f f
SELECT word, anagram_fits(word, 'st[aeiou][a-m]', 'classes') AS fits,
       anagram_equals(word, 'st[aeiou][a-m]', 'classes') AS equals
FROM unnest('{seat, sit, tout, suot}'::text[]) AS word;
-- t, t, f, f
SELECT rack, anagram_fits('seat', rack, 'classes')
FROM unnest(ARRAY['st[aeiou][a-d]', '[^x]{9}', 'st[ae]', 'st[ae][^ae]']) AS rack;

-- Errors say where the pattern goes wrong.
SELECT anagram_count('a', 'ab[cd', 'classes');
SELECT anagram_count('a', 'ß{2}', 'classes, language=de');
SELECT anagram_count('a', 'x[aÀ-ÿ]', 'classes, language=de');
SELECT anagram_key('a', 'classes');

-- 22023 for each
SELECT DISTINCT pg_temp.state(format('SELECT anagram_count(''a'', %L, ''classes'')', pattern))
FROM unnest(ARRAY['[a', '[]', '[^]', '[b-a]', 'a]', 'a}', 'a\', '[a\', '{1}', 'a{}',
                  'a{-1}', 'a{1,2}', 'a{ 1}', 'a{1', 'a{1}{1}']) AS pattern;
SELECT DISTINCT pg_temp.state('SELECT ' || call) FROM unnest(ARRAY[
  $$ anagram_count('a', 'a', 'classes, exclude_self') $$,
  $$ anagram_count('a', 'a', 'classes, wildcard=[') $$,
  $$ anagram_count('a', '[ﬁ]', 'classes, language=en') $$,
  $$ anagram_units('a', 'classes') $$,
  $$ anagram_remainder('a', 'a', 'classes') $$,
  $$ anagram_difference('a', 'a', 'classes') $$,
  $$ anagram_phrases('a', '{a}', 'classes') $$,
  $$ anagram_equals('a', 'a', 'merge_overlaps') $$,
  $$ anagram_fits('a', 'a', 'merge_overlaps') $$,
  $$ anagram_matches_any('a', '{a}', 'merge_overlaps') $$,
  $$ anagram_contains_any('a', '{a}', 'merge_overlaps') $$]) AS call;

-- Each limit is reached (00000), and then passed (54000).
SELECT what, pg_temp.state(format('SELECT anagram_count(''a'', %L, ''classes'')', most)) AS most,
       pg_temp.state(format('SELECT anagram_count(''a'', %L, ''classes'')', most || more)) AS more
FROM (VALUES
  ('classes', (SELECT string_agg('[' || chr(97 + i) || 'Z]', '') FROM generate_series(0, 15) AS i)
              || '[Za]', '[Y]'),
  ('counts', '[ab]{16777215}c{1}', 'd{1}'),
  ('range', U&'[\+010000-\+01FFFF]', U&'[\+010000-\+020000]')
) AS t (what, most, more);

-- Planning refuses no pattern, be it a constant or a sampled value: 0 rows
CREATE TEMP TABLE racks AS SELECT '[' || i AS rack FROM generate_series(1, 200) AS i;
ANALYZE racks;
SELECT rack FROM racks
WHERE rack = ''
  AND anagram_contains(rack, '[b-a]', 'classes')
  AND anagram_contains_any(rack, ARRAY['a', ']'], 'classes')
  AND anagram_fits('a', rack, 'classes');

-- It does estimate a valid one: 101 of the values have three digits.
SELECT pg_temp.estimate($$ SELECT FROM racks WHERE anagram_contains(rack, '[0-9]{3}', 'classes') $$)
       BETWEEN 90 AND 110 AS near;

-- The window index knows nothing of classes, and loses no row to them: 189, 198, 199
CREATE INDEX ON racks USING gin (rack anagram_window_ops (lengths = '2'));
SET enable_seqscan = off;
SELECT rack FROM racks WHERE rack ~@~ ARRAY['1[89]9', 'classes'] ORDER BY rack;
RESET enable_seqscan;
