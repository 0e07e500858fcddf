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

-- A PL/pgSQL variable changes under one call site, also after an error there.
DO $$
DECLARE
    pattern text;
    options text;
BEGIN
    FOR pattern, options IN VALUES
        ('ab', ''), ('bc', ''), ('BC', 'bad'), ('BC', 'ignore_case'), ('BC', '')
    LOOP
        BEGIN
            RAISE INFO '% %', pattern, anagram_count('abcb', pattern, options);
        EXCEPTION WHEN invalid_parameter_value THEN
            RAISE INFO 'refused';
        END;
    END LOOP;
END $$;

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
