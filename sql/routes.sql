-- A call says which route it takes.  Each statement here shows another.
SET jit = off;
SET client_min_messages = debug1;

-- The coding of the text
SELECT anagram_count('silent', 'listen');
SELECT anagram_count('ток', 'кот');
SELECT anagram_count('Silent', 'listen', 'loose');
SELECT anagram_count('silent', 'list?n', 'wildcard');
SELECT anagram_count(letters, letters, 'loose')
FROM (SELECT string_agg(chr(i), '') FROM generate_series(20000, 20200) AS i) AS t(letters);

-- The kind of match
SELECT anagram_count('silent', 'l[aeiou]{2}stn', 'classes');
SELECT anagram_count('silent', 'l[^lstn]{2}stn', 'classes');
SELECT substring_positions('listen', 'ten');
SELECT substring_positions('listen', 't?n', 'wildcard');

-- A short list is searched one by one, and so is a pattern with much slack.
SELECT anagram_contains_any('silent', '{listen, stop}');
SELECT anagram_contains_any('21', array_agg(i::text)) FROM generate_series(1, 20) AS i;
SELECT anagram_contains_any('21', array_agg(i::text) || '{1??, 2??}', 'wildcard')
FROM generate_series(1, 20) AS i;
