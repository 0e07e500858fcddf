--
-- Phrases
--
\getenv srcdir PG_ABS_SRCDIR
\i :srcdir/sql/lib/random.sql
\i :srcdir/sql/lib/awkward.sql
\pset format unaligned

-- Fewer words come first, and each phrase has them in the list's order.
SELECT anagram_phrases('Dormitory', '{my,room,Dirty,or,dirt,riot,rod,dormitory}', 'loose') LIMIT 2;

-- A word can recur.  NULL, empty and repeated elements add nothing, but another
-- spelling is another word: Rum Rum, Rum rum, rum rum
SELECT * FROM anagram_phrases('murmur', ARRAY['Rum', NULL, '', '--', 'rum', 'Rum'], 'loose') AS p
ORDER BY p;

-- The partitions of 10 into at most n parts: 1, 6, 14, 42, 42.  The default is 3.
CREATE TEMP TABLE runs AS SELECT ARRAY(SELECT repeat('a', generate_series(1, 12))) AS words;
SELECT n, count(*) FROM runs, unnest('{1,2,3,10,1000}'::integer[]) AS n,
  anagram_phrases(repeat('a', 10), words, max_words => n)
GROUP BY n ORDER BY n;
SELECT count(*) FROM runs, anagram_phrases(repeat('a', 10), words);

-- None of these has a phrase.  Without an option, a space is a letter.
SELECT * FROM (VALUES ('', '{a,""}'::text[], ''), ('?!', '{a,?,!}', 'loose'), ('a', '{}', ''),
                      ('ab', '{a}', ''), ('a b', '{a,b}', ''), ('aaaa', '{a}', ''),
                      (NULL, '{a}', ''), ('a', NULL, ''), ('a', '{a}', NULL)) AS t (letters, words, options),
  anagram_phrases(letters, words, options);

-- Any bounds and dimensions will do, and so will varchar.  The result counts from 1.
SELECT p, p = '{c,ab}' AS equal, array_dims(p)
FROM anagram_phrases('abc', '[5:6][0:1]={{c,x},{NULL,ab}}'::varchar[]) AS p;

-- Languages: ñ is not n, ß is ss, and the tile ch is not c and h.
SELECT letters, options, ARRAY(SELECT p::text FROM anagram_phrases(letters, words, options) AS p ORDER BY 1)
FROM (VALUES ('niño', '{ni,no,ño}'::text[], 'language=es'), ('niño', '{ni,no,ño}', 'loose'),
             ('Straße', '{Ass,erst}', 'language=de'),
             ('ocho', '{oh,oc,cho,o}', 'language=es'), ('ocho', '{oh,oc,cho,o}', 'language=es, tiles'),
             ('quiz', '{kw,iz}', 'fold=q:k, fold=u:w')) AS t (letters, words, options);

-- Against a join on keys, with every argument changing on each row
CREATE TEMP TABLE cases AS
SELECT words[1] || ' ' || words[2] AS letters, words,
       (ARRAY['ignore_spaces', 'loose', 'ignore_spaces ignore_case'])[1 + i % 3] AS options
FROM unnest(:'alphabets'::text[]) AS alphabet, generate_series(1, 20) AS i,
  LATERAL (SELECT ARRAY(SELECT DISTINCT pg_temp.word(ARRAY[alphabet], i * 100 + j, 3)
                        FROM generate_series(1, 12) AS j ORDER BY 1 DESC)) AS t (words);

SELECT count(*) FILTER (WHERE ours <> joined) AS differences, sum(cardinality(ours)) > 100 AS many
FROM cases, LATERAL (SELECT
  ARRAY(SELECT p::text FROM anagram_phrases(letters, words, options, 2) AS p ORDER BY 1),
  ARRAY(WITH w AS (SELECT * FROM unnest(words) WITH ORDINALITY AS u (word, i)
                   WHERE anagram_key(word, options) <> '')
        SELECT ARRAY[word]::text FROM w WHERE anagram_equals(word, letters, options)
        UNION ALL
        SELECT ARRAY[a.word, b.word]::text FROM w AS a JOIN w AS b ON a.i <= b.i
        WHERE anagram_fits(a.word, letters, options)
          AND anagram_key(b.word, options) = anagram_remainder(a.word, letters, options)
        ORDER BY 1)) AS t (ours, joined);

-- Each session hashes in its own way, but gives the same order.
CREATE VIEW in_order AS
SELECT count(*) > 1000 AS many, md5(string_agg(p::text, '' ORDER BY n)) AS digest
FROM anagram_phrases('1234567', ARRAY(SELECT generate_series(1, 9999)::text)) WITH ORDINALITY AS t (p, n);
SELECT digest AS before FROM in_order \gset
\c
SELECT many, digest = :'before' AS same FROM in_order;
DROP VIEW in_order;
\i :srcdir/sql/lib/state.sql

-- Rows stream: 200 has 3,972,999,029,388 partitions.  A search that LIMIT cuts
-- short leaves nothing to the next: 200, 150
CREATE TEMP TABLE runs AS SELECT ARRAY(SELECT repeat('a', generate_series(1, 200))) AS words;
SELECT (SELECT length(anagram_phrases(repeat('a', n), words, '', 200)::text) - 2 LIMIT 1) AS first
FROM runs, unnest('{200,150}'::integer[]) AS n;

-- A list is prepared once.  Otherwise this would read 40,000,000,000 words.
-- Of the numbers, 12 and 21 have each other for phrases: 4
SELECT count(*) FROM generate_series(1, 200000) AS i, anagram_phrases(
  i::text, ARRAY(SELECT '12' UNION ALL SELECT '21' UNION ALL
                 SELECT '' FROM generate_series(1, 200000)), '', 1);

-- But again if it depends on the outer row: 0, 1, 2
SELECT (SELECT count(*) FROM anagram_phrases('abc', ARRAY(
          SELECT * FROM unnest('{a,bc,cb}'::text[]) LIMIT n)))
FROM generate_series(1, 3) AS n;

-- No words of even length add up to 999, and a search for them can be cancelled.
SET statement_timeout = '200ms';
SELECT anagram_phrases(repeat('a', 999), ARRAY(SELECT repeat('aa', generate_series(1, 40))), '', 1000);
RESET statement_timeout;

-- At the limits: 1,000 units that are the same, or all different, in as many words
SELECT cardinality(anagram_phrases(repeat('a ', 1000), ARRAY['a', repeat('a', 1001)], 'loose', 1000));
SELECT anagram_phrases(array_to_string(words, ''), words, '', 1000) = words AS whole_list
FROM (SELECT ARRAY(SELECT chr(generate_series(20001, 21000)))) AS t (words);

-- Past them
SELECT anagram_phrases(repeat('a', 1001), '{}');
SELECT anagram_phrases('a', '{a}', '', 1001);
SELECT anagram_phrases(repeat(' ', 16777217), '{a}', 'loose');
SELECT anagram_phrases('a', ARRAY[repeat('b', 16777217)]);
SELECT anagram_phrases('a', array_fill(NULL::text, '{10000001}'));

-- Bad arguments are refused, also where there would be no rows.
SELECT anagram_phrases('', '{}', '', 0);
SELECT options FROM unnest('{wildcard,mismatches=1,whole_words,exclude_self,classes,
                             merge_overlaps,tiles,language=xx,unknown}'::text[]) AS options
WHERE pg_temp.state(format($$SELECT anagram_phrases('', '{}', %L)$$, options)) <> '22023';
