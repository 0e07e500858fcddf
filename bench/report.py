"""Tables of results, and their places in the docs."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from session import PROJECT

DOCS = PROJECT / "docs"
MISS = " **miss**"


def figure(value: float) -> str:
    """Format a number to about three digits."""
    digits = 0 if value >= 100 else 1 if value >= 10 else 2
    return f"{value:,.{digits}f}"


def times(ratio: float) -> str:
    return f"{figure(ratio)}×"


def judged(result: str, met: bool) -> str:
    return result if met else result + MISS


def at_most(ratio: float, target: float) -> str:
    return judged(times(ratio), ratio <= target)


def at_least(ratio: float, target: float) -> str:
    return judged(times(ratio), ratio >= target)


def markdown(headings: list[str], rows: list[list[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "".join(f"| {' | '.join(cells)} |\n" for cells in lines)


@dataclass
class Table:
    """A Markdown table, which docs/ shows if it has a comment with its name.

    The manual gives figures, and not our targets.  So it gets no miss marks
    and no column whose heading starts with "Target".
    """

    name: str
    headings: list[str]
    rows: list[list[str]] = field(default_factory=list)
    files: dict[Path, str] = field(default_factory=dict)
    details: set[int] = field(default_factory=set)

    def add(self, *cells: str | float, detail: bool = False) -> None:
        """Add a row; a detail is printed, but left out of the manual."""
        if detail:
            self.details.add(len(self.rows))
        self.rows.append([
            c if isinstance(c, str) else f"{c:,}" if isinstance(c, int)
            else figure(c) for c in cells])

    def __str__(self) -> str:
        return markdown(self.headings, self.rows)

    def for_manual(self) -> str:
        def shown(cells: list[str]) -> list[str]:
            return [cell.replace(MISS, "")
                    for heading, cell in zip(self.headings, cells)
                    if not heading.startswith("Target")]

        return markdown(shown(self.headings), [
            shown(row) for i, row in enumerate(self.rows)
            if i not in self.details])

    def write(self) -> None:
        page = DOCS / "performance.md"
        marker = f"<!-- {self.name} -->\n"
        page.write_text(re.sub(
            re.escape(marker) + r"(\|.*\n)*",
            lambda _: marker + self.for_manual(), page.read_text()))
        for path, contents in self.files.items():
            path.write_text(contents)


class Comparison(Table):
    """A table of our times beside a rival's."""

    def __init__(self, name: str) -> None:
        super().__init__(
            name, ["Work", "ms", "Against", "ms", "Ratio", "Target"])

    def compare(self, work: str, ours: float, rival: str, theirs: float,
                target: float, detail: bool = False) -> None:
        """Add a row whose ratio should be at most the target, if not 0."""
        self.add(work, ours, rival, theirs,
                 at_most(ours / theirs, target or float("inf")),
                 f"≤ {target}×" if target else "", detail=detail)
