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

/*
 * Does a query's plan match "sign", and is its outcome what it is without the
 * rewrite?  The query has {braces} around its options, which for the second run
 * are hidden from the planner in a sub-select.
 */
CREATE FUNCTION pg_temp.rewrite(query text, sign text,
    OUT rewritten boolean, OUT same boolean, OUT outcome text)
LANGUAGE plpgsql SET jit = off AS $$
DECLARE
    open text := regexp_replace(query, '{(.*?)}', '''\1''', 'g');
    hidden text := regexp_replace(query, '{(.*?)}', '(SELECT ''\1'')', 'g');
BEGIN
    ASSERT pg_temp.plan(hidden, '$') !~ sign, 'the reference is rewritten';
    rewritten := pg_temp.plan(open, '$') ~ sign;
    SELECT a IS NOT DISTINCT FROM b, a.outcome INTO same, outcome
    FROM pg_temp.outcome(open) AS a, pg_temp.outcome(hidden) AS b;
END $$;
\set ECHO all
