"""The core alone, against scalar methods and glibc."""

import random
import subprocess
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median

import chart
import corpora
from database import BUILD, Database, build
from report import DOCS, Table, at_least

SCALAR = ["step", "sum", "backward"]
KERNELS = ["avx512", "avx2", "neon", "scalar"]
PATTERNS = 3
WORST_SIZE = 2_000_000
LATIN = "abcdefghijklmnopqrstuvwxyz"
CYRILLIC = "абвгдежзийклмнопрстуфхцчшщ"

Speeds = dict[str, float]
Cases = dict[str, tuple[str, str]]  # a text and a pattern, by name


def save(text: str) -> Path:
    path = BUILD / "text"
    path.write_text(text)
    return path


def measure(path: Path, pattern: str, names: list[str]) -> Speeds:
    """Return each contender's GB/s, after checking that they agree."""
    output = subprocess.check_output(
        [BUILD / "core_bench", path, pattern, "characters", *names], text=True)
    results = {name: (float(speed), int(matches)) for name, speed, matches
               in map(str.split, output.splitlines())}

    groups = [["textbook", *SCALAR], ["characters", *KERNELS],
              ["memmem", "exact"]]
    if pattern.isascii():
        groups.append(["step", "characters"])
    for group in groups:
        if len({results[n][1] for n in group if n in results}) > 1:
            raise AssertionError(f"{results} for {pattern!r}")
    return {name: speed for name, (speed, _) in results.items()}


def medians(path: Path, patterns: list[str], names: list[str]) -> Speeds:
    runs = [measure(path, pattern, names) for pattern in patterns]
    return {name: median(run[name] for run in runs) for name in runs[0]}


def best_kernel(speeds: Speeds) -> float:
    return next(speeds[kernel] for kernel in KERNELS if kernel in speeds)


def add_ratios(table: Table, corpus: str, m: int, speeds: Speeds) -> None:
    ours = best_kernel(speeds)
    scalar = max(speeds[name] for name in SCALAR)
    if corpus == "DNA":
        targets = [0, 2, 0] if 4 <= m <= 64 else [0, 0, 0]
    else:
        targets = [100, 3, 2] if m >= 4 else [0, 0, 0]
    table.add(
        corpus, m, ours, scalar,
        at_least(ours / speeds["textbook"], targets[0]),
        at_least(ours / scalar, targets[1]),
        at_least(speeds["avx2"] / scalar, targets[2])
        if "avx2" in speeds else "",
        at_least(speeds["scalar"] / scalar, 0.9),
        speeds["exact"], at_least(speeds["exact"] / speeds["memmem"], 1))


def on_corpora() -> Table:
    table = Table("core", [
        "Corpus", "m", "Ours, GB/s", "Best scalar, GB/s", "÷ textbook",
        "÷ best scalar", "AVX2 ÷ best scalar", "Portable ÷ best scalar",
        "Exact, GB/s", "÷ `memmem`"])
    names = ["textbook", *SCALAR, *KERNELS, "memmem", "exact", "memchr"]
    panels = {}
    for corpus, text in corpora.texts().items():
        path = save(text)
        panels[corpus] = [
            medians(path, corpora.patterns(corpus, m, PATTERNS), names)
            for m in corpora.LENGTHS]
        for m, speeds in zip(corpora.LENGTHS, panels[corpus]):
            add_ratios(table, corpus, m, speeds)
    table.files[DOCS / "speed.svg"] = chart.draw(panels)
    return table


def periodic_texts(m: int) -> Cases:
    period = (LATIN * m)[:m]
    # 256 of a symbol add nothing to a sum modulo 256.
    odd = 256 if m > 256 else 1
    return {
        "`aaaa…` in itself": ("a" * WORST_SIZE, "a" * m),
        "`яяяя…` in itself": ("я" * WORST_SIZE, "я" * m),
        "Periodic text": (period * (WORST_SIZE // m), period),
        "Near misses": ("a" * WORST_SIZE, "a" * (m - odd) + "b" * odd),
    }


def dense_texts(m: int) -> Cases:
    """Texts with many matches that are not rotations of one another."""
    generator = random.Random(m)

    def coin(sides: str) -> tuple[str, str]:
        text = generator.choices(sides, k=WORST_SIZE)
        return "".join(text), sides * (m // 2)

    def drift(alphabet: str) -> tuple[str, str]:
        text = list((alphabet * m)[:m])
        while len(text) < WORST_SIZE:
            text += text[len(text) - m:len(text) - m + 30]
            text[-2], text[-1] = text[-1], text[-2]
        return "".join(text), "".join(text[:m])

    return {
        "Random `a` and `b`": coin("ab"),
        "Random `я` and `ю`": coin("яю"),
        "Random `海` and `上`": coin("海上"),
        "A Latin period with swaps": drift(LATIN),
        "A Cyrillic period with swaps": drift(CYRILLIC),
    }


def worst_cases(title: str, make: Callable[[int], Cases]) -> Table:
    """Texts on which the filter passes most windows, or nearly does."""
    lengths = [2, 8, 64, 300, 1000, 30000]
    table = Table(title, [
        "Text and pattern", *(f"m = {m:,}" for m in lengths)])
    columns = [make(m) for m in lengths]
    for name in columns[0]:
        cells = []
        for text, pattern in (column[name] for column in columns):
            speeds = measure(save(text), pattern, ["step", *KERNELS])
            cells.append(at_least(best_kernel(speeds) / speeds["step"], 0.5))
        table.add(name, *cells)
    return table


def run(_: Database) -> Iterator[Table]:
    build("core_bench")
    yield on_corpora()
    yield worst_cases("worst", periodic_texts)
    yield worst_cases("dense", dense_texts)
