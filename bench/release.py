"""Queries and index upkeep, beside release 1.1 in the same server."""

import shutil
import subprocess
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import corpora
from database import BUILD, Database, count, create_database
from indexes import WINDOW_OPS, WORD_OPS, index_copy
from lists import dictionary
from packed import PACKED, contains
from report import Comparison, Table
from session import PROJECT, literal

NAME = "Release 1.1"
COMMIT = "24955b0"
TARGET = 1.05
ROUNDS = 15

INDEXES = {
    "verses_500k": PACKED, "russian": PACKED, "chinese": PACKED,
    "verses": WINDOW_OPS, "words": WORD_OPS,
    "german_words": "spgist (body anagram_word_ops (options = 'language=de'))",
}

# The work of the "limits" section, on a tenth of its input
LARGE = """CREATE TABLE large AS SELECT
    repeat('The quick brown föx ', 5000000) AS huge,
    repeat('ab', 800000) AS pattern,
    ARRAY(SELECT left(md5(i::text), 20)
          FROM generate_series(1, 1000000) AS i) AS list"""


@cache
def sources() -> Path:
    tree = BUILD / "release"
    tree.mkdir(parents=True, exist_ok=True)
    subprocess.run(["tar", "-xC", tree], check=True, input=(
        subprocess.check_output(["git", "-C", PROJECT, "archive", COMMIT])))
    return tree


def databases(db: Database) -> list[Database]:
    """Make a database for today's library, and one for the release's."""
    subprocess.run(["make", "-s", "-j2", "-C", sources(), "with_llvm=no"],
                   check=True)
    library = shutil.copy(sources() / "anagram_search.so", Path(
        db.run("SELECT setting FROM pg_config WHERE name = 'PKGLIBDIR'"),
        "released.so"))
    create_database("today", "CREATE EXTENSION anagram_search")
    create_database(
        "released", "CREATE EXTENSION anagram_search VERSION '1.1'",
        f"""UPDATE pg_proc SET probin = {literal(str(library))}
            WHERE probin = '$libdir/anagram_search'""")
    return [Database("today"), Database("released")]


def searches() -> Iterator[tuple[str, str]]:
    """Yield a table and what follows it in a query."""
    russian, chinese = (corpora.patterns(corpus, 10, 1)[0]
                        for corpus in ["Russian", "Chinese"])
    ten = literal("{" + ",".join(dictionary(range(9, 13), 10)) + "}")
    for rows, condition in [
        *(("verses_500k", contains("tabernacle", options)) for options in [
            "", "loose", "loose, mismatches=1"]),
        ("verses_500k", contains("tabernac?e", "loose, wildcard")),
        ("verses_500k", contains("of", "")),
        ("verses_500k", f"anagram_contains_any(body, {ten}, 'loose')"),
        ("russian", contains(russian)), ("chinese", contains(chinese)),
        *(("verses", contains(word, "")) for word in ["olive", "jealousy"]),
        ("words", "anagram_equals(body, 'retains')"),
        ("words", "anagram_fits(body, 'retains')"),
        ("words", "anagram_fits(body, 'retai??', 'wildcard')"),
        ("words", "anagram_fits(body, 'retai[aeiou][a-m]', 'classes')"),
        ("words", "anagram_fits('qz', body)"),
        ("german_words", "anagram_fits(body, 'STRASSE', 'language=de')"),
    ]:
        yield rows, f" WHERE {condition}"
    yield "verses_500k", ", anagram_positions(body, 'tabernacle')"
    yield "verses", ", anagram_positions(body, 'e')"


def statements() -> Iterator[tuple[str, int]]:
    """Yield each statement with its number of rounds."""
    for rows, search in searches():
        for table in [rows, f"{rows}_indexed"]:
            yield f"SELECT count(*) FROM {table}{search}", ROUNDS
    yield count("""anagram_phrases('william shakespeare', ARRAY(
        SELECT body FROM words WHERE length(body) > 4), 'loose', 3)"""), ROUNDS
    for rows in ["verses_500k", "verses", "words"]:
        yield f"CREATE INDEX ON {rows} USING {INDEXES[rows]}", 5
        yield f"INSERT INTO {rows}_indexed TABLE {rows} LIMIT 5000", 5
    for call in ["anagram_count(huge, 'kciuq')", "md5(anagram_key(huge))",
                 "anagram_word_compress(huge)",
                 "anagram_count(pattern, pattern, 'exclude_self')",
                 "anagram_contains_any('text', list)"]:
        yield f"SELECT {call} FROM large", 5


def lap(db: Database, statement: str) -> float:
    db.run("BEGIN")
    ms = db.timed(statement)
    db.run("ROLLBACK")
    return ms


def run(db: Database) -> Iterator[Table]:
    table = Comparison("release")
    rivals = databases(db)
    for rival in rivals:
        rival.need(*INDEXES)
        for rows, method in INDEXES.items():
            index_copy(rival, rows, method)
        rival.run(LARGE)
    for statement, rounds in statements():
        if (statement.startswith("SELECT")
                and len({rival.run(statement) for rival in rivals}) > 1):
            raise AssertionError(f"the answers differ for {statement}")
        laps = [[lap(rival, statement) for rival in rivals]
                for _ in range(rounds)]
        ours, theirs = (min(times) for times in zip(*laps))
        table.compare(" ".join(statement.split()), ours, NAME, theirs, TARGET)
    for rival in rivals:
        rival.close()
        db.run(f"DROP DATABASE {rival.name}")
    yield table
