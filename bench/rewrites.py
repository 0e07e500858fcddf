"""What the derived filter gains where it rules rows out, and costs if not."""

from collections.abc import Iterator

from database import Database, count
from report import Comparison, Table

RARE = ["listen", "dormitory", "servant", "silver"]


def compare(db: Database, table: Comparison, work: str, rival: str,
            queries: list[str], target: float, detail: bool = False) -> None:
    ours, theirs = db.race(queries)
    table.compare(work, ours, rival, theirs, target, detail)


def unfiltered(query: str) -> str:
    """With "\\;", psql sends the two statements as one transaction."""
    return f"SET LOCAL anagram_search.enable_filter = off \\; {query}"


def scans(db: Database, table: Comparison) -> None:
    filtered = count("verses_500k", "anagram_contains(body, 'listen')")
    for function in ["anagram_positions", "anagram_matches",
                     "substring_positions"]:
        query = count(f"verses_500k, {function}(body, 'listen')")
        db.agree(query, unfiltered(query))
        compare(db, table, f"`{function}` in `FROM`, 500,000 verses",
                "`WHERE anagram_contains`", [query, filtered], 1.25,
                detail=function != "anagram_positions")

    arguments = f"body, ARRAY{RARE}"
    query = count(f"verses_500k, anagram_matches_any({arguments})")
    filtered = count("verses_500k", f"anagram_contains_any({arguments})")
    db.agree(query, unfiltered(query))
    compare(db, table, "`anagram_matches_any` in `FROM`, 4 patterns",
            "`WHERE anagram_contains_any`", [query, filtered], 0, detail=True)


def indexed(db: Database, table: Comparison) -> None:
    db.run("CREATE TABLE rewritten AS TABLE verses",
           "CREATE INDEX ON rewritten USING gin (body anagram_window_ops)",
           "VACUUM (FREEZE, ANALYZE) rewritten")
    heats = []
    for pattern in RARE:
        query = count(f"rewritten, anagram_positions(body, '{pattern}')")
        db.agree(query, unfiltered(query))
        heats.append([
            query, count("rewritten", f"anagram_contains(body, '{pattern}')")])
    ours, theirs = db.race_each(heats)
    table.compare("`anagram_positions` in `FROM`, 31,102 indexed verses", ours,
                  "`WHERE anagram_contains`", theirs, 2)
    db.run("DROP TABLE rewritten")


def common(db: Database, table: Comparison) -> None:
    for rows, pattern, options in [
        ("verses", "e", ""), ("verses", "the", ""), ("verses", "the", "loose"),
        ("verses", "thou", "mismatches=1"), ("book_10", "listen", ""),
    ]:
        query = count(
            f"{rows}, anagram_positions(body, '{pattern}', '{options}')")
        queries = [query, unfiltered(query)]
        db.agree(*queries)
        where = "nearly every verse" if rows == "verses" else "one 40 MB text"
        how = f", `{options}`" if options else ""
        compare(db, table, f"A pattern in {where}: `{pattern}`{how}",
                "No derived filter", queries, 1.1, detail=pattern != "e")


def run(db: Database) -> Iterator[Table]:
    db.need("verses", "verses_500k", "book_10")
    table = Comparison("rewrites")
    for section in [scans, indexed, common]:
        section(db, table)
    yield table
