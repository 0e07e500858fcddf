--
-- A trusted extension, in the hands of a user without privileges
--
\getenv srcdir PG_ABS_SRCDIR
\set home :DBNAME
CREATE ROLE regress_anagram_owner;
CREATE ROLE regress_anagram_reader;
CREATE DATABASE regress_anagram_trust OWNER regress_anagram_owner TEMPLATE template0;
\c regress_anagram_trust
\i :srcdir/sql/lib/plans.sql
\set SHOW_CONTEXT never
SET ROLE regress_anagram_owner;
CREATE SCHEMA first;
CREATE SCHEMA second;

-- An object that stands ready under one of our names is not adopted.
CREATE FUNCTION first.anagram_support(text) RETURNS int RETURN 1;
CREATE FUNCTION first.anagram_count(text, text, text) RETURNS int RETURN -1;
CREATE EXTENSION anagram_search SCHEMA first;
DROP FUNCTION first.anagram_count;

-- Nor is a look-alike used.
CREATE FUNCTION first.btint4cmp(int, int) RETURNS int RETURN 0;
CREATE DOMAIN first.text AS int;
CREATE EXTENSION anagram_search SCHEMA first;
SELECT pg_describe_object(d.refclassid, d.refobjid, 0)
FROM pg_depend AS d JOIN pg_shdepend AS s
  ON (s.classid, s.objid) = (d.refclassid, d.refobjid)
WHERE s.refobjid = 'regress_anagram_owner'::regrole
  AND d.refclassid IN ('pg_proc'::regclass, 'pg_type'::regclass)
  AND d.deptype = 'n';

CREATE TABLE notes AS
SELECT id, CASE WHEN id % 2 = 0 THEN 'secret' ELSE md5(id::text) END AS body
FROM generate_series(1, 1000) AS id;
CREATE INDEX ON notes USING spgist (body first.anagram_word_ops);
CREATE INDEX ON notes USING gin (body first.anagram_window_ops);
INSERT INTO notes VALUES (0, 'silent');
ANALYZE notes;

-- Both indexes work after a move, and with an empty search_path.
-- Only a superuser can move a trusted extension, whose objects are not its owner's.
RESET ROLE;
ALTER EXTENSION anagram_search SET SCHEMA second;
SET ROLE regress_anagram_owner;
SET search_path = '';
SET enable_seqscan = off;
SELECT call, pg_temp.plan(format('SELECT FROM public.notes WHERE second.%s(body, ''listen'')', call),
                          'strict $.**."Index Name"') AS index
FROM unnest('{anagram_equals, anagram_contains}'::text[]) AS call;
SELECT body FROM public.notes WHERE second.anagram_equals(body, 'LISTEN', 'loose');
SELECT body FROM public.notes WHERE second.anagram_contains(body, 'listen');
RESET enable_seqscan;
SET search_path = public, second;

-- Does the estimate for a value that is there differ from one that is not?
CREATE FUNCTION reveals(rows text) RETURNS boolean LANGUAGE sql AS $$
  SELECT bool_or(pg_temp.estimate(format(query, rows, 'secret')) <>
                 pg_temp.estimate(format(query, rows, 'public')))
  FROM unnest(ARRAY[
    'SELECT FROM %s WHERE anagram_contains(body, %L)',
    'SELECT FROM %s WHERE anagram_equals(%L, body)',
    'SELECT FROM %s WHERE anagram_fits(body, %L)',
    'SELECT FROM %s WHERE anagram_contains_any(body, ARRAY[%L])',
    'SELECT FROM %s WHERE body ~@~ ARRAY[%L, '''']',
    'SELECT FROM %s, anagram_positions(body, %L)']) AS query $$;

CREATE VIEW odd_notes WITH (security_barrier) AS SELECT * FROM notes WHERE id % 2 = 1;
ALTER TABLE notes ENABLE ROW LEVEL SECURITY;
CREATE POLICY odd ON notes USING (id % 2 = 1);
GRANT USAGE ON SCHEMA second TO regress_anagram_reader;
GRANT SELECT ON notes, odd_notes TO regress_anagram_reader;

-- For the owner it does; behind a policy or a barrier it does not.
SELECT reveals('notes');
SET ROLE regress_anagram_reader;
SELECT reveals('notes') AS policy, reveals('odd_notes') AS barrier;
SELECT count(*) FROM notes WHERE anagram_contains(body, 'secret');

-- Nor does the number of distinct values show: 4 rows, and the guess of 1.
CREATE FUNCTION pg_temp.anagrams() RETURNS numeric LANGUAGE sql AS $$
  SELECT pg_temp.estimate('SELECT FROM notes WHERE anagram_equals(body, (SELECT ''a''))') $$;
SET ROLE regress_anagram_owner;
ALTER POLICY odd ON notes USING (id >= 0);
SELECT pg_temp.anagrams() AS owner;
SET ROLE regress_anagram_reader;
SELECT pg_temp.anagrams() AS policy;

-- Without the right to the column, there is no plan to look at.
SET ROLE regress_anagram_owner;
ALTER TABLE notes DISABLE ROW LEVEL SECURITY;
REVOKE SELECT ON notes FROM regress_anagram_reader;
GRANT SELECT (id) ON notes TO regress_anagram_reader;
SET ROLE regress_anagram_reader;
\set VERBOSITY sqlstate
SELECT reveals('notes');

-- The estimator can be attached to an operator that is not ours.
RESET ROLE;
CREATE OPERATOR <=> (LEFTARG = int, RIGHTARG = int, FUNCTION = int4eq,
                     RESTRICT = anagram_operator_selectivity);
SELECT id FROM notes WHERE id <=> 7;

\c :home
DROP DATABASE regress_anagram_trust;
DROP ROLE regress_anagram_owner, regress_anagram_reader;
