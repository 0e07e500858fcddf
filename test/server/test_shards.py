"""A coordinator and two shards, set up as docs/scale-out.md says."""

import re

from examples import SHARDS, check_page
from fixtures import ServerTest
from session import PROJECT, SqlError, cluster

QUERIES = [
    "SELECT id FROM {} WHERE anagram_contains(body, 'abcde', 'loose')",
    "SELECT id FROM {} WHERE anagram_equals(body, '1679091c')",
    "SELECT id, position FROM {}, anagram_matches(body, 'faced')",
    "SELECT id FROM {} WHERE anagram_contains_any(body, '{{abcd,1234}}')",
    "SELECT id, match FROM {}, anagram_matches_any(body, '{{abcd,1234}}')",
    """SELECT id, match
       FROM {}, anagram_matches(body, '[a-f]{{7}}', 'classes')""",
    """SELECT sum(anagram_count(body, 'ab')) FROM {}
       WHERE anagram_contains(body, 'cab') GROUP BY id % 7""",
]


class Shards(ServerTest):
    maxDiff = None

    def test_shards(self):
        database = check_page(self, PROJECT / "docs/scale-out.md")
        session = self.connect("main", database)
        shards = [self.connect(name) for name in SHARDS]
        session.run(
            """INSERT INTO docs SELECT i, left(md5((i % 1000)::text || CASE
                   WHEN i < 2000 THEN '' ELSE i::text END), 8 + i % 2 * 24)
               FROM generate_series(1000, 20000) AS i""",
            "CREATE TABLE alone AS TABLE docs",
            "ANALYZE docs",
            "SET enable_partitionwise_aggregate = on")
        for shard in shards:
            shard.run("CREATE INDEX ON docs USING spgist "
                      "(body anagram_word_ops)", "VACUUM ANALYZE docs")

        for query in QUERIES:
            with self.subTest(query):
                rows = session.run(f"{query.format('docs')} ORDER BY 1")
                self.assertNotEqual(rows, "")
                self.assertEqual(
                    sorted(rows.split()),
                    sorted(session.run(query.format("alone")).split()))

        # Filters run on the shards, at the same time, and use their indexes.
        for query in QUERIES[:3]:
            remote = self.remote_queries(session, query.format("docs"))
            for shard, sql in zip(shards, remote):
                self.assertIn("anagram_", str(sql))
                self.assertIn("Index Cond", str(shard.plan(sql)))

        # The filter that is derived for a list or a class runs there too.
        for query in QUERIES[4:6]:
            for sql in self.remote_queries(session, query.format("docs")):
                self.assertIn("anagram_contains", sql)

        # So does an aggregate that is grouped by the partition key.
        for sql in self.remote_queries(session, """
                SELECT id, sum(anagram_count(body, 'ab')) FROM docs
                WHERE anagram_contains(body, 'cab') GROUP BY id"""):
            self.assertRegex(sql, r"sum\(public.anagram_count.* GROUP BY")

        cluster("stop", SHARDS[1])
        with self.assertRaises(SqlError) as caught:
            session.run(QUERIES[0].format("docs"))
        self.assertRegex(caught.exception.state, "^08|^57P")

    def remote_queries(self, session, query):
        plan = session.run(f"EXPLAIN (VERBOSE, COSTS OFF) {query}")
        self.assertEqual(plan.count("Async Foreign Scan"), len(SHARDS), plan)
        self.assertNotIn("Filter:", plan)
        return re.findall(r"Remote SQL: (.*)", plan)
