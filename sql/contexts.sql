--
-- The places that a call can stand in, and the state that it keeps there
--
CREATE TEMP TABLE clues (id, body, pattern, options) AS VALUES
  (1, 'stop pots', 'post', ''),
  (2, 'Stop pots', 'post', 'ignore_case'),
  (3, 'Stop pots', 'post', ''),
  (4, NULL, 'post', ''),
  (5, 'tac cat act', 'cat', ''),
  (6, 'tac', 'dog', '');

-- A select list and LATERAL, with pattern and options changing
SELECT id, anagram_positions(body, pattern, options) FROM clues;
SELECT id, array_agg(position)
FROM clues LEFT JOIN anagram_matches(body, pattern, options) ON true
GROUP BY id ORDER BY id;

-- A set that LIMIT abandons starts afresh on the next row.
SELECT id, (SELECT anagram_positions(body, pattern, options) LIMIT 1) FROM clues;

-- Two sets side by side
SELECT anagram_positions('aba', 'ab'), substring_positions('aba', 'a');

CREATE TEMP VIEW posts AS SELECT id FROM clues WHERE anagram_contains(body, 'Post', 'loose');
SELECT array_agg(id) FROM posts;

-- A generic plan gets new parameters: 3, then 2
SET plan_cache_mode = force_generic_plan;
PREPARE counting AS SELECT count(*) FROM clues WHERE anagram_contains(body, $1);
EXECUTE counting('spot');
EXECUTE counting('act');

-- A PL/pgSQL variable changes under one call site: 1, 2, 2, 0
DO $$
DECLARE
    pattern text;
    options text;
BEGIN
    FOR pattern, options IN VALUES
        ('ab', ''), ('bc', ''), ('BC', 'ignore_case'), ('BC', '')
    LOOP
        RAISE INFO '% %', pattern, anagram_count('abcb', pattern || '', options);
    END LOOP;
END $$;

-- PL/pgSQL builds its own expressions anew after an error in them, but keeps a
-- domain's check for as long as the variable.  So this call site lives on.
CREATE TYPE pg_temp.search AS (pattern text, options text);
CREATE DOMAIN pg_temp.hit AS pg_temp.search
  CHECK (anagram_contains('abcb', (VALUE).pattern, (VALUE).options));
DO $$
DECLARE
    hit pg_temp.hit := ('BC', 'ignore_case');
    options text;
BEGIN
    FOREACH options IN ARRAY '{loose, bad, bad, loose, "", bad, "", loose}'::text[] LOOP
        BEGIN
            hit.options := options;
            RAISE INFO '"%" finds it', options;
        EXCEPTION
            WHEN invalid_parameter_value THEN RAISE INFO '"%" is refused', options;
            WHEN check_violation THEN RAISE INFO '"%" does not find it', options;
        END;
    END LOOP;
END $$;

-- An aggregate passes its state as a parameter without a number: de, de
CREATE AGGREGATE pg_temp.left_over(text, text) (SFUNC = anagram_remainder, STYPE = text);
SELECT pg_temp.left_over(letters, (SELECT '')), min(running)
FROM (SELECT letters, pg_temp.left_over(letters, '') OVER () AS running
      FROM unnest('{abc,edcba}'::text[]) AS letters) AS t;

-- A list of varchar, or of a domain, is used as it is: {2,3,5,6} each time
CREATE DOMAIN pg_temp.label AS varchar(9);
CREATE TEMP TABLE labels (v varchar, d pg_temp.label, c char(9));
INSERT INTO labels VALUES ('Stop', 'Stop', 'Stop'), (NULL, NULL, NULL), ('act', 'act', 'act');
SELECT array_agg(id) FILTER (WHERE anagram_contains_any(body, ARRAY(SELECT v FROM labels))) AS v,
       array_agg(id) FILTER (WHERE anagram_contains_any(body, ARRAY(SELECT d FROM labels))) AS d,
       array_agg(id) FILTER (WHERE anagram_contains_any(body, ARRAY(SELECT c FROM labels))) AS c
FROM clues;

-- What is made from a changing sub-select, or a set, is not taken as fixed.
SELECT array_agg(anagram_count('abcb', lower((SELECT p)))) AS "{1,2,0}"
FROM unnest('{AB,BC,CD}'::text[]) AS p;
SELECT anagram_count('abcb', lower(unnest('{AB,BC,CD}'::text[]))) AS "1, 2, 0";

-- An SQL function's argument does too: {1,2,0}
CREATE FUNCTION pg_temp.count_in(pattern text) RETURNS int
LANGUAGE sql SET jit = off AS $$ SELECT anagram_count('abcb', pattern) $$;
SELECT array_agg(pg_temp.count_in(p)) FROM unnest('{ab,bc,cd}'::text[]) AS p;

-- Cursors take turns: 1, 2, 2
BEGIN;
DECLARE one CURSOR FOR SELECT anagram_positions('ababa', 'ab');
DECLARE other CURSOR FOR SELECT anagram_positions('xba', 'ab');
FETCH one;
FETCH other;
FETCH one;
COMMIT;

-- Short, compressed and out-of-line values, as text and as pattern
CREATE TEMP TABLE stored (how text, body text);
INSERT INTO stored VALUES
  ('short', repeat('é', 10) || 'silent'),
  ('compressed', repeat('é', 10000) || 'silent'),
  ('compressed, out of line', repeat('é', 1000000) || 'silent');
ALTER TABLE stored ALTER body SET STORAGE EXTERNAL;
INSERT INTO stored VALUES ('out of line', repeat('é', 100000) || 'silent');

SELECT how, pg_column_size(body) < octet_length(body) AS smaller,
       anagram_matches(body, 'listen'),
       anagram_positions(reverse(body), body) AS reversed,
       anagram_equals(body, reverse(body)) AS equals,
       left(anagram_remainder(body, body || 'zy'), 9) AS remainder
FROM stored;

-- Other string types
SELECT anagram_count('abab'::varchar(9), 'ba'::char(5)),
       anagram_count('abab'::name, 'ba');
