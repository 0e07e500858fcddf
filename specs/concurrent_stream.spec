# A streamed call is started afresh when a changed row is tested again, and a
# cursor goes on in the text that it began.

setup
{
	CREATE TABLE texts (id int, body text, note text);
	INSERT INTO texts VALUES
		(1, 'silent'), (2, 'enlist'), (3, 'quiet'), (4, 'listen'), (5, 'lisent');
	CREATE TABLE book (body text);
	ALTER TABLE book ALTER body SET STORAGE EXTERNAL;
	INSERT INTO book VALUES (repeat('silent' || repeat('.', 9994), 3));
	CREATE FUNCTION plan_of(query text) RETURNS SETOF text LANGUAGE plpgsql
	AS $$ BEGIN RETURN QUERY EXECUTE 'EXPLAIN EXECUTE ' || query; END $$;
}
teardown { DROP TABLE texts, book; DROP FUNCTION plan_of; }

# Row 1 still matches afterwards, 2 no longer does, 3 starts to, and 4 is gone.
session writer
step change
{
	BEGIN;
	UPDATE texts SET body = (ARRAY['tinsel', 'other', 'inlets'])[id] WHERE id <= 3;
	DELETE FROM texts WHERE id = 4;
}
step commit { COMMIT; }
step erase  { UPDATE book SET body = 'tinsel'; }
step vacuum { VACUUM book; }

session reader
setup
{
	DEALLOCATE ALL;
	PREPARE tested AS
		SELECT id, body FROM texts
		WHERE (SELECT p FROM anagram_positions(body, 'listen') AS p LIMIT 1) = 1
		FOR UPDATE;
	PREPARE assigned AS
		UPDATE texts
		SET note = (SELECT match FROM anagram_matches(body, 'listen') LIMIT 1)
		RETURNING *;
	PREPARE joined AS
		UPDATE texts SET note = p FROM anagram_positions('abcab', 'ba') AS p
		WHERE id = p RETURNING texts.*;
	PREPARE places AS SELECT p FROM book, anagram_positions(body, 'listen') AS p;
}
step streamed
{
	SELECT DISTINCT name FROM pg_prepared_statements, plan_of(name) AS line
	WHERE line ~ 'Anagram Scan' ORDER BY 1;
}
step tested   { EXECUTE tested; }
step assigned { EXECUTE assigned; }
step joined   { EXECUTE joined; }
step first
{
	BEGIN;
	DECLARE reading CURSOR FOR
		SELECT p FROM book, anagram_positions(body, 'listen') AS p;
	FETCH reading;
}
step rest { FETCH ALL reading; COMMIT; }

# All but "joined", where the call's row itself must be kept for the test
permutation streamed

# Rows 1 and 5
permutation change tested commit

# Rows 1, 3 and 5 get their new text as a note, and row 2 gets none.
permutation change assigned commit

# The call gives 1 and 4, of which row 1 is left.
permutation change joined commit

# 1, and then 10001 and 20001
permutation first erase vacuum rest
