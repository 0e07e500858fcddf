--
-- Whole strings: anagram_equals, anagram_key, anagram_fits, anagram_remainder
--
\pset null NULL

-- Each row gives its own answer, so a pass prints none.
SELECT why FROM (VALUES
  ('', '', '', true, 'two empty strings'),
  ('?!', ' ', 'loose', true, 'two strings without units'),
  ('ΝΟΜΟΣ', 'μονος', 'ignore_case', true, 'final sigma'),
  ('Maße', 'Masse', 'ignore_case', false, 'sharp s is not ss'),
  ('Łódź', 'zold', 'loose', true, 'a stroke has no decomposition'),
  ('ёлка', 'елка', 'ignore_accents', true, 'yo counts as ie'),
  ('мой', 'мои', 'ignore_accents', false, 'short i is its own letter'),
  (U&'мои\0306', 'мой', 'ignore_accents', true, 'also when decomposed'),
  ('が', 'か', 'ignore_accents', false, 'kana voicing is no accent'),
  (U&'\FEFFit’s\00A0on', 'Not, is', 'loose', true, 'as a word processor saves'),
  (U&'e\0301a', U&'ea\0301', '', true, 'by default a mark is a unit'),
  (U&'e\0301a', U&'ea\0301', 'graphemes', false, 'now it stays with its letter'),
  ('🇨🇦', '🇦🇨', 'graphemes', false, 'a flag is one unit'),
  ('🇨x🇦', 'x🇨🇦', 'graphemes', false, 'sorting must not join its halves')
) AS t (a, b, options, expected, why)
WHERE anagram_equals(a, b, options) <> expected
   OR anagram_equals(b, a, options) <> expected
   OR (anagram_key(a, options) = anagram_key(b, options)) <> expected;

-- Only the pattern has wildcards: t, f, t, f
SELECT anagram_equals('cat', 't?c', 'wildcard') AS in_pattern,
       anagram_equals('t?c', 'cat', 'wildcard') AS in_text,
       anagram_equals('cat', 'cot', 'mismatches=1') AS mismatch,
       anagram_equals('Cat', 'cat', 'ignore_case, exclude_self') AS itself;

-- Keys are in code point order, and NFC under graphemes.
SELECT anagram_key('Listen!', 'loose') AS loose, anagram_key('éa Я1') AS plain,
       anagram_key(U&'e\0301z', 'graphemes') = U&'z\00E9' AS composed;

SELECT word, letters, options, anagram_fits(word, letters, options) AS fits,
       anagram_remainder(word, letters, options) AS remainder
FROM (VALUES
  ('letter', 'retlxe', ''),
  ('letter', 'retl?ex', 'wildcard'),
  ('qz', 'quiz', ''),
  ('moon', 'astronomer', ''),
  ('zoo', 'go?d?o', 'wildcard'),
  ('zoo', 'good', ''),
  ('-', 'Ba', 'loose')
) AS t (word, letters, options);

-- A key in GROUP BY, a generated column and an expression index
CREATE TEMP TABLE dictionary (
  word text, key text GENERATED ALWAYS AS (anagram_key(word, 'loose')) STORED);
CREATE INDEX ON dictionary (anagram_key(word));
INSERT INTO dictionary VALUES ('stop'), ('Post'), ('tops'), ('cat'), ('act');
SELECT key, array_agg(word ORDER BY word) FROM dictionary GROUP BY key ORDER BY key;

SET enable_seqscan = off;
SET enable_bitmapscan = off;
EXPLAIN (COSTS OFF)
SELECT word FROM dictionary WHERE anagram_key(word) = anagram_key('spot');
SELECT word FROM dictionary WHERE anagram_key(word) = anagram_key('spot');
RESET enable_seqscan;

-- Either argument can be the constant, or both can change: 2, 3, 9
SELECT count(*) FILTER (WHERE anagram_fits(word, 'tacks')) AS in_rack,
       count(*) FILTER (WHERE anagram_fits('to', word)) AS holding,
       (SELECT count(*) FROM dictionary a, dictionary b
        WHERE anagram_equals(a.word, b.word)) AS pairs
FROM dictionary;
