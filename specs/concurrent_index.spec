# A call that has become an index condition is rechecked on a changed row, and
# takes part in serializable isolation.

setup
{
	CREATE TABLE texts (id int, body text, note text);
	INSERT INTO texts VALUES
		(1, 'silent'), (2, 'enlist'), (3, 'quiet'), (4, 'listen'), (5, 'lisent');
	CREATE FUNCTION plan_of(query text) RETURNS SETOF text LANGUAGE plpgsql
	AS $$ BEGIN RETURN QUERY EXECUTE 'EXPLAIN EXECUTE ' || query; END $$;
}
teardown { DROP TABLE texts; DROP FUNCTION plan_of; }

# Row 1 still matches afterwards, 2 no longer does, 3 starts to, and 4 is gone.
session writer
step change
{
	BEGIN;
	UPDATE texts SET body = (ARRAY['tinsel', 'other', 'inlets'])[id] WHERE id <= 3;
	DELETE FROM texts WHERE id = 4;
}
step commit { COMMIT; }
step word   { CREATE INDEX ON texts USING spgist (body anagram_word_ops); }
step window { CREATE INDEX ON texts USING gin (body anagram_window_ops); }
step packed { CREATE INDEX ON texts USING anagram (body); }
step skew
{
	BEGIN ISOLATION LEVEL SERIALIZABLE;
	SELECT FROM texts WHERE id = 6;
	INSERT INTO texts VALUES (7, 'dusty');
	COMMIT;
}

session reader
setup
{
	DEALLOCATE ALL;
	SET enable_seqscan = off;
	PREPARE equals AS
		SELECT id, body FROM texts WHERE anagram_equals(body, 'listen') FOR UPDATE;
	PREPARE contains AS
		UPDATE texts SET note = 'found' WHERE anagram_contains(body, 'listen')
		RETURNING id, body;
	PREPARE contains_any AS
		DELETE FROM texts WHERE anagram_contains_any(body, ARRAY['listen', 'study'])
		RETURNING id, body;
	PREPARE bounded AS
		SELECT id, body FROM texts WHERE anagram_distance(body, 'listed') <= 1
		FOR UPDATE;
	PREPARE nearest AS
		SELECT id, body FROM texts ORDER BY anagram_distance(body, 'quilt') LIMIT 1
		FOR UPDATE;
}
step indexed
{
	SELECT DISTINCT name FROM pg_prepared_statements, plan_of(name) AS line
	WHERE line ~ 'Index Cond|Order By' ORDER BY 1;
}
step equals       { EXECUTE equals; }
step contains     { EXECUTE contains; }
step contains_any { EXECUTE contains_any; }
step bounded      { EXECUTE bounded; }
step nearest      { EXECUTE nearest; }
step find_none
{
	BEGIN ISOLATION LEVEL SERIALIZABLE;
	SELECT id FROM texts WHERE anagram_equals(body, 'study');
}
step contain_none
{
	BEGIN ISOLATION LEVEL SERIALIZABLE;
	SELECT id FROM texts WHERE anagram_contains(body, 'study');
}
step rely     { INSERT INTO texts VALUES (6, 'none'); }
step rollback { ROLLBACK; }

# Each gives rows 1 and 5.
permutation word indexed change equals commit
permutation window indexed change contains commit
permutation packed indexed change contains commit
permutation packed change contains_any commit
permutation word change bounded commit

# As after a sort, a row keeps its place: row 3 comes with its new text.
permutation word change nearest commit

# Each transaction inserts a row that the other did not find, so "rely" fails.
permutation word find_none skew rely rollback
permutation window contain_none skew rely rollback
permutation packed contain_none skew rely rollback
