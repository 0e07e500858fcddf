--
-- Lists of patterns
--
\getenv srcdir PG_ABS_SRCDIR
\i :srcdir/sql/lib/random.sql
\i :srcdir/sql/lib/awkward.sql

-- NULL and empty elements match nothing, but are counted.
SELECT * FROM anagram_matches_any('a rat stops', ARRAY['art', NULL, 'post', '', 'tar']);

-- f, t
SELECT anagram_contains_any('a rat', '{}') AS no_patterns,
       anagram_contains_any('Dirty room', '{xyz,dormitory}', 'loose') AS loose;

-- Elements count from 1 whatever the array's bounds and dimensions: 4
SELECT pattern_index FROM anagram_matches_any('ba', '[5:6][0:1]={{w,x},{y,ab}}');

-- Against the single-pattern functions, with everything changing on each row
CREATE TEMP TABLE cases AS
SELECT pg_temp.word(ARRAY[alphabet], i, 40) AS body,
       ARRAY(SELECT pg_temp.word(ARRAY[alphabet], i * 10 + j, 4)
             FROM generate_series(1, i % 9) AS j) AS patterns,
       pg_temp.options(:'search_options', i) AS options
FROM unnest(:'alphabets'::text[]) AS alphabet, generate_series(1, 150) AS i;

SELECT count(*) FILTER (WHERE together <> apart) AS differences,
       count(*) FILTER (WHERE found <> (apart <> '{}')) AS in_contains,
       count(*) FILTER (WHERE found) > 500 AS many_matches
FROM cases, anagram_contains_any(body, patterns, options) AS found,
  LATERAL (SELECT
    ARRAY(SELECT m::text FROM anagram_matches_any(body, patterns, options) AS m),
    ARRAY(SELECT (i, position, length, match)::text
          FROM unnest(patterns) WITH ORDINALITY AS p (pattern, i),
               anagram_matches(body, pattern, options)
          ORDER BY position, i)) AS t (together, apart);

-- A list from a sub-select is prepared once, but again if it depends on the
-- outer row: 1, 2, 3
SELECT (SELECT count(*) FROM unnest('{ba,dc,fe}'::text[]) AS body
        WHERE anagram_contains_any(body, ARRAY(
          SELECT * FROM unnest('{ab,cd,ef}'::text[]) LIMIT n)))
FROM generate_series(1, 3) AS n;

-- Rows stream: all of them would be 10,000,000,000.
SELECT anagram_matches_any(repeat('a', 1000000), array_fill('a'::text, '{10000}'))
LIMIT 2;

-- A million patterns, of which the orders of three digits match: 6
SELECT count(*) FROM anagram_matches_any('x987x',
  ARRAY(SELECT i::text FROM generate_series(100, 1000099) AS i));
