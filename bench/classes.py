"""Letter classes and regions."""

from collections.abc import Iterator

from database import Database, count
from report import Comparison, Table
from scans import strpos


def sequences(db: Database, table: Comparison) -> None:
    for rows, pattern in [("genome", "[GC]{60}?{40}"),
                          ("protein", "[QN]{8}?{12}")]:
        db.need(rows)
        call = f"(body, '{pattern}', 'classes')"
        merged = f"(body, '{pattern}', 'classes, merge_overlaps')"
        counted = f"SELECT anagram_count{call} FROM {rows}"
        listed = count(f"{rows}, anagram_matches{merged}")
        db.agree(counted, count(f"{rows}, anagram_positions{call}"))
        regions = int(db.agree(
            listed, f"SELECT anagram_count{merged} FROM {rows}"))

        # As many rows of the same shape, from a function that does no work
        bare = count(f"""ROWS FROM (generate_series(1, {regions}),
                         unnest(array_fill('x'::text, ARRAY[{regions}])))""")
        ours, theirs, listing, returning = db.race([
            counted, f"SELECT {strpos('listened')} FROM {rows}", listed, bare],
            15)
        table.compare(f"Counting `{pattern}` in the {rows}", ours, "`strpos`",
                      theirs, 1)
        table.compare(f"Its {regions:,} regions", listing,
                      "Twice the count, and as many rows",
                      2 * ours + returning, 1)


def rack(db: Database, table: Comparison) -> None:
    db.need("words")
    tiles = "retain[aeiou][a-m]"
    ours, theirs = db.race([
        count("words", f"anagram_fits(body, '{tiles}', 'classes')"),
        count("words", "anagram_fits(body, 'retain??', 'wildcard')")])
    table.compare(f"The rack `{tiles}`, 663,473 words", ours, "Two blanks",
                  theirs, 2)


def overlapping(db: Database, table: Comparison) -> None:
    overlapped, disjoint = db.race([
        f"SELECT anagram_count(body, '{pattern}', 'classes') FROM genome"
        for pattern in ["[GC]{30}[AG]{30}?{20}", "[GC]{30}[AT]{30}?{20}"]])
    table.compare("Overlapping classes that most of the genome matches",
                  overlapped, "Disjoint ones", disjoint, 0)


def run(db: Database) -> Iterator[Table]:
    table = Comparison("classes")
    for part in [sequences, rack, overlapping]:
        part(db, table)
    yield table
