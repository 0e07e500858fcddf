"""The word and window indexes against our own scan, and estimates."""

import random
import re
from collections import Counter
from collections.abc import Iterator
from statistics import median

import corpora
from database import Database, count
from report import Comparison, Table, at_least, judged, times

WORD_OPS = "spgist (body anagram_word_ops)"
WINDOW_OPS = "gin (body anagram_window_ops)"
TRIGRAM_OPS = "gin (body gin_trgm_ops)"
PATTERNS = 15
INSERTED = 5000
NO_LOSS = 1 / 1.3  # the least speed-up that a query may have


def vocabulary() -> Counter[str]:
    return Counter(re.findall(r"\b[a-z]+\b", corpora.texts()["English"]))


def sample_words(*lengths: int) -> list[str]:
    """Draw words of the Bible, each as likely as any other."""
    words = sorted(w for w in vocabulary() if len(w) in lengths)
    return random.Random(1).sample(words, PATTERNS)


def build_costs(db: Database) -> Table:
    table = Table("index costs", [
        "Table", "Index", "Size ÷ table", "Build, s", "Insert, µs a row"])
    db.run("CREATE EXTENSION IF NOT EXISTS pg_trgm")
    for rows, name, method in [
        ("words", "None", ""),
        ("words", "`anagram_word_ops`", WORD_OPS),
        ("words", "`gin_trgm_ops`", TRIGRAM_OPS),
        ("verses", "None", ""),
        ("verses", "`anagram_window_ops`, `lengths = '5,8'`", WINDOW_OPS),
        ("verses", "`anagram_window_ops`, `lengths = '6'`",
         "gin (body anagram_window_ops (lengths = '6'))"),
        ("verses", "`gin_trgm_ops`", TRIGRAM_OPS),
    ]:
        db.run(f"CREATE TABLE copy AS TABLE {rows}")
        cells: list[str | float] = ["", ""]
        if method:
            ms = db.timed(f"CREATE INDEX built ON copy USING {method}")
            cells = [times(float(db.run(
                "SELECT 1.0 * pg_relation_size('built') "
                "/ pg_relation_size('copy')"))), ms / 1000]
        ms = db.timed(f"INSERT INTO copy SELECT * FROM {rows} "
                      f"WHERE hashtext(body) % 5 = 0 LIMIT {INSERTED}")
        if method.startswith("gin"):
            ms += db.timed("SELECT gin_clean_pending_list('built')")
        table.add(rows, name, *cells, ms * 1000 / INSERTED)
        db.run("DROP TABLE copy")
    return table


def index_copy(db: Database, rows: str, method: str) -> None:
    db.run(f"CREATE TABLE {rows}_indexed AS TABLE {rows}",
           f"CREATE INDEX ON {rows}_indexed USING {method}",
           f"VACUUM (FREEZE, ANALYZE) {rows}_indexed", "CHECKPOINT")


def compare(db: Database, rows: str, calls: list[str]) -> list[list[float]]:
    """Return for each call the times with the index and without."""
    results = []
    for call in calls:
        indexed, scan = count(f"{rows}_indexed", call), count(rows, call)
        db.agree(indexed, scan)
        results.append(db.race([indexed, scan]))
    return results


def speeds(db: Database, name: str, rows: tuple[str, str], method: str,
           work: list[tuple[str, str, list[str], float]]) -> Table:
    table = Table(name, [
        "Query", "Indexed, ms", "Scan, ms", "Faster by", "Target",
        "Slowest pattern", "Indexed at a tenth of the rows, ms"])
    large, small = rows
    index_copy(db, large, method)
    index_copy(db, small, method)
    for title, call, patterns, target in work:
        calls = [call.format(pattern) for pattern in patterns]
        results = compare(db, large, calls)
        ratios = [scan / indexed for indexed, scan in results]
        table.add(title, median(r[0] for r in results),
                  median(r[1] for r in results),
                  at_least(median(ratios), target), times(target),
                  at_least(min(ratios), NO_LOSS),
                  median(indexed for indexed, _ in compare(db, small, calls)))
    return table


def word_speeds(db: Database) -> Table:
    racks = sample_words(7)
    fits = "anagram_fits(body, '{}', 'wildcard')"
    return speeds(db, "word index", ("words", "words_tenth"), WORD_OPS, [
        ("`anagram_equals`", "anagram_equals(body, '{}')",
         sample_words(5, 7, 9), 50),
        ("A rack of 7 tiles", fits, racks, 20),
        ("One of them a blank", fits, [r[:6] + "?" for r in racks], 5),
        ("Two of them blanks", fits, [r[:5] + "??" for r in racks], 2),
        ("Two of them classes", "anagram_fits(body, '{}', 'classes')",
         [r[:5] + "[aeiou][a-m]" for r in racks], 2),
        ("Four of them blanks", fits,
         [r[:3] + "????" for r in racks], NO_LOSS),
        ("A rack of 21 tiles", fits,
         [a + b + a[::-1] for a, b in zip(racks, racks[1:])], NO_LOSS),
        ("Words that hold given letters", "anagram_fits('{}', body)",
         ["e", "z", "qz", "xyz", "aeiou", "ssss", "abc", *racks[:4]],
         NO_LOSS),
    ])


def reading_speeds(db: Database) -> Table:
    table = Comparison("word index for a reading")
    db.need("german_words")
    index_copy(db, "german_words",
               "spgist (body anagram_word_ops (options = 'language=de'))")
    words = [word for word in corpora.german_words() if len(word) == 7]
    results = compare(db, "german_words", [
        f"anagram_fits(body, '{word.upper()}', 'language=de')"
        for word in random.Random(1).sample(words, PATTERNS)])
    indexed, scan = (median(column) for column in zip(*results))
    table.compare("A rack of 7 tiles, indexed for `language=de`", indexed,
                  "A scan", scan, 1 / 20)
    return table


def window_speeds(db: Database) -> Table:
    call = "anagram_contains(body, '{}')"
    return speeds(db, "window index", ("verses_10", "verses"), WINDOW_OPS, [
        *((f"m = {m}", call, sample_words(m), target) for m, target in
          [(5, 20), (6, 5), (7, 5), (8, 20), (9, 5), (10, 5)]),
        ("m = 3 or 4", call, sample_words(3, 4), NO_LOSS),
        ("m = 11 or 12", call, sample_words(11, 12), NO_LOSS),
        ("The most frequent words of 5 to 10 letters", call,
         [w for w, _ in vocabulary().most_common() if 5 <= len(w) <= 10]
         [:PATTERNS], NO_LOSS),
    ])


def estimate_errors(db: Database, rows: str, calls: list[str]) -> list[float]:
    """Return by what factor each common call's estimate is off, sorted."""
    total = int(db.run(count(rows)))
    errors = []
    for call in calls:
        actual = int(db.run(count(rows, call)))
        if actual >= total / 100:
            guess = db.plan(f"SELECT FROM {rows} WHERE {call}")["Plan Rows"]
            errors.append(max(guess / actual, actual / guess))
    return sorted(errors)


def estimates(db: Database) -> Table:
    table = Table("estimates", [
        "Calls that match 1% of rows or more", "Statistics target", "Patterns",
        "Median error", "Within 3×", "Worst"])
    common = [word for word, _ in vocabulary().most_common(400)]
    racks = [f"anagram_fits(body, '{word}{blanks}', 'wildcard')"
             for word in sample_words(7) + sample_words(10)
             for blanks in ["??", "???"]]
    holders = [f"anagram_fits('{word}', body)" for word in common[:40]]
    for title, rows, calls in [
        ("`anagram_contains` on verses", "verses",
         [f"anagram_contains(body, '{word}')" for word in common]),
        ("`anagram_fits` on words", "words", racks + holders),
    ]:
        for target in [1000, 100]:
            db.run(f"ALTER TABLE {rows} ALTER body SET STATISTICS {target}",
                   f"ANALYZE {rows}")
            errors = estimate_errors(db, rows, calls)
            good = sum(error <= 3 for error in errors)
            table.add(title, target, len(errors), times(median(errors)),
                      judged(f"{good / len(errors):.1%}", good == len(errors)),
                      times(errors[-1]))
    return table


def run(db: Database) -> Iterator[Table]:
    db.need("words", "words_tenth", "verses", "verses_10")
    for section in [word_speeds, reading_speeds, window_speeds, estimates,
                    build_costs]:
        yield section(db)
