--
-- What is kept from one row to the next
--
CREATE TEMP TABLE rows AS
SELECT id, md5(id::text) AS body FROM generate_series(1, 3000) AS id;

-- The prepared arguments that the last row of a query has, and all memory in kB
CREATE FUNCTION pg_temp.kept(condition text, source text DEFAULT 'rows',
    OUT arguments bigint, OUT size bigint, OUT total bigint)
LANGUAGE plpgsql SET jit = off AS $$
BEGIN
    EXECUTE format($q$
        SELECT count(*) FILTER (WHERE name = 'anagram prepared argument'),
               sum(total_bytes) FILTER (WHERE name = 'anagram prepared argument') / 1024,
               sum(total_bytes) / 1024
        FROM pg_backend_memory_contexts
        WHERE (SELECT count(*) FROM %s WHERE (%s) IS NOT NULL) > 0 $q$, source, condition)
    INTO arguments, size, total;
END $$;

-- The rules of each set of options are kept.  So are three lists that alternate,
-- but not a pattern that never comes back: 1 + 3, 4, 1
SELECT (pg_temp.kept(condition)).arguments FROM (VALUES
  ($$anagram_contains_any(body, ARRAY['ab', (id % 3)::text])$$),
  ($$anagram_contains(body, id::text, 'language=' || ('{de,es,fr,tr}'::text[])[id % 4 + 1])$$),
  ($$anagram_contains(body, id::text, 'loose')$$)) AS t (condition);

-- A pattern that changes is not prepared for a row that has no run of its bytes.
-- Any mismatches turn that test off, so the two forms check each other.
SELECT count(*) FILTER (WHERE anagram_count(body, id::text) <> anagram_count(body, id::text, 'mismatches=0')
                           OR anagram_contains(body, id::text) <> anagram_contains(body, id::text, 'mismatches=0')) AS wrong,
       count(*) FILTER (WHERE anagram_contains(body, id::text)) BETWEEN 50 AND 1000 AS some_match
FROM rows;

-- The scans of five partitions share the rules and one list: 2
CREATE TEMP TABLE parts (LIKE rows) PARTITION BY HASH (id);
DO $$ BEGIN
    FOR i IN 0..4 LOOP
        EXECUTE format('CREATE TEMP TABLE part_%s PARTITION OF parts
                        FOR VALUES WITH (MODULUS 5, REMAINDER %1$s)', i);
    END LOOP;
END $$;
INSERT INTO parts TABLE rows;
SELECT (pg_temp.kept($$anagram_contains_any(body, '{ab,cd}')$$, 'parts')).arguments;

-- Neither patterns nor options that come back take much more than the limit.
SET work_mem = '1MB';
SET hash_mem_multiplier = 1;
SELECT size BETWEEN 400 AND 1200 AS bounded FROM (VALUES
  ($$anagram_contains(body, (id % 1000)::text, 'loose')$$),
  ($$anagram_contains(body, 'a', 'mismatches=' || id / 3)$$),
  ($$anagram_equals(body, (id / 3)::text, 'loose, mismatches=' || id % 500)$$)) AS t (condition),
  pg_temp.kept(condition);
RESET ALL;

-- An argument that cannot change is neither copied nor compared for each row,
-- whatever casts or operators it goes through.  A copy would show as memory.
CREATE TEMP TABLE long (t text, v varchar, operand text[]);
ALTER TABLE long ALTER t SET STORAGE EXTERNAL, ALTER v SET STORAGE EXTERNAL,
                 ALTER operand SET STORAGE EXTERNAL;
INSERT INTO long SELECT t, t, ARRAY[t, 'loose'] FROM repeat(' ', 4000000) AS t;
CREATE TEMP VIEW few AS SELECT * FROM rows WHERE id <= 3;
SELECT condition, (pg_temp.kept(condition, 'few')).total - (pg_temp.kept(plain, 'few')).total < 2000 AS no_copy
FROM (VALUES
  ($$anagram_contains_any(body, ARRAY(SELECT v FROM long), 'loose')$$,
   $$anagram_contains_any(body, ARRAY(SELECT t FROM long), 'loose')$$),
  ($$anagram_fits(body, (SELECT v FROM long), 'loose')$$,
   $$anagram_fits(body, (SELECT t FROM long), 'loose')$$),
  ($$body ~@< (SELECT operand FROM long)$$,
   $$anagram_fits(body, (SELECT t FROM long), 'loose')$$)) AS t (condition, plain);
