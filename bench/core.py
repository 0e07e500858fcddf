"""The core alone, against scalar methods and glibc."""

import subprocess
from collections.abc import Iterator
from pathlib import Path
from statistics import median

import chart
import corpora
from database import BUILD, Database, build
from report import DOCS, Table, at_least, times

SCALAR = ["step", "sum", "backward"]
KERNELS = ["avx512", "avx2", "neon", "scalar"]
PATTERNS = 5

Speeds = dict[str, float]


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
        times(speeds["scalar"] / scalar),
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


def worst_cases() -> Table:
    """Texts on which the filter passes most windows, or nearly does."""
    lengths = [2, 8, 64, 300, 1000, 30000]
    table = Table("worst", [
        "Text and pattern", *(f"m = {m:,}" for m in lengths)])
    size = 2_000_000
    alphabet = "abcdefghijklmnopqrstuvwxyz"

    def cases(m: int) -> dict[str, tuple[str, str]]:
        period = (alphabet * m)[:m]
        # 256 of a symbol add nothing to a sum modulo 256.
        odd = 256 if m > 256 else 1
        return {
            "`aaaa…` in itself": ("a", "a" * m),
            "`яяяя…` in itself": ("я", "я" * m),
            "Periodic text": (period, period),
            "Near misses": ("a", "a" * (m - odd) + "b" * odd),
        }

    for name in cases(2):
        cells = []
        for unit, pattern in (cases(m)[name] for m in lengths):
            speeds = measure(
                save(unit * (size // len(unit))), pattern, ["step", *KERNELS])
            cells.append(at_least(best_kernel(speeds) / speeds["step"], 0.5))
        table.add(name, *cells)
    return table


def run(_: Database) -> Iterator[Table]:
    build("core_bench")
    yield on_corpora()
    yield worst_cases()
