"""The benchmark's tables, and the timing of queries on them."""

import os
import subprocess
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import cycle, islice
from pathlib import Path
from statistics import median

import corpora
from session import PROJECT, Session, cluster, memory

BUILD = Path(os.environ["ANAGRAM_BUILD"], "bench")


def repeated(rows: list[str], count: int) -> Iterable[str]:
    return islice(cycle(rows), count)


TABLES: dict[str, Callable[[], Iterable[str]]] = {
    "verses": corpora.verses,
    "verses_10": lambda: corpora.verses() * 10,
    "verses_500k": lambda: repeated(corpora.verses(), 500_000),
    "russian": lambda: repeated(corpora.russian(), 200_000),
    "chinese": lambda: repeated(corpora.chinese_pieces(), 200_000),
    "long_chinese": lambda: repeated(corpora.chinese(), 200_000),
    "german": lambda: repeated(corpora.german(), 200_000),
    "french": lambda: repeated(corpora.french(), 200_000),
    "german_words": corpora.german_words,
    "words": corpora.words,
    "words_tenth": lambda: corpora.words()[::10],
    "book": lambda: [corpora.texts()["English"]],
    "book_10": lambda: [corpora.texts()["English"] * 10],
    "genome": lambda: [corpora.texts()["DNA"]],
    "protein": lambda: [corpora.texts()["protein"]],
}


def build(program: str) -> Path:
    """Compile one of the benchmark's C programs."""
    subprocess.run(["make", "-s", "-j2", "-C", PROJECT / "test",
                    f"BUILD={BUILD}", BUILD / program], check=True)
    return BUILD / program


def count(table: str, condition: str = "true") -> str:
    return f"SELECT count(*) FROM {table} WHERE {condition}"


def hash_partitions(table: str, source: str, number: int) -> list[str]:
    """Return statements that copy a table into partitions, by its id."""
    return [f"CREATE TABLE {table} (LIKE {source}) PARTITION BY HASH (id)",
            *(f"""CREATE TABLE {table}_{i} PARTITION OF {table}
                  FOR VALUES WITH (MODULUS {number}, REMAINDER {i})"""
              for i in range(number)),
            f"INSERT INTO {table} TABLE {source}"]


def connect() -> Session:
    return Session("bench")


def private_peak(query: str) -> float:
    """Return the most memory, in MB, that a query adds to a backend."""
    session = connect()
    session.run("SELECT anagram_count('a', 'a')")
    before = memory(session.pid, "VmSize")
    session.run(query)
    peak = memory(session.pid, "VmPeak")
    session.close()
    return (peak - before) / 1e6


def configure_server() -> None:
    admin = Session()
    admin.run("ALTER SYSTEM SET max_parallel_workers_per_gather = 0",
              "ALTER SYSTEM SET jit = off",
              "ALTER SYSTEM SET shared_buffers = '2GB'",
              "ALTER SYSTEM SET maintenance_work_mem = '1GB'",
              "ALTER SYSTEM SET max_wal_size = '8GB'",
              "CHECKPOINT")
    admin.close()
    cluster("stop", "main")
    cluster("start", "main")


def create_database(name: str, *statements: str) -> None:
    admin = Session()
    admin.run(f"CREATE DATABASE {name} TEMPLATE template0 LOCALE 'C.UTF-8'",
              f"\\connect {name}\n", *statements)
    admin.close()


class Database(Session):
    """A session in a database whose tables are loaded on demand."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.name = name
        self.loaded: set[str] = set()

    def copy(self, table: str, values: Iterable[str]) -> None:
        """Add values to a table of one column."""
        lines = "".join(v.replace("\\", "\\\\") + "\n" for v in values)
        subprocess.run(
            ["psql", "-Xq", self.name, "-c", f"COPY {table} FROM STDIN"],
            input=lines.encode(), check=True)

    def need(self, *tables: str) -> None:
        """Load tables of one column, "body", which is never compressed."""
        for table in sorted(set(tables) - self.loaded):
            self.run(f"CREATE TABLE {table} (body text)",
                     f"ALTER TABLE {table} ALTER body SET STORAGE EXTERNAL")
            self.copy(table, TABLES[table]())
            self.run(f"VACUUM (FREEZE, ANALYZE) {table}", "CHECKPOINT")
            self.loaded.add(table)

    @contextmanager
    def scratch_schema(self, *statements: str) -> Iterator[None]:
        """Make tables that last for a block, as do the settings made in it."""
        self.run("CREATE SCHEMA scratch", "SET search_path = scratch, public",
                 *statements)
        tables = self.run("""SELECT string_agg(tablename, ', ') FROM pg_tables
                             WHERE schemaname = 'scratch'""")
        self.run(f"VACUUM (FREEZE, ANALYZE) {tables}", "CHECKPOINT")
        yield
        self.run("RESET ALL", "SET client_min_messages = error",
                 "DROP SCHEMA scratch CASCADE")

    def timed(self, query: str) -> float:
        """Return the milliseconds that one run takes, planning included."""
        start = time.perf_counter()
        self.run(query)
        return (time.perf_counter() - start) * 1000

    def race(self, queries: Sequence[str], rounds: int = 7) -> list[float]:
        """Run queries in turn, again and again; return their median times."""
        laps = [[self.timed(q) for q in queries] for _ in range(rounds)]
        return [median(runs) for runs in zip(*laps)]

    def race_each(self, heats: Iterable[Sequence[str]]) -> list[float]:
        """Race the queries for each of several patterns; return medians."""
        results = [self.race(queries, 5) for queries in heats]
        return [median(runs) for runs in zip(*results)]

    def agree(self, *queries: str) -> str:
        """Return the answer that all the queries must give."""
        answers = {self.run(query) for query in queries}
        if len(answers) != 1:
            raise AssertionError(f"{answers} from {queries}")
        return answers.pop()
