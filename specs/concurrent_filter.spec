# A derived filter changes neither which rows are locked, nor what becomes of a
# row that another transaction has changed.

setup
{
	CREATE TABLE texts (id int, body text, note text);
	INSERT INTO texts VALUES
		(1, 'silent'), (2, 'enlist'), (3, 'quiet'), (4, 'listen'), (5, 'lisent');
	INSERT INTO texts VALUES (6, 'none');
	CREATE VIEW locking AS SELECT * FROM texts FOR UPDATE;
	CREATE FUNCTION plan_of(query text) RETURNS SETOF text LANGUAGE plpgsql
	AS $$ BEGIN RETURN QUERY EXECUTE 'EXPLAIN EXECUTE ' || query; END $$;
}
teardown { DROP VIEW locking; DROP TABLE texts; DROP FUNCTION plan_of; }

# Row 1 still matches afterwards, 2 no longer does, 3 starts to, and 4 is gone.
session writer
step change
{
	BEGIN;
	UPDATE texts SET body = (ARRAY['tinsel', 'other', 'inlets'])[id] WHERE id <= 3;
	DELETE FROM texts WHERE id = 4;
}
step commit { COMMIT; }
step unlocked { SELECT id FROM texts ORDER BY 1 FOR UPDATE SKIP LOCKED; }

session reader
setup
{
	DEALLOCATE ALL;
	PREPARE below AS
		SELECT id, body FROM (SELECT * FROM texts FOR UPDATE) AS t,
			anagram_positions(body, 'listen');
	PREPARE in_view AS
		SELECT id, body FROM locking, anagram_positions(body, 'listen');
	PREPARE above AS
		SELECT id, body FROM texts, anagram_positions(body, 'listen')
		FOR UPDATE OF texts;
	PREPARE counted AS
		SELECT id, body FROM texts WHERE anagram_count(body, 'listen') > 0
		FOR UPDATE;
	PREPARE existing AS
		UPDATE texts SET note = 'found'
		WHERE EXISTS (SELECT FROM anagram_positions(body, 'listen'))
		RETURNING id, body;
	PREPARE source AS
		UPDATE texts SET note = s.body
		FROM texts AS s, anagram_positions(s.body, 'listen')
		WHERE s.id = texts.id RETURNING texts.*;
	BEGIN;
}
step filtered
{
	SELECT DISTINCT name FROM pg_prepared_statements, plan_of(name) AS line
	WHERE line ~ 'anagram_contains' ORDER BY 1;
}
step below    { EXECUTE below; }
step in_view  { EXECUTE in_view; }
step above    { EXECUTE above; }
step counted  { EXECUTE counted; }
step existing { EXECUTE existing; }
step source   { EXECUTE source; }
teardown { ROLLBACK; }

# Only the last three statements may have a filter.
permutation filtered

# All rows are locked before the call sees them, which finds 1, 3 and 5.
permutation change below commit unlocked
permutation change in_view commit unlocked

# PostgreSQL does not repeat a call in FROM, so row 2 stays beside 1 and 5.
permutation change above commit unlocked
permutation change source commit unlocked

# It does repeat a condition, which leaves 1 and 5.
permutation change counted commit unlocked
permutation change existing commit unlocked
