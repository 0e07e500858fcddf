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

\echo '\n-- Phrases from the letters of a name, in the commonest words of the Bible'
CREATE TABLE lexicon AS
SELECT word, count(*) AS uses
FROM verses, string_to_table(translate(body, '.,:;?!()', ''), ' ') AS word
WHERE word ~ '^[a-z]+$' GROUP BY word;
SELECT array_to_string(phrase, ' ') AS phrase
FROM anagram_phrases('Clint Eastwood', ARRAY(SELECT word FROM lexicon ORDER BY word), 'loose') AS phrase,
     unnest(phrase) AS word JOIN lexicon USING (word)
GROUP BY phrase ORDER BY min(uses) DESC, 1 LIMIT 5;

\echo '\n-- The instruction set in use'
SELECT anagram_kernel();
