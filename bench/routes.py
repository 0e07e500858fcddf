"""Each route of the core, beside the same work in release 1.1."""

import random
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import corpora
import release
from database import BUILD, Database, build
from lists import dictionary
from report import Comparison, Table
from session import PROJECT

RUNS = 5


class Case(NamedTuple):
    work: str  # as route_bench.c names it
    rows: str
    patterns: str
    options: str = ""
    kernel: str = "best"


def drawn(corpus: str, length: int) -> list[str]:
    return corpora.patterns(corpus, length, 3)


def russian_words() -> list[str]:
    words = sorted({w for entry in corpora.russian() for w in entry.split()
                    if w.isalpha() and w.islower() and 7 < len(w) < 12})
    return random.Random(1).sample(words, 100)


def inputs() -> dict[str, list[str]]:
    texts = corpora.texts()
    long_words = dictionary(range(9, 13), 10_000)
    short_words = dictionary(range(6, 13), 32)
    return {
        "verses": corpora.verses(), "book": [texts["English"]],
        "Russian": corpora.russian(), "Chinese": corpora.chinese_pieces(),
        "German": corpora.german(), "genome": [texts["DNA"]],
        "protein": [texts["protein"]], "words": corpora.words()[::4],
        "listen": ["listen"], "the": ["the"], "retain?": ["retain?"],
        "m = 2": drawn("English", 2), "m = 8": drawn("English", 8),
        "m = 64": drawn("English", 64), "m = 1,000": drawn("English", 1000),
        "8 Russian": drawn("Russian", 8), "2 Russian": drawn("Russian", 2),
        "4 Chinese": ["明月清风", "天下人间"], "8 bases": drawn("DNA", 8),
        "100 bases": drawn("DNA", 100), "8 residues": drawn("protein", 8),
        "GC-rich": ["[GC]{60}?{40}"], "overlapping": ["[ACG]{9}[CGT]{9}"],
        "10 words": long_words[:10], "200 words": long_words[:200],
        "10,000 words": long_words, "5 words": short_words[:5],
        "16 words": short_words[:16], "32 words": short_words,
        "17 Russian words": russian_words()[:17],
        "100 Russian words": russian_words(),
        "names": ["clinteastwood", "williamshakespeare"],
        "dictionary": dictionary(range(2, 20), 50_000),
    }


CASES = [
    *(Case("contains", "verses", m) for m in ["m = 2", "m = 8", "m = 64"]),
    *(Case("contains", "verses", "listen", options) for options in [
        "loose", "mismatches=1", "loose, mismatches=2", "language=es, tiles"]),
    Case("contains", "verses", "retain?", "wildcard"),
    *(Case("new_pattern", "verses", "listen", options)
      for options in ["", "loose"]),
    Case("contains", "verses", "the", "language=es, tiles"),
    *(Case("contains", "Russian", "8 Russian", options)
      for options in ["", "loose", "mismatches=1"]),
    Case("count", "Russian", "2 Russian"),
    Case("contains", "Chinese", "4 Chinese", "loose"),
    Case("contains", "German", "listen", "language=de"),
    *(Case("count", "book", m, kernel=kernel)
      for m in ["m = 8", "m = 1,000"] for kernel in ["best", "scalar"]),
    Case("count", "genome", "8 bases"),
    Case("count", "genome", "8 bases", "mismatches=1"),
    Case("count", "genome", "100 bases", "mismatches=5"),
    Case("count", "protein", "8 residues", "mismatches=2"),
    Case("count", "genome", "GC-rich", "classes"),
    Case("positions", "genome", "GC-rich", "classes, merge_overlaps"),
    Case("count", "genome", "overlapping", "classes"),
    Case("positions", "book", "the", "loose, whole_words"),
    Case("positions", "book", "the", "exclude_self"),
    Case("substrings", "book", "m = 8"),
    *(Case("matches_any", "book", words, options)
      for words in ["10 words", "200 words", "10,000 words"]
      for options in ["", "mismatches=1"]),
    Case("matches_any", "book", "200 words", "loose, mismatches=1"),
    Case("matches_any", "book", "10,000 words", "loose, whole_words"),
    *(Case("contains_any", "verses", words, options)
      for words in ["5 words", "16 words", "32 words"]
      for options in ["", "loose", "mismatches=1"]),
    Case("contains_any", "verses", "10,000 words"),
    Case("contains_any", "verses", "32 words", "loose, mismatches=2"),
    Case("contains_any", "Russian", "17 Russian words"),
    Case("contains_any", "Russian", "100 Russian words", "mismatches=2"),
    Case("equals", "words", "listen", "loose"),
    Case("fits", "words", "retain?", "wildcard"),
    Case("key", "words", "listen"),
    Case("key", "Russian", "listen", "language=ru"),
    Case("phrases", "names", "dictionary"),
    *(Case("packed", "verses", "10 words", options, kernel)
      for options in ["loose", "loose, mismatches=1"]
      for kernel in ["best", "scalar"]),
]


def build_release() -> Path:
    """Build today's route_bench.c against the core of the release."""
    tree = release.sources()
    for name in ["route_bench.c", "timing.h"]:
        shutil.copy(PROJECT / "bench" / name, tree / "bench")
    subprocess.run(["make", "-s", "-C", tree / "test", f"BUILD={tree}/build",
                    "CPPFLAGS=-DRELEASE_1_1", tree / "build/route_bench"],
                   check=True)
    return tree / "build/route_bench"


def race(programs: list[Path], case: Case) -> list[float]:
    """Return each program's least time, after checking that they agree."""
    arguments = [case.kernel, case.work, case.options,
                 str(BUILD / case.rows), str(BUILD / case.patterns)]
    runs = [[subprocess.check_output([str(program), *arguments]).split()
             for program in programs] for _ in range(RUNS)]
    if len({digest for run in runs for _, digest in run}) > 1:
        raise AssertionError(f"the answers differ for {case}")
    return [min(float(ms) for ms, _ in column) for column in zip(*runs)]


def run(_: Database) -> Iterator[Table]:
    table = Comparison("routes")
    programs = [build("route_bench"), build_release()]
    for name, lines in inputs().items():
        (BUILD / name).write_text("\n".join(lines))
    for case in CASES:
        ours, theirs = race(programs, case)
        table.compare("; ".join(part for part in case if part), ours,
                      release.NAME, theirs, release.TARGET)
    yield table
