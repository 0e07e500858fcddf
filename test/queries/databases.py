"""The database under test, and a reference that gets the same statements.

The reference has no index, and the extension is not installed in it.  Each
function there is PL/pgSQL, which the planner cannot see into, around a copy of
the C function that is declared without its support function.
"""

from session import Session, SqlError

# The extension's objects in one catalog
OURS = """SELECT objid FROM pg_depend JOIN pg_extension e ON e.oid = refobjid
          WHERE extname = 'anagram_search' AND classid = '{}'::regclass"""

CALLABLE = f"""
    FROM pg_proc WHERE oid IN ({OURS.format("pg_proc")}) AND probin IS NOT NULL
    AND NOT 'internal'::regtype = ANY (proargtypes)"""

FUNCTIONS = f"""
    SELECT format($f$
        CREATE FUNCTION bare.%1$I(%2$s) RETURNS %3$s
        AS %4$L, %5$L LANGUAGE C %6$s;
        CREATE FUNCTION %1$I(%2$s) RETURNS %3$s IMMUTABLE %6$s
        LANGUAGE plpgsql AS 'BEGIN RETURN %7$s bare.%1$I(%8$s); END';$f$,
        proname, pg_get_function_arguments(oid), pg_get_function_result(oid),
        probin, prosrc, CASE WHEN proisstrict THEN 'STRICT' END,
        CASE WHEN proretset THEN 'QUERY SELECT * FROM' END,
        (SELECT string_agg('$' || i, ', ')
         FROM generate_series(1, pronargs) AS i))
    {CALLABLE}"""

OPERATORS = f"""
    SELECT format(
        'CREATE OPERATOR %s (LEFTARG = %s, RIGHTARG = %s, FUNCTION = %s);',
        oprname, oprleft::regtype, oprright::regtype, oprcode)
    FROM pg_operator WHERE oid IN ({OURS.format("pg_operator")})"""

COMMON = [
    'CREATE DOMAIN tag AS text COLLATE "POSIX" CHECK (length(VALUE) < 9999)',
    *(f"""CREATE FUNCTION {kind}(anyelement) RETURNS anyelement {kind}
          PARALLEL SAFE LANGUAGE plpgsql AS 'BEGIN RETURN $1; END'"""
      for kind in ["stable", "volatile"]),
    """CREATE AGGREGATE leftover(text, text)
       (SFUNC = anagram_remainder, STYPE = text, INITCOND = 'a')""",
]


class Failure(Exception):
    """The databases disagree, or one of them gave an error."""


def connect(name):
    session = Session(name)
    session.run("\\pset null (null)\nSET statement_timeout = '120s'",
                "SET jit = off")
    return session


class Databases:
    def __init__(self):
        admin = Session()
        for name in ["tested", "plain"]:
            admin.run(f"DROP DATABASE IF EXISTS {name} (FORCE)",
                      f"CREATE DATABASE {name}")
        admin.close()
        self.history = []
        self.tested = connect("tested")
        self.reference = connect("plain")
        self.tested.run("CREATE EXTENSION anagram_search")
        self.reference.run(
            "CREATE SCHEMA bare", "SET anagram_search.kernel = scalar",
            # \; makes them one statement, so that no error goes unseen.
            *(self.tested.run(query).replace(";\n", "\\;\n")
              for query in [FUNCTIONS, OPERATORS]))
        for statement in COMMON:
            self.both(statement)

    def reconnect(self):
        """The next query is then the first to load the library."""
        self.history.append("\\connect")
        self.tested.close()
        self.tested = connect("tested")

    def accepts(self, query):
        """Say whether the options and patterns in a query are valid."""
        try:
            self.reference.run(query)
        except SqlError as error:
            if error.state != "22023":
                raise Failure(f"{query}\nfailed with {error}") from None
            return False
        return True

    def only_tested(self, statement):
        self.history.append(statement + ";")
        return self.tested.run(statement)

    def both(self, statement):
        """Return a statement's sorted rows, which must be the same in both."""
        self.reference.send(statement)
        found = sorted(self.only_tested(statement).split("\n"))
        try:
            expected = sorted(self.reference.receive().split("\n"))
        except SqlError as error:
            raise Failure(f"the reference failed with {error}") from None
        if found != expected:
            raise Failure(
                f"{len(found)} lines, but the reference has {len(expected)}\n"
                f"lost:  {sorted(set(expected) - set(found))[:5]}\n"
                f"extra: {sorted(set(found) - set(expected))[:5]}")
        return found
