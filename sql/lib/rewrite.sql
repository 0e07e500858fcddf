\set ECHO none
-- A query's rows in order, or its error
CREATE FUNCTION pg_temp.outcome(query text, OUT outcome text, OUT digest text)
LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format('SELECT CASE WHEN count(*) = 0 THEN ''no rows'' ELSE ''rows'' END,
                           md5(string_agg(q::text, '','' ORDER BY q::text))
                    FROM (%s) AS q', query) INTO outcome, digest;
EXCEPTION WHEN OTHERS THEN
    outcome := SQLSTATE;
    digest := SQLERRM;
END $$;

-- The same, and its plan, when it runs as it is written
CREATE FUNCTION pg_temp.as_written(query text, OUT outcome text, OUT digest text, OUT plan text)
LANGUAGE plpgsql AS $$
DECLARE
    names text[] := '{anagram_search.enable_filter, anagram_search.enable_join,
                      anagram_search.enable_streaming, anagram_search.enable_index_conditions}';
BEGIN
    PERFORM set_config(name, 'off', true) FROM unnest(names) AS name;
    SELECT o.*, pg_temp.plan(query, '$') INTO outcome, digest, plan FROM pg_temp.outcome(query) AS o;
    PERFORM set_config(name, 'on', true) FROM unnest(names) AS name;
END $$;

-- Does a query's plan match "sign", and is its outcome that of the query as written?
CREATE FUNCTION pg_temp.rewrite(query text, sign text,
    OUT rewritten boolean, OUT same boolean, OUT outcome text)
LANGUAGE plpgsql SET jit = off AS $$
DECLARE
    written record := pg_temp.as_written(query);
BEGIN
    ASSERT written.plan !~ sign, 'the reference is rewritten';
    rewritten := pg_temp.plan(query, '$') ~ sign;
    SELECT (a.outcome, a.digest) IS NOT DISTINCT FROM (written.outcome, written.digest), a.outcome
    INTO same, outcome FROM pg_temp.outcome(query) AS a;
END $$;
\set ECHO all
