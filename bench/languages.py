"""Searches outside ASCII, and under the rules of a language."""

from collections.abc import Iterator

from database import Database, count
from options import ENGLISH, RUSSIAN, search
from report import Comparison, Table, at_most
from scans import touch_scan

CHINESE = ["上海", "春风明月", "不亦乐乎"]
WORDS = {
    "russian": RUSSIAN,
    "chinese": CHINESE,
    "long_chinese": CHINESE,
    "german": ["straße", "frühling", "gedanke"],
    "french": ["cœur", "étoile", "dortoir"],
}

# The table, the options, and the most touch scans that a search should take
SEARCHES = [
    ("russian", "loose", 3),
    ("russian", "wildcard", 3),
    ("russian", "mismatches=1", 3),
    ("russian", "language=ru", 3),
    ("chinese", "loose", 2.2),
    ("chinese", "language=zh", 0),
    ("long_chinese", "loose", 3),
    ("german", "language=de", 3),
    ("french", "language=fr", 3),
]


def scripts(db: Database) -> Table:
    table = Table("languages", [
        "200,000 rows", "Bytes each", "Options", "ms", "÷ touch scan",
        "Target"])
    for rows, options, target in SEARCHES:
        db.need(rows)
        size = db.run(f"SELECT avg(octet_length(body))::int FROM {rows}")
        ms, touch = db.race_each(
            [search(db, rows, word, options), touch_scan(rows)]
            for word in WORDS[rows])
        table.add(rows.replace("_", " ").title(), size, f"`{options}`", ms,
                  at_most(ms / touch, target or float("inf")),
                  f"≤ {target}×" if target else "")
    return table


def rules(db: Database) -> Table:
    """What a language's rules cost, beside the same search without them."""
    table = Comparison("language rules")
    db.need("verses_500k", "german_words")
    for options, target in [("language=en", 1.3), ("language=es, tiles", 2.5)]:
        ours, loose = db.race_each(
            [search(db, "verses_500k", word, each)
             for each in [options, "loose"]] for word in ENGLISH)
        table.compare(
            f"500,000 verses, `{options}`", ours, "`loose`", loose, target)

    ours, loose = db.race([
        count("german_words", f"anagram_fits(body, 'STRASSE', '{options}')")
        for options in ["language=de", "loose"]])
    table.compare("A rack on 356,000 German words, `language=de`",
                  ours, "`loose`", loose, 0)
    return table


def run(db: Database) -> Iterator[Table]:
    yield scripts(db)
    yield rules(db)
