"""The benchmark's texts, read from where Debian's packages install them."""

import gzip
import random
import subprocess
from functools import cache
from pathlib import Path

FORTUNES = Path("/usr/share/games/fortunes")
GENOME = "/usr/share/doc/bowtie/examples/genomes/NC_008253.fna.gz"
PROTEINS = "/usr/share/doc/mmseqs2/example-data/DB.fasta.gz"
WORDS = Path("/usr/share/dict/american-english-insane")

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
