\set ECHO none
-- Parts of a query's plan, where EXPLAIN's text differs between majors
CREATE FUNCTION pg_temp.plan(query text, path jsonpath, how text DEFAULT 'COSTS')
RETURNS SETOF text LANGUAGE plpgsql AS $$
DECLARE
    plan jsonb;
BEGIN
    EXECUTE format('EXPLAIN (%s, FORMAT JSON) %s', how, query) INTO plan;
    RETURN QUERY SELECT jsonb_path_query(plan, path) #>> '{}';
END $$;

CREATE FUNCTION pg_temp.nodes(query text) RETURNS text LANGUAGE sql AS $$
    SELECT string_agg(node, ', ')
    FROM pg_temp.plan(query, 'strict $.**."Node Type"') AS node $$;

CREATE FUNCTION pg_temp.estimate(query text) RETURNS numeric LANGUAGE sql AS $$
    SELECT pg_temp.plan(query, '$[0].Plan."Plan Rows"')::numeric $$;
\set ECHO all
