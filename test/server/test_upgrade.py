"""A database that a release filled works on with today's files."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from fixtures import ServerTest
from releases import V1_0, V1_1
from session import PROJECT, cluster, socket_of

SEARCH = """SELECT i, ARRAY(SELECT id FROM texts WHERE {} ORDER BY 1)
            FROM probes"""
FIRST_ROWS = 4000

# The rows in which some stored key is not what would be computed now
STALE_KEYS = """
    SELECT 'SELECT count(*) FROM texts WHERE ' || string_agg(
        format('%I <> %s', column_name, generation_expression), ' OR ')
    FROM information_schema.columns
    WHERE table_name = 'texts' AND is_generated = 'ALWAYS'"""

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


def install(directory, files):
    """Replace files in the copy of PostgreSQL that the tests use."""
    for path in files:
        path.unlink()  # a process may have the library mapped
        shutil.copy(Path(directory, path.name), path)
        path.chmod(0o755)


class Upgrade(ServerTest):
    maxDiff = None

    def test_from_1_0(self):
        session = self.upgrade(V1_0)
        with self.subTest("the operator class's option, after reconnecting"):
            session.run("CREATE INDEX by_reading ON texts USING spgist "
                        "(body anagram_word_ops (options = 'language=de'))")
            self.check_index(session, "by_reading",
                             "anagram_equals(body, pattern, 'language=de')")

    def test_from_1_1(self):
        self.upgrade(V1_1)

    def upgrade(self, release):
        """Take each way from a release, and return a new session."""
        self.release = release
        built = self.build()
        before, after = f"from_{release.version}", f"moved_{release.version}"
        files = self.installed_files(self.start(before))
        today = os.environ["ANAGRAM_BUILD"]
        self.addCleanup(install, today, files)
        install(built, files)
        old = self.connect(before)
        old.run(*release.schema, insert(1, FIRST_ROWS), "VACUUM ANALYZE texts")
        self.expected = self.first_answers(old)
        dump = subprocess.check_output(
            ["pg_dump", "-h", socket_of(before), "-Fc"])
        install(today, files)

        with self.subTest("today's library, before the update"):
            session = self.connect(before)
            self.assertEqual(session.run(VERSION), release.version)
            self.check(session)

        cluster("upgrade", after, before)
        self.addCleanup(cluster, "stop", after)
        session = self.connect(after)
        with self.subTest("after pg_upgrade, which keeps the version"):
            self.assertEqual(session.run(VERSION), release.version)
            self.check(session)

        with self.subTest("after the update, in the same session and a new"):
            session.run("ALTER EXTENSION anagram_search UPDATE")
            self.assertNotEqual(session.run(VERSION), release.version)
            self.check(session)
            self.check(self.connect(after))

        with self.subTest("a dump, which installs today's version"):
            session.run("CREATE DATABASE restored")
            subprocess.run(
                ["pg_restore", "-h", socket_of(after), "-e", "-d", "restored"],
                input=dump, check=True)
            fresh = self.connect(after, "restored")
            self.check(fresh)
            self.assertEqual(fresh.run(VERSION), session.run(VERSION))
            self.assertIn("anagram_positions", fresh.run(CATALOG))
            self.assertEqual(session.run(CATALOG), fresh.run(CATALOG))
        return self.connect(after)

    def build(self):
        """Build the release, whose scripts must not have changed since."""
        commit = self.release.commit
        try:
            archive = git("archive", commit)
        except (OSError, subprocess.CalledProcessError):
            self.skipTest(f"there is no git history with commit {commit}")
        directory = tempfile.TemporaryDirectory()
        self.addCleanup(directory.cleanup)
        built = Path(directory.name)
        subprocess.run(["tar", "-xC", built], input=archive, check=True)
        subprocess.run(["make", "-sC", built, f"-j{os.cpu_count()}",
                        "with_llvm=no", "COPT=-O0"], check=True)
        for script in built.glob("sql/anagram_search--*.sql"):
            self.assertEqual((PROJECT / "sql" / script.name).read_text(),
                             script.read_text())
        return built

    def installed_files(self, session):
        places = dict(row.split("|") for row in session.run(
            """SELECT name, setting FROM pg_config
               WHERE name IN ('PKGLIBDIR', 'SHAREDIR')""").splitlines())
        return [Path(places["PKGLIBDIR"], "anagram_search.so"),
                Path(places["SHAREDIR"], "extension/anagram_search.control")]

    def first_answers(self, session):
        """Return the answers, as far as they are about the first rows."""
        session.run("SET jit = off", "SET enable_seqscan = off")
        answers = {}
        for query in [*self.release.queries, *(
                f"SELECT id, i FROM texts, probes WHERE {condition}"
                for _, condition in self.release.indexed)]:
            answers[query] = session.run(f"""
                SELECT q FROM ({query}) AS q (id)
                WHERE id <= {FIRST_ROWS} ORDER BY q""")
            self.assertGreater(answers[query].count("\n"), 15, query)
        return answers

    def check(self, session):
        """Add rows, then compare with the release and index with scan."""
        last = int(session.run("SELECT max(id) FROM texts"))
        session.run(insert(last + 1, last + 5000), "VACUUM ANALYZE texts")
        for query, rows in self.first_answers(session).items():
            self.assertTrue(rows == self.expected[query], query)
        self.assertEqual(session.run(session.run(STALE_KEYS)), "0")
        for index, condition in self.release.indexed:
            self.assertIn(str(last // 5000 * 5000 + 5001),
                          self.check_index(session, index, condition))

    def check_index(self, session, index, condition):
        session.run("SET jit = off", "SET enable_seqscan = off")
        query = SEARCH.format(condition)
        self.assertRegex(session.run(f"EXPLAIN {query}"),
                         rf"{index} .*\n *Index Cond")
        rows = session.run(query)
        self.assertEqual(
            rows, session.run(SEARCH.format(f"({condition})::int = 1")))
        return rows
