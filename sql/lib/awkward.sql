\set ECHO none
-- Letters with their cases and accents, marks, jamo, joiners and flags
SELECT ARRAY['abc', 'aAbB ?', 'eéEÉ,ø o', U&'ea\0301\0323 é?', U&'иИйЙ\0306ёе',
             U&'ιΙ\0345ᾳαςσ', U&'한하\1112\1161\11AB?', U&'a\0600\200D\000D\000A?',
             U&'क्षि a', '🇨🇦a?', '!?., '] AS alphabets \gset
\set ECHO all
