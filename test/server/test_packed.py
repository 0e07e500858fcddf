"""The packed index beside writers, in crashes, on standbys and damaged."""

import os
import signal
import struct
import subprocess
import threading
import time
from pathlib import Path

from fixtures import ServerTest
from session import SqlError, cluster, socket_of

PAGE = 8192

# One value in fifty is long enough to be cut into pieces.
TABLE = """
    CREATE EXTENSION anagram_search;
    CREATE FUNCTION body(seed int) RETURNS text IMMUTABLE RETURN (
        SELECT string_agg(md5(seed || '/' || i), ' ')
        FROM generate_series(0, CASE seed % 50 WHEN 0 THEN seed % 900
                                               ELSE seed % 5 END) AS i);
    CREATE TABLE texts (id serial PRIMARY KEY, body text)
        WITH (autovacuum_enabled = off)"""
INDEX = "CREATE INDEX by_letters ON texts USING anagram (body)"

# Every row must be found by the ends of its own value.
LOST = """
    SELECT count(*) FROM (SELECT * FROM texts WHERE id % {} = 0) AS t,
                         unnest(ARRAY[left(body, 14), right(body, 14)]) AS part
    WHERE NOT t.id = ANY (ARRAY(
        SELECT id FROM texts WHERE anagram_contains(body, part, 'loose')))"""
SEARCH = "SELECT array_agg(id ORDER BY id) FROM texts WHERE {}"
CONDITION = "anagram_contains(body, 'abc12', 'loose')"
COUNT = "SELECT count(*) FROM texts"
COUNT_INDEXED = f"{COUNT} WHERE anagram_contains(body, '?', 'wildcard')"
SIZE = "pg_relation_size('by_letters')"


def insert(count):
    return f"""INSERT INTO texts (body) SELECT body((random() * 1e9)::int)
               FROM generate_series(1, {count})"""


def churn(part):
    """Return statements that change one part in four of the rows."""
    return [
        f"UPDATE texts SET body = reverse(body) WHERE id % 40 = {part}",
        f"""DELETE FROM texts WHERE id IN (
                SELECT id FROM texts WHERE id % 4 = {part} LIMIT 50)""",
        insert(60),
    ]


class Packed(ServerTest):
    def start_with_index(self, name, rows, *settings):
        session = self.start(
            name, "enable_seqscan = off", "jit = off", *settings)
        session.run(TABLE, "SELECT setseed(0.5)", insert(rows), INDEX)
        return session

    def check(self, session, every=1):
        """Compare the index with the table, in one snapshot."""
        session.run("BEGIN ISOLATION LEVEL REPEATABLE READ")
        for query in [LOST.format(every), SEARCH.format(CONDITION),
                      COUNT_INDEXED]:
            self.assertIn("by_letters", str(session.plan(query)))
        self.assertEqual(session.run(COUNT_INDEXED), session.run(COUNT))
        self.assertEqual(session.run(LOST.format(every)), "0")
        rows = session.run(SEARCH.format(CONDITION))
        self.assertEqual(
            rows, session.run(SEARCH.format(f"({CONDITION})::int = 1")))
        self.assertGreater(rows.count(","), 5)
        session.run("COMMIT")
        return rows

    def wait_until(self, session, condition):
        deadline = time.monotonic() + 120
        while session.run(f"SELECT {condition}") != "t":
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.01)

    def keep_running(self, session, statements):
        """Repeat statements until the function that this returns is called.

        The pauses grow, or on a slow server the table would outgrow a check.
        """
        stopping = threading.Event()
        errors = []

        def repeat():
            pause = 0.02
            try:
                while not stopping.is_set():
                    session.run(*statements)
                    stopping.wait(pause)
                    pause *= 1.05
            except SqlError as error:
                errors.append(error)

        def stop():
            stopping.set()
            thread.join()
            self.assertEqual(errors, [])

        thread = threading.Thread(target=repeat)
        thread.start()
        self.addCleanup(stop)
        return stop

    def kill(self, name, victim):
        """Crash the server in mid-statement, and let it recover."""
        cluster("stop", name)
        self.assertRaises(SqlError, victim.receive)
        cluster("start", name)
        return self.connect(name)

    def test_concurrency(self):
        name = "packed_concurrency"
        reader = self.start_with_index(name, 1000)
        stops = [self.keep_running(self.connect(name), churn(part))
                 for part in range(3)]
        reader.run("REINDEX INDEX CONCURRENTLY by_letters")
        self.check(reader, 7)
        reader.run("DROP INDEX by_letters",
                   INDEX.replace("INDEX", "INDEX CONCURRENTLY"))
        stops.append(self.keep_running(self.connect(name), ["VACUUM texts"]))
        for _ in range(3):
            self.check(reader, 23)
        for stop in stops:
            stop()
        self.check(reader, 7)

    def test_crashes(self):
        name = "packed_crashes"
        session = self.start_with_index(
            name, 1500, "wal_consistency_checking = generic")
        session.run(
            "CREATE UNLOGGED TABLE passing AS TABLE texts LIMIT 10",
            "CREATE INDEX ON passing USING anagram (body)", "CHECKPOINT",
            *churn(0))
        before = self.check(session, 3)

        size = session.run(f"SELECT {SIZE}")
        session.send(insert(10**6))
        watcher = self.connect(name)
        self.wait_until(watcher, f"{SIZE} > {size}")
        watcher.run("CREATE TABLE flushes_the_log ()")
        session = self.kill(name, session)
        self.assertEqual(self.check(session, 3), before)

        # With no other index, the log that we wait for is that of ours.
        session.run("ALTER TABLE texts DROP CONSTRAINT texts_pkey",
                    "DELETE FROM texts WHERE id % 2 = 1", insert(500))
        before = self.check(session, 3)
        session.run("SET vacuum_cost_delay = 2", "SET vacuum_cost_limit = 2")
        session.send("VACUUM (PROCESS_TOAST false) texts")
        watcher = self.connect(name)
        sweeping = """EXISTS (SELECT FROM pg_stat_progress_vacuum
                              WHERE phase = 'vacuuming indexes')"""
        self.wait_until(watcher, sweeping)
        written = watcher.run("SELECT pg_current_wal_insert_lsn()")
        self.wait_until(watcher, f"""{sweeping} AND
            pg_current_wal_insert_lsn() - '{written}' > 30000""")
        watcher.run("DROP TABLE flushes_the_log")
        session = self.kill(name, session)
        self.assertEqual(self.check(session, 3), before)

        session.run("VACUUM texts", insert(1000))
        self.check(session)
        session.run("INSERT INTO passing VALUES (1, 'cab 21')")
        self.assertEqual(
            session.run(f"SELECT id FROM passing WHERE {CONDITION}"), "1")

    def test_crash_after_a_build_without_wal(self):
        name = "packed_minimal"
        self.start_with_index(name, 1000, "wal_level = minimal",
                              "max_wal_senders = 0", "wal_skip_threshold = 0")
        cluster("stop", name)
        cluster("start", name)
        self.check(self.connect(name), 7)

    def test_cancel_within_a_value(self):
        name = "packed_cancel"
        session = self.start(name)
        session.run(TABLE, INDEX.replace("(body)", "(repeat(body, 500000))"))

        # This row would take 250 MB of the index.
        session.send("INSERT INTO texts (body) VALUES (repeat('a', 1000))")
        self.wait_until(self.connect(name), f"{SIZE} > 2e6")
        os.kill(session.pid, signal.SIGINT)
        self.assertRaises(SqlError, session.receive)
        size = int(session.run(f"SELECT {SIZE}"))
        self.assertLess(size, 200e6)

        # The pieces that were added are removed, and their pages used again.
        session.run("VACUUM texts", "INSERT INTO texts (body) VALUES ('abc')")
        self.assertEqual(int(session.run(f"SELECT {SIZE}")), size)

    def test_standby(self):
        primary = self.start_with_index(
            "packed_primary", 1000, "wal_consistency_checking = generic",
            "max_standby_streaming_delay = -1")
        cluster("follow", "packed_standby", "packed_primary")
        standby = self.connect("packed_standby")
        stop = self.keep_running(primary, [*churn(1), "VACUUM texts"])
        for _ in range(4):
            self.check(standby, 7)
        stop()
        primary.run("REINDEX INDEX by_letters", *churn(2), "VACUUM texts")

        written = primary.run("SELECT pg_current_wal_lsn()")
        self.wait_until(standby, f"pg_last_wal_replay_lsn() >= '{written}'")
        self.assertEqual(self.check(standby, 3), self.check(primary, 3))

    def test_churn_leaves_size_bounded(self):
        session = self.start_with_index(
            "packed_churn", 2000, "min_parallel_index_scan_size = 0")
        size = f"SELECT {SIZE}"
        built = int(session.run(size))

        # An update adds a third of the rows before VACUUM frees as many.
        for turn in range(60):
            session.run(f"""UPDATE texts SET body = reverse(body)
                            WHERE (hashint4(id + {turn}) & 1023) < 341""",
                        "VACUUM texts")
        self.assertLess(int(session.run(size)), 1.7 * built)
        self.check(session, 3)

    def test_damage(self):
        # Checksums, which are the default from PostgreSQL 18, would see it.
        name = "packed_damage"
        session = self.start_with_index(
            name, 1000, "ignore_checksum_failure = on")
        path = Path(socket_of(name),
                    session.run("SELECT pg_relation_filepath('by_letters')"))
        session.run("DELETE FROM texts WHERE id = 1", "CHECKPOINT")
        sound = path.read_bytes()
        last = len(sound) - PAGE

        def overwrite(offset, data):
            cluster("stop", name)
            path.write_bytes(
                sound[:offset] + data + sound[offset + len(data):])
            cluster("start", name)
            return self.connect(name)

        for state, offset, data in [
            ("0A000", 28, struct.pack("=I", 2)),  # the version
            ("XX002", 0, bytes(PAGE)),  # the metapage
            ("XX002", last + 12, struct.pack("=H", 64)),  # pd_lower
            ("XX002", last + 26, struct.pack("=H", 200)),  # the grid's height
            ("XX002", last + PAGE - 2, b"\xff\xff"),  # an entry's end
        ]:
            session = overwrite(offset, data)
            for statement in [
                SEARCH.format("anagram_contains(body, 'a')"),
                "INSERT INTO texts (body) VALUES ('a')",
                "VACUUM (INDEX_CLEANUP on) texts",
            ]:
                with self.assertRaises(SqlError) as caught:
                    session.run(statement)
                self.assertEqual(caught.exception.state, state)
                self.assertIn("REINDEX", str(caught.exception))
        session.run("REINDEX INDEX by_letters", "CHECKPOINT")
        self.check(session, 3)

    def test_page_of_zeroes(self):
        # A crash can leave some, having extended the file but logged nothing.
        name = "packed_zeroes"
        session = self.start_with_index(name, 1000)
        path = Path(socket_of(name),
                    session.run("SELECT pg_relation_filepath('by_letters')"))
        session.run("CHECKPOINT")
        cluster("stop", name)
        path.write_bytes(path.read_bytes() + bytes(20 * PAGE))
        size = path.stat().st_size
        cluster("start", name)

        session = self.connect(name)
        self.check(session, 3)
        session.run("VACUUM texts", insert(200))
        self.check(session, 3)
        self.assertEqual(path.stat().st_size, size)

    def test_progress(self):
        name = "packed_progress"
        builder = self.start_with_index(name, 100)
        watcher = self.connect(name)
        watcher.run(
            """CREATE FUNCTION held(id int, body text) RETURNS text IMMUTABLE
               RETURN CASE WHEN id = 60
                      THEN pg_advisory_xact_lock(1)::text ELSE body END""",
            "SELECT pg_advisory_lock(1)")
        builder.send("CREATE INDEX ON texts USING anagram (held(id, body))")
        self.wait_until(watcher, """EXISTS (
            SELECT FROM pg_stat_progress_create_index
            WHERE phase = 'building index: scanning table'
              AND tuples_done = 59 AND blocks_total > 0)""")
        watcher.run("SELECT pg_advisory_unlock(1)")
        builder.receive()

    def test_progress_of_validation(self):
        # Nothing can hold this phase, so repeat it until we catch it midway.
        name = "packed_validation"
        builder = self.start_with_index(name, 100)
        builder.run("INSERT INTO texts (body) SELECT 'abc' "
                    "FROM generate_series(1, 100000)",
                    "REINDEX INDEX by_letters")
        blocks = builder.run(f"SELECT {SIZE} / {PAGE}")
        self.keep_running(builder, ["REINDEX INDEX CONCURRENTLY by_letters"])
        self.wait_until(self.connect(name), f"""EXISTS (
            SELECT FROM pg_stat_progress_create_index
            WHERE phase = 'index validation: scanning index'
              AND blocks_total = {blocks}
              AND blocks_done BETWEEN 2 AND blocks_total - 1)""")

    def test_dump_by_an_ordinary_owner(self):
        name = "packed_dump"
        admin = self.start(name, "enable_seqscan = off", "jit = off")
        admin.run("CREATE ROLE owner LOGIN", "CREATE DATABASE old OWNER owner",
                  "CREATE DATABASE new OWNER owner")
        old = self.connect(name, "old")
        old.run("SET ROLE owner", TABLE, insert(1000), INDEX)

        server = ["-h", socket_of(name), "-U", "owner"]
        dump = subprocess.check_output(["pg_dump", *server, "-Fc", "old"])
        subprocess.run(["pg_restore", *server, "-e", "-d", "new"],
                       input=dump, check=True)
        self.assertEqual(
            self.check(self.connect(name, "new"), 3), self.check(old, 3))
