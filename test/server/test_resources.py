"""Work under a cap on memory, and work that is cancelled."""

import json
import os
import resource
import signal
import subprocess
import time

from fixtures import ServerTest
from session import PROJECT, SqlError, cluster

MB = 2**20

# This would run for hours: a million patterns are tried one by one.
ENDLESS = """SELECT anagram_contains_any(repeat('a', 100000000),
             array_fill('bcd'::text, '{1000000}'), 'mismatches=2')"""


class Resources(ServerTest):
    @classmethod
    def setUpClass(cls):
        cluster("create", "capped")

    def setUp(self):
        self.session = self.connect("main")
        self.session.run("CREATE EXTENSION IF NOT EXISTS anagram_search")

    def assertFails(self, state, call, *arguments):
        with self.assertRaises(SqlError) as caught:
            call(*arguments)
        self.assertEqual(caught.exception.state, state)

    def capped(self, megabytes, *statements):
        """Run statements, then restart with a cap on each process's heap."""
        cap = megabytes * MB
        self.connect("capped").run(
            "CREATE EXTENSION IF NOT EXISTS anagram_search", *statements,
            "CHECKPOINT")
        cluster("stop", "capped")
        subprocess.run(
            [PROJECT / "scripts/cluster", "start", "capped"], check=True,
            preexec_fn=lambda: resource.setrlimit(
                resource.RLIMIT_DATA, (cap, cap)))
        self.addCleanup(cluster, "start", "capped")
        self.addCleanup(cluster, "stop", "capped")
        session = self.connect("capped")
        session.run("SET jit = off")
        return session

    def test_refusals_come_before_detoasting(self):
        session = self.capped(60, f"""
            CREATE TABLE too_long AS SELECT repeat('a', {100 * MB}) AS v,
            array_fill(repeat('a', {MB}), '{{257}}') AS list""")
        self.assertFails("53200", session.run, "SELECT md5(v) FROM too_long")
        for call in ["anagram_count('a', v)", "anagram_count('a', 'a', v)",
                     "anagram_equals(v, v)", "anagram_remainder(v, v)",
                     "anagram_contains_any('a', list)"]:
            with self.subTest(call):
                self.assertFails(
                    "54000", session.run, f"SELECT {call} FROM too_long")

    def test_a_value_is_held_once(self):
        session = self.capped(100, f"""
            CREATE TABLE long AS
            SELECT repeat('a ', {32 * MB}) || 'Tö' AS v
            FROM generate_series(1, 2)""")
        self.assertFails("53200", session.run, "SELECT v || '' FROM long")
        last = 64 * MB - 1
        for call, expected in [
            ("anagram_count(v, 'a ')", last),
            ("anagram_positions(v, 'oat', 'loose, graphemes')", last),
            ("substring_positions(v, 'a T')", last),
            ("anagram_matches_any(v, '{x,öT}')", f"(2,{last + 2},2,Tö)"),
            ("anagram_fits('öö', v)", "f"),
            ("anagram_equals(v, 'a', 'loose')", "f"),
            ("length(anagram_word_compress(v))", 64),
        ]:
            with self.subTest(call):
                self.assertEqual(session.run(f"SELECT {call} FROM long"),
                                 f"{expected}\n{expected}")

    def test_rows_leave_nothing_behind(self):
        # A leak of 30 bytes a row would exceed the cap.
        session = self.capped(30)
        rows = "(SELECT generate_series(1, 1000000)::text) AS t (v)"
        for source in [
            "anagram_contains(v, v || '', 'loose')",
            "anagram_contains_any(v, ARRAY[v, 'é'])",
            "anagram_equals(anagram_key(v), anagram_remainder('', v))",
            "v ~@~ ARRAY[v, '']",
            "anagram_fits(v, '[0-9]{' || length(v) || '}', 'classes')",
            "anagram_units(v, 'language=de') <> '{}'",
            "EXISTS (SELECT FROM anagram_matches(v, v))",
        ]:
            with self.subTest(source):
                self.assertEqual(
                    session.run(f"SELECT count(*) FROM {rows} WHERE {source}"),
                    "1000000")

    def test_phrases_leave_nothing_behind(self):
        # 70 has so many partitions.  A leak of 8 bytes each would show.
        self.assertEqual(self.capped(30).run("""
            SELECT count(*) FROM (SELECT anagram_phrases(repeat('a', 70),
                ARRAY(SELECT repeat('a', generate_series(1, 70))), '', 70)
            ) AS t"""), "4087968")

    def test_large_classes_in_a_list_take_turns(self):
        # Each of these takes megabytes while it is prepared.
        session = self.capped(60)
        for pattern in ["a[\u0100-\ud7ff]", "a{1000000}[bc]"]:
            with self.subTest(pattern):
                self.assertEqual(session.run(f"""
                    SELECT pattern_index FROM anagram_matches_any('ab',
                        array_fill('{pattern}'::text, '{{60}}') || '{{[ab]a}}',
                        'classes')"""), "61")

    def test_a_join_keeps_to_work_mem(self) -> None:
        # Each text is one of the words, and has no other's digits.
        session = self.capped(
            30, """CREATE TABLE words AS SELECT md5(i::text) AS word
                   FROM generate_series(1, 200000) AS i""",
            "CREATE TABLE texts (body) AS TABLE words LIMIT 200", "ANALYZE")
        session.run("SET max_parallel_workers_per_gather = 0",
                    "SET enable_nestloop = off")
        for join, rows in [
            ("texts JOIN words ON anagram_contains(body, word)", 200),
            ("words LEFT JOIN texts ON anagram_contains(body, word)", 200000),
            ("words a JOIN words b ON anagram_equals(a.word, b.word || '?')",
             0),
        ]:
            with self.subTest(join):
                query = f"""EXPLAIN (ANALYZE, TIMING OFF, FORMAT JSON)
                            SELECT * FROM {join}"""
                session.run("SET work_mem = '2MB'",
                            "SET hash_mem_multiplier = 1.5")
                node = json.loads(session.run(query))[0]["Plan"]
                self.assertEqual(node["Actual Rows"], rows)
                self.assertGreater(node["Passes"], 1)
                self.assertLess(node["Peak Memory Usage"] * 1024, 3.75 * MB)
                session.run("SET work_mem = '1GB'")
                self.assertFails("53200", session.run, query)

    def test_rescans_of_a_join_leave_nothing_behind(self) -> None:
        session = self.capped(30, "CREATE TABLE pair AS VALUES ('ab'), ('ba')")
        query = """SELECT sum((SELECT count(*) FROM pair a JOIN pair b
                       ON anagram_equals(a.column1 || i, b.column1 || i)))
                   FROM generate_series(1, 100000) AS i"""
        self.assertIn("Anagram Join", str(session.plan(query)))
        self.assertEqual(session.run(query), "400000")

    def test_what_is_kept_between_rows_keeps_to_work_mem(self) -> None:
        # Each value comes back after a few others, and so is worth keeping.
        session = self.capped(30)
        rows = """(SELECT (i / 12 * 4 + i % 4)::text
                   FROM generate_series(1, 60000) AS i) AS t (v)"""
        for call in [
            "anagram_contains_any(v, ARRAY[v, 'é'])",
            "anagram_contains(v, v, 'loose')",
            "anagram_contains(v, v, 'fold=x:' || v)",
        ]:
            with self.subTest(call):
                query = f"SELECT count(*) FROM {rows} WHERE {call}"
                self.assertEqual(session.run("RESET work_mem", query), "60000")
                session.run("SET work_mem = '1GB'")
                self.assertFails("53200", session.run, query)

    def test_a_call_site_survives_lack_of_memory(self):
        # A domain's check is kept, with its call sites, across an error.
        # Under exclude_self, a pattern takes four bytes for each unit.
        session = self.capped(60, "CREATE TYPE clue AS (pattern text)")
        for number, call in enumerate([
            "anagram_contains('ba', $, 'exclude_self')",
            "anagram_contains_any('ba', ARRAY[$], 'exclude_self')",
            "anagram_equals(reverse($), $, 'exclude_self')",
        ]):
            with self.subTest(call):
                check = f"{call} = ($ = 'ab')".replace("$", "(VALUE).pattern")
                session.run(
                    f"CREATE DOMAIN clue_{number} AS clue CHECK ({check})")
                session.run(f"""
                    DO $$ DECLARE
                        clue clue_{number} := ROW('ab');
                    BEGIN
                        BEGIN
                            clue.pattern := repeat('a', {16 * MB});
                            RAISE 'there was enough memory';
                        EXCEPTION WHEN out_of_memory THEN
                        END;
                        clue.pattern := repeat('a', {MB});
                        clue.pattern := 'ab';
                    END $$""")

    def test_an_index_scan_reads_no_long_argument_under_its_lock(self):
        # Rows are few enough for the root to be a leaf.  Reading the letters
        # for each would take most of a minute, in which no cancel is heard.
        self.session.run(
            """CREATE TABLE few AS SELECT left(md5(i::text), 5) AS word
               FROM generate_series(1, 150) AS i""",
            "CREATE INDEX ON few USING spgist (word anagram_word_ops)",
            "SET enable_seqscan = off", "SET statement_timeout = '20s'")
        self.assertEqual(self.session.run(f"""
            SELECT count(*) FROM few WHERE anagram_fits(
                word, (SELECT repeat('0123456789abcdef', {MB})))"""), "150")

    def test_an_index_scan_waits_for_no_catalog_under_its_lock(self):
        self.session.run("""CREATE DATABASE latin TEMPLATE template0
                            ENCODING 'LATIN1' LOCALE 'C'""")
        locker = self.connect("main", "latin")
        locker.run(
            "CREATE EXTENSION anagram_search",
            "CREATE TABLE few AS SELECT 'ab' AS word",
            "CREATE INDEX ON few USING spgist (word anagram_word_ops)")
        reader = self.connect("main", "latin")
        reader.run("SET enable_seqscan = off", "SET statement_timeout = '1s'")

        # The change empties the reader's cache of conversions.  If the reader
        # cannot be cancelled, the locker is thrown out to end the wait.
        locker.run(
            "ALTER CONVERSION iso_8859_1_to_utf8 RENAME TO renamed",
            "SET idle_in_transaction_session_timeout = '20s'",
            "BEGIN", "LOCK pg_conversion")
        self.assertFails(
            "57014", reader.run,
            "SELECT FROM few WHERE word ~@= (SELECT ARRAY['ba', ''])")
        locker.run("COMMIT")

    def test_statement_timeout(self):
        self.session.run("SET statement_timeout = '300ms'")
        self.assertFails("57014", self.session.run, ENDLESS)
        self.assertEqual(self.session.run("SELECT anagram_key('ba')"), "ab")

    def test_a_join_can_be_cancelled(self) -> None:
        # No pair passes, so the time goes by within one call of the node.
        self.session.run("CREATE TEMP TABLE t AS SELECT 'ab' AS w, i "
                         "FROM generate_series(1, 100000) AS i", "ANALYZE t",
                         "SET enable_nestloop = off", "SET jit = off",
                         "SET statement_timeout = '500ms'")
        for work_mem in ["64kB", "64MB"]:
            for condition in [
                "anagram_contains(a.w, b.w) AND a.i + b.i < 0",
                "anagram_equals(a.w, b.w) AND a.i + b.i < 0",
                """anagram_contains(a.w || (SELECT repeat('a', 10000000)),
                                    b.w || 'cd', 'mismatches=1')
                   AND a.i + b.i < 0""",
            ]:
                with self.subTest(condition, work_mem=work_mem):
                    query = f"SELECT FROM t a JOIN t b ON {condition}"
                    self.session.run(f"SET work_mem = '{work_mem}'")
                    self.assertIn("Anagram Join",
                                  str(self.session.plan(query)))
                    self.assertFails("57014", self.session.run, query)
        self.assertEqual(
            self.session.run("SELECT count(*) FROM pg_ls_tmpdir()"), "0")

    def test_cancel(self):
        self.session.send(ENDLESS)
        time.sleep(1)
        os.kill(self.session.pid, signal.SIGINT)
        self.assertFails("57014", self.session.receive)
