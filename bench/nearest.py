"""Distances and repeats through the word index, and a join on a distance."""

import random
import string
from collections.abc import Iterator

import corpora
from database import Database, count
from report import Table, at_least

TYPOS = 21
NAMES = 20_000
BY_WORD = "'loose, by_word'"

# A draw from few words, so that names share some, as people's do
NAME_TABLE = f"""
    CREATE TABLE names (id, name) AS
    WITH pool (words) AS (
        SELECT array_agg(body ORDER BY md5(body)) FROM words
        WHERE body ~ '^[A-Z][a-z]{{3,8}}$')
    SELECT id, concat_ws(' ', words[1 + abs(hashint4(3 * id)) % 1000],
                         words[1 + abs(hashint4(3 * id + 1)) % 1000],
                         words[1001 + abs(hashint4(3 * id + 2)) % 5000])
    FROM pool, generate_series(1, {NAMES}) AS id"""


def misspellings() -> list[str]:
    """Return words of 6 to 12 letters, each with one slip of the finger."""
    draw = random.Random(0)
    words = [word for word in corpora.words() if 6 <= len(word) <= 12
             and set(word) <= set(string.ascii_lowercase)]
    typos = []
    for word in draw.sample(words, TYPOS):
        at = draw.randrange(len(word) - 1)
        pair = word[at:at + 2]
        letter = draw.choice(string.ascii_lowercase)
        slip = draw.choice(
            [pair[::-1], pair[1], letter + pair, letter + pair[1]])
        typos.append(word[:at] + slip + word[at + 2:])
    return typos


def nearest_five(db: Database) -> list[float]:
    def ours(table: str, typo: str) -> str:
        return f"""SELECT anagram_distance(body, '{typo}') FROM {table}
                   ORDER BY 1 LIMIT 5"""

    for typo in misspellings():
        db.agree(ours("indexed", typo), ours("words", typo))
    return db.race_each(
        [ours("indexed", typo),
         f"SELECT body FROM indexed ORDER BY body <-> '{typo}' LIMIT 5"]
        for typo in misspellings())


def within_two(db: Database) -> list[float]:
    heats = []
    for typo in misspellings():
        edits = f"levenshtein_less_equal(body, '{typo}', 2) <= 2"
        near = f"anagram_distance(body, '{typo}') <= 2"
        heats.append([count("indexed", f"{near} AND {edits}"),
                      count("indexed", edits)])
        db.agree(*heats[-1])
    return db.race_each(heats)


def with_repeats(db: Database) -> list[float]:
    queries = [
        count("indexed", "anagram_fits(body, 'tacinol', 'ignore_repeats')"),
        count("words", "body ~ '^[tacinol]+$'")]
    db.agree(*queries)
    return db.race(queries)


def similar_names(db: Database) -> list[float]:
    pairs = "names AS a JOIN names AS b ON a.id < b.id"
    near = f"anagram_distance(a.name, b.name, {BY_WORD})"
    db.agree(count(pairs, f"a.id <= 100 AND {near} <= 1"),
             count(pairs, f"a.id <= 100 AND {near} + 0 <= 1"))
    return db.race([
        count(pairs, f"{near} <= 1"),
        count(pairs, f"""anagram_key(a.name, {BY_WORD}) =
                         anagram_key(b.name, {BY_WORD})""")])


def run(db: Database) -> Iterator[Table]:
    db.need("words")
    table = Table(
        "nearest", ["Work", "ms", "Against", "ms", "Times as fast", "Target"])
    with db.scratch_schema(
        "CREATE EXTENSION IF NOT EXISTS pg_trgm",
        "CREATE EXTENSION fuzzystrmatch",
        "CREATE TABLE indexed AS TABLE words",
        "CREATE INDEX ON indexed USING spgist (body anagram_word_ops)",
        "CREATE INDEX ON indexed USING gist (body gist_trgm_ops)",
        NAME_TABLE,
    ):
        for work, rival, race, target in [
            ("The 5 words nearest to a misspelling",
             "`pg_trgm`'s `<->` with GiST", nearest_five, 10),
            ("A distance of at most 2, then `levenshtein_less_equal`",
             "The second test alone", within_two, 15),
            ("`anagram_fits` under `ignore_repeats`",
             "`~ '^[tacinol]+$'`", with_repeats, 20),
        ]:
            ours, theirs = race(db)
            table.add(work, ours, rival, theirs,
                      at_least(theirs / ours, target), f"≥ {target}×")

        ours, theirs = similar_names(db)
        table.add(f"Pairs among {NAMES:,} names that differ in one word",
                  ours, "A join on `anagram_key`, for equal names", theirs,
                  at_least(theirs / ours, 0.1), "≥ 0.1×")
    yield table
