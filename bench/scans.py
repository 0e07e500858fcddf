"""Searches without options or indexes, in SQL."""

from collections.abc import Iterator

import corpora
from database import Database, count, private_peak
from report import Comparison, Table, at_most, times
from session import PROJECT, literal

PATTERNS = 3
LENGTHS = [2, 8, 64, 1000]


def touch_scan(rows: str) -> str:
    """Fetch each row's value and no more: the least that a filter can cost."""
    return count(rows, "octet_length(body) < 0")


def strpos(pattern: str) -> str:
    """Look for a pattern like this one that is absent, so reads to the end."""
    return f"strpos(body, {literal(chr(1) + pattern[1:])})"


def filters(db: Database) -> Table:
    table = Table("filters", [
        "m", "500,000 verses, ms", "÷ touch scan", "Target", "÷ `strpos`",
        "200,000 Russian rows, ms", "÷ touch scan", "÷ `strpos`", "Target"])

    def race(rows: str, corpus: str, m: int) -> list[float]:
        heats = []
        for pattern in corpora.patterns(corpus, m, PATTERNS):
            quoted = literal(pattern)
            ours = count(rows, f"anagram_contains(body, {quoted})")
            db.agree(ours, count(
                rows, f"anagram_contains_any(body, ARRAY[{quoted}])"))
            heats.append([ours, touch_scan(rows),
                          count(rows, f"{strpos(pattern)} > 0")])
        return db.race_each(heats)

    db.need("verses_500k", "russian")
    for m in LENGTHS:
        ours, touch, theirs = race("verses_500k", "English", m)
        cells: list[str | float] = [
            ours, at_most(ours / touch, 1.5), "≤ 1.5×", times(ours / theirs)]
        ours, touch, theirs = race("russian", "Russian", m)
        table.add(m, *cells, ours, times(ours / touch),
                  at_most(ours / theirs, 1), "≤ 1×")
    return table


def long_values(db: Database) -> Table:
    table = Table("long values", [
        "m", "4 MB text, ms", "÷ `strpos`", "Genome, ms", "÷ `strpos`",
        "Target"])
    db.need("book", "genome")
    for m in LENGTHS:
        cells: list[str | float] = []
        for rows, corpus in [("book", "English"), ("genome", "DNA")]:
            heats = []
            for pattern in corpora.patterns(corpus, m, 2 * PATTERNS + 1):
                arguments = f"body, {literal(pattern)}"
                ours = f"SELECT anagram_count({arguments}) FROM {rows}"
                db.agree(
                    ours, count(f"{rows}, anagram_positions({arguments})"))
                heats.append([ours, f"SELECT {strpos(pattern)} FROM {rows}"])
            ours_ms, theirs_ms = db.race_each(heats)
            cells += [ours_ms, at_most(ours_ms / theirs_ms, 1)]
        table.add(m, *cells, "≤ 1×", detail=m in (2, 64))
    return table


def by_hand(db: Database) -> Table:
    table = Table("by hand", ["Method", "ms", "÷ touch scan"])
    db.need("verses")
    db.run(f"\\i {PROJECT / 'bench/by_hand.sql'}\n")
    touch, = db.race([touch_scan("verses")])
    table.add("Touch scan", touch, times(1), detail=True)

    def total(function: str) -> str:
        return f"SELECT sum({function}(body, 'listen')) FROM verses"

    ours = {
        "`anagram_count`": total("anagram_count"),
        "`anagram_positions` in `LATERAL`":
            count("verses, anagram_positions(body, 'listen')"),
    }
    expected = db.agree(*ours.values())
    for name, ms in zip(ours, db.race(list(ours.values()))):
        table.add(name, ms, times(ms / touch))
    for name, function in [("PL/Python, O(1) step", "count_in_python"),
                           ("PL/pgSQL, O(1) step", "count_in_plpgsql"),
                           ("SQL that sorts each window", "count_in_sql")]:
        ms = db.timed(f"SELECT 1 / ({expected} = ({total(function)}))::int")
        table.add(name, ms, times(ms / touch))
    return table


def changing_pattern(db: Database, table: Comparison) -> None:
    db.need("verses_500k", "words")
    numbered = "(SELECT body, row_number() OVER () AS n FROM {})"
    db.run(f"""CREATE TABLE pairs AS SELECT v.body, w.body AS word
               FROM {numbered.format('verses_500k')} v
               JOIN {numbered.format('words')} w USING (n)""",
           "VACUUM FREEZE pairs")
    changing, same, theirs = db.race([
        count("pairs", "anagram_contains(body, word)"),
        count("pairs", "anagram_contains(body, 'listen')"),
        count("pairs", "strpos(body, word) > 0")])
    title = "500,000 verses, a new pattern on each row"
    table.compare(title, changing, "One pattern", same, 0)
    table.compare(title, changing, "`strpos`", theirs, 1.3)


def compression(db: Database, table: Comparison) -> None:
    db.need("book")
    for method in ["pglz", "lz4"]:
        db.run(f"CREATE TABLE book_{method} (body text COMPRESSION {method})",
               f"INSERT INTO book_{method} SELECT body || '' FROM book")
    queries = [f"SELECT anagram_count(body, 'listen') FROM {rows}"
               for rows in ["book_pglz", "book_lz4", "book"]]
    db.agree(*queries)
    pglz, lz4, plain = db.race(queries)
    for name, ms in [("pglz, the default", pglz), ("lz4", lz4)]:
        table.compare(f"A 4 MB text under {name}", ms, "No compression",
                      plain, 0)


def slow_cases(db: Database) -> Table:
    table = Comparison("slow cases")
    changing_pattern(db, table)
    compression(db, table)
    return table


def growth(db: Database) -> Table:
    table = Table("growth", ["Work", "ms", "ms at 10×", "MB", "MB at 10×"])
    db.need("verses", "verses_10", "book", "book_10")
    positions = "(SELECT anagram_positions(body, 'listen', 'loose') FROM {}) p"
    for name, rows, query in [
        ("`anagram_contains`, 31,102 rows", "verses",
         count("{}", "anagram_contains(body, 'listen')")),
        ("`anagram_positions`, `loose`, 31,102 rows", "verses",
         count(positions)),
        ("`anagram_count`, one 4 MB text", "book",
         "SELECT anagram_count(body, 'listen') FROM {}"),
        ("`anagram_positions`, `loose`, one 4 MB text", "book",
         count(positions)),
    ]:
        queries = [query.format(rows), query.format(f"{rows}_10")]
        table.add(name, *db.race(queries), *map(private_peak, queries))
    return table


def parallel(db: Database) -> Table:
    table = Table("parallel", [
        "500,000 verses", "One process, ms", "Two, ms", "Speed-up"])
    db.need("verses_500k")
    for options in ["", "loose", "loose, mismatches=1"]:
        query = count(
            "verses_500k", f"anagram_contains(body, 'listen', '{options}')")
        queries = [
            f"SET max_parallel_workers_per_gather = {workers}; {query}"
            for workers in (1, 0)]
        db.agree(*queries)
        two, one = db.race(queries)
        table.add(f"`{options}`" if options else "No options", one, two,
                  times(one / two))
    return table


def run(db: Database) -> Iterator[Table]:
    for section in [filters, long_values, by_hand, slow_cases, growth,
                    parallel]:
        yield section(db)
