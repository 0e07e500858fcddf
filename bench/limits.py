"""Memory and the time to cancel, on the largest input that is allowed."""

import os
import re
import signal
import time
from collections.abc import Iterator

from database import Database, connect, private_peak
from indexes import WINDOW_OPS, WORD_OPS
from report import Table, figure, judged
from session import Session, SqlError

GIGABYTE = 1_060_000_000
MEGABYTE = 2**20
CANCEL_POINTS = [0, 0.3, 0.8]  # as shares of the work
CANCEL_TARGET = 100  # ms

INPUTS = {
    "huge": f"repeat('The quick brown föx ', {GIGABYTE // 21})",
    "marks": f"'e' || repeat(U&'\\0301\\0323', {GIGABYTE // 4})",
    "pattern": f"repeat('ab', {8 * MEGABYTE})",
    "wide": f"""(SELECT string_agg(chr(131072 + i % 40000), '')
                 FROM generate_series(1, {4 * MEGABYTE}) AS i)""",
    "cluster": f"'e' || repeat(U&'\\0301\\0323', {4 * MEGABYTE - 1})",
    "list": """ARRAY(SELECT left(md5(i::text), 20)
                     FROM generate_series(1, 10000000) AS i)""",
    "document": """(SELECT string_agg(chr(97 + abs(hashint4(i)) % 26), '')
                    FROM generate_series(1, 32000) AS i)""",
}

# What is done, the input that "v" stands for, and the work
WORK = [
    ("`anagram_count`", "huge", "PERFORM anagram_count(v, 'kciuq')"),
    ("`anagram_count`, `loose`", "huge",
     "PERFORM anagram_count(v, 'xof', 'loose')"),
    ("`anagram_positions`", "huge",
     "PERFORM count(*) FROM (SELECT anagram_positions(v, 'xöf The q')) AS p"),
    ("`anagram_contains_any`", "huge",
     "PERFORM anagram_contains_any(v, '{zz,zzz}')"),
    ("`anagram_fits`", "huge", "PERFORM anagram_fits('z', v)"),
    ("`anagram_key`", "huge", "PERFORM octet_length(anagram_key(v))"),
    ("A key of the word index", "huge", "PERFORM anagram_word_compress(v)"),
    ("`graphemes`, one cluster", "marks",
     "PERFORM anagram_count(v, 'e', 'graphemes')"),
    ("The longest pattern", "pattern",
     "PERFORM anagram_count(v, v, 'exclude_self')"),
    ("The same, 40,000 different characters", "wide",
     "PERFORM anagram_count(v, v, 'loose, mismatches=1')"),
    ("The same, one cluster", "cluster",
     "PERFORM anagram_count(v, v, 'graphemes')"),
    ("The same in a list", "pattern",
     "PERFORM anagram_contains_any(v, ARRAY[v])"),
    ("The longest list", "list", "PERFORM anagram_contains_any('text', v)"),
    ("Building a word index on 663,473 words", "document",
     f"CREATE INDEX ON words USING {WORD_OPS}"),
    ("Building a window index on 31,102 verses", "document",
     f"CREATE INDEX ON verses USING {WINDOW_OPS}"),
    ("Inserting 20 values with the most windows", "document",
     "INSERT INTO documents SELECT v FROM generate_series(1, 20)"),
]
IN_MANUAL = {"`anagram_count`", "`anagram_key`", "A key of the word index",
             "The longest pattern", "The longest list"}


def start(source: str, work: str) -> Session:
    """Start work in a new session, and return once its input is in memory."""
    session = connect()
    session.run("SET plan_cache_mode = force_generic_plan",
                "SELECT anagram_count('a', 'a')")
    session.send(f"""DO $$
        DECLARE v input_{source}.value%TYPE := (TABLE input_{source});
        BEGIN RAISE INFO 'ready'; {work}; ROLLBACK; END $$""")
    assert session.process.stdout
    session.process.stdout.readline()
    return session


def cancel_delay(session: Session, after: float) -> float:
    """Return the milliseconds from a cancel request to the reply."""
    time.sleep(after)
    sent = time.perf_counter()
    os.kill(session.pid, signal.SIGINT)
    try:
        session.receive()
    except SqlError as error:
        if error.state != "57014":
            raise
    delay = (time.perf_counter() - sent) * 1000
    session.close()
    return delay


def run(db: Database) -> Iterator[Table]:
    table = Table("limits", [
        "Work", "Input, MB", "s", "Peak memory, MB", "Slowest cancel, ms",
        "Target"])
    db.need("words", "verses")
    db.run("ALTER DATABASE bench SET maintenance_work_mem = '64MB'")
    db.run("CREATE TABLE documents (body text)",
           f"CREATE INDEX ON documents USING {WINDOW_OPS}")
    for name, value in INPUTS.items():
        db.run(f"CREATE UNLOGGED TABLE input_{name} AS SELECT {value} AS value"
               " WITH NO DATA",
               f"ALTER TABLE input_{name} ALTER value SET STORAGE EXTERNAL",
               f"INSERT INTO input_{name} SELECT {value}")

    for title, source, work in WORK:
        size = int(db.run(f"SELECT pg_column_size(value) FROM input_{source}"))
        stored = re.sub(r"\bv\b", f"(TABLE input_{source})", work)
        peak = private_peak(f"DO $$ BEGIN {stored}; ROLLBACK; END $$")
        session = start(source, work)
        began = time.perf_counter()
        session.receive()
        seconds = time.perf_counter() - began
        session.close()
        delay = max(cancel_delay(start(source, work), seconds * share)
                    for share in CANCEL_POINTS)
        table.add(title, "" if source == "document" else size / 1e6, seconds,
                  peak, judged(figure(delay), delay <= CANCEL_TARGET),
                  f"≤ {CANCEL_TARGET}", detail=title not in IN_MANUAL)
    db.run(*(f"DROP TABLE input_{name}" for name in INPUTS))
    yield table
