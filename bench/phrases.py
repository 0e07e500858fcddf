"""Phrases, against the program "an"."""

import random
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path

from database import BUILD, Database, count
from report import Table, at_least, at_most
from session import literal

WORDS = Path("/usr/share/dict/american-english")
NAMES = 1000
LIST = "ARRAY(SELECT word FROM lexicon)"


def load(db: Database) -> Path:
    """Put the lower-case words in a table, and in a file for "an"."""
    everything = WORDS.read_text().split()
    words = [w for w in everything if w.isascii() and w.isalpha()
             and w.islower()]
    proper = [w for w in everything if w.isascii() and w.isalpha()
              and w.istitle() and 4 < len(w) < 8]
    chance = random.Random(1)
    names = [" ".join(chance.sample(proper, 2)) for _ in range(NAMES)]
    for table, column, rows in [("lexicon", "word", words),
                                ("names", "name", names)]:
        db.run(f"""CREATE TABLE {table} AS SELECT * FROM string_to_table(
                   {literal(",".join(rows))}, ',') AS {column}""",
               f"VACUUM (FREEZE, ANALYZE) {table}")
    BUILD.mkdir(exist_ok=True)
    (BUILD / "lexicon").write_text("\n".join(words) + "\n")
    return BUILD / "lexicon"


def call(letters: str, most: int) -> str:
    return f"anagram_phrases({letters}, {LIST}, 'loose', {most})"


def in_order(lines: str) -> list[list[str]]:
    return sorted(sorted(line.split()) for line in lines.splitlines())


def against_an(db: Database, lexicon: Path) -> Table:
    table = Table("phrases", [
        "Letters", "Most words", "Phrases", "In a select list, ms",
        "In `FROM`, ms", "`an`, ms", "`FROM` is faster by", "Target"])
    for letters, most, target in [("clint eastwood", 4, 0),
                                  ("william shakespeare", 3, 0),
                                  ("william shakespeare", 4, 100)]:
        start = time.perf_counter()
        output = subprocess.check_output(
            ["/usr/games/an", "-d", str(lexicon), "-l", str(most), letters],
            text=True)
        theirs = (time.perf_counter() - start) * 1000

        rows = f"{call(literal(letters), most)} AS phrase"
        phrases = in_order(
            db.run(f"SELECT array_to_string(phrase, ' ') FROM {rows}"))
        if phrases != in_order(output):
            raise AssertionError(f"an disagrees on {letters}")
        streamed, ours = db.race([count(f"(SELECT {rows}) AS t"), count(rows)])
        table.add(f"`{letters}`", most, len(phrases), streamed, ours, theirs,
                  at_least(theirs / ours, target),
                  f"≥ {target}×" if target else "")
    return table


def other_uses(db: Database) -> Table:
    """A list that was prepared for each name would cost a thousand lists."""
    table = Table("phrase uses", ["Work", "ms", "Target"])
    thirty = "'the quality of mercy is not strained'"
    reading, first, names = db.race([
        count(call("''", 3)),
        f"SELECT {call(thirty, 6)} LIMIT 10",
        count(f"names, {call('name', 2)}")], 5)
    table.add("Reading and preparing the list", reading, "")
    table.add("The first 10 phrases of 30 letters, in up to 6 words", first,
              "")
    table.add(f"All phrases of up to 2 words for {NAMES:,} names", names,
              f"{at_most(names / reading, NAMES / 10)} the list; "
              f"≤ {NAMES // 10}×")
    return table


def run(db: Database) -> Iterator[Table]:
    yield against_an(db, load(db))
    yield other_uses(db)
