--
-- What the install script creates
--
CREATE TEMP VIEW members AS
SELECT classid, objid FROM pg_depend
WHERE deptype = 'e'
  AND refobjid = (SELECT oid FROM pg_extension WHERE extname = 'anagram_search');

SELECT version, trusted, relocatable FROM pg_available_extension_versions
WHERE name = 'anagram_search' AND installed;

-- The public functions.  Programs depend on each line.
\pset format unaligned
SELECT format('%s(%s) %s', proname, pg_get_function_arguments(oid),
              pg_get_function_result(oid))
FROM pg_proc JOIN members ON classid = 'pg_proc'::regclass AND objid = oid
WHERE proargnames IS NOT NULL OR pronargs = 0
ORDER BY proname;
\pset format aligned

-- All others are immutable, strict and parallel safe, and none is leakproof.
SELECT proname, provolatile, proisstrict
FROM pg_proc JOIN members ON classid = 'pg_proc'::regclass AND objid = oid
WHERE provolatile <> 'i' OR NOT proisstrict OR proparallel <> 's'
   OR proleakproof OR prosecdef
ORDER BY proname;

-- Every object has a comment.
SELECT pg_describe_object(classid, objid, 0) FROM members
WHERE obj_description(objid, classid::regclass::text) IS NULL;

SELECT opcname, amvalidate(oid)
FROM pg_opclass JOIN members ON classid = 'pg_opclass'::regclass AND objid = oid
ORDER BY opcname;
