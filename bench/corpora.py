"""The benchmark's texts, read from where Debian's packages install them."""

import gzip
import random
import re
import subprocess
from functools import cache
from pathlib import Path

FORTUNES = Path("/usr/share/games/fortunes")
GENOME = "/usr/share/doc/bowtie/examples/genomes/NC_008253.fna.gz"
PROTEINS = "/usr/share/doc/mmseqs2/example-data/DB.fasta.gz"
WORDS = Path("/usr/share/dict/american-english-insane")
GERMAN_WORDS = Path("/usr/share/dict/ngerman")
FRENCH_WORDS = Path("/usr/share/dict/french")

LENGTHS = [2, 4, 8, 16, 32, 64, 256, 1000]


@cache
def verses() -> list[str]:
    output = subprocess.check_output(
        ["bible", "-f", "Gen1:1-Rev22:21"], stdin=subprocess.DEVNULL,
        text=True)
    return [line.split(" ", 1)[1] for line in output.splitlines()]


@cache
def words() -> list[str]:
    return WORDS.read_text().splitlines()


@cache
def fortunes(pattern: str) -> list[str]:
    texts = (path.read_text(errors="ignore")
             for path in sorted(FORTUNES.glob(pattern)))
    entries = (entry.split() for text in texts for entry in text.split("%\n"))
    return [" ".join(entry) for entry in entries if entry]


def russian() -> list[str]:
    return fortunes("ru/*.u8")


def chinese() -> list[str]:
    """Return the entries without their colours, which are ASCII."""
    return [re.sub(r"\x1b\[[\d;]*m", "", entry)
            for entry in fortunes("chinese.u8")]


def chinese_pieces() -> list[str]:
    """Cut the long entries, for rows about as large as in other languages."""
    return [entry[start:start + 80] for entry in chinese()
            for start in range(0, len(entry), 80)]


def german() -> list[str]:
    return fortunes("de/*.u8")


@cache
def french() -> list[str]:
    """Make rows of random words, for want of a package of French prose."""
    words = FRENCH_WORDS.read_text().splitlines()
    draw = random.Random(0)
    return [" ".join(draw.choices(words, k=12)) for _ in range(20_000)]


def german_words() -> list[str]:
    return GERMAN_WORDS.read_text().splitlines()


def sequence(path: str) -> str:
    with gzip.open(path, "rt") as lines:
        return "".join(line.strip() for line in lines if line[0] != ">")


@cache
def texts() -> dict[str, str]:
    """Return each corpus as one string."""
    return {
        "English": " ".join(verses()),
        "Russian": " ".join(russian()),
        "Chinese": " ".join(fortunes("chinese.u8")),
        "protein": sequence(PROTEINS)[:4_500_000],
        "DNA": sequence(GENOME),
    }


def patterns(corpus: str, length: int, count: int) -> list[str]:
    """Draw pieces of a corpus, the same ones in every run."""
    text = texts()[corpus]
    starts = random.Random(length).sample(range(len(text) - length), count)
    return [text[start:start + length] for start in starts]
