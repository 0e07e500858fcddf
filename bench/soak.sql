-- One round of the soak.  A wrong answer divides by zero, which ends pgbench.
\set word random(1, 30000)
\set doc random(1, 30000)
\set at random(1, 10)
\set length random(3, 10)

SELECT body AS letters FROM soak_words WHERE id = :word \gset
UPDATE soak_words SET body = reverse(body) WHERE id = :word;
SELECT 1 / count(*) FROM soak_words WHERE anagram_equals(body, :letters, 'loose');
SELECT count(anagram_key(body, 'graphemes') || anagram_remainder(body, :letters || '?', 'wildcard'))
FROM soak_words WHERE anagram_fits(body, left(:letters, 7) || '?', 'wildcard');

BEGIN;
WITH old AS (DELETE FROM soak_docs WHERE id = :doc RETURNING id, body)
INSERT INTO soak_docs SELECT id, reverse(body) FROM old;
COMMIT;

BEGIN ISOLATION LEVEL REPEATABLE READ;
SELECT substr(body, :at, :length) AS pattern FROM soak_docs WHERE id = :doc \gset
SELECT 1 / count(*) FROM soak_docs WHERE anagram_contains(body, :pattern);
SELECT 1 / count(*) FROM soak_docs, anagram_matches(body, :pattern) WHERE id = :doc;
SELECT count(*) FROM soak_docs,
  anagram_matches_any(body, ARRAY(SELECT body FROM soak_words WHERE id BETWEEN :word AND :word + 50), 'loose')
WHERE id BETWEEN :doc AND :doc + 10;
COMMIT;

UPDATE soak_texts SET body = reverse(body) WHERE id = :doc;

BEGIN ISOLATION LEVEL REPEATABLE READ;
SELECT substr(body, :at, :length + 6) AS pattern FROM soak_texts WHERE id = :doc \gset
SELECT 1 / count(*) FILTER (WHERE id = :doc) FROM soak_texts WHERE anagram_contains(body, :pattern);
SELECT 1 / count(*) FILTER (WHERE id = :doc) FROM soak_texts
WHERE anagram_contains_any(body, ARRAY[:pattern, :letters || :letters], 'mismatches=1');
COMMIT;
