"""Searches with options, and the functions on whole words."""

import subprocess
import time
from collections.abc import Iterator
from statistics import median

import corpora
from database import Database, count
from report import Comparison, Table, at_least

ENGLISH = ["listen", "dormitory", "astronomer"]
RUSSIAN = ["апельсин", "корабль", "равновесие"]


def searches(db: Database) -> Table:
    table = Comparison("options")
    db.need("verses_500k", "russian")

    def race(rows: str, words: list[str], options: str,
             rival: str) -> list[float]:
        heats = []
        for word in words:
            pattern = word[:-1] + "?" if options == "wildcard" else word
            ours = count(
                rows, f"anagram_contains(body, '{pattern}', '{options}')")
            db.agree(ours, count(rows, "anagram_contains_any("
                                 f"body, '{{{pattern}}}', '{options}')"))
            heats.append([ours, count(rows, rival.format(word))])
        return db.race_each(heats)

    for options in ["loose", "ignore_case", "graphemes", "wildcard",
                    "mismatches=1", "loose, mismatches=2"]:
        ours, theirs = race(
            "verses_500k", ENGLISH, options, "strpos(body, '{}') > 0")
        table.compare(f"500,000 verses, `{options}`", ours, "`strpos`", theirs,
                      1 if options == "loose" else 0)
    for options in ["loose", "graphemes", "mismatches=1"]:
        ours, theirs = race("russian", RUSSIAN, options, "body ILIKE '%{}%'")
        table.compare(f"200,000 Russian rows, `{options}`", ours, "`ILIKE`",
                      theirs, 0.5 if options == "loose" else 0)
    return table


def time_an(letters: str) -> tuple[float, set[str]]:
    """Return the milliseconds that "an -w" takes, and its words."""
    runs = []
    for _ in range(3):
        start = time.perf_counter()
        output = subprocess.check_output(
            ["an", "-w", "-d", corpora.WORDS, letters],
            env={"LC_ALL": "C.UTF-8", "PATH": "/usr/games:/usr/bin"},
            text=True)
        runs.append((time.perf_counter() - start) * 1000)
    return median(runs), set(output.split())


def words(db: Database) -> Table:
    table = Comparison("words")
    db.need("words")
    for call, target in [
        ("anagram_fits(body, 'retain?', 'wildcard')", 2),
        ("anagram_fits('qz', body)", 0),
        ("anagram_equals(body, 'retains')", 1.5),
        ("anagram_equals('retains', body)", 1.5),
        ("anagram_equals(body, 'retains', 'loose')", 0),
    ]:
        ours, bare = db.race([count("words", call), count("words")], 15)
        table.compare(f"`{call}`", ours, "Bare scan", bare, target)

    keys = [f"SELECT sum(hashtext({key})) FROM words" for key in [
        "anagram_key(body)",
        """(SELECT string_agg(c, '' ORDER BY c COLLATE "C")
            FROM string_to_table(body, NULL) AS c)"""]]
    db.agree(*keys)
    ours, theirs = db.race(
        [key.replace("sum(hashtext(", "count((") for key in keys], 3)
    table.add("`anagram_key(body)`", ours, "`string_agg`", theirs,
              at_least(theirs / ours, 20), "≥ 20× faster")

    rack = "anagram_fits(body, 'retains', 'loose')"
    query = f"SELECT body FROM words WHERE {rack}"
    theirs, their_words = time_an("retains")
    if their_words != set(db.run(query).split()):
        raise AssertionError("an -w finds other words")
    ours, = db.race([query])
    table.compare(f"`{rack}`", ours, "`an -w`", theirs, 0)
    return table


def run(db: Database) -> Iterator[Table]:
    yield searches(db)
    yield words(db)
