--
-- Stored text that is invalid in its encoding
--
-- A byte that starts no whole character is a character by itself.
--
\getenv srcdir PG_ABS_SRCDIR
\i :srcdir/sql/lib/random.sql

CREATE FUNCTION pg_temp.unchecked(bytea) RETURNS text
LANGUAGE internal IMMUTABLE STRICT AS 'byteasend';

-- A lead byte at the very end, and one before ASCII: {1}, {2}, 0, \x61c3e2
SELECT ARRAY(SELECT anagram_positions(pg_temp.unchecked('ab\360'), 'ba', 'loose')) AS at_end,
       ARRAY(SELECT anagram_positions(pg_temp.unchecked('\342ab'), 'ba')) AS before,
       anagram_count('é', pg_temp.unchecked('\303')) AS part,
       textsend(anagram_key(pg_temp.unchecked('\342a\303'))) AS key;

-- Random bytes, under random options: each function agrees with another.
CREATE FUNCTION pg_temp.noise(seed int, longest int) RETURNS text
LANGUAGE sql SET jit = off AS $$
  SELECT pg_temp.unchecked(string_agg(
           substr('\x6180a9c3cce2f0ff'::bytea, 1 + pg_temp.below(8, seed, i), 1), ''))
  FROM generate_series(0, pg_temp.below(longest, seed, -1)) AS i $$;

CREATE TABLE texts AS
SELECT id, pg_temp.noise(id, 12) AS body FROM generate_series(1, 500) AS id;
CREATE INDEX ON texts USING spgist (body anagram_word_ops);
CREATE INDEX ON texts USING gin (body anagram_window_ops (lengths = '2'));
CREATE TEMP TABLE probes AS
SELECT id, pg_temp.noise(-id, 4) AS pattern,
       pg_temp.options(:'rack_options', id) AS options
FROM generate_series(1, 40) AS id;

SELECT count(*) FILTER (WHERE
         anagram_count(body, pattern, options) <>
           (SELECT count(*) FROM anagram_matches_any(body, ARRAY[pattern], options))
         OR anagram_equals(body, pattern, 'loose') <>
           (anagram_key(body, 'loose') = anagram_key(pattern, 'loose'))) AS differences
FROM texts, probes;

SELECT call, c.* FROM unnest('{anagram_fits, anagram_contains}'::text[]) AS call,
  pg_temp.compare('texts', call || '(body, pattern, options)') AS c;
DROP TABLE texts;

-- Options would be quoted in a message, so they must be valid.
\set VERBOSITY sqlstate
SELECT anagram_count('a', 'a', pg_temp.unchecked('loose\342'));
