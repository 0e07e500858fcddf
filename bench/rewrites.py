"""Queries as they are first written, against their forms tuned by hand."""

from collections.abc import Iterator

import corpora
from database import Database, count
from report import Comparison, Table
from session import literal

JOINED_WORDS = 8700
RARE = ["listen", "dormitory", "servant", "silver"]


def compare(db: Database, table: Comparison, work: str, rival: str,
            queries: list[str], target: float, detail: bool = False) -> None:
    ours, theirs = db.race(queries)
    table.compare(work, ours, rival, theirs, target, detail)


def unfiltered(rows: str, call: str, options: str = "") -> str:
    """Count a call's rows, with options that the planner cannot see."""
    return count(f"{rows}, {call}, (SELECT {literal(options)}))")


def scans(db: Database, table: Comparison) -> None:
    filtered = count("verses_500k", "anagram_contains(body, 'listen')")
    for function in ["anagram_positions", "anagram_matches",
                     "substring_positions"]:
        call = f"{function}(body, 'listen'"
        query = count(f"verses_500k, {call})")
        db.agree(query, unfiltered("verses_500k", call))
        compare(db, table, f"`{function}` in `FROM`, 500,000 verses",
                "`WHERE anagram_contains`", [query, filtered], 1.25,
                detail=function != "anagram_positions")

    arguments = f"body, ARRAY{RARE}"
    call = f"anagram_matches_any({arguments}"
    query = count(f"verses_500k, {call})")
    filtered = count("verses_500k", f"anagram_contains_any({arguments})")
    db.agree(query, unfiltered("verses_500k", call))
    compare(db, table, "`anagram_matches_any` in `FROM`, 4 patterns",
            "`WHERE anagram_contains_any`", [query, filtered], 0, detail=True)


def indexed(db: Database, table: Comparison) -> None:
    db.run("CREATE TABLE rewritten AS TABLE verses",
           "CREATE INDEX ON rewritten USING gin (body anagram_window_ops)",
           "VACUUM (FREEZE, ANALYZE) rewritten")
    heats = []
    for pattern in RARE:
        call = f"anagram_positions(body, '{pattern}'"
        heats.append([
            count(f"rewritten, {call})"),
            count("rewritten", f"anagram_contains(body, '{pattern}')")])
        db.agree(heats[-1][0], unfiltered("rewritten", call))
    ours, theirs = db.race_each(heats)
    table.compare("`anagram_positions` in `FROM`, 31,102 indexed verses", ours,
                  "`WHERE anagram_contains`", theirs, 2)
    db.run("DROP TABLE rewritten")


def common(db: Database, table: Comparison) -> None:
    for rows, pattern, options in [
        ("verses", "e", ""), ("verses", "the", ""), ("verses", "the", "loose"),
        ("verses", "thou", "mismatches=1"), ("book_10", "listen", ""),
    ]:
        call = f"anagram_positions(body, '{pattern}'"
        queries = [count(f"{rows}, {call}, '{options}')"),
                   unfiltered(rows, call, options)]
        db.agree(*queries)
        where = "nearly every verse" if rows == "verses" else "one 40 MB text"
        how = f", `{options}`" if options else ""
        compare(db, table, f"A pattern in {where}: `{pattern}`{how}",
                "No derived filter", queries, 1.1, detail=pattern != "e")


def joins(db: Database, table: Comparison) -> None:
    step = len(corpora.words()) // JOINED_WORDS
    db.run(f"""CREATE TABLE joined AS SELECT body FROM (
                 SELECT body, row_number() OVER () AS n FROM words) AS w
               WHERE n % {step} = 0 LIMIT {JOINED_WORDS}""",
           "VACUUM (FREEZE, ANALYZE) joined")
    queries = [count("joined a, joined b", condition) for condition in [
        "anagram_equals(a.body, b.body, 'loose')",
        "anagram_key(a.body, 'loose') = anagram_key(b.body, 'loose')"]]
    db.agree(*queries)
    compare(db, table,
            f"A join on `anagram_equals`, {JOINED_WORDS:,} words a side",
            "A join on `anagram_key`", queries, 2)
    db.run("DROP TABLE joined")


def run(db: Database) -> Iterator[Table]:
    db.need("verses", "verses_500k", "book_10", "words")
    table = Comparison("rewrites")
    for section in [scans, indexed, common, joins]:
        section(db, table)
    yield table
