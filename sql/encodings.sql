--
-- Server encodings other than UTF8.  The client stays with UTF8.
--
\getenv srcdir PG_ABS_SRCDIR
\set home :DBNAME
\set visit :srcdir/sql/lib/visit.sql

\set encoding LATIN1
\i :visit
-- {4}, {4}, and the micro sign, whose folding LATIN1 lacks
SELECT ARRAY(SELECT anagram_positions('un café!', 'éfac')) AS plain,
       ARRAY(SELECT anagram_positions('un CAFÉ!', 'face', 'loose')) AS loose,
       anagram_key('µÉÿ', 'ignore_case') AS key;
\set alphabets '{abc, "aAéÉ ?", "µÿßøØo,"}'
\i :srcdir/sql/lib/random.sql
\i :srcdir/sql/lib/both_indexes.sql

\set encoding WIN1251
\i :visit
-- {9,17}, t, f
SELECT ARRAY(SELECT anagram_positions('Ёж съел КОТА, а ток — нет', 'кот', 'ignore_case')),
       anagram_equals('«Ёлка»', 'келА', 'loose') AS yo,
       anagram_equals('мой', 'мои', 'loose') AS short_i;

\set encoding WIN1258
\i :visit
-- This one has combining marks: t, t
SELECT anagram_equals(U&'e\0301x', 'xé', 'graphemes') AS graphemes,
       anagram_key(U&'e\0301', 'graphemes') = 'é' AS composed;

\set encoding EUC_JP
\i :visit
-- Characters of one, two and three bytes: {3}, {2}, {1}
SELECT ARRAY(SELECT anagram_positions('éｱ海上x', '上海')) AS plain,
       ARRAY(SELECT anagram_positions('xÉ、ｱ', 'ｱe', 'loose')) AS loose,
       ARRAY(SELECT anagram_positions('海上、上海x', '上海', 'whole_words')) AS words;
-- A4A2 A4A4 holds the bytes of A2A4, which is a character too: 0, 0
SELECT anagram_count('あい', '△'),
       (SELECT count(*) FROM substring_positions('あい', '△'));
\set alphabets '{あい△, "aAéÉ、?", ｱ海Яя}'
\i :srcdir/sql/lib/random.sql
\i :srcdir/sql/lib/both_indexes.sql

\set encoding EUC_JIS_2004
\i :visit
-- One character that is two in Unicode: {2}, f
SELECT ARRAY(SELECT anagram_positions('xか゚y', 'yか゚', 'loose')),
       anagram_equals('か゚', 'か', 'loose');

\set encoding EUC_CN
\i :visit
-- {1,9}
SELECT ARRAY(SELECT anagram_positions('上海自来水来自，海上', '海上', 'loose'));

\set encoding EUC_KR
\i :visit
-- {2}, 가나다
SELECT ARRAY(SELECT anagram_positions('가나다', '다나', 'graphemes')),
       anagram_key('다가나', 'graphemes');

\set encoding EUC_TW
\i :visit
-- The first takes four bytes: {1,3}
SELECT ARRAY(SELECT anagram_positions('乂一一乂', '一乂'));

\set encoding SQL_ASCII
\i :visit
-- A unit is a byte, and one above ASCII is a letter: {3}, t, f, 0
SELECT ARRAY(SELECT anagram_positions('éab', 'ba')) AS bytes,
       anagram_equals('A-é', 'éa', 'loose') AS ascii,
       anagram_equals('É', 'é', 'loose') AS other,
       anagram_count('éab', 'ba', 'whole_words') AS words;

\set encoding MULE_INTERNAL
\i :visit
-- It has no conversion to Unicode: {1}, {2}, and an error
SELECT ARRAY(SELECT anagram_positions(E'\x81\xe9\x92\xa4\xa2x', E'?\x92\xa4\xa2x', 'wildcard')) AS three,
       ARRAY(SELECT anagram_positions(E'\x81\xe9\x92\xa4\xa2x', E'x\x92\xa4\xa2')) AS two;
SELECT anagram_count('a', 'a', 'loose');
\echo :SQLSTATE

\c :home
DROP DATABASE regress_anagram_encoding;
