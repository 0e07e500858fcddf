"""The packed index against our own scan, and beside the GIN indexes."""

import random
import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from statistics import median

import corpora
from database import Database, connect, count, repeated
from indexes import NO_LOSS, TRIGRAM_OPS, WINDOW_OPS, vocabulary
from limits import cancel_delay
from report import Table, at_least, at_most, figure, judged, times
from session import Session, SqlError, literal

PACKED = "anagram (body)"
PATTERNS = 5
LAPS = 5
DOCUMENT = 25_000
INSERTED = 3000
ONE_MISMATCH = "loose, mismatches=1"

# The index passes about as many verses for these as makes it give up.
BORDERLINE = ["not", "is", "at"]

# The speed-up that is wanted for rare patterns, where it is not 20
KERNEL_TARGETS = {"avx2": 12}


def contains(pattern: str, options: str = "loose") -> str:
    return f"anagram_contains(body, {literal(pattern)}, '{options}')"


@dataclass
class Rows:
    """An indexed table, and the corpus that its patterns come from."""

    name: str
    corpus: str
    few: float = 0.001  # the share of rows that a rare pattern may match

    def searches(self, patterns: list[str],
                 options: str = "loose") -> list[str]:
        return [count(self.name, contains(p, options)) for p in patterns]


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
        self.speeds = Table("packed index", [
            "Query", "Indexed, ms", "Scan, ms", "Faster by", "Target",
            "Slowest pattern"])

    def load(self, rows: Rows, values: Iterable[str]) -> None:
        """Make a table with the default storage, which compresses."""
        self.db.run(f"CREATE UNLOGGED TABLE {rows.name} (body text)")
        self.db.copy(rows.name, values)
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
        laps = [(least_time(self.db, query, 1),
                 least_time(self.scanner, query, 1)) for _ in range(LAPS)]
        return min(lap[0] for lap in laps), min(lap[1] for lap in laps)

    def add(self, title: str, queries: list[str], target: float = NO_LOSS,
            detail: bool = False) -> None:
        results = [self.time(query) for query in queries]
        ratios = [scan / indexed for indexed, scan in results]
        self.speeds.add(title, median(r[0] for r in results),
                        median(r[1] for r in results),
                        at_least(median(ratios), target), times(target),
                        at_least(min(ratios), NO_LOSS), detail=detail)

    def add_rare(self, title: str, rows: Rows, length: int,
                 target: float = NO_LOSS, options: str = "loose",
                 detail: bool = False) -> None:
        self.add(f"{title}, m = {length}",
                 rows.searches(self.rare(rows, length, options), options),
                 target, detail)


def race_verses(race: Race) -> None:
    target = KERNEL_TARGETS.get(race.db.run("SELECT anagram_kernel()"), 20)
    for length in [7, 10, 16, 64]:
        race.add_rare("Verses", VERSES, length, target, detail=length == 16)
    for length in [9, 16, 64]:
        race.add_rare("`mismatches=1`", VERSES, length, 5, ONE_MISMATCH,
                      detail=length == 16)

    ten = race.rare(VERSES, 10, number=10)
    few = ten[:3]
    race.add("One wildcard, m = 10",
             VERSES.searches([p[1:] + "?" for p in few], "loose, wildcard"))
    race.add("A list of 10, m = 10", [count(VERSES.name, (
        f"anagram_contains_any(body, '{{{','.join(ten)}}}', 'loose')"))])
    race.add("`anagram_positions`, m = 10", [
        count(f"{VERSES.name}, anagram_positions(body, '{p}', 'loose')")
        for p in few], target, detail=True)

    common = [word for word, _ in vocabulary().most_common(300)]
    common = ["e", "z", *common[:10:3], *common[10::90]]
    race.add("Frequent words",
             VERSES.searches(common, "") + VERSES.searches(common))
    race.add("Frequent words that the planner cannot see", [
        count(VERSES.name, f"anagram_contains(body, (SELECT '{word}'))")
        for word in [*common, *BORDERLINE]])

    near = race.rare(VERSES, 10, ONE_MISMATCH, number=3)
    for kernel, least in [("avx2", KERNEL_TARGETS["avx2"]),
                          ("scalar", NO_LOSS)]:
        if race.use_kernel(kernel):
            race.add(f"`{kernel}` kernel, m = 10", VERSES.searches(few), least,
                     detail=kernel != "scalar")
            race.add(f"`{kernel}` kernel, `mismatches=1`",
                     VERSES.searches(near, ONE_MISMATCH), detail=True)
    race.use_kernel("auto")

    race.db.run(f"CREATE UNLOGGED TABLE {VERSES_TENFOLD.name} AS SELECT body "
                f"FROM generate_series(1, 10), {VERSES.name}")
    race.index(VERSES_TENFOLD)
    race.add("Ten times the verses, m = 10", VERSES_TENFOLD.searches(few), 12)


def speeds(race: Race) -> Table:
    race_verses(race)
    for title, rows in [("Russian", RUSSIAN), ("Chinese", CHINESE),
                        ("Documents", DOCUMENTS)]:
        for length in [7, 10, 16]:
            race.add_rare(title, rows, length, 20, detail=length != 10)
    for length in [10, 100]:
        race.add_rare("DNA", READS, length, options="")
    return race.speeds


def cancels(race: Race) -> Table:
    """Cancel work on the largest table, in the first second or so of it."""
    table = Table("packed index cancels", ["Work", "Slowest cancel, ms"])
    name = VERSES_TENFOLD.name
    patterns = ",".join(race.rare(VERSES, 64, number=32))
    for title, statement in [
        ("Search", count(name, "anagram_contains_any(body, "
                               f"'{{{patterns}}}', 'loose, mismatches=2')")),
        ("Build", f"CREATE INDEX ON {name} USING {PACKED}"),
        ("Insert", f"INSERT INTO {name} TABLE {VERSES.name}"),
    ]:
        delays = []
        for after in [0.2, 0.5, 0.9]:
            session = connect()
            session.run("SET enable_seqscan = off")
            session.send(statement)
            delays.append(cancel_delay(session, after))
        table.add(title, judged(figure(max(delays)), max(delays) <= 100))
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
        "Anagrams of 5 letters, ms", "Of 8", "Of 10", "Of 16",
        "Substring of 8, ms"])
    queries = [[count("copy", contains(p)) for p in race.rare(VERSES, length)]
               for length in [5, 8, 10, 16]]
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
    for section in [speeds, cancels, sizes, beside_gin]:
        yield section(race)
    db.run(*(f"DROP TABLE {rows.name}" for rows, _ in tables),
           f"DROP TABLE {VERSES_TENFOLD.name}")
    race.scanner.close()
