--
-- Limits on the arguments, and collations
--
\set MiB 1048576

-- At each limit: 1, 1, f, t
SELECT anagram_count('a', 'a', repeat(' ', 1024)) AS options,
       anagram_count(repeat('a', 16 * :MiB), repeat('a', 16 * :MiB)) AS pattern,
       anagram_contains_any('a', array_fill(NULL::text, '{10000000}')) AS list,
       anagram_fits('a', repeat('a', 16 * :MiB + 1)) AS only_the_shorter;

-- Just past it
SELECT anagram_count('a', 'a', repeat(' ', 1025));
\echo :SQLSTATE
SELECT anagram_count('a', repeat('a', 16 * :MiB + 1));
\echo :SQLSTATE
SELECT anagram_contains_any('a', ARRAY[repeat('a', 16 * :MiB + 1)]);
SELECT anagram_equals(v, v) FROM repeat('a', 16 * :MiB + 1) AS v;
SELECT anagram_contains_any('a', array_fill(NULL::text, '{10000001}'));
\echo :SQLSTATE

-- A nondeterministic collation is refused.  One can be declared without ICU.
CREATE COLLATION pg_temp.vague FROM "C";
UPDATE pg_collation SET collisdeterministic = false WHERE collname = 'vague';
CREATE TEMP TABLE names (name text COLLATE pg_temp.vague);
INSERT INTO names VALUES ('ab');
SELECT anagram_contains(name, 'ba') FROM names;
\echo :SQLSTATE
SELECT anagram_contains(name COLLATE "C", 'ba') FROM names;

-- An index must not turn the refusal into an empty result.
CREATE INDEX ON names USING spgist (name anagram_word_ops);
SET enable_seqscan = off;
\set VERBOSITY sqlstate
SELECT * FROM names WHERE anagram_equals(name, 'xy');
