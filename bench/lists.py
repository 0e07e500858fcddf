"""Lists of patterns."""

import random
import subprocess
from collections.abc import Iterable, Iterator
from itertools import permutations

import corpora
from database import BUILD, Database, build, count, private_peak
from report import Comparison, Table, at_most
from session import literal


def dictionary(lengths: range, size: int) -> list[str]:
    """Draw words, the first of which have one of each length."""
    words = [w for w in corpora.words() if w.isascii() and w.isalpha()
             and w.islower() and len(w) in lengths]
    random.Random(1).shuffle(words)
    first = [next(w for w in words if len(w) == n) for n in lengths]
    return list(dict.fromkeys(first + words))[:size]


def lists(db: Database) -> Table:
    table = Comparison("lists")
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


def array(words: Iterable[str]) -> str:
    return f"ARRAY[{', '.join(map(literal, words))}]"


def race_with_calls(db: Database, rows: str, words: list[str],
                    options: str) -> list[float]:
    """Time a list, and a call for each of its patterns joined by OR."""
    queries = [
        count(rows, f"anagram_contains_any(body, {array(words)}, "
                    f"'{options}')"),
        count(rows, " OR ".join(
            f"anagram_contains(body, {literal(word)}, '{options}')"
            for word in words))]
    db.agree(*queries)
    return db.race(queries, 7 if len(words) < 100 else 3)


def short_lists(db: Database) -> Table:
    """Measure on both sides of the sizes at which a list changes its ways."""
    table = Comparison("short")
    db.need("verses", "russian")
    db.run("CREATE TABLE IF NOT EXISTS sayings AS TABLE russian LIMIT 20000",
           "VACUUM ANALYZE sayings")
    english = dictionary(range(6, 13), 32)
    russian = sorted({w for entry in corpora.russian() for w in entry.split()
                      if w.isalpha() and w.islower() and 7 < len(w) < 12})
    random.Random(1).shuffle(russian)
    for title, rows, words, options, sizes in [
        ("English", "verses", english, "", [1, 2, 8, 32]),
        ("English, `loose`", "verses", english, "loose", [1, 4, 5, 8]),
        ("English, `mismatches=2`", "verses", dictionary(range(9, 13), 32),
         "mismatches=2", [2, 32]),
        ("English, a class in each", "verses",
         [word[1:] + "[aeiou]" for word in english], "classes", [2, 8]),
        ("Russian", "sayings", russian, "", [8, 16, 17]),
    ]:
        for size in sizes:
            ours, calls = race_with_calls(db, rows, words[:size], options)
            table.compare(f"{title}: a list of {size}", ours,
                          "Calls joined by OR", calls, 1.2 if size <= 8 else 1)
    return table


def near_lists(db: Database) -> Table:
    """Compare with 200 single searches, and with 50 times as much."""
    table = Comparison("near")
    db.need("book", "verses")
    words = dictionary(range(9, 13), 10_000)
    racks = [word[:-1] + "?" for word in words]
    for options, patterns in [("mismatches=1", words), ("wildcard", racks),
                              ("mismatches=1, loose", words)]:
        detail = options == "wildcard"
        ours, calls = race_with_calls(db, "verses", patterns[:200], options)
        table.compare(f"`{options}`: 200 words, 31,102 rows", ours,
                      "Calls joined by OR", calls, 0.5, detail)

        join = (f"SELECT sum(anagram_count(body, word, '{options}')) FROM "
                "(SELECT body || '' AS body FROM book OFFSET 0) AS book, "
                f"unnest({array(patterns[:200])}) AS word")
        few, many = (count(f"book, anagram_matches_any(body, "
                           f"{array(patterns[:size])}, '{options}')")
                     for size in [200, 10_000])
        db.agree(join, few)
        of_few, of_many, singles = db.race([few, many, join], 3)
        table.compare("The same, one 4 MB text", of_few, "200 searches",
                      singles, 0.5, detail)
        table.compare("10,000 words, one 4 MB text", of_many,
                      "50 times that", 50 * singles, 0.1, detail)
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
    for least, most, size in [(4, 4, 10), (5, 5, 100), (6, 6, 100),
                              (7, 7, 100), (5, 7, 100)]:
        words = dictionary(range(least, most + 1), size)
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
        lengths = f"{least} to {most}" if least < most else least
        target = 1.5 if size == 100 else float("inf")
        table.add(f"{size} of {lengths} letters", len(expanded), *ours[:2],
                  *theirs[:2], at_most(ours[1] / theirs[1], target))
    return table


def run(db: Database) -> Iterator[Table]:
    yield lists(db)
    yield short_lists(db)
    yield near_lists(db)
    yield million(db)
    yield vectorscan()
