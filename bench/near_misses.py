"""Words in any order, near misses and motifs, without an index."""

import subprocess
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import corpora
from database import Database, count
from report import Comparison, Table

MOTIF = "GT[CT][AG]AC"
PRIMER = "AGAGTTTGATCATGGCTCAG"  # at the start of each 16S rRNA gene

NAMES = """
    CREATE TABLE names AS
    SELECT initcap(format('%s, %s %s', body, reverse(body),
                          translate(body, 'aeiou', 'eioua'))) AS name
    FROM words WHERE body !~ '[^a-z]' ORDER BY md5(body) LIMIT 100000"""
SORTED_IN_SQL = """(
    SELECT string_agg(word, ' ' ORDER BY word COLLATE "C")
    FROM unnest(string_to_array(lower(replace(name, ',', '')), ' ')) AS word
)"""


def words_in_text(db: Database, table: Comparison) -> None:
    for rows, pattern, options, target in [
            ("verses_500k", "god of israel", "loose", 2),
            ("german", "in der welt", "language=de", 0),
            ("russian", "на самом деле", "loose", 0)]:
        db.need(rows)
        ours, theirs = db.race([
            count(rows, f"anagram_contains(body, '{pattern}', '{given}')")
            for given in [f"{options}, by_word", options]])
        table.compare(f"`{pattern}` under `{options}, by_word`", ours,
                      "Without `by_word`", theirs, target)

    # No test of the stored bytes spares a long value from being read.
    db.need("book")
    ours, theirs = db.race([
        f"SELECT anagram_count(body, 'god of israel', '{given}') FROM book"
        for given in ["loose, by_word", "loose"]])
    table.compare("Counting `god of israel` by word in the Bible as one value",
                  ours, "Without `by_word`", theirs, 0)


def keys_of_names(db: Database, table: Comparison) -> None:
    db.need("words")
    with db.scratch_schema(NAMES):
        queries = [f"SELECT sum(hashtext({key})) FROM names" for key in [
            "anagram_key(name, 'loose, by_word')", SORTED_IN_SQL]]
        db.agree(*queries)
        ours, theirs = db.race(queries)
    table.compare("Keys of 100,000 names under `loose, by_word`", ours,
                  "Splitting and sorting in SQL", theirs, 0.2)


def motif(db: Database, table: Comparison) -> None:
    """The motif cannot overlap itself, so both count the same."""
    db.need("genome")
    queries = [
        count(f"genome, substring_positions(body, '{MOTIF}', 'classes')"),
        f"SELECT regexp_count(body, '{MOTIF}') FROM genome"]
    db.agree(*queries)
    ours, theirs = db.race(queries)
    table.compare(f"`{MOTIF}` in the genome", ours, "`regexp_count`", theirs,
                  0.2)


def seqkit_locate(fasta: Path) -> tuple[float, list[int]]:
    """Return the milliseconds that it takes, and the positions."""
    start = time.perf_counter()
    output = subprocess.check_output(
        ["seqkit", "locate", "--threads", "1", "--only-positive-strand",
         "--max-mismatch", "2", "--pattern", PRIMER, fasta], text=True)
    elapsed = (time.perf_counter() - start) * 1000
    return elapsed, sorted(
        int(line.split("\t")[4]) for line in output.splitlines()[1:])


def primer(db: Database, table: Comparison) -> None:
    db.need("genome")
    query = f"""SELECT substring_positions(body, '{PRIMER}', 'mismatches=2')
                FROM genome"""
    positions = [int(row) for row in db.run(query).split()]
    ours, theirs = [], []
    with TemporaryDirectory() as folder:
        fasta = Path(folder, "genome.fasta")
        fasta.write_text(f">genome\n{corpora.texts()['DNA']}\n")
        for _ in range(3):
            ours.append(db.timed(query))
            elapsed, found = seqkit_locate(fasta)
            if found != positions or not found:
                raise AssertionError(f"{positions}, but seqkit has {found}")
            theirs.append(elapsed)
    table.compare("A primer of 20 bases with 2 mismatches", median(ours),
                  "`seqkit locate`, one strand", median(theirs), 1)


def others(db: Database, table: Comparison) -> None:
    db.need("verses_500k", "words")
    for work, rows, call, rival, plain in [
            ("`swaps=1` in 500,000 verses", "verses_500k",
             "anagram_count(body, 'israel', 'swaps=1')",
             "Without `swaps`", "anagram_count(body, 'israel')"),
            ("`anagram_replace` in them", "verses_500k",
             "octet_length(anagram_replace(body, 'Israel', '*'))",
             "`replace`", "octet_length(replace(body, 'Israel', '*'))"),
            ("`anagram_distance` to 663,473 words", "words",
             "anagram_distance(body, 'seperate')",
             "`anagram_fits`", "anagram_fits(body, 'seperate')::int")]:
        ours, theirs = db.race([
            f"SELECT sum({value}) FROM {rows}" for value in [call, plain]])
        table.compare(work, ours, rival, theirs, 0)


def worst_cases(db: Database, table: Comparison) -> None:
    """Every window is compared far into a pattern of 1,000 units."""
    pattern = "a" * 999 + "b"
    with db.scratch_schema(f"""CREATE TABLE runs AS
                               SELECT repeat('{pattern}', 1000) AS body"""):
        swaps, in_order, plain = db.race([
            f"SELECT anagram_count(body, '{pattern}', 'swaps=1') FROM runs",
            count(f"""runs,
                  substring_positions(body, '?{pattern}', 'wildcard')"""),
            f"SELECT anagram_count(body, '{pattern}') FROM runs"])
    for work, ours in [("`swaps=1`", swaps), ("A motif", in_order)]:
        table.compare(f"{work} at its worst: 1,000 units in 1 MB", ours,
                      "`anagram_count`", plain, 0)


def run(db: Database) -> Iterator[Table]:
    table = Comparison("near_misses")
    for part in [words_in_text, keys_of_names, motif, primer, others,
                 worst_cases]:
        part(db, table)
    yield table
