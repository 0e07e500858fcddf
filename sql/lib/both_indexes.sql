\set ECHO none
-- Compare both indexes with a scan, on random strings from :alphabets.
CREATE TABLE texts AS
SELECT id, pg_temp.word(:'alphabets', id, 9) AS body
FROM generate_series(1, 600) AS id;
CREATE INDEX ON texts USING spgist (body anagram_word_ops);
CREATE INDEX ON texts USING gin (body anagram_window_ops (lengths = '3'));
CREATE TEMP TABLE probes AS
SELECT id, pg_temp.word(:'alphabets', -id, 6) AS pattern,
       pg_temp.options(:'rack_options', id) AS options
FROM generate_series(1, 100) AS id;
ANALYZE texts, probes;

SELECT call, c.* FROM unnest('{anagram_equals, anagram_fits, anagram_contains}'::text[]) AS call,
  pg_temp.compare('texts', call || '(body, pattern, options)') AS c;
\set ECHO all
