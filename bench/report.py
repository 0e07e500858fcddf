"""Tables of results, and their places in the docs."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from session import PROJECT

DOCS = PROJECT / "docs"


def figure(value: float) -> str:
    """Format a number to about three digits."""
    digits = 0 if value >= 100 else 1 if value >= 10 else 2
    return f"{value:,.{digits}f}"


def times(ratio: float) -> str:
    return f"{figure(ratio)}×"


def judged(result: str, met: bool) -> str:
    return result if met else f"{result} **miss**"


def at_most(ratio: float, target: float) -> str:
    return judged(times(ratio), ratio <= target)


def at_least(ratio: float, target: float) -> str:
    return judged(times(ratio), ratio >= target)


@dataclass
class Table:
    """A Markdown table, which docs/ shows after a comment with its name."""

    name: str
    headings: list[str]
    rows: list[list[str]] = field(default_factory=list)
    files: dict[Path, str] = field(default_factory=dict)

    def add(self, *cells: str | float) -> None:
        self.rows.append([
            c if isinstance(c, str) else f"{c:,}" if isinstance(c, int)
            else figure(c) for c in cells])

    def __str__(self) -> str:
        lines = [self.headings, ["---"] * len(self.headings), *self.rows]
        return "".join(f"| {' | '.join(cells)} |\n" for cells in lines)

    def write(self) -> None:
        page = DOCS / "performance.md"
        marker = f"<!-- {self.name} -->\n"
        text, found = re.subn(
            re.escape(marker) + r"(\|.*\n)*", lambda _: f"{marker}{self}",
            page.read_text())
        if found != 1:
            raise ValueError(f"{page} needs one {marker}")
        page.write_text(text)
        for path, contents in self.files.items():
            path.write_text(contents)


class Comparison(Table):
    """A table of our times beside a rival's."""

    def __init__(self, name: str) -> None:
        super().__init__(
            name, ["Work", "ms", "Against", "ms", "Ratio", "Target"])

    def compare(self, work: str, ours: float, rival: str, theirs: float,
                target: float) -> None:
        """Add a row whose ratio should be at most the target, if not 0."""
        self.add(work, ours, rival, theirs,
                 at_most(ours / theirs, target or float("inf")),
                 f"≤ {target}×" if target else "")
