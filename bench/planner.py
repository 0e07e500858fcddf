"""How the join grows with its inputs, and what planning costs."""

import json
from collections.abc import Iterator
from statistics import median
from typing import Any

from database import Database, count, hash_partitions, private_peak
from report import Comparison, Table, at_most, judged, times

PATTERNS = 1_000_000
PARTITIONS = 200

# The dictionary has too few words, so they come with three endings.
JOIN_TABLES = [
    f"""CREATE TABLE patterns (id, word) AS
        WITH w AS (SELECT lower(body) AS word FROM words
                   WHERE length(body) BETWEEN 7 AND 12)
        SELECT row_number() OVER (ORDER BY md5(word || suffix)), word || suffix
        FROM w, unnest('{{"",s,ed}}'::text[]) AS suffix
        ORDER BY 1 LIMIT {PATTERNS}""",
    "CREATE TABLE some_patterns AS SELECT * FROM patterns WHERE id <= 5000",
]

PLANNED = [
    ("`anagram_contains`", "WHERE anagram_contains(body, 'listen', 'loose')",
     "WHERE strpos(body, 'listen') > 0"),
    ("`anagram_contains_any`",
     "WHERE anagram_contains_any(body, '{listen,silver}', 'loose')",
     "WHERE strpos(body, 'listen') > 0 OR strpos(body, 'silver') > 0"),
    ("`anagram_positions` in `FROM`",
     ", anagram_positions(body, 'listen', 'loose')",
     ", generate_series(1, strpos(body, 'listen'))"),
    ("A join", "JOIN wanted ON anagram_contains(body, word, 'loose')",
     "JOIN wanted ON strpos(body, word) > 0"),
]


def explain(db: Database, options: str, query: str) -> Any:
    return json.loads(db.run(f"EXPLAIN (FORMAT JSON, {options}) {query}"))[0]


def join_node(plan: Any) -> Any:
    """Return the Anagram Join in a plan, or an empty node."""
    if plan.get("Custom Plan Provider") == "Anagram Join":
        return plan
    return next(filter(None, map(join_node, plan.get("Plans", []))), {})


def joined(texts: str, patterns: str) -> str:
    return f"""SELECT count(*) FROM public.{texts} JOIN scratch.{patterns}
               ON anagram_contains(body, word, 'loose')"""


def large_joins(db: Database) -> Table:
    table = Table("large joins", [
        "Patterns", "Verses", "ms", "Growth", "Target", "Passes",
        "Backend's peak, MB"])
    for patterns in ["some_patterns", "patterns"]:
        texts = ["verses", "verses_10"]
        queries = [joined(rows, patterns) for rows in texts]
        size = int(db.run(count(patterns)))

        # A nested loop over all of them would take hours.
        if not all(join_node(db.plan(query)) for query in queries):
            table.add(size, judged("no Anagram Join", False), *[""] * 5)
            continue
        db.agree(queries[0], f"""
            SELECT count(DISTINCT (verses.ctid, pattern_index)) FROM verses,
            anagram_matches_any(body, ARRAY(SELECT word FROM {patterns}),
                                'loose')""")

        laps = db.race(queries, 3 if size < PATTERNS else 1)  # takes minutes
        growths = [(times(1), ""), (at_most(laps[1] / laps[0], 11), "≤ 11×")]
        for rows, query, ms, growth in zip(texts, queries, laps, growths):
            node = join_node(explain(db, "ANALYZE, TIMING OFF", query)["Plan"])
            table.add(size, int(db.run(count(rows))), ms, *growth,
                      int(node["Passes"]), private_peak(query))
    return table


def planning_time(db: Database, query: str) -> float:
    return float(explain(db, "SUMMARY", query)["Planning Time"])


def planning(db: Database) -> Table:
    table = Comparison("planning")
    for indexed in [False, True]:
        if indexed:
            db.run("CREATE INDEX ON split USING anagram (body)")
        for work, *tails in PLANNED:
            laps = [[planning_time(db, f"SELECT id FROM split {tail}")
                     for tail in tails] for _ in range(15)]
            ours, theirs = (median(runs) for runs in zip(*laps))
            table.compare(
                f"{work}, {PARTITIONS} {'indexed ' * indexed}partitions",
                ours, "`strpos`", theirs, 3,
                detail=not indexed or work != PLANNED[0][0])
    return table


def run(db: Database) -> Iterator[Table]:
    db.need("verses", "verses_10", "words")
    with db.scratch_schema(
        "CREATE VIEW numbered AS SELECT row_number() OVER () AS id, body "
        "FROM verses_10",
        *hash_partitions("split", "numbered", PARTITIONS),
        "CREATE TABLE wanted (word) AS TABLE words OFFSET 300000 LIMIT 500",
    ):
        yield planning(db)
    with db.scratch_schema(*JOIN_TABLES):
        yield large_joins(db)
