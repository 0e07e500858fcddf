\set ECHO none
-- Seeded random strings and options, and a comparison of index and scan.
-- Were JIT forced on, these would be compiled anew for each row.

CREATE FUNCTION pg_temp.below(bound int, seed int, salt int) RETURNS int
LANGUAGE sql IMMUTABLE AS $$
    SELECT (hashint4extended(seed, salt) & 2147483647) % bound $$;

-- A string from one of the alphabets
CREATE FUNCTION pg_temp.word(alphabets text[], seed int, longest int)
RETURNS text LANGUAGE sql IMMUTABLE SET jit = off AS $$
    SELECT coalesce(string_agg(
               substr(a, 1 + pg_temp.below(length(a), seed, i), 1), ''), '')
    FROM (SELECT alphabets[1 + pg_temp.below(cardinality(alphabets), seed, -1)])
           AS t (a),
         generate_series(1, pg_temp.below(longest + 1, seed, -2)) AS i $$;

-- Some of the names.  Of wildcard and exclude_self, which clash, the first.
CREATE FUNCTION pg_temp.options(names text[], seed int)
RETURNS text LANGUAGE sql IMMUTABLE SET jit = off AS $$
    SELECT replace(coalesce(string_agg(name, ' ' ORDER BY i), ''),
                   'wildcard exclude_self', 'wildcard')
    FROM unnest(names) WITH ORDINALITY AS t (name, i)
    WHERE pg_temp.below(3, seed, 100 + i::int) = 0 $$;

/*
 * Join "probes" (id, pattern, options) to a table on a condition, once through
 * its index and once by scanning.  Returns how many pairs only one way finds,
 * and whether the comparison meant anything.
 */
CREATE FUNCTION pg_temp.compare(rows regclass, condition text,
    OUT differences bigint, OUT used_index boolean, OUT many_matches boolean)
LANGUAGE plpgsql SET enable_seqscan = off SET jit = off AS $$
DECLARE
    pairs text := 'SELECT p.id, t.id FROM probes p JOIN %s t ON %s';
    indexed text := format(pairs, rows, condition);
    scanned text := format(pairs, rows, '(' || condition || ')::int = 1');
    plan text;
BEGIN
    EXECUTE 'EXPLAIN (FORMAT JSON) ' || indexed INTO plan;
    used_index := plan LIKE '%"Index Cond": "(body %';
    EXECUTE format(
        'WITH a AS MATERIALIZED (%s), b AS MATERIALIZED (%s)
         SELECT count(*), (SELECT count(*) > 100 FROM b)
         FROM ((TABLE a EXCEPT ALL TABLE b) UNION ALL
               (TABLE b EXCEPT ALL TABLE a)) AS d', indexed, scanned)
        INTO differences, many_matches;
END $$;

SELECT 'ignore_case, ignore_accents, ignore_spaces, ignore_punctuation,
        graphemes, mismatches=1, wildcard' AS rack_options \gset
\set equals_options '{' :rack_options ', exclude_self}'
\set search_options '{whole_words, ' :rack_options ', exclude_self}'
\set rack_options '{' :rack_options '}'
\set ECHO all
