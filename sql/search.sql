--
-- Searches without options
--
\pset null NULL

-- The textbook examples, counted from 1: {1,6,7} and {1,2,5}
SELECT ARRAY(SELECT anagram_positions('BACDGABCDA', 'ABCD')) AS first,
       ARRAY(SELECT anagram_positions('AAABABAA', 'AABA')) AS second;

SELECT * FROM anagram_matches('a silent tinsel', 'listen');

-- Each row gives its own answer, so a pass prints none.
CREATE TEMP TABLE anagrams (body, pattern, expected, why) AS VALUES
  ('zzzzz', 'zz', '{1,2,3,4}'::int[], 'matches overlap'),
  ('PEOPLE', 'PEOPLL', '{}', 'the same letters in other numbers'),
  ('adbc', 'bc', '{3}', 'a + d is as much as b + c'),
  ('ab', 'abc', '{}', 'a pattern longer than the text'),
  ('abc', '', '{}', 'an empty pattern'),
  ('', '', '{}', 'both empty'),
  (repeat('a', 256), repeat('b', 256), '{}', 'counts do not wrap at 256'),
  (repeat('a', 299) || 'ba', 'b' || repeat('a', 299), '{1,2}', 'a long pattern'),
  ('ёж съел кота, а ток — нет', 'кот', '{9,17}', 'characters, not bytes'),
  ('ñа', 'ðб', '{}', 'the same bytes, other characters'),
  ('上海自来水来自海上', '海上', '{1,8}', 'three bytes each, up to the end'),
  ((SELECT string_agg(chr(20000 + i), '') FROM generate_series(256, 1, -1) AS i),
   (SELECT string_agg(chr(20000 + i), '') FROM generate_series(1, 256) AS i),
   '{1}', 'more different characters than a byte can number'),
  ('Stop', 'post', '{}', 'case counts'),
  ('a%_\', '\_%', '{2}', 'no character is special');

SELECT why FROM anagrams
WHERE ARRAY(SELECT anagram_positions(body, pattern)) <> expected
   OR ARRAY(SELECT position FROM anagram_matches(body, pattern)
            WHERE match = substr(body, position, length)) <> expected
   OR anagram_count(body, pattern) <> cardinality(expected)
   OR anagram_contains(body, pattern) <> (expected <> '{}');

SELECT why FROM (VALUES
  ('This is a dummy text', 'This', '{1}'::int[], 'at the very start'),
  ('Welcome to Geeks for Geeks', 'Geeks', '{12,22}', 'at the very end'),
  ('TGCTTGCTTGCTT', 'TGCTT', '{1,5,9}', 'occurrences overlap'),
  ('🙂🙂x', 'x', '{3}', 'four bytes each'),
  ('listen', 'silent', '{}', 'order counts'),
  ('abc', '', '{}', 'an empty pattern')
) AS t (body, pattern, expected, why)
WHERE ARRAY(SELECT substring_positions(body, pattern)) <> expected;

-- NULL in, NULL or no rows out
SELECT anagram_contains(NULL, 'a'), anagram_count('a', NULL),
       anagram_contains('a', 'a', NULL),
       ARRAY(SELECT anagram_positions(NULL, 'a'));

-- Arguments have names.
SELECT anagram_count(pattern => 'ab', text => 'aba', options => '');

SELECT anagram_positions('abc', 'cab', 'ignorecase');
\echo :SQLSTATE

-- A match is found wherever it lies among the parts of a long text: 0
SELECT count(*) FROM generate_series(65500, 65650) AS gap
WHERE NOT anagram_contains(repeat('x', gap) || 'listen' || repeat('x', 99), 'silent');
