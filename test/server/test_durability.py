"""Indexes and stored keys beside writers, after a crash, and in copies."""

import re
import subprocess
import threading
import time
from pathlib import Path

from fixtures import TABLE, ServerTest, insert
from session import cluster, socket_of

CHURN = [
    insert(50),
    """UPDATE texts SET body = reverse(body) || 'a'
       WHERE id % 97 = currval('texts_id_seq') % 97""",
    "DELETE FROM texts WHERE id % 499 = currval('texts_id_seq') % 499",
]


class Durability(ServerTest):
    def start_with_table(self, name, *settings):
        session = self.start(name, *settings)
        session.run(TABLE, "SELECT nextval('texts_id_seq')", insert(5000))
        return session

    def wait_for_replay(self, standby, primary):
        """Poll from here: a loop's snapshot would hold up VACUUM's replay."""
        written = primary.run("SELECT pg_current_wal_lsn()")
        behind = f"SELECT pg_last_wal_replay_lsn() < '{written}'"
        deadline = time.monotonic() + 120
        while standby.run(behind) == "t":
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.05)

    def test_concurrent_build(self):
        writer = self.start_with_table("concurrent")
        builder = self.connect("concurrent")
        built = threading.Event()
        rounds = []

        def write():
            while not built.is_set():
                rounds.append(writer.run(*CHURN))

        thread = threading.Thread(target=write)
        thread.start()
        try:
            self.create_indexes(builder, "CONCURRENTLY")
            builder.run("VACUUM texts", "REINDEX TABLE CONCURRENTLY texts")
            self.assertTrue(thread.is_alive())
        finally:
            built.set()
            thread.join()
        self.assertGreater(len(rounds), 1)
        self.answers(builder)

    def test_recovery(self):
        session = self.start_with_table("crash")
        self.create_indexes(session)
        session.run("CHECKPOINT", insert(5000), *CHURN, "VACUUM texts", *CHURN)
        before = self.answers(session)
        session.run("BEGIN", insert(1000))

        cluster("stop", "crash")
        cluster("start", "crash")
        self.assertIn("redo done", Path(socket_of("crash"), "log").read_text())
        self.assertEqual(self.answers(self.connect("crash")), before)

    def test_standby(self):
        # The standby copies this setting, so replay never cancels a query.
        primary = self.start_with_table(
            "primary", "max_standby_streaming_delay = -1")
        cluster("follow", "standby", "primary")
        standby = self.connect("standby")
        self.create_indexes(primary)
        primary.run(insert(5000), *CHURN, "VACUUM texts", *CHURN)

        self.wait_for_replay(standby, primary)
        self.assertEqual(self.answers(standby), self.answers(primary))

    def test_dump(self):
        original = self.start_with_table("dump")
        self.create_indexes(original)
        original.run(
            """CREATE VIEW places AS SELECT id, m.*
               FROM texts, anagram_matches(body, 'cab', 'loose') AS m""",
            """CREATE VIEW pairs AS SELECT a.id FROM texts AS a, texts AS b
               WHERE anagram_equals(a.body, b.body, 'graphemes')
                 AND b.id < 99""",
            "EXPLAIN SELECT FROM places, pairs",
            """CREATE MATERIALIZED VIEW groups AS
               SELECT anagram_key(body), count(*) FROM texts
               WHERE body ~@< ARRAY['abcd?', 'wildcard'] GROUP BY 1""",
            "CREATE DATABASE restored")

        server = ["-h", socket_of("dump")]
        dump = subprocess.check_output(["pg_dump", *server, "-Fc"])
        subprocess.run(["pg_restore", *server, "-e", "-d", "restored"],
                       input=dump, check=True)

        # What the planner added to the views' queries is not in them.
        views = subprocess.check_output(
            ["pg_dump", *server, "-t", "places", "-t", "pairs"], text=True)
        self.assertEqual(sorted(re.findall(r"anagram_\w+", views)),
                         ["anagram_equals", "anagram_matches"])

        restored = self.connect("dump", "restored")
        self.assertEqual(self.answers(restored), self.answers(original))
        for query in ["TABLE places ORDER BY 1, 2", "TABLE groups ORDER BY 1",
                      "TABLE pairs ORDER BY 1", "TABLE texts ORDER BY id",
                      "SELECT indexdef FROM pg_indexes ORDER BY 1"]:
            self.assertGreater(len(original.run(query)), 100)
            self.assertEqual(restored.run(query), original.run(query))
