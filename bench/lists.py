"""Lists of patterns."""

import random
import subprocess
from collections.abc import Iterator
from itertools import permutations

import corpora
from database import BUILD, Database, build, count, private_peak
from report import Comparison, Table, at_most, times
from session import literal


def dictionary(lengths: range, size: int) -> list[str]:
    """Draw words, the first of which have one of each length."""
    words = [w for w in corpora.words() if w.isascii() and w.isalpha()
             and w.islower() and len(w) in lengths]
    random.Random(1).shuffle(words)
    first = [next(w for w in words if len(w) == n) for n in lengths]
    return list(dict.fromkeys(first + words))[:size]


def lists(db: Database) -> Table:
    table = Comparison("many")
    db.need("book", "verses")
    words = " ".join(dictionary(range(9, 13), 10_000))
    for size in [10, 100, 10_000]:
        db.run(f"""CREATE TABLE list_{size} AS SELECT word FROM
                   string_to_table({literal(words)}, ' ') AS word
                   LIMIT {size}""", f"ANALYZE list_{size}")

    def matches(rows: str, size: int) -> str:
        return count(f"{rows}, anagram_matches_any("
                     f"body, ARRAY(SELECT word FROM list_{size}))")

    def contains(size: int) -> str:
        return count("verses", "anagram_contains_any("
                     f"body, ARRAY(SELECT word FROM list_{size}))")

    join = "SELECT sum(anagram_count(body, word)) FROM book, list_100"
    db.agree(join, matches("book", 100))
    many, few, joined = db.race(
        [matches("book", 10_000), matches("book", 10), join])
    title = "10,000 words, one 4 MB text"
    table.compare(title, many, "10 words", few, 4)
    table.add(title, many, "A join of 100", joined,
              at_most(many / joined, 1), "< 1×")
    for title, queries in [
        ("10,000 words, 31,102 rows",
         [matches("verses", 10_000), matches("verses", 10)]),
        ("The same with `anagram_contains_any`",
         [contains(10_000), contains(10)]),
    ]:
        many, few = db.race(queries)
        table.compare(title, many, "10 words", few, 6)
    return table


def million(db: Database) -> Table:
    table = Table("million", [
        "Patterns of 10 characters", "31,102 rows, ms", "MB"])
    db.run("""CREATE TABLE codes AS SELECT left(md5(i::text), 10) AS word
              FROM generate_series(1, 1000000) AS i""", "VACUUM ANALYZE codes")
    for size in [100_000, 1_000_000]:
        query = count("verses", "anagram_contains_any("
                      f"body, ARRAY(SELECT word FROM codes LIMIT {size}))")
        table.add(size, *db.race([query], 3), private_peak(query))
    return table


def vectorscan() -> Table:
    table = Table("vectorscan", [
        "Patterns", "Permutations", "Ours: prepare, ms", "Scan, ms",
        "Vectorscan: compile, ms", "Scan, ms", "Scan time ÷ Vectorscan's"])
    program = build("list_bench")
    for length, size in [(4, 10), (5, 100), (6, 100), (7, 100)]:
        words = dictionary(range(length, length + 1), size)
        expanded = [p for word in words
                    for p in sorted(set(map("".join, permutations(word))))]
        files = {"text": corpora.texts()["English"],
                 "patterns": "\n".join(words), "expanded": "\n".join(expanded)}
        for name, contents in files.items():
            (BUILD / name).write_text(contents)
        output = subprocess.check_output(
            [program, *(BUILD / name for name in files)], text=True)
        ours, theirs = ([float(cell) for cell in line.split()]
                        for line in output.splitlines())
        if ours[2] != theirs[2]:
            raise AssertionError(f"Vectorscan disagrees: {output}")
        table.add(f"{size} of {length} letters", len(expanded), *ours[:2],
                  *theirs[:2], times(ours[1] / theirs[1]))
    return table


def run(db: Database) -> Iterator[Table]:
    yield lists(db)
    yield million(db)
    yield vectorscan()
