--
-- The choice of an instruction set
--
\getenv srcdir PG_ABS_SRCDIR
\i :srcdir/sql/lib/random.sql
\i :srcdir/sql/lib/state.sql

SELECT anagram_kernel() AS automatic \gset
SHOW anagram_search.kernel;
SET anagram_search.kernel = scalar;
SELECT anagram_kernel();
SET anagram_search.kernel = mmx;

CREATE TEMP TABLE cases AS
SELECT pg_temp.word('{abc, "abAB ,é"}', i, 300) AS body,
       pg_temp.word('{abc, ab?}', -i, 9) AS pattern,
       pg_temp.options(:'search_options', i) AS options
FROM generate_series(1, 500) AS i;

CREATE FUNCTION pg_temp.results(kernel text) RETURNS int[] LANGUAGE plpgsql AS $$
BEGIN
    PERFORM set_config('anagram_search.kernel', kernel, true);
    RETURN ARRAY(SELECT anagram_positions(body, pattern, options) FROM cases);
END $$;

-- No CPU has all kernels.  Those that it has agree, and the best is the default.
CREATE TEMP TABLE kernels AS
SELECT name, rank, pg_temp.state('SET LOCAL anagram_search.kernel = ' || name)
FROM unnest('{avx512, avx2, neon, scalar}'::text[]) WITH ORDINALITY AS k (name, rank);

SELECT DISTINCT state FROM kernels ORDER BY state;
SELECT bool_and(pg_temp.results(name) = pg_temp.results('scalar')) AS agree,
       cardinality(pg_temp.results('scalar')) > 1000 AS many_matches,
       (array_agg(name ORDER BY rank))[1] = :'automatic' AS best
FROM kernels WHERE state = '00000';
