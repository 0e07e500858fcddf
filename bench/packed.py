"""The packed index against our own scan, and beside the GIN indexes."""

import random
import subprocess
import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from statistics import median

import corpora
from database import Database, connect, count, repeated
from indexes import NO_LOSS, TRIGRAM_OPS, WINDOW_OPS, vocabulary
from report import Table, at_least, at_most, figure, judged, times
from session import Session, SqlError, literal

PACKED = "anagram (body)"
PATTERNS = 5
DOCUMENT = 25_000
INSERTED = 3000


@dataclass
class Rows:
    """An indexed table, and the corpus that its patterns come from."""

    name: str
    corpus: str
    few: float = 0.001  # the share of rows that a rare pattern may match


VERSES = Rows("packed_verses", "English")
VERSES_TENFOLD = Rows("packed_tenfold", "English")
RUSSIAN = Rows("packed_russian", "Russian")
CHINESE = Rows("packed_chinese", "Chinese")
DOCUMENTS = Rows("packed_documents", "English", 0.01)
READS = Rows("packed_reads", "DNA", 1)


def cut(corpus: str, size: int) -> list[str]:
    text = corpora.texts()[corpus]
    return [text[at:at + size] for at in range(0, len(text) - size, size)]


@cache
def letters(corpus: str) -> str:
    """Return a corpus's letters, without those of other scripts in it."""
    first = {"Russian": "\u0400", "Chinese": "\u4e00"}.get(corpus, "A")
    return "".join(
        c for c in corpora.texts()[corpus] if c >= first and c.isalpha())


def contains(pattern: str, options: str = "loose") -> str:
    return f"anagram_contains(body, {literal(pattern)}, '{options}')"


def least_time(session: Session, query: str, rounds: int) -> float:
    laps = []
    for _ in range(rounds):
        start = time.perf_counter()
        session.run(query)
        laps.append((time.perf_counter() - start) * 1000)
    return min(laps)


class Race:
    """Two sessions: the planner chooses in one, and must scan in the other."""

    def __init__(self, db: Database) -> None:
        self.db = db
        self.scanner = connect()
        self.scanner.run("SET enable_bitmapscan = off")

    def load(self, rows: Rows, values: Iterable[str]) -> None:
        """Make a table with the default storage, which compresses."""
        self.db.run(f"CREATE UNLOGGED TABLE {rows.name} (body text)")
        lines = "".join(v.replace("\\", "\\\\") + "\n" for v in values)
        subprocess.run(
            ["psql", "-Xq", "bench", "-c", f"COPY {rows.name} FROM STDIN"],
            input=lines.encode(), check=True)
        self.index(rows)

    def index(self, rows: Rows) -> None:
        self.db.run(f"CREATE INDEX {rows.name}_index ON {rows.name} "
                    f"USING {PACKED}", f"VACUUM (FREEZE, ANALYZE) {rows.name}")

    def use_kernel(self, kernel: str) -> bool:
        try:
            for session in [self.db, self.scanner]:
                session.run(f"SET anagram_search.kernel = {kernel}")
        except SqlError:
            return False
        return True

    def rare(self, rows: Rows, length: int, options: str = "loose",
             number: int = PATTERNS) -> list[str]:
        """Draw pieces of the corpus that match some rows, but few."""
        text = letters(rows.corpus)
        most = rows.few * float(self.db.run(
            f"SELECT reltuples FROM pg_class WHERE relname = '{rows.name}'"))
        found = []
        for at in random.Random(length).sample(range(len(text) - length), 500):
            pattern = text[at:at + length]
            query = count(rows.name, contains(pattern, options))
            if 0 < int(self.db.run(query)) <= most:
                found.append(pattern)
            if len(found) == number:
                return found
        raise AssertionError(f"no rare patterns of {length} in {rows.name}")

    def time(self, query: str) -> tuple[float, float]:
        """Return the milliseconds with the index and without."""
        if self.db.run(query) != self.scanner.run(query):
            raise AssertionError(f"the index changes the answer of {query}")
        scan = least_time(self.scanner, query, 1)
        return least_time(self.db, query, 5 if scan < 200 else 2), scan

    def add(self, table: Table, title: str, rows: Rows,
            conditions: list[str], target: float = NO_LOSS) -> None:
        results = [self.time(count(rows.name, c)) for c in conditions]
        ratios = [scan / indexed for indexed, scan in results]
        table.add(title, median(r[0] for r in results),
                  median(r[1] for r in results),
                  at_least(median(ratios), target), times(target),
                  at_least(min(ratios), NO_LOSS))

    def add_rare(self, table: Table, title: str, rows: Rows, length: int,
                 target: float = NO_LOSS, options: str = "loose",
                 number: int = PATTERNS) -> None:
        self.add(table, f"{title}, m = {length}", rows, [
            contains(pattern, options)
            for pattern in self.rare(rows, length, options, number)], target)


def speed_table(name: str) -> Table:
    return Table(name, ["Query", "Indexed, ms", "Scan, ms", "Faster by",
                        "Target", "Slowest pattern"])


def verse_speeds(race: Race) -> Table:
    table = speed_table("packed index")
    for length in [7, 10, 16, 64]:
        race.add_rare(table, "`loose`", VERSES, length, 20)
    for length in [9, 16, 64]:
        race.add_rare(table, "`mismatches=1`", VERSES, length, 5,
                      "loose, mismatches=1")
    rare = race.rare(VERSES, 10, number=10)
    race.add(table, "One wildcard, m = 10", VERSES,
             [contains(p[1:] + "?", "loose, wildcard") for p in rare[:3]])
    race.add(table, "A list of 10, m = 10", VERSES, [
        f"anagram_contains_any(body, '{{{','.join(rare)}}}', 'loose')"])
    common = [word for word, _ in vocabulary().most_common(300)]
    race.add(table, "Frequent words", VERSES, [
        contains(word, options) for options in ["", "loose"]
        for word in ["e", "z", *common[:10:2], *common[10::60]]])

    for kernel, target in [("avx2", 12), ("scalar", NO_LOSS)]:
        if race.use_kernel(kernel):
            race.add(table, f"`{kernel}` kernel, m = 10", VERSES,
                     [contains(pattern) for pattern in rare[:3]], target)
            race.add(table, f"`{kernel}` kernel, `mismatches=1`", VERSES,
                     [contains(rare[0], "loose, mismatches=1")])
    race.use_kernel("auto")

    race.db.run(f"CREATE UNLOGGED TABLE {VERSES_TENFOLD.name} AS SELECT body "
                f"FROM generate_series(1, 10), {VERSES.name}")
    race.index(VERSES_TENFOLD)
    race.add(table, "Ten times the rows, m = 10", VERSES_TENFOLD,
             [contains(pattern) for pattern in rare[:3]], 12)
    race.db.run(f"DROP TABLE {VERSES_TENFOLD.name}")
    return table


def other_speeds(race: Race) -> Table:
    table = speed_table("packed index on other texts")
    for title, rows in [("Russian", RUSSIAN), ("Chinese", CHINESE),
                        ("Documents", DOCUMENTS)]:
        for length in [7, 10, 16]:
            race.add_rare(table, title, rows, length, 20, number=3)
    for length in [10, 100]:
        race.add_rare(table, "DNA", READS, length, options="", number=3)
    return table


def sizes(race: Race) -> Table:
    table = Table("packed index sizes", [
        "Table", "Uncompressed, MB", "Index, MB", "Ratio", "Target"])
    for title, rows in [("Verses", VERSES), ("Russian", RUSSIAN),
                        ("Chinese", CHINESE), ("Documents", DOCUMENTS),
                        ("DNA", READS)]:
        plain, index = map(float, race.db.run(
            f"""SELECT pg_table_size('{rows.name}') + sum(greatest(
                         octet_length(body) - pg_column_size(body), 0)),
                       pg_relation_size('{rows.name}_index')
                FROM {rows.name}""").split("|"))
        table.add(title, plain / 1e6, index / 1e6,
                  at_most(index / plain, 0.5), "≤ 0.5×")
    return table


def beside_gin(race: Race) -> Table:
    """Compare the indexes, on few rows: the window index builds slowly."""
    db = race.db
    table = Table("packed index beside GIN", [
        "Index", "Size ÷ table", "Build, s", "Insert, µs a row",
        "Anagrams of 5 letters, ms", "Of 8", "Of 16", "Substring of 8, ms"])
    queries = [[count("copy", contains(p)) for p in race.rare(VERSES, length)]
               for length in [5, 8, 16]]
    words = sorted(w for w, n in vocabulary().items() if len(w) == 8 and n < 9)
    rivals = (0.0, 0.0)
    for name, method in [("`gin_trgm_ops`", TRIGRAM_OPS),
                         ("`anagram_window_ops`", WINDOW_OPS),
                         ("`anagram`", PACKED)]:
        db.run(f"CREATE TABLE copy AS TABLE {VERSES.name} LIMIT 62000")
        build = db.timed(f"CREATE INDEX built ON copy USING {method}") / 1000
        db.run("VACUUM (FREEZE, ANALYZE) copy")
        size = float(db.run("SELECT 1.0 * pg_relation_size('built') "
                            "/ pg_relation_size('copy')"))
        substrings = [
            count("copy", f"body LIKE '%{w}%'") if method == TRIGRAM_OPS
            else count("copy", f"{contains(w, '')} AND body LIKE '%{w}%'")
            for w in words[::len(words) // PATTERNS]]
        searches = [median(least_time(db, query, 5) for query in group)
                    for group in [*queries, substrings]]

        insert = db.timed(f"INSERT INTO copy TABLE copy LIMIT {INSERTED}")
        if method != PACKED:
            insert += db.timed("SELECT gin_clean_pending_list('built')")
        costs = (build, insert * 1000 / INSERTED)
        rivals = costs if method == TRIGRAM_OPS else rivals
        table.add(name, times(size), *(
            judged(figure(cost), method != PACKED or cost < rival)
            for cost, rival in zip(costs, rivals)), *searches)
        db.run("DROP TABLE copy")
    return table


def run(db: Database) -> Iterator[Table]:
    db.run("CREATE EXTENSION IF NOT EXISTS pg_trgm")
    race = Race(db)
    tables = [
        (VERSES, repeated(corpora.verses(), 500_000)),
        (RUSSIAN, repeated(corpora.russian(), 200_000)),
        (CHINESE, repeated(cut("Chinese", 100), 200_000)),
        (DOCUMENTS, repeated(cut("English", DOCUMENT), 2000)),
        (READS, repeated(cut("DNA", 150), 300_000)),
    ]
    for rows, values in tables:
        race.load(rows, values)
    for section in [verse_speeds, other_speeds, sizes, beside_gin]:
        yield section(race)
    db.run(*(f"DROP TABLE {rows.name}" for rows, _ in tables))
    race.scanner.close()
