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

# Each function's signature, and the name or the operator that calls it
SPELLINGS = f"""
    SELECT oid::regprocedure::text,
           coalesce((SELECT ' ' || oprname || ' ' FROM pg_operator
                     WHERE oprcode = pg_proc.oid), proname || '(')
    {CALLABLE} ORDER BY 1"""

COMMON = [
    "CREATE EXTENSION citext",
    # A server without ICU gets an ordinary collation of this name.
    """DO $$BEGIN
         CREATE COLLATION caseless (provider = icu, deterministic = false,
                                    locale = '@colStrength=secondary');
       EXCEPTION WHEN feature_not_supported THEN
         CREATE COLLATION caseless FROM "C";
       END$$""",
    "CREATE SEQUENCE ticks",
    # Conditions are tested in the order of their costs, so these come first.
    """CREATE FUNCTION same(int, int) RETURNS boolean IMMUTABLE COST 0.01
       LANGUAGE plpgsql AS 'BEGIN RETURN $1 = $2; END'""",
    """CREATE FUNCTION tick(int, int) RETURNS boolean COST 0.01
       LANGUAGE plpgsql AS $$BEGIN RETURN nextval('ticks') > 0; END$$""",
    "GRANT ALL ON SCHEMA public TO visitor",
    "GRANT ALL ON ticks TO visitor",
    "ALTER DEFAULT PRIVILEGES GRANT ALL ON TABLES TO visitor",
    'CREATE DOMAIN tag AS text COLLATE "POSIX" CHECK (length(VALUE) < 9999)',
    *(f"""CREATE FUNCTION {kind}(anyelement) RETURNS anyelement {kind}
          PARALLEL SAFE LANGUAGE plpgsql AS 'BEGIN RETURN $1; END'"""
      for kind in ["stable", "volatile"]),
    """CREATE AGGREGATE leftover(text, text)
       (SFUNC = anagram_remainder, STYPE = text, INITCOND = 'a')""",
]


class Failure(Exception):
    """The databases disagree, or gave an error that was not foreseen."""


class Refusal(Exception):
    """Both databases gave the same error, where one was foreseen."""


def outcome(session: Session) -> list[str] | SqlError:
    try:
        return session.receive().split("\n")
    except SqlError as error:
        return error


def summary(result: list[str] | SqlError) -> str:
    """An error's first line has its SQLSTATE and its message."""
    if isinstance(result, SqlError):
        return str(result).split("\n")[0]
    return f"{len(result)} lines"


def same_error(one: object, other: object) -> bool:
    """Of several rights that are lacking, a plan may miss any first."""
    return (isinstance(one, SqlError) and isinstance(other, SqlError)
            and (one.state == other.state == "42501"
                 or summary(one) == summary(other)))


def connect(name: str) -> Session:
    session = Session(name)
    session.run("\\pset null (null)\nSET statement_timeout = '120s'",
                "SET jit = off")
    return session


class Databases:
    def __init__(self) -> None:
        admin = Session()
        for name in ["tested", "plain"]:
            admin.run(f"DROP DATABASE IF EXISTS {name} (FORCE)",
                      f"CREATE DATABASE {name}")
        admin.run("DROP ROLE IF EXISTS visitor", "CREATE ROLE visitor")
        admin.close()
        self.history: list[str] = []
        self.tested = connect("tested")
        self.reference = connect("plain")
        self.judge = connect("plain")  # whose errors end no transaction
        self.tested.run("CREATE EXTENSION anagram_search")
        self.reference.run(
            "CREATE SCHEMA bare", "GRANT USAGE ON SCHEMA bare TO visitor",
            "SET anagram_search.kernel = scalar",
            # \; makes them one statement, so that no error goes unseen.
            *(self.tested.run(query).replace(";\n", "\\;\n")
              for query in [FUNCTIONS, OPERATORS]))
        for statement in COMMON:
            self.both(statement)
        self.functions = dict(
            line.split("|", 1)
            for line in self.tested.run(SPELLINGS).splitlines())

    def reconnect(self) -> None:
        """The next query is then the first to load the library."""
        self.history.append("\\connect")
        self.tested.close()
        self.tested = connect("tested")

    def accepts(self, query: str) -> bool:
        """Say whether the options and patterns in a query are valid."""
        try:
            self.judge.run(query)
        except SqlError as error:
            if error.state != "22023":
                raise Failure(f"{query}\nfailed with {error}") from None
            return False
        return True

    def only_tested(self, statement: str) -> str:
        self.history.append(statement + ";")
        return self.tested.run(statement)

    def both(self, statement: str, may_fail: bool = False) -> list[str]:
        """Return a statement's rows, which must be the same in both."""
        self.history.append(statement + ";")
        self.reference.send(statement)
        self.tested.send(statement)
        found, expected = outcome(self.tested), outcome(self.reference)
        report = f"{summary(found)}\nThe reference gave {summary(expected)}"
        if isinstance(found, SqlError) or isinstance(expected, SqlError):
            if may_fail and same_error(found, expected):
                raise Refusal(summary(found))
            raise Failure(report)
        if sorted(found) != sorted(expected):
            raise Failure(
                f"{report}\n"
                f"lost:  {sorted(set(expected) - set(found))[:5]}\n"
                f"extra: {sorted(set(found) - set(expected))[:5]}")
        return found
