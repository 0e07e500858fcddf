"""Searches with options, and the functions on whole words."""

import subprocess
import time
from collections.abc import Iterator
from statistics import median

import corpora
from database import Database, count
from report import Comparison, Table, at_most
from scans import touch_scan

ENGLISH = ["listen", "dormitory", "astronomer"]
RUSSIAN = ["апельсин", "корабль", "равновесие"]
TOUCH_TARGETS = {("verses_500k", "loose"): 1.4}


def search(db: Database, rows: str, word: str, options: str) -> str:
    """Return a query, having checked it against the search for lists."""
    pattern = word[:-1] + "?" if options == "wildcard" else word
    query = count(rows, f"anagram_contains(body, '{pattern}', '{options}')")
    db.agree(query, count(
        rows, f"anagram_contains_any(body, '{{{pattern}}}', '{options}')"))
    return query


def searches(db: Database) -> Table:
    table = Table("options", [
        "Work", "ms", "÷ touch scan", "Against", "Ratio", "Target"])
    db.need("verses_500k", "russian")

    def race(title: str, rows: str, words: list[str], options: str,
             rival: tuple[str, str], target: float) -> None:
        ms, touch, theirs = db.race_each(
            [search(db, rows, word, options), touch_scan(rows),
             count(rows, rival[1].format(word))] for word in words)
        most_touches = TOUCH_TARGETS.get((rows, options), float("inf"))
        table.add(f"{title}, `{options}`", ms,
                  at_most(ms / touch, most_touches), rival[0],
                  at_most(ms / theirs, target or float("inf")),
                  f"≤ {target}×" if target else "",
                  detail=options in ["ignore_case", "graphemes"]
                  or rows == "russian")

    for options in ["loose", "ignore_case", "graphemes", "wildcard",
                    "mismatches=1", "loose, mismatches=2"]:
        race("500,000 verses", "verses_500k", ENGLISH, options,
             ("`strpos`", "strpos(body, '{}') > 0"),
             1 if options == "loose" else 0)
    for options in ["loose", "graphemes", "mismatches=1"]:
        race("200,000 Russian rows", "russian", RUSSIAN, options,
             ("`ILIKE`", "body ILIKE '%{}%'"),
             0.5 if options == "loose" else 0)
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
        ours, touch = db.race([count("words", call), touch_scan("words")])
        table.compare(f"`{call}`", ours, "Touch scan", touch, target,
                      detail=call.startswith("anagram_equals('"))

    keys = [f"SELECT sum(hashtext({key})) FROM words" for key in [
        "anagram_key(body)",
        """(SELECT string_agg(c, '' ORDER BY c COLLATE "C")
            FROM string_to_table(body, NULL) AS c)"""]]
    db.agree(*keys)
    ours, theirs = db.race(
        [key.replace("sum(hashtext(", "count((") for key in keys], 3)
    table.compare("`anagram_key(body)`", ours, "Sorting in SQL", theirs, 0.05)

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
