--
-- substring_positions with wildcards, classes and mismatches
--

-- A pass prints no rows.
SELECT *, ARRAY(SELECT substring_positions(text, pattern, options)) FROM (VALUES
  ('cat cot act', 'c?t', 'wildcard', '{1, 5}'::int[]),
  ('GTCAACGTTGACGTACAC', 'GT[CT][AG]AC', 'classes', '{1, 7}'),
  ('AGGGT AGGT', 'AG{3}T', 'classes', '{1}'),
  ('ab aab', 'x{0}[ab]{0}a?{1}b', 'classes', '{4}'),
  ('GAATTC GAGTTC AGATTC', 'GAATTC', 'mismatches=1', '{1, 8}'),
  ('кот кит ток', 'к[^о]т', 'classes', '{5}'),
  ('ab xb xx', '[ac]b', 'classes, mismatches=1, whole_words', '{1, 4}'),
  ('abc', 'xy', 'mismatches=2147483647', '{1, 2}'),
  ('abc', '??', 'wildcard', '{1, 2}'),
  ('abc', '????', 'wildcard', '{}'),
  ('a1a2a3 a4', 'a?a', 'wildcard, merge_overlaps', '{1}'),
  ('Cho-rro', '?o?o', 'wildcard, language=es, tiles', '{1}'))
  AS t (text, pattern, options, expected)
WHERE ARRAY(SELECT substring_positions(text, pattern, options)) <> expected;

-- Short and long motifs agree with comparing each window, and some match: 0, t
CREATE TEMP TABLE dna AS
SELECT translate(string_agg(md5((i % 7)::text), '' ORDER BY i),
                 '0123456789abcdef', 'AAAAAAAAAACCGGTT') AS seq
FROM generate_series(1, 20) AS i;

SELECT count(*) FILTER (WHERE found <> expected) AS differences,
       bool_and(cardinality(found) > 1) AS has_matches
FROM dna, unnest('{6, 48, 49, 150}'::int[]) AS length, unnest('{0, 3, 40}'::int[]) AS k,
     LATERAL (SELECT overlay(substr(seq, 5, length) PLACING '?' FROM 2)) AS p (pattern),
     LATERAL (SELECT
       ARRAY(SELECT substring_positions(seq, pattern, 'wildcard, mismatches=' || k)),
       ARRAY(SELECT start FROM generate_series(1, length(seq) - length + 1) AS start
             WHERE k >= (SELECT count(*) FROM generate_series(1, length) AS i
                         WHERE substr(pattern, i, 1)
                               NOT IN ('?', substr(seq, start + i - 1, 1))))
       OFFSET 0) AS r (found, expected);

-- The order is fixed, so these have no meaning: 22023
\set VERBOSITY sqlstate
SELECT substring_positions('a', 'a', 'swaps=1');
SELECT substring_positions('a', 'a', 'exclude_self');
