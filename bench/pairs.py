"""Pairs of queries with one answer: the natural form, and one tuned by hand.

phrasings.py makes their tables and times them.
"""

from dataclasses import dataclass


@dataclass
class Pair:
    """The natural form may take "target" times as long as the tuned one."""

    work: str
    target: float
    natural: str
    tuned: str
    arguments: str = ""  # if the natural form is a prepared statement


SHORTLIST = "ARRAY(SELECT word FROM shortlist)"
WATCHLIST = "ARRAY(SELECT word FROM watchlist ORDER BY id)"
MENTION = "anagram_contains(p.body, w.word, 'loose')"
ANY_MENTION = f"anagram_matches_any(p.body, {SHORTLIST}, 'loose')"

JOINS = [
    Pair("`JOIN`, 500 words", 2,
         f"""SELECT count(DISTINCT p.id)
             FROM posts p JOIN shortlist w ON {MENTION}""",
         f"SELECT count(DISTINCT p.id) FROM posts p, {ANY_MENTION}"),
    Pair("`anagram_positions`, 5,000 words", 2,
         """SELECT sum(at) FROM posts p, watchlist w,
            anagram_positions(p.body, w.word, 'loose') AS at""",
         f"""SELECT sum(position)
             FROM posts, anagram_matches_any(body, {WATCHLIST}, 'loose')"""),
    Pair("`EXISTS`", 2,
         f"""SELECT count(*) FROM posts p
             WHERE EXISTS (SELECT FROM shortlist w WHERE {MENTION})""",
         f"""SELECT count(*) FROM posts
             WHERE anagram_contains_any(body, {SHORTLIST}, 'loose')"""),
    Pair("`NOT EXISTS`, on an indexed table", 2,
         """SELECT count(*) FROM history WHERE NOT EXISTS (
            SELECT FROM shortlist WHERE anagram_contains(body, word))""",
         f"""SELECT count(*) FROM history
             WHERE NOT anagram_contains_any(body, {SHORTLIST})"""),
    Pair("`LEFT JOIN` that keeps every text", 2,
         f"""SELECT count(DISTINCT w.id)
             FROM posts p LEFT JOIN shortlist w ON {MENTION}""",
         f"""SELECT count(DISTINCT pattern_index)
             FROM posts p LEFT JOIN {ANY_MENTION} ON true"""),
    Pair("`LEFT JOIN` that keeps every word", 2,
         f"""SELECT count(DISTINCT p.id)
             FROM shortlist w LEFT JOIN posts p ON {MENTION}""",
         f"SELECT count(DISTINCT p.id) FROM posts p, {ANY_MENTION}"),
    Pair("A sub-select for each text", 2,
         f"""SELECT sum(cardinality(ARRAY(
               SELECT word FROM shortlist w WHERE {MENTION}))) FROM posts p""",
         f"""SELECT count(DISTINCT (p.id, pattern_index))
             FROM posts p, {ANY_MENTION}"""),
    Pair("Beside an equality", 3,
         f"""SELECT count(DISTINCT p.id) FROM posts p
             JOIN watchlist w ON w.id % 5 = p.forum AND {MENTION}""",
         f"""SELECT count(DISTINCT id)
             FROM posts, anagram_matches_any(body, {WATCHLIST}, 'loose')
             WHERE pattern_index % 5 = forum"""),
    Pair("`anagram_equals` on a cast", 2,
         """SELECT count(*) FROM invoices a JOIN invoices b
            ON anagram_equals(a.number::text, b.number::text)""",
         """SELECT count(*) FROM invoices a JOIN invoices b
            ON anagram_key(a.number::text) = anagram_key(b.number::text)"""),
    Pair("`anagram_equals` with `mismatches=1`", 0.25,
         """SELECT count(*) FROM handles a JOIN handles b
            ON anagram_equals(a.handle, b.handle, 'mismatches=1')""",
         """WITH shortened AS (
              SELECT DISTINCT handle, anagram_key(
                left(handle, gap) || substr(handle, gap + 2)) AS key
              FROM handles, generate_series(0, 19) AS gap)
            SELECT count(*) FROM (
              SELECT DISTINCT a.handle, b.handle
              FROM shortened a JOIN shortened b USING (key)) AS near"""),
]

RARE = "(body, 'dormitory', 'loose')"
COUNT_RARE = f"SELECT count(*) FROM history WHERE anagram_contains{RARE}"
SUM_RARE = f"SELECT sum(at) FROM history, anagram_positions{RARE} AS at"
SUM_FIVE = """SELECT sum(at) FROM shortlist w, history,
              anagram_positions(body, {}) AS at WHERE w.id <= 5"""
GC_RICH = "(bases, '[GC]{50}?{50}', 'classes')"

CALLS = [
    Pair("`anagram_count(…) > 0`", 1.5,
         f"SELECT count(*) FROM history WHERE anagram_count{RARE} > 0",
         COUNT_RARE),
    Pair("`IS TRUE`", 1.5, f"{COUNT_RARE} IS TRUE", COUNT_RARE),
    Pair("In a select list", 1.5,
         f"""SELECT sum(at) FROM (
             SELECT anagram_positions{RARE} FROM history) AS found (at)""",
         SUM_RARE),
    Pair("In `EXISTS`", 1.5,
         f"""SELECT count(*) FROM history
             WHERE EXISTS (SELECT FROM anagram_positions{RARE})""",
         COUNT_RARE),
    Pair("The pattern is a sub-select", 1.5,
         SUM_RARE.replace("'dormitory'", "(SELECT lower('Dormitory'))"),
         SUM_RARE),
    Pair("The pattern is an expression", 1.5,
         SUM_FIVE.format("lower(word)"), SUM_FIVE.format("word")),
    Pair("Under `LEFT JOIN LATERAL`", 1.5,
         """SELECT sum(at) FROM shortlist w LEFT JOIN LATERAL (
              SELECT at FROM history, anagram_positions(body, word) AS at
            ) AS found ON true WHERE w.id <= 5""",
         SUM_FIVE.format("word")),
    Pair("`LIMIT` on one long value", 2,
         f"SELECT position FROM bacterium, anagram_matches{GC_RICH} LIMIT 10",
         f"SELECT anagram_positions{GC_RICH} FROM bacterium LIMIT 10"),
]

ONE_FORUM = """(SELECT count(*) FROM posts WHERE forum = {0}
                AND anagram_contains_any(body, (
                  SELECT words FROM forums WHERE forum = {0}), 'loose'))"""
WATCHED = f"WHERE anagram_contains_any(body, {WATCHLIST}, 'loose')"
FADED = "SELECT count(*) FROM handles WHERE anagram_contains(handle, 'faded', "
PRIMED = "SELECT count(*) FROM {}, primers, substring_positions(bases, primer)"

STATE = [
    Pair("Five lists that alternate", 2,
         """SELECT count(*) FROM posts JOIN forums USING (forum)
            WHERE anagram_contains_any(body, words, 'loose')""",
         "SELECT " + " + ".join(map(ONE_FORUM.format, range(5)))),
    Pair("One list over 100 partitions", 2,
         f"SELECT count(*) FROM split_posts {WATCHED}",
         f"SELECT count(*) FROM posts {WATCHED}"),
    Pair("A language for each row", 3,
         f"{FADED} 'language=' || language)",
         f"{FADED} 'language=de') AND 'language=' || language <> ''"),
    Pair("One compressed text, 50 patterns", 1.5,
         PRIMED.format("bacterium"),
         f"""WITH unpacked (bases) AS MATERIALIZED (
               SELECT bases || '' FROM bacterium)
             {PRIMED.format("unpacked")}"""),
]

# "id + 0" keeps the planner from walking the primary key.
PAGE = """SELECT id FROM history WHERE anagram_contains(body, '{}', 'loose')
          ORDER BY {} LIMIT 20"""
LONG_PAGE = "SELECT id FROM history, anagram_matches{} ORDER BY {} LIMIT 2000"
ENTRIES = "SELECT count(*) FROM entries WHERE "
DOUBLED = """SELECT count(*) FROM {} JOIN shortlist w
             ON w.id <= 20 AND anagram_contains(body, word || word)"""

CHOICES = [
    Pair("A page of a rare pattern", 2,
         PAGE.format("dormitory", "id"), PAGE.format("dormitory", "id + 0")),
    Pair("A page of a frequent pattern", 0.1,
         PAGE.format("earth", "id"), PAGE.format("earth", "id + 0")),
    Pair("Prepared, with bound options", 2,
         LONG_PAGE.format("(body, $1, $2)", "id"),
         LONG_PAGE.format(RARE, "id + 0"), "'dormitory', 'loose'"),
    Pair("Prepared, with two word indexes", 2,
         ENTRIES + "anagram_equals(word, $1, $2)",
         ENTRIES + "anagram_equals(word, 'retains', 'loose')",
         "'retains', 'loose'"),
    Pair("`~@=`, with two word indexes", 2,
         ENTRIES + "word ~@= 'retains'",
         ENTRIES + "anagram_equals(word, 'retains')"),
    Pair("A window index beside a packed one", 1.5,
         DOUBLED.format("two_indexes"), DOUBLED.format("one_index")),
    Pair("`EXISTS` for frequent words", 3,
         """SELECT count(*) FROM frequent WHERE EXISTS (
            SELECT FROM history WHERE anagram_contains(body, word))""",
         """SELECT count((SELECT true FROM history
                          WHERE anagram_contains(body || '', word) LIMIT 1))
            FROM frequent"""),
    Pair("A rack that is one class", 2,
         ENTRIES + "anagram_fits(word, '[tacinol]{30}', 'classes')",
         ENTRIES + "anagram_fits(word, repeat('tacinol', 30))"),
]

GROUPS = {"Joins": JOINS, "Calls": CALLS, "State": STATE, "Choices": CHOICES}
