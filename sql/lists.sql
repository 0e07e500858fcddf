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

-- Long lists take other routes than short ones, and these mix them: some
-- lengths are common and some rare, and some patterns have wildcards.
SELECT options, size, together = apart AS same, apart <> '{}' AS found
FROM unnest('{"",ignore_case,wildcard,mismatches=1,mismatches=2,
              "wildcard whole_words","mismatches=1 exclude_self"}'::text[]) AS options,
     unnest('{60,1100}'::integer[]) AS size,
  LATERAL (SELECT ARRAY(
    SELECT translate(left(md5(i::text), CASE WHEN i % 30 = 0 THEN 2 ELSE 4 + i % 2 END),
                     '0123456789', 'abcdefabc?')
    FROM generate_series(1, size) AS i)) AS p (patterns),
  (SELECT translate(string_agg(md5(i::text), ' '), '0123456789', 'abcdefAé  ')
   FROM generate_series(1, 8) AS i) AS b (body),
  LATERAL (SELECT
    ARRAY(SELECT (pattern_index, position) FROM anagram_matches_any(body, patterns, options)),
    ARRAY(SELECT (i::integer, position)
          FROM unnest(patterns) WITH ORDINALITY AS p (pattern, i),
               anagram_positions(body, pattern, options) AS position
          ORDER BY position, i)) AS t (together, apart)
ORDER BY options, size;

-- No match splits a stored character, in a short list or a long one: aß at 4
-- and 12, ße at 5, ﬁ at 8, and x at 15, which is more units than bytes.
SELECT padding, ARRAY(
  SELECT (position, match)::text
  FROM anagram_matches_any('Straße ﬁt maß x',
         '{sa,ssa,if,it}'::text[] || ARRAY[last] || array_fill('zz'::text, ARRAY[padding]),
         'language=en, fold=x:' || repeat('qu', 20))) AS matches
FROM (VALUES (0, 'ess'), (300, 'ess'), (300, repeat('uq', 20))) AS t (padding, last);

-- The same with mismatches: only the two letters of ß together match.
SELECT pattern, n, anagram_contains_any('ß', array_fill(pattern, '{300}'),
                                        'language=en, mismatches=' || n)
FROM unnest('{s,sx}'::text[]) AS pattern, generate_series(0, 2) AS n
ORDER BY 1, 2;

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

-- Classes, counts and escapes: 1 and 5 at 1, 2 at 2, 3 at 3, 1 and 5 at 4
SELECT * FROM anagram_matches_any('taaa[t',
  ARRAY['[a-e][^a-e]', 'a{3}', '\[a{2}', 'x{0}', 'at?'], 'classes');

-- Against the single-pattern functions.  One pattern in so many has a class,
-- and the last list has more of those than can stay prepared.
SELECT options, size, together = apart AS same, apart <> '{}' AS found
FROM unnest('{classes,"classes mismatches=1","classes language=fr whole_words"}'::text[]) AS options,
     (VALUES (6, 2), (600, 50), (4200, 1)) AS s (size, one_in),
  LATERAL (SELECT ARRAY(
    SELECT translate(left(md5(i::text), 2 + i % 4), '0123456789', 'abcdefabc?') ||
           CASE WHEN i % one_in = 0 THEN '[^a-d]' WHEN i % 3 = 0 THEN '{2}' ELSE '' END
    FROM generate_series(1, size) AS i)) AS p (patterns),
  (VALUES ('A faced bee, a café; cab, dab, deaf ace, fee')) AS b (body),
  LATERAL (SELECT
    ARRAY(SELECT (pattern_index, position) FROM anagram_matches_any(body, patterns, options)),
    ARRAY(SELECT (i::integer, position)
          FROM unnest(patterns) WITH ORDINALITY AS p (pattern, i),
               anagram_positions(body, pattern, options) AS position
          ORDER BY position, i)) AS t (together, apart)
ORDER BY options, size;

-- A bad pattern is refused though an earlier one matches, and is named.
SELECT anagram_contains_any('a', ARRAY['a', NULL, 'b[c'], 'classes');

-- Counts add to a list's size as if they were written out: f, then an error
SELECT anagram_contains_any('a', array_fill('?{16777215}'::text, '{16}'), 'classes');
SELECT anagram_contains_any('a', array_fill('?{16777215}'::text, '{17}'), 'classes');

-- So do ranges, though they repeat their members: f, then an error
SELECT anagram_contains_any('a', array_fill('?{16777215}'::text, '{16}') || '[0-9]'::text, 'classes');
SELECT anagram_contains_any('a', array_fill('?{16777215}'::text, '{16}') || '[0-90-9]'::text, 'classes');
