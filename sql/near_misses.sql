--
-- Swaps, repeats, distances and differences
--
\getenv srcdir PG_ABS_SRCDIR
\i :srcdir/sql/lib/state.sql

-- The least value of "swaps" that makes each the pattern abcd:
-- 0, 1, 1, 2, and none for the rest
SELECT text, (SELECT min(n) FROM generate_series(0, 4) AS n
              WHERE anagram_equals(text, 'abcd', 'swaps=' || n)) AS swaps
FROM unnest('{abcd, bacd, abdc, badc, bcad, dbca, abc}'::text[]) AS text;

-- Characters are swapped, not bytes: {1,5,9}, {5,9}, {1}
SELECT options, ARRAY(SELECT anagram_positions('кот окт кто ток', 'кот', options))
FROM unnest(ARRAY['swaps=1', 'swaps=1, exclude_self', 'swaps=0']) AS options;

-- In a list: 1234, 1243 itself, 1423 and 2143, each at 5
SELECT pattern_index + 999 AS pattern, position
FROM anagram_matches_any(
  'no. 1243', ARRAY(SELECT i::text FROM generate_series(1000, 2200) AS i), 'swaps=1');

-- imps, {m,i,s,p}, t, f, t, t
SELECT anagram_key('Mississippi', 'loose, ignore_repeats') AS key,
       anagram_units('Mississippi', 'loose, ignore_repeats') AS units,
       anagram_fits('tactical', 'tacinol', 'ignore_repeats') AS fits,
       anagram_equals('tactical', 'tacinol', 'ignore_repeats') AS uses_all,
       anagram_equals('citational', 'tacinol', 'ignore_repeats') AS pangram,
       anagram_fits('stasis', 'tai?', 'ignore_repeats, wildcard') AS blank;

-- One wildcard covers every z, and the other stays: bd?; then xy, 2
SELECT anagram_remainder('zaaz', 'a?bb?d', 'ignore_repeats, wildcard') AS remainder,
       anagram_difference('xxaay', 'a', 'ignore_repeats') AS difference,
       anagram_distance('xxaay', 'ab', 'ignore_repeats') AS distance;

-- Either argument can be the prepared one.  A pass prints no rows.
SELECT * FROM (VALUES ('recieve', 'receive', 0, ''), ('seperate', 'separate', 1, 'e'),
                      ('acomodate', 'accommodate', 2, ''), ('abc', 'xy', 3, 'abc'),
                      ('', 'кот', 3, ''), ('banana', 'nab', 3, 'aan'), ('', '', 0, ''))
  AS t (a, b, distance, difference)
WHERE anagram_distance(a, b) <> distance OR anagram_distance(b, a) <> distance
   OR anagram_difference(a, b) <> difference;

-- A wildcard takes nothing, and in the text it is a character: uz, ?, ll
SELECT anagram_difference('quartz', 'aqrt??', 'wildcard') AS blanks,
       anagram_difference('a?', 'a?', 'wildcard') AS literal,
       anagram_difference('llama', 'L A M A', 'language=es, tiles') AS tiles;

-- One edit moves the distance by at most 1, and the
-- distance is the longer of the two differences: 0
WITH RECURSIVE strings (s) AS (
  SELECT '' UNION ALL
  SELECT s || c FROM strings, unnest('{a, b, я}'::text[]) AS c WHERE length(s) < 4)
SELECT count(*) FROM strings AS x (a), strings AS y (b)
WHERE anagram_distance(a, b) <> greatest(length(anagram_difference(a, b)),
                                         length(anagram_difference(b, a)))
   OR abs(anagram_distance(a, b) - anagram_distance(substr(a, 2), b)) > 1
   OR abs(anagram_distance(a, b) - anagram_distance('b' || substr(a, 2), b)) > 1
   OR anagram_near(a, b, 'mismatches=1') <> (anagram_distance(a, b) <= 1);

-- Options that exclude each other
SELECT anagram_equals('a', 'a', 'swaps=1, wildcard');
\echo :SQLSTATE
SELECT anagram_equals('a', 'a', 'classes, swaps=1');
SELECT anagram_equals('a', 'a', 'swaps=0, mismatches=0');
SELECT anagram_equals('a', 'a', 'swaps=1, ignore_repeats');
SELECT anagram_equals('a', 'a', 'ignore_repeats, classes');
SELECT anagram_equals('a', 'a', 'ignore_repeats, exclude_self');

-- Bad values
SELECT anagram_count('a', 'a', 'swaps');
SELECT anagram_count('a', 'a', 'swaps=1, swaps=2');

-- The functions that take each of these
SELECT option, string_agg(substring(proname FROM '_(.*)'), ' ' ORDER BY proname) AS taken_by
FROM unnest('{by_word, ignore_repeats, swaps=1}'::text[]) AS option, pg_proc
WHERE 'options' = ANY (proargnames) AND proname LIKE 'anagram%'
  AND pg_temp.state(format(
        'SELECT %s(%s%L)', proname,
        repeat('''{a}'', ', array_position(proargnames, 'options') - 1), option)) = '00000'
GROUP BY option ORDER BY option \g (format=unaligned)
