\echo '\n-- Where do the letters of a pattern occur, in any order?'
SELECT anagram_positions('BACDGABCDA', 'ABCD');

\timing on
\echo '-- "listen", hidden in 31,102 verses'
SELECT reference, position, match
FROM verses, anagram_matches(body, 'listen', 'loose')
ORDER BY id, position LIMIT 5;

\echo '\n-- A report: the whole words that are anagrams of "heart"'
SELECT lower(match) AS word, count(*)
FROM verses, anagram_matches(body, 'heart', 'ignore_case, whole_words')
GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT 5;

\echo '\n-- A filtered view'
CREATE VIEW starry AS
SELECT reference, body FROM verses
WHERE anagram_contains(body, 'astronomer', 'loose');
SELECT reference, match FROM starry, anagram_matches(body, 'astronomer', 'loose');

\echo '\n-- The instruction set in use'
SELECT anagram_kernel();
