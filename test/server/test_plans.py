"""What the planner adds, beside other extensions, versions and servers."""

from fixtures import ServerTest
from session import Session, SqlError, socket_of

SWITCHES = ["filter", "index_conditions", "join", "streaming"]

TEXTS = """CREATE TABLE texts AS SELECT id, left(md5(id::text), 12) AS body
           FROM generate_series(1, 2000) AS id"""
WORDS = """CREATE TABLE words AS SELECT reverse(left(md5(id::text), 5)) AS word
           FROM generate_series(1, 100) AS id"""

JOINED = [
    "SELECT id, word FROM texts JOIN words ON anagram_contains(body, word)",
    """SELECT id, word FROM words
       LEFT JOIN texts ON anagram_equals(left(body, 5), word)""",
    """SELECT id FROM texts WHERE NOT EXISTS (
       SELECT FROM words WHERE anagram_contains(body, word, 'loose'))""",
    """SELECT id, word FROM texts
       JOIN words ON anagram_count(body, word, 'loose') > 0""",
    """SELECT id, word, p
       FROM texts, words, anagram_positions(body, word, 'loose') AS p""",
]
FILTERED = [
    "SELECT id, p FROM texts, anagram_positions(body, 'abc') AS p",
    "SELECT id, anagram_matches(body, 'abc') FROM texts",
    "SELECT id FROM texts WHERE anagram_count(body, 'abc') > 0",
]


class Plans(ServerTest):
    def database(self, name: str, version: str = "") -> Session:
        self.connect("main").run(f"CREATE DATABASE {name}")
        session = self.connect("main", name)
        session.run("CREATE EXTENSION anagram_search"
                    + f" VERSION '{version}'" * bool(version))
        return session

    def link(self, session: Session, database: str) -> None:
        session.run(
            "CREATE EXTENSION postgres_fdw",
            f"""CREATE SERVER remote FOREIGN DATA WRAPPER postgres_fdw OPTIONS
                (host '{socket_of("main")}', dbname '{database}',
                 extensions 'anagram_search')""",
            "CREATE USER MAPPING FOR CURRENT_USER SERVER remote")

    def rows(self, session: Session, query: str, plan: str = "") -> list[str]:
        """Return a query's rows, which are the same with nothing added."""
        self.assertRegex(session.run(f"EXPLAIN (VERBOSE) {query}"),
                         plan or ".")
        rows = sorted(session.run(query).splitlines())
        session.run(*(f"SET anagram_search.enable_{name} = off"
                      for name in SWITCHES), "SET jit = off")
        plain = sorted(session.run(query).splitlines())
        session.run("RESET ALL")
        self.assertEqual(rows, plain, query)
        self.assertTrue(rows, query)
        return rows

    def test_citext(self) -> None:
        # The three are one value to a sub-select, but only one matches.
        session = self.database("with_citext")
        session.run("CREATE EXTENSION citext", """CREATE TABLE names AS
            SELECT * FROM unnest('{Silent,SILENT,silent}'::citext[])
            WITH ORDINALITY AS t (w, id)""")
        for source, expected in [
            ("SELECT w, count(*) OVER (PARTITION BY w) AS n FROM names", "3"),
            ("""SELECT DISTINCT ON (w) w, id AS n FROM names
                ORDER BY w, id""", ""),
            ("""SELECT w, count(*) AS n
                FROM (TABLE names ORDER BY w, id DESC OFFSET 0) AS t
                GROUP BY w""", "3"),
            ("""SELECT w, 1 AS n FROM names WHERE id = 3
                INTERSECT SELECT w, 1 FROM names WHERE id < 3""", "1"),
            ("""SELECT w, 1 AS n FROM names WHERE id = 3
                EXCEPT SELECT w, 1 FROM names WHERE id < 3""", ""),
        ]:
            with self.subTest(source):
                self.assertEqual(expected, session.run(
                    f"""SELECT n FROM ({source}) AS s,
                        anagram_positions(w, 'listen')"""))

    def test_virtual_generated_column(self) -> None:
        session = self.database("with_virtual")
        if int(session.run("SHOW server_version_num")) < 180000:
            self.skipTest("this server has no virtual generated columns")
        session.run(
            """CREATE TABLE texts (id int, raw text,
               body text GENERATED ALWAYS AS (lower(raw)) VIRTUAL)""",
            "INSERT INTO texts VALUES (1, 'Be SILENT'), (2, 'quiet')")
        for source in ["texts", "(SELECT DISTINCT * FROM texts)",
                       "(TABLE texts ORDER BY id)", "(TABLE texts OFFSET 0)"]:
            with self.subTest(source):
                self.assertEqual(["1|4"], self.rows(session, f"""
                    SELECT id, p FROM {source} AS s,
                    anagram_positions(body, 'listen') AS p"""))

    def test_a_list_of_xml(self) -> None:
        # The cast to text keeps a declaration, which xml's own output drops.
        session = self.database("with_xml")
        element = """'<?xml version="1.0"?>'"""
        try:
            session.run(f"CREATE TABLE lists AS SELECT ARRAY[{element}::xml]")
        except SqlError as error:
            if error.state != "0A000":
                raise
            self.skipTest("this server was built without XML")
        session.run(TEXTS, f"INSERT INTO texts VALUES (0, reverse({element}))",
                    "CREATE INDEX ON texts USING anagram (body)")
        for list_ in [f"ARRAY[{element}::xml]", "(TABLE lists)"]:
            with self.subTest(list_):
                session.run("SET enable_seqscan = off")
                query = f"""SELECT id FROM texts WHERE
                            anagram_contains_any(body, {list_}::text[])"""
                self.assertEqual(self.rows(session, query, "Index Cond"),
                                 ["0"])

    def test_before_the_update(self) -> None:
        for version in ["1.0", "1.1"]:
            name = "at_" + version.replace(".", "_")
            self.database(name, version).run(
                TEXTS, WORDS, "ANALYZE",
                "CREATE INDEX ON texts USING gin (body anagram_window_ops)")
            for query, plan in [
                *((query, "Anagram Join") for query in JOINED),
                *((query, "anagram_contains") for query in FILTERED),
                (FILTERED[0], "Anagram Scan"),
            ]:
                # In a new session, this query is what loads the library.
                with self.subTest(query, version=version):
                    self.rows(self.connect("main", name), query, plan)

    def test_foreign_tables(self) -> None:
        self.database("far", "1.0").run(TEXTS, WORDS, "ANALYZE")
        session = self.database("near")
        self.link(session, "far")
        session.run("IMPORT FOREIGN SCHEMA public FROM SERVER remote "
                    "INTO public")
        for query in FILTERED:
            with self.subTest(query):
                self.rows(session, query, "Remote SQL: .*anagram_contains")

        # A join may run on either server, but local words keep it here.
        for query in JOINED:
            with self.subTest(query):
                self.rows(session, query)
        session.run("DROP FOREIGN TABLE words", WORDS, "ANALYZE words, texts")
        for query in JOINED:
            with self.subTest(query, words="local"):
                self.rows(session, query, "(?s)Anagram Join.*Foreign Scan")

    def test_foreign_columns_of_other_types(self) -> None:
        self.database("typed").run(
            "CREATE TYPE mood AS ENUM ('silent', 'loud')",
            "CREATE TABLE texts (mood mood, number int, padded char(4))",
            """INSERT INTO texts
               VALUES ('silent', 1234, 'ab'), ('loud', 5678, 'cd')""")
        session = self.database("untyped")
        self.link(session, "typed")
        session.run("""CREATE FOREIGN TABLE texts
                       (mood text, number varchar, padded text)
                       SERVER remote""")
        for call, expected in [
            ("anagram_matches(mood, 'listen')", "silent"),
            ("anagram_matches(upper(mood), 'DUO')", "OUD"),
            ("anagram_matches('enlist', mood, 'loose')", "enlist"),
            ("anagram_matches_any(number, '{32,99}')", "23"),
            ("anagram_matches(padded, ' b')", "b "),
            ("anagram_matches(padded, 'ab?', 'wildcard')", "ab "),
            ("anagram_matches(padded, 'b[^a]', 'classes')", "b "),
            ("anagram_matches_any(padded, '{x,\" d\"}')", "d "),
        ]:
            with self.subTest(call):
                self.assertEqual([expected], self.rows(
                    session, f"SELECT match FROM texts, {call}"))
