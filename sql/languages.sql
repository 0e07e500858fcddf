--
-- language, tiles, letter and fold
--
\getenv srcdir PG_ABS_SRCDIR
\i :srcdir/sql/lib/state.sql

-- Where "loose" and a language part ways.  A pass prints no rows.
SELECT * FROM (VALUES
  ('cañón', 'CANONES', 'language=es', false),
  ('sää', 'saa', 'language=fi', false),
  ('Straße', 'STRASSE', 'language=de', true),
  ('sœur', 'ROUTES', 'language=fr', true),
  ('file', 'ﬁle', 'language=en', true),
  ('kapı', 'KAPI', 'language=tr', true),
  ('kir', 'KIR', 'language=tr', false),
  ('לחם', 'מלח', 'language=he', true),
  ('كَتَبَ', 'كتب', 'language=ar', true),
  ('とけい', 'ｹｲﾄ', 'language=ja', true),
  ('4071', '４０１７', 'language=ja', true),
  ('한', U&'\1112\1161\11AB', 'language=ko', true),
  ('hola', 'CH O L A', 'language=es, tiles', false),
  ('ёж', 'ЕЖ', 'language=ru, letter=ё', false),
  ('SLA', 'AIS', 'fold=I:L', true)
) AS t (word, rack, options, fits)
WHERE anagram_fits(word, rack, options) <> fits
   OR anagram_fits(word, rack, 'loose') = fits;

-- How a text is read, composed or not
SELECT why, form, found FROM (VALUES
  ('Añ!', 'graphemes', 'A ñ !', 'no rules'),
  ('½ Ⅳ x²', 'language=any', '1 2 i v x 2', 'forms, less what is skipped'),
  ('5㎏™', 'language=any', '5', 'symbols are skipped before that'),
  (U&'co\00ADop 葛\+0E0100', 'language=any', 'c o o p 葛', 'invisible characters'),
  ('ｶﾞヴー', 'language=ja', 'が ゔ ー', 'kana keep their voicing'),
  ('ךםןףץ', 'language=any', 'כ מ נ פ צ', 'final letters'),
  ('IıİiÎ', 'language=tr', 'ı ı i i i', 'the Turkish capitals'),
  ('IıİiÎ', 'language=en', 'i i i i i', 'and the same in English'),
  ('Æøẞœ', 'language=da', 'æ ø s s o e', 'own letters are not spelled out'),
  ('Æøẞœ', 'language=sv', 'a e o s s o e', 'but others are'),
  ('Đường ệ', 'language=vi', 'đ ư ơ n g ê', 'tones before and after the own mark'),
  ('ǖǘṻ', 'language=de, letter=ǖ', 'ǖ ü ü', 'the most marks win'),
  ('ǭ', 'loose, letter=ō, letter=ǫ', 'ō', 'then the first listed'),
  ('ǭ', 'loose, letter=ǫ, letter=ō', 'ǫ', 'the same, the other way round'),
  ('Йёї', 'language=uk', 'й е ї', 'short i in any language'),
  ('ŞţȘ', 'language=ro', 'ș ț ș', 'variants of a letter'),
  ('كتـاب пʼю', 'language=any', 'ك ت ا ب п ю', 'tatweel and apostrophe'),
  ('किताब', 'language=hi', 'कि ता ब', 'vowel signs are not accents'),
  ('Größe', 'language=de, fold=ö:oe', 'g r o e s s e', 'a fold to two letters'),
  ('Объём', 'language=ru, fold=ъ:', 'о б е м', 'and to none'),
  ('iIL', 'fold=I:L', 'i L L', 'a fold alone keeps case'),
  ('Wíw', 'loose, fold=w:VV', 'v v i v v', 'both of its sides are read'),
  ('a:b', 'fold=a::', ': : b', 'it splits at the first colon'),
  ('lll L-L', 'language=es, tiles', 'll l l l', 'joining, from the left'),
  ('dzs dz', 'language=hu, letter=dz, letter=dzs', 'dzs dz', 'the longest first'),
  ('ĿL l.l', 'language=ca, tiles', 'l·l l l', 'a letter with punctuation'),
  ('Ĳ íj', 'language=nl, letter=ij', 'ij ij', 'joining comes last'),
  ('ß', 'language=hu, tiles, letter=ss', 'ss', 'even after spelling out'),
  ('Ñu', 'LANGUAGE=Spanish language=es-MX', 'ñ u', 'one language, two names')
) AS t (body, options, expected, why),
LATERAL (VALUES ('NFC', body), ('NFD', normalize(body, NFD))) AS f (form, written),
LATERAL array_to_string(anagram_units(written, options), ' ') AS found
WHERE found <> expected;

-- An ordinary array: {A,ñ,!}, {}, [1:2], t
SELECT anagram_units('Añ!') AS plain,
       anagram_units('?!', 'language=en') AS empty,
       array_dims(anagram_units('ß', 'language=de')) AS dimensions,
       anagram_units('Chñ', 'language=es, tiles') = '{ch,ñ}' AS equal;

-- Matches as position+length in the stored text
SELECT why, found FROM (VALUES
  ('die Straße', 'essa', 'language=de', '8+3', 'fewer characters than units'),
  ('Maße', 'as', 'language=de', '', 'a match cannot end inside a character'),
  ('Maße', 'es', 'language=de', '', 'nor start there'),
  ('ßßß', 'ssss', 'language=de', '1+2 2+2', 'only the windows that line up'),
  ('Maße', 'a??', 'language=de, wildcard', '2+2', 'two blanks for one character'),
  ('Maße', 'asx', 'language=de, mismatches=1', '2+2', 'or a mismatch for half'),
  ('قد كَتَبَ', 'بكت', 'language=ar', '4+6', 'marks are part of the match'),
  ('noche', 'ech', 'language=es, tiles', '3+3', 'more characters than units'),
  ('noche', 'eh', 'language=es, tiles', '', 'half a tile'),
  ('noche', 'e?', 'language=es, tiles, wildcard', '3+3', 'a blank for a tile'),
  ('ac ha', 'c?h', 'language=es, tiles, wildcard', '1+4 2+4', 'a blank keeps apart'),
  ('ﬁn ﬁne', 'nif', 'language=en, whole_words', '1+2', 'whole words'),
  ('ﬁn nif', 'FIN', 'language=en, exclude_self', '4+3', 'the order of units'),
  ('xъaъbъ', 'ba', 'fold=ъ:', '3+3', 'nothing folded away at the ends'),
  ('MKALSEK', 'SIA', 'fold=I:L', '3+3', 'a peptide')
) AS t (body, pattern, options, expected, why),
LATERAL (SELECT coalesce(string_agg(position || '+' || length, ' '), '')
         FROM anagram_matches(body, pattern, options)) AS m (found),
LATERAL (SELECT coalesce(string_agg(position || '+' || length, ' '), '')
         FROM anagram_matches_any(body, ARRAY[pattern], options)) AS l (listed)
WHERE found <> expected OR listed <> expected
   OR anagram_contains(body, pattern, options) <> (expected <> '')
   OR anagram_count(body, pattern, options) <> regexp_count(expected, '\+');

-- {1,9}: the last "ss" would split a character
SELECT ARRAY(SELECT substring_positions('Maß und MASS, Masß', 'mass', 'language=de'));

-- Keys, with | for U+0001.  Each reads back as the units of its text.
SELECT body, key FROM (VALUES
  ('Straße', 'language=de', 'aerssst'),
  ('Ñandú', 'language=es', 'adnuñ'),
  ('ach', 'language=es, tiles', 'ach'),
  ('hac', 'language=es, tiles', 'ac|h'),
  ('l ll l', 'language=es, tiles', 'l|l|ll'),
  ('sz c', 'language=hu, tiles', 'c|sz'),
  ('ケイト', 'language=ja', 'いけと'),
  ('ㄱ가나', 'language=ko, letter=ㄱ가나', 'ㄱ가나'),
  (U&'\1100가나', 'language=ko, letter=ㄱ가나', U&'\1100가나'),
  (E'b\001a', 'fold=x:y', 'ab')
) AS t (body, options, expected),
LATERAL anagram_key(body, options) AS key
WHERE translate(key, E'\001', '|') <> expected
   OR NOT anagram_equals(key, body, options);

-- A remainder is a rack again: c|h?, t, f
SELECT translate(rest, E'\001', '|') AS rest,
       anagram_fits('h c', rest, 'language=es, tiles') AS two_tiles,
       anagram_fits('ch', rest, 'language=es, tiles') AS one_tile
FROM anagram_remainder('llora', 'C A LL H O R ?', 'language=es, tiles, wildcard') AS rest;

-- Options that change from row to row: 3, 2, 1, 2, 3
SELECT options, anagram_count('año ano anno', 'no', options)
FROM unnest(ARRAY['language=en', 'language=es', 'language=es, letter=nn',
                  'letter=ñ', 'language=es, fold=ñ:n']) AS options;

-- An unknown language gets the nearest, if one is near.
SELECT anagram_key('a', 'language=Germen');
SELECT anagram_key('a', 'language=klingon');
SELECT anagram_key('a', 'language');

-- Bad rules
SELECT anagram_key('a', 'language=de, language=fr');
SELECT anagram_key('a', 'tiles');
SELECT anagram_key('a', 'letter=');
SELECT anagram_key('a', 'fold=a');
SELECT anagram_key('a', 'loose, letter=-a');
SELECT anagram_key('a', 'fold=ab:c');
SELECT anagram_key('a', 'ignore_case, fold=a:b, fold=A:c');
SELECT anagram_key('a', 'fold=a:b, fold=b:c');
SELECT anagram_fits('a', 'a', 'wildcard, fold=a:?');
SELECT anagram_units('a', 'wildcard');

-- These are refused as well, or are not.  A pass prints no rows.
SELECT * FROM (VALUES
  ('fold=:a', true), ('fold=a:a', true), ('language=de, tiles=yes', true),
  ('language=en, fold=ﬁ:x', true), ('language=ar, letter=ـa', true),
  ('fold=ﬁ:x', false), ('fold=a:b, fold=A:c', false), ('letter=-a', false),
  ('loose, fold=a:b, fold=A:B', false), ('language=en, tiles', false)
) AS t (options, refused)
WHERE (pg_temp.state(format('SELECT anagram_key(''a'', %L)', options))
       IS NOT DISTINCT FROM '22023') <> refused;

--
-- Other server encodings
--
\set home :DBNAME
\set visit :srcdir/sql/lib/visit.sql

\set encoding LATIN1
\i :visit
-- {4}, {ch,i,ñ,o}, and the units of a form: {1,2}
SELECT ARRAY(SELECT anagram_positions('Straße', 'ESSA', 'language=de')) AS german,
       anagram_units('Chiño', 'language=es, tiles') AS spanish,
       anagram_units('½', 'language=any') AS half;
-- It lacks most Czech and some Turkish letters.  Dotless i is written I.
-- {á,a,ý}, Iiç, f
SELECT anagram_units('Áäý', 'language=cs') AS czech,
       anagram_key('çiI', 'language=tr') AS turkish,
       anagram_equals('I', 'i', 'language=tr') AS dotless;

\set encoding LATIN2
\i :visit
-- It has the Romanian letters only with cedillas, capitals lowest: {Ş,i,Ţ}, f
SELECT anagram_units('Şiţ', 'language=ro'), anagram_equals('şi', 'is', 'language=ro');

\set encoding WIN1251
\i :visit
-- t, f, {й,е}, {2}
SELECT anagram_equals('Ёж', 'же', 'language=ru') AS yo,
       anagram_equals('Ёж', 'же', 'language=ru, letter=ё') AS own_yo,
       anagram_units('Йё', 'language=vi') AS foreign_language,
       ARRAY(SELECT anagram_positions('объём', 'меб', 'language=ru, fold=ъ:')) AS fold;

\set encoding WIN1258
\i :visit
-- Tones are separate characters: {v,i,ê,t}, {3}
SELECT anagram_units(U&'Viê\0323t', 'language=vi'),
       ARRAY(SELECT anagram_positions(U&'Viê\0323t', 'tê', 'language=vi'));

\set encoding EUC_JP
\i :visit
-- {2}, {が,a,1}
SELECT ARRAY(SELECT anagram_positions('腕ｹｲﾄ', 'とけい', 'language=ja')),
       anagram_units('ｶﾞＡ１', 'language=ja');

\set encoding EUC_KR
\i :visit
-- {4}
SELECT ARRAY(SELECT anagram_positions('우리 국왕', '왕국', 'language=ko'));

\set encoding SQL_ASCII
\i :visit
-- Only the rules within ASCII apply: {ch,e}, f
SELECT anagram_units('Che', 'language=es, tiles'), anagram_equals('ß', 'ss', 'language=de');

\set encoding MULE_INTERNAL
\i :visit
-- It has no conversion to Unicode: 0A000
\set VERBOSITY sqlstate
SELECT anagram_key('a', 'fold=a:b');

\c :home
DROP DATABASE regress_anagram_encoding;
