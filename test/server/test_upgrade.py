"""A database that version 1.0 filled works on with today's files."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from fixtures import ServerTest
from session import PROJECT, cluster, socket_of

RELEASE = "36e7e9f"
SCRIPT = "sql/anagram_search--1.0.sql"

# All SQL here is that of 1.0, and so stays as it is.
SCHEMA = [
    "CREATE EXTENSION anagram_search",
    """CREATE FUNCTION word(seed int) RETURNS text IMMUTABLE
       RETURN translate(left(md5(seed::text), 3 + seed % 6),
                        '0123456789def', U&'abcßAé\\0301 жЖ-ﬁñ')""",
    """CREATE TABLE texts (
       id int, body text,
       key text GENERATED ALWAYS AS (anagram_key(body, 'loose')) STORED,
       clusters text GENERATED ALWAYS AS (anagram_key(body, 'graphemes'))
           STORED)""",
    "CREATE INDEX by_word ON texts USING spgist (body anagram_word_ops)",
    """CREATE INDEX by_window ON texts
       USING gin (body anagram_window_ops (lengths = '3,5'))""",
    "CREATE INDEX by_key ON texts (anagram_key(body))",
    """CREATE VIEW probes AS
       SELECT i, word(i) AS pattern FROM generate_series(1, 20) AS i""",
    """CREATE VIEW places AS SELECT id, m.*
       FROM texts, anagram_matches(body, 'cab', 'loose') AS m""",
    """CREATE VIEW racks AS
       SELECT id, anagram_remainder(body, 'aabcß?', 'wildcard') FROM texts
       WHERE body ~@< ARRAY['aabcß?', 'wildcard']""",
    """CREATE VIEW pairs AS SELECT id, i
       FROM texts JOIN probes ON anagram_equals(body, pattern, 'loose')""",
]

INDEXED = [
    ("by_word", "anagram_equals(body, pattern)"),
    ("by_word", "anagram_equals(pattern, body, 'loose')"),
    ("by_word", "anagram_fits(body, left(pattern, 4) || '?', 'wildcard')"),
    ("by_word", "anagram_fits(pattern, body, 'graphemes')"),
    ("by_window", "anagram_contains(body, pattern, 'ignore_case')"),
    ("by_key", "anagram_key(body) = anagram_key(pattern)"),
]
SEARCH = """SELECT i, ARRAY(SELECT id FROM texts WHERE {} ORDER BY 1)
            FROM probes"""

# Each selects an id first.
QUERIES = [
    "TABLE texts", "TABLE places", "TABLE racks", "TABLE pairs",
    "SELECT id, p FROM texts, anagram_positions(body, 'жé', 'loose') AS p",
    "SELECT id, p FROM texts, substring_positions(body, 'ab') AS p",
    "SELECT id, m FROM texts, anagram_matches_any(body, '{ab,ßc}') AS m",
    "SELECT id FROM texts WHERE anagram_contains_any(body, '{abc,ﬁñ}')",
    "SELECT id, anagram_count(body, 'abc', 'mismatches=1') FROM texts",
    *(f"SELECT id, i FROM texts, probes WHERE {c}" for _, c in INDEXED),
]
FIRST_ROWS = 4000

STALE_KEYS = """SELECT count(*) FROM texts WHERE (key, clusters) <>
                (anagram_key(body, 'loose'), anagram_key(body, 'graphemes'))"""

# Every member of the extension, without the OIDs that differ between databases
CATALOG = """
    SELECT pg_describe_object(classid, objid, 0), obj_description(objid),
      (SELECT (pg_get_functiondef(oid), proacl) FROM pg_proc
       WHERE (tableoid, oid) = (classid, objid)),
      (SELECT (oprcode, oprrest, oprjoin, oprcom::regoperator,
               oprnegate::regoperator, oprcanhash, oprcanmerge)
       FROM pg_operator WHERE (tableoid, oid) = (classid, objid)),
      (SELECT (opcdefault, opckeytype::regtype) FROM pg_opclass
       WHERE (tableoid, oid) = (classid, objid)),
      ARRAY(SELECT pg_describe_object(tableoid, oid, 0) FROM pg_amop
            WHERE amopfamily = objid UNION ALL
            SELECT pg_describe_object(tableoid, oid, 0) FROM pg_amproc
            WHERE amprocfamily = objid ORDER BY 1)
    FROM pg_depend JOIN pg_extension e ON e.oid = refobjid
    WHERE extname = 'anagram_search' AND deptype = 'e' ORDER BY 1"""

VERSION = """SELECT extversion FROM pg_extension
             WHERE extname = 'anagram_search'"""


def git(*arguments):
    return subprocess.check_output(["git", "-C", PROJECT, *arguments],
                                   stderr=subprocess.DEVNULL)


def insert(first, last):
    return f"""INSERT INTO texts
               SELECT i, word(i % 5000) FROM generate_series({first}, {last})
               AS i"""


class Upgrade(ServerTest):
    maxDiff = None

    def setUp(self):
        try:
            archive = git("archive", RELEASE)
        except (OSError, subprocess.CalledProcessError):
            self.skipTest(f"there is no git history with commit {RELEASE}")
        directory = tempfile.TemporaryDirectory()
        self.addCleanup(directory.cleanup)
        self.release = Path(directory.name)
        subprocess.run(["tar", "-xC", self.release], input=archive, check=True)
        subprocess.run(["make", "-sC", self.release, f"-j{os.cpu_count()}",
                        "with_llvm=no", "COPT=-O0"], check=True)

        cluster("create", "upgrade", "jit = off", "enable_seqscan = off")
        self.addCleanup(cluster, "stop", "upgrade")
        places = dict(row.split("|") for row in self.connect("upgrade").run(
            """SELECT name, setting FROM pg_config
               WHERE name IN ('PKGLIBDIR', 'SHAREDIR')""").splitlines())
        self.files = [
            Path(places["PKGLIBDIR"], "anagram_search.so"),
            Path(places["SHAREDIR"], "extension/anagram_search.control")]

    def install(self, directory):
        """Replace the files in the copy of PostgreSQL that the tests use."""
        for path in self.files:
            path.unlink()  # a process may have the library mapped
            shutil.copy(Path(directory, path.name), path)
            path.chmod(0o755)

    def first_answers(self, session):
        """Return the answers, as far as they are about the first rows."""
        answers = [session.run(f"""SELECT q FROM ({query}) AS q (id)
                                   WHERE id <= {FIRST_ROWS} ORDER BY q""")
                   for query in QUERIES]
        for query, rows in zip(QUERIES, answers):
            self.assertGreater(rows.count("\n"), 15, query)
        return answers

    def check(self, session, expected):
        """Add rows, then compare with 1.0's answers and index with scan."""
        last = int(session.run("SELECT max(id) FROM texts"))
        session.run(insert(last + 1, last + 5000), "VACUUM ANALYZE texts")
        for query, found, rows in zip(QUERIES, self.first_answers(session),
                                      expected):
            self.assertTrue(found == rows, query)
        self.assertEqual(session.run(STALE_KEYS), "0")
        for index, condition in INDEXED:
            query = SEARCH.format(condition)
            self.assertRegex(session.run(f"EXPLAIN {query}"),
                             rf"{index} .*\n *Index Cond")
            rows = session.run(query)
            self.assertEqual(
                rows, session.run(SEARCH.format(f"({condition})::int = 1")))
            self.assertIn(str(last // 5000 * 5000 + 5001), rows)

    def test_upgrade(self):
        self.assertEqual((PROJECT / SCRIPT).read_text(),
                         (self.release / SCRIPT).read_text())
        server = ["-h", socket_of("upgrade")]
        self.addCleanup(self.install, os.environ["ANAGRAM_BUILD"])
        self.install(self.release)
        old = self.connect("upgrade")
        old.run(*SCHEMA, insert(1, FIRST_ROWS), "VACUUM ANALYZE texts")
        expected = self.first_answers(old)
        dump = subprocess.check_output(["pg_dump", *server, "-Fc"])

        self.install(os.environ["ANAGRAM_BUILD"])
        session = self.connect("upgrade")
        with self.subTest("today's library, before the update"):
            self.assertEqual(session.run(VERSION), "1.0")
            self.check(session, expected)

        with self.subTest("after the update, in the same session and a new"):
            session.run("ALTER EXTENSION anagram_search UPDATE")
            self.assertNotEqual(session.run(VERSION), "1.0")
            self.check(session, expected)
            self.check(self.connect("upgrade"), expected)

        with self.subTest("the operator class's option, after reconnecting"):
            newer = self.connect("upgrade")
            newer.run("""CREATE INDEX by_reading ON texts USING spgist
                         (body anagram_word_ops (options = 'language=de'))""")
            condition = "anagram_equals(body, pattern, 'language=de')"
            query = SEARCH.format(condition)
            self.assertIn("by_reading", newer.run(f"EXPLAIN {query}"))
            self.assertEqual(
                newer.run(query),
                newer.run(SEARCH.format(f"({condition})::int = 1")))

        with self.subTest("a dump of 1.0, which installs today's version"):
            session.run("CREATE DATABASE restored")
            subprocess.run(["pg_restore", *server, "-e", "-d", "restored"],
                           input=dump, check=True)
            fresh = self.connect("upgrade", "restored")
            self.check(fresh, expected)
            self.assertEqual(fresh.run(VERSION), session.run(VERSION))
            self.assertIn("anagram_positions", fresh.run(CATALOG))
            self.assertEqual(session.run(CATALOG), fresh.run(CATALOG))
