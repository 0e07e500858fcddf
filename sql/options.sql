--
-- The options of the searches
--

-- Positions and lengths refer to the text as it is stored.
SELECT * FROM anagram_matches('Meet the DIRTY ROOM, at noon', 'dormitory', 'loose');

-- Each row lists its matches as position+length, so a pass prints none.
SELECT why, found FROM (VALUES
  ('İİ no', 'on', 'ignore_case', '4+2', 'folding moves no position'),
  ('un café!', 'face', 'ignore_accents', '4+4', 'a composed accent'),
  (U&'un cafe\0301!', 'face', 'ignore_accents', '4+5', 'a decomposed accent'),
  (E'GGAC\r\nGTGG', 'TGCA', 'ignore_spaces', '3+6', 'across CRLF'),
  (E'GGAC\nGTGG', 'TGCA', 'ignore_spaces', '3+5', 'across LF'),
  (' , b-a . ', 'ab', 'ignore_punctuation', '4+3', 'no skipped ends'),
  ('what?!', '?!', 'loose', '', 'a pattern that is all skipped'),
  (U&'xe\0301a', 'aé', 'graphemes', '2+3', 'canonical equivalence'),
  (U&'\1112\1161\11ABx', 'x한', 'graphemes', '1+4', 'the same in Hangul'),
  ('cart', 'ta?', 'wildcard', '2+3', 'one wildcard'),
  ('c?t', 'cat', 'wildcard', '', 'no wildcard in the text'),
  ('A-r-t', 't*a', 'loose, wildcard=*', '1+5', 'a wildcard is not skipped'),
  ('ток', 'кЖт', 'wildcard=Ж, ignore_case', '1+3', 'nor folded'),
  ('AACGTT', 'ACGA', 'mismatches=1', '1+4 2+4', 'one unit may differ'),
  ('abc', 'xy', 'mismatches=5', '1+2 2+2', 'more mismatches than units'),
  ('abcd', 'a?x', 'wildcard mismatches=1', '1+3', 'the two add up'),
  ('spots stop, tops', 'post', 'whole_words', '7+4 13+4', 'not inside a word'),
  ('ёток ток', 'кот', 'whole_words', '6+3', 'in any script'),
  ('Post a stop', 'post', ' Ignore_Case  exclude_self', '8+4', 'as people type')
) AS t (body, pattern, options, expected, why),
LATERAL (SELECT coalesce(string_agg(position || '+' || length, ' '), '')
         FROM anagram_matches(body, pattern, options)) AS m (found)
WHERE found <> expected
   OR anagram_contains(body, pattern, options) <> (expected <> '');

-- Exact search takes options too: {4} and {1,14}
SELECT ARRAY(SELECT substring_positions('GROẞ', 'ß', 'ignore_case')) AS sharp_s,
       ARRAY(SELECT substring_positions('Cat, concat, c-a-t', 'cat',
                                        'loose, whole_words')) AS words;

-- Any number of marks on one letter is one unit: 1 and 2
SELECT anagram_count(marked || 'x', 'x' || marked, 'graphemes') AS graphemes,
       anagram_count(marked || 'xe', 'ex', 'ignore_accents') AS accents
FROM (SELECT 'e' || repeat(U&'\0301\0323', 100000)) AS t (marked);

-- A mistyped option is named, with the nearest valid one.
SELECT anagram_count('a', 'a', 'loose, ignore_accent');
SELECT anagram_count('a', 'a', 'Wildcards');
SELECT anagram_count('a', 'a', 'ёжик');

-- Bad values and combinations
SELECT anagram_positions('abc', 'a', 'mismatches=-1');
\echo :SQLSTATE
SELECT anagram_count('a', 'a', 'mismatches');
SELECT anagram_count('a', 'a', 'mismatches=2147483648');
SELECT anagram_count('a', 'a', 'mismatches=1, mismatches=2');
SELECT anagram_count('a', 'a', 'wildcard=ab');
SELECT anagram_count('a', 'a', 'loose=yes');
SELECT anagram_count('a', 'a', 'exclude_self, wildcard');
SELECT anagram_key('abc', 'wildcard');
\echo :SQLSTATE

-- The options that each function refuses
\getenv srcdir PG_ABS_SRCDIR
\i :srcdir/sql/lib/state.sql
SELECT call, string_agg(option, ' ' ORDER BY option) AS refused
FROM unnest('{ignore_case, ignore_accents, ignore_spaces, ignore_punctuation,
              loose, graphemes, wildcard, mismatches=1, whole_words,
              exclude_self}'::text[]) AS option,
     (SELECT proname, repeat('''{a}'', ', pronargs - 1) FROM pg_proc
      WHERE 'options' = ANY (proargnames) AND probin LIKE '%anagram_search')
       AS f (call, arguments)
WHERE pg_temp.state(format('SELECT %s(%s%L)', call, arguments, option)) = '22023'
GROUP BY call ORDER BY call;

SELECT anagram_unicode_version();
