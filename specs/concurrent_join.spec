# When another transaction has changed a row, an anagram join tests it again
# with the partner that it had, as a nested loop does.

setup
{
	CREATE TABLE texts (id int, body text, note text);
	INSERT INTO texts VALUES
		(1, 'silent'), (2, 'enlist'), (3, 'quiet'), (4, 'listen'), (5, 'lisent');
	CREATE TABLE words (word text);
	INSERT INTO words VALUES ('listen'), ('throe'), ('quite');
	CREATE FUNCTION plan_of(query text) RETURNS SETOF text LANGUAGE plpgsql
	AS $$ BEGIN RETURN QUERY EXECUTE 'EXPLAIN EXECUTE ' || query; END $$;
}
teardown { DROP TABLE texts, words; DROP FUNCTION plan_of; }

# Row 1 still matches afterwards, 2 no longer does, 3 starts to, and 4 is gone.
session writer
step change
{
	BEGIN;
	UPDATE texts SET body = (ARRAY['tinsel', 'other', 'inlets'])[id] WHERE id <= 3;
	DELETE FROM texts WHERE id = 4;
}
step commit { COMMIT; }
step reword
{
	BEGIN;
	UPDATE words SET word = CASE word WHEN 'listen' THEN 'tinsel' ELSE 'none' END;
}

session reader
setup
{
	DEALLOCATE ALL;
	SET enable_nestloop = off;
	PREPARE inner_join AS
		SELECT id, body, word FROM texts JOIN words ON anagram_contains(body, word)
		ORDER BY id FOR UPDATE;
	PREPARE left_join AS
		SELECT id, body, word FROM texts LEFT JOIN words ON anagram_equals(body, word)
		ORDER BY id FOR UPDATE OF texts;
	PREPARE kept_left AS
		SELECT id, word FROM words LEFT JOIN texts ON anagram_contains(body, word)
		ORDER BY id FOR UPDATE OF words;
	PREPARE semi_join AS
		SELECT id, body FROM texts
		WHERE EXISTS (SELECT FROM words WHERE anagram_contains(body, word))
		ORDER BY id FOR UPDATE;
	PREPARE anti_join AS
		SELECT id, body FROM texts
		WHERE NOT EXISTS (SELECT FROM words
						  WHERE anagram_contains(body, word) AND word <> 'listen')
		ORDER BY id FOR UPDATE;
	PREPARE update_from AS
		WITH updated AS (
			UPDATE texts SET note = word FROM words
			WHERE anagram_count(body, word) > 0 RETURNING texts.*)
		TABLE updated ORDER BY id;
}
step joined
{
	SELECT DISTINCT name FROM pg_prepared_statements, plan_of(name) AS line
	WHERE line ~ 'Anagram Join' ORDER BY 1;
}
step inner_join  { EXECUTE inner_join; }
step left_join   { EXECUTE left_join; }
step kept_left   { EXECUTE kept_left; }
step semi_join   { EXECUTE semi_join; }
step anti_join   { EXECUTE anti_join; }
step update_from { EXECUTE update_from; }

permutation joined

# Rows 2 and 3 lose their partners, and do not get the ones that now suit them.
permutation change inner_join commit
permutation change left_join commit
permutation change semi_join commit
permutation change update_from commit

# Row 2 had no partner, so it is tested with none and stays beside 1 and 5.
permutation change anti_join commit

# A pattern changes: "listen" keeps its four texts, and "quite" loses its one.
permutation reword inner_join commit
permutation reword kept_left commit
