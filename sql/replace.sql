--
-- anagram_replace
--

-- A pass prints no rows.
SELECT *, anagram_replace(text, pattern, replacement, options) FROM (VALUES
  ('Spots on a post, mostly', 'stop', '[\&]', 'ignore_case', '[Spots] on a [post], mostly'),
  ('abab', 'ab', '-', '', '-'),
  ('abba', 'ab', '<\&>', 'merge_overlaps', '<ab><ba>'),
  ('ёж, ЖЁ!', 'же', '«\&\&»', 'loose', '«ёжёж», «ЖЁЖЁ»!'),
  ('paid 4017-9328.', '40719328', '#', 'ignore_punctuation, swaps=1', 'paid #.'),
  ('to York, New', 'new york', '', 'loose, by_word', 'to '),
  ('a12b345', '[0-9]{3}', '*', 'classes', 'a12b*'),
  ('cat', 'act', '\\&\1\\\&\', '', '\&\1\cat\'),
  ('cat', 'act', '<b>&', '', '<b>&'),
  ('cat', '', 'x', '', 'cat'),
  ('cat', 'cat', '', '', ''),
  ('', 'a', 'x', '', '')) AS t (text, pattern, replacement, options, expected)
WHERE anagram_replace(text, pattern, replacement, options) <> expected;

-- Each argument can change from row to row, and a long text is stored apart:
-- 300000 x--, 200000 x-x, 400000 xaa, 300000 xab
CREATE TEMP TABLE texts AS SELECT repeat('xab', 100000) AS body;
SELECT length(result), left(result, 3)
FROM texts,
     (VALUES ('ba', '--', ''), ('BA', '-', 'loose'), ('a', '\&\&', ''), ('BA', '-', ''))
       AS t (pattern, replacement, options),
     anagram_replace(body, pattern, replacement, options) AS result;

SELECT anagram_replace('a', 'a', 'b', 'ignore_repeats');

-- The result would have a little over 1 GB.
SELECT length(anagram_replace(repeat('a', 1048576), 'aa', repeat('\&', 1025)));
\echo :SQLSTATE
